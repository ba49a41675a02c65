#include "engine/dialects/postgresql/conversion.h"

namespace Quench::Postgres {
namespace {

QString cast(const QString &value, const QString &type)
{
    return "CAST(" + value + " AS " + type + ')';
}

bool isVaryingString(const SqlType &type)
{
    return type.base == "text" || type.base == "character varying";
}

// The text of money has a currency sign, but the server converts it to and from these.
bool exchangesMoney(const SqlType &from, const SqlType &to)
{
    static const QStringList amounts{"integer", "bigint", "numeric"};
    return (from.base == "money" && to.base == "numeric")
           || (to.base == "money" && amounts.contains(from.base));
}

} // namespace

Conversion::Conversion(const Column &current, const Column &desired)
    : m_from(parseType(current.baseType.isEmpty() ? current.type : current.baseType))
    , m_to(parseType(desired.type))
    , m_sameType(current.type == desired.type)
    , m_route(chooseRoute())
{
}

Conversion::Route Conversion::chooseRoute() const
{
    using enum TypeFamily;
    if (m_sameType || (m_to.family == String && !m_to.array))
        return Route::Assignment;
    if (m_from.array != m_to.array)
        return Route::Text;
    const bool kin = m_from.family == m_to.family && m_to.family != Unknown && m_to.family != Other;
    if (kin || m_to.family == String || m_from.base == m_to.base
        || (m_from.isNumber() && m_to.isNumber()) || exchangesMoney(m_from, m_to))
        return Route::Assignment;
    const bool flagAndNumber = (m_from.base == "boolean" && m_to.family == Integer)
                               || (m_from.family == Integer && m_to.base == "boolean");
    return flagAndNumber && !m_to.array ? Route::Boolean : Route::Text;
}

// The same values under a wider limit, which the server takes without reading them.
bool Conversion::onlyLoosens() const
{
    const bool sameKind = (isVaryingString(m_from) && isVaryingString(m_to))
                          || (m_from.base == m_to.base && m_to.family != TypeFamily::Unknown
                              && m_to.base != "character" && m_to.base != "bit");
    if (!sameKind || m_from.array != m_to.array)
        return false;
    if (m_to.modifiers.isEmpty())
        return true;
    return !m_from.modifiers.isEmpty() && m_to.modifiers.first() >= m_from.modifiers.first()
           && m_to.modifiers.value(1) == m_from.modifiers.value(1);
}

bool Conversion::rewritesTable() const
{
    return !m_sameType && (m_to.array || !onlyLoosens());
}

bool Conversion::keepsEveryValue() const
{
    if (m_sameType || onlyLoosens())
        return true;
    if (isVaryingString(m_to) && m_to.modifiers.isEmpty())
        return m_route == Route::Assignment;
    const auto from = m_from.range();
    const auto to = m_to.range();
    return from && (to ? to->highest >= from->highest : m_to.text() == "numeric");
}

QString Conversion::newValue(const QString &value) const
{
    if (m_route == Route::Boolean)
        return cast(cast(value, "integer"), m_to.text());
    return cast(m_route == Route::Text ? cast(value, "text") : value, m_to.text());
}

QString Conversion::usingClause(const QString &value) const
{
    return m_route == Route::Assignment ? QString() : " USING " + newValue(value);
}

bool Conversion::hasLengthLimit() const
{
    return m_route == Route::Assignment && !m_to.modifiers.isEmpty()
           && (m_to.family == TypeFamily::String || m_to.family == TypeFamily::Bits);
}

QString Conversion::doesNotFit(const QString &value) const
{
    if (hasLengthLimit()) {
        const QString length = m_to.family == TypeFamily::Bits
                                   ? "length(%1) " + QString(m_to.base == "bit" ? "<> " : "> ")
                                   : QString("char_length(CAST(%1 AS text)) > ");
        const QString misfit = length + QString::number(m_to.modifiers.first());
        return m_to.array ? "EXISTS (SELECT FROM unnest(" + value + ") AS elements (element) WHERE "
                                + misfit.arg("element") + ')'
                          : misfit.arg(value);
    }
    if (m_to.array)
        return {};
    if (!m_from.isNumber() || m_from.array)
        return {};
    const QString number = cast(value, "numeric");
    if (const auto range = m_to.range())
        return QString("round(%1) NOT BETWEEN %2 AND %3")
            .arg(number, QString::number(range->lowest), QString::number(range->highest));
    if (m_to.family == TypeFamily::Decimal && m_to.modifiers.size() == 2)
        return QString("abs(round(%1, %2)) >= 1e%3 AND %1 <> 'NaN'")
            .arg(number, QString::number(m_to.modifiers[1]),
                 QString::number(m_to.modifiers[0] - m_to.modifiers[1]));
    return {};
}

QString Conversion::comesOutDifferent(const QString &value) const
{
    const bool bothIntegers = m_from.range() && m_to.range();
    // Padding swallows the blanks that a value ended in.
    if (m_to.base == "character" && isVaryingString(m_from) && !m_to.array && !m_from.array)
        return "right(" + value + ", 1) = ' '";
    if (bothIntegers || hasLengthLimit() || (m_to.family == TypeFamily::String && !m_to.array))
        return {};
    const QString converted = newValue(value);
    if (m_route == Route::Boolean)
        return cast(converted, "integer") + " <> " + cast(value, "integer");
    if (exchangesMoney(m_from, m_to) && !m_to.array)
        return cast(converted, "numeric") + " <> " + cast(value, "numeric");

    // 1.5 and 1.50 are one number; elsewhere the text is the measure.
    const QString back = m_route == Route::Text ? converted : cast(converted, m_from.textForCast());
    if (m_from.isNumber() && m_to.isNumber() && m_route == Route::Assignment)
        return back + " IS DISTINCT FROM " + value;
    return cast(back, "text") + " COLLATE \"C\" <> " + cast(value, "text") + " COLLATE \"C\"";
}

} // namespace Quench::Postgres
