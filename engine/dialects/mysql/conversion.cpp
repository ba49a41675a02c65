#include "engine/dialects/mysql/conversion.h"

#include "engine/dialects/mysql/sql_text.h"

namespace Quench::MySql {
namespace {

int bytesPerCharacter(const QString &collation)
{
    const QString set = characterSetOf(collation);
    if (set == "utf8mb3")
        return 3;
    return set.isEmpty() || set.startsWith("latin") || set == "ascii" ? 1 : 4;
}

QString anyOf(QStringList conditions)
{
    conditions.removeAll(QString());
    return conditions.join(" OR ");
}

} // namespace

Conversion::Conversion(const Column &current, const Column &desired)
    : m_current(current)
    , m_desired(desired)
    , m_from(parseType(current.type))
    , m_to(parseType(desired.type))
{
}

bool Conversion::onlyAppendsLabels() const
{
    return !m_from.labels.isEmpty() && m_from.family == m_to.family
           && m_to.labels.mid(0, m_from.labels.size()) == m_from.labels;
}

bool Conversion::changesCharacterSet() const
{
    return m_to.hasCollation()
           && characterSetOf(m_current.collation) != characterSetOf(m_desired.collation);
}

// A value's length or its labels are stored in one byte up to a limit, and in more beyond it.
bool Conversion::copiesTable() const
{
    constexpr int oneByte = 255;
    if (m_current.collation != m_desired.collation)
        return true;
    if (m_current.type == m_desired.type)
        return false;
    const auto width = [this](const SqlType &type) {
        if (type.family == TypeFamily::Set)
            return (type.labels.size() + 7) / 8;
        const qint64 size =
            type.labels.size() + (type.capacity() * bytesPerCharacter(m_current.collation));
        return qsizetype{size > oneByte ? 2 : 1};
    };
    const bool grows = m_from.base == m_to.base && m_to.base.startsWith("var")
                       && m_to.capacity() >= m_from.capacity();
    return !(grows || onlyAppendsLabels()) || width(m_from) != width(m_to);
}

bool Conversion::keepsEveryValue() const
{
    if (changesCharacterSet())
        return false;
    if (m_current.type == m_desired.type || onlyAppendsLabels())
        return true;
    const auto from = m_from.range();
    const auto to = m_to.range();
    if (from && to && m_to.family == TypeFamily::Integer)
        return to->lowest <= from->lowest && to->highest >= from->highest;
    const bool varies = m_to.base.startsWith("var") || m_to.isLong();
    const int factor = m_to.isLong() && !m_from.isLong() ? 4 : 1;
    return varies && m_from.family == m_to.family && m_to.capacity() >= m_from.capacity() * factor;
}

QString Conversion::misfitAsNumber(const QString &value) const
{
    const bool isText = m_from.family == TypeFamily::Text || m_from.family == TypeFamily::Bytes;
    const QString form = m_to.range() ? "^ *[-+]?[0-9]+([.][0-9]*)? *$"
                                      : "^ *[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)? *$";
    QStringList misfits{isText ? "CONVERT(" + value + " USING utf8mb4) NOT REGEXP " + literal(form)
                               : QString()};
    const QString number =
        m_from.family == TypeFamily::Float ? value : "CAST(" + value + " AS DECIMAL(65,20))";
    if (const auto range = m_to.range()) {
        misfits << QString("(%1 <> 0 AND ROUND(%1) NOT BETWEEN %2 AND %3)")
                       .arg(number, QString::number(range->lowest),
                            QString::number(range->highest));
    } else if (!m_to.modifiers.isEmpty()) {
        const QString limit =
            '1' + QString(std::max(m_to.modifiers[0] - m_to.fractionDigits(), 0), '0');
        misfits << QString("ABS(ROUND(%1, %2)) >= %3")
                       .arg(number, QString::number(m_to.fractionDigits()), limit);
    } else if (m_to.base == "float") {
        misfits << "ABS(" + value + ") > 3.402823466e38";
    }
    if (m_to.isUnsigned && !m_to.range())
        misfits << number + " < 0";
    return anyOf(misfits);
}

QString Conversion::misfitAsString(const QString &value) const
{
    const QString text = castTo(m_desired, value);
    const bool inBytes = m_to.isLong() || m_to.family == TypeFamily::Bytes;
    const QString length = inBytes ? "LENGTH(" : "CHAR_LENGTH(";
    QString tooLong = length + (m_to.family == TypeFamily::Bytes ? value : text) + ") > "
                      + QString::number(m_to.capacity());
    if (!changesCharacterSet())
        return tooLong;
    const QString garbled = m_from.family == TypeFamily::Bytes
                                ? "NOT CAST(" + text + " AS BINARY) <=> " + value
                                : exactText(text) + " <> " + exactText(value);
    return anyOf({tooLong, garbled});
}

// Labels are found by the new collation, so another case may do.
QString Conversion::misfitAsLabels(const QString &value) const
{
    const QString text = castTo(m_desired, value);
    if (m_from.isNumber())
        return m_to.family == TypeFamily::Enum
                   ? value + " NOT BETWEEN 1 AND " + QString::number(m_to.labels.size())
                   : QString();
    if (m_to.family == TypeFamily::Enum)
        return text + " NOT IN (" + literals(m_to.labels) + ')';
    QStringList found;
    for (const QString &label : m_to.labels)
        found << "(FIND_IN_SET(" + literal(label) + ", " + text + ") > 0)";
    return QString("(%1 <> '' AND %2 <= CHAR_LENGTH(%1) - CHAR_LENGTH(REPLACE(%1, ',', '')))")
        .arg(text, found.join(" + "));
}

QString Conversion::misfitAsTime(const QString &value) const
{
    const QString time = castTo(m_desired, value);
    QString unreadable = m_from.isTime() ? QString() : time + " IS NULL";
    if (m_to.base != "timestamp" || m_from.base == "timestamp")
        return unreadable;
    return anyOf(
        {unreadable, time + " NOT BETWEEN FROM_UNIXTIME(1) AND FROM_UNIXTIME(2147483647)"});
}

QString Conversion::doesNotFit(const QString &value) const
{
    if (m_to.isNumber())
        return misfitAsNumber(value);
    if (m_to.family == TypeFamily::Text || m_to.family == TypeFamily::Bytes)
        return misfitAsString(value);
    if (!m_to.labels.isEmpty())
        return misfitAsLabels(value);
    if (m_to.isTime())
        return misfitAsTime(value);
    if (m_to.family == TypeFamily::Json)
        return "NOT JSON_VALID(" + value + ')';
    if (m_to.family == TypeFamily::Spatial && m_to.base != "geometry")
        return "REPLACE(ST_GeometryType(" + value + "), 'GEOMETRY', 'GEOM') <> "
               + literal(m_to.base.toUpper().replace("GEOMETRY", "GEOM"));
    return {};
}

QString Conversion::differenceAsString(const QString &value) const
{
    using enum TypeFamily;
    if (m_from.family == Bit || m_from.family == Spatial || m_from.family == Other)
        return "TRUE";
    QStringList differences;
    if (m_from.family == Float)
        differences << castTo(m_current, "CONCAT(" + value + ')') + " <> " + value;
    if (m_to.base == "binary")
        differences << "LENGTH(" + value + ") < " + QString::number(m_to.capacity());
    if (m_to.base == "char")
        differences << "LENGTH(RTRIM(" + value + ")) < LENGTH(" + value + ')';
    return anyOf(differences);
}

// Between numbers and labels the server goes by a label's position. Text takes the labels' case and
// order.
QString Conversion::differenceAsLabels(const QString &value) const
{
    if (m_to.family == TypeFamily::Enum && m_from.isNumber())
        return exactText("ELT(" + value + ", " + literals(m_to.labels) + ')') + " <> "
               + exactText(value);
    if (m_to.family == TypeFamily::Enum)
        return exactText(value) + " NOT IN (" + literals(m_to.labels) + ')';
    if (m_from.isNumber())
        return "TRUE";
    QStringList members;
    for (const QString &label : m_to.labels)
        members << QString("IF(FIND_IN_SET(%1, %2), %1, NULL)")
                       .arg(literal(label), castTo(m_desired, value));
    return exactText("CONCAT_WS(',', " + members.join(", ") + ')') + " <> " + exactText(value);
}

// A conversion that is not known here counts as altering every value.
QString Conversion::comesOutDifferent(const QString &value) const
{
    using enum TypeFamily;
    const QString converted = castTo(m_desired, value);
    if (m_to.family == Text || m_to.family == Bytes)
        return differenceAsString(value);
    if (!m_to.labels.isEmpty())
        return differenceAsLabels(value);
    if ((m_to.family == Json && m_from.family == Text)
        || (m_to.family == Spatial && m_from.family == Spatial))
        return {};
    if (m_from.isNumber() && m_to.isNumber())
        return m_from.range() && m_to.family != Float
                   ? QString()
                   : castTo(m_current, converted) + " <> " + value;
    if (m_from.isTime() && m_to.isTime() && (m_from.family == Clock) == (m_to.family == Clock))
        return castTo(m_current, converted) + " <> " + value;
    if (m_from.hasCollation() && (m_to.isNumber() || m_to.isTime()) && m_to.family != Bit)
        return exactText(converted) + " <> " + exactText(value);
    return "TRUE";
}

} // namespace Quench::MySql
