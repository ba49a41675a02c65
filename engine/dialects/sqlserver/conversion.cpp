#include "engine/dialects/sqlserver/conversion.h"

#include "engine/dialects/sqlserver/definitions.h"

namespace Quench::SqlServer {
namespace {

bool isExactNumber(const SqlType &type)
{
    return type.family == TypeFamily::Integer || type.family == TypeFamily::Decimal;
}

// An integer or money does not reach the top of its highest digit.
bool holdsEveryNumber(const SqlType &to, const SqlType &from)
{
    const int spare = (to.length - to.scale) - (from.length - from.scale);
    const bool fillsItsDigits = to.family == TypeFamily::Decimal && !to.isMoney();
    return to.scale >= from.scale && to.name != "tinyint" && spare >= (fillsItsDigits ? 0 : 1);
}

QString bytesOf(const QString &text)
{
    return "CAST(CAST(" + text + " AS nvarchar(max)) AS varbinary(max))";
}

} // namespace

Conversion::Conversion(const Column &current, const Column &desired)
    : m_from(valueTypeOf(current))
    , m_to(current.type == desired.type ? m_from : parseType(desired.type))
{
    if (current.collation == desired.collation || m_to.family != TypeFamily::String)
        return;
    m_collation = desired.collation.isEmpty() ? " COLLATE DATABASE_DEFAULT"
                                              : typeWithCollation({.collation = desired.collation});
}

bool Conversion::isLongEnough() const
{
    return m_to.length == unlimited || (m_from.length != unlimited && m_to.length >= m_from.length);
}

bool Conversion::keepsEveryValue() const
{
    if (isExactNumber(m_from) && isExactNumber(m_to))
        return m_from.text == m_to.text || holdsEveryNumber(m_to, m_from);
    if (m_from.family != m_to.family)
        return m_from.family == TypeFamily::Bit && m_to.family == TypeFamily::Integer;
    if (m_to.family == TypeFamily::String)
        return isLongEnough()
               && (m_to.isUnicode() || (!m_from.isUnicode() && m_collation.isEmpty()));
    if (m_to.family == TypeFamily::Binary)
        return isLongEnough() && !m_to.isPadded();
    return m_from.text == m_to.text || (m_from.name == m_to.name && m_to.scale > m_from.scale);
}

bool Conversion::rewritesTable() const
{
    const bool varies = m_to.name.contains(u"var") && m_from.name == m_to.name;
    const bool growsInPlace = varies && m_to.length != unlimited && isLongEnough();
    return m_from.text != m_to.text ? !growsInPlace : !m_to.isUnicode();
}

QString Conversion::source(const QString &value) const
{
    return m_from.isLegacyLob() ? "CAST(" + value + " AS " + plainTypeText(m_from) + ')' : value;
}

QString Conversion::cast(const QString &value, const QString &type) const
{
    const QString collated = m_from.family == TypeFamily::String ? m_collation : QString();
    // TRY_CAST raises an error for a text of over 8,000 bytes, and one text always casts to
    // another.
    const bool isTextToText =
        m_from.family == TypeFamily::String && m_to.family == TypeFamily::String;
    return (isTextToText ? "CAST(" : "TRY_CAST(") + source(value) + collated + " AS " + type + ')';
}

QString Conversion::newValue(const QString &value) const
{
    return cast(value, plainTypeText(m_to));
}

// A cast cuts text and bytes without a word, so those are measured.
QString Conversion::doesNotFit(const QString &value) const
{
    QString misfit = value + " IS NOT NULL AND " + newValue(value) + " IS NULL";
    const bool isText = m_to.family == TypeFamily::String;
    if ((!isText && m_to.family != TypeFamily::Binary) || m_to.length == unlimited)
        return misfit;
    const bool wide = isText && m_to.isUnicode();
    const QString whole =
        isText ? "RTRIM(" + cast(value, wide ? "nvarchar(max)" : "varchar(max)") + ')'
               : cast(value, "varbinary(max)");
    return misfit + " OR DATALENGTH(" + whole + ") > "
           + QString::number(m_to.length * (wide ? 2 : 1));
}

QString Conversion::comesOutDifferent(const QString &value) const
{
    const QString old = source(value);
    const QString back = "TRY_CAST(" + newValue(value) + " AS " + plainTypeText(m_from) + ')';
    QString before = old;
    QString after = back;
    if (m_from.family == TypeFamily::String) {
        const QString trim = m_from.isPadded() || m_to.isPadded() ? "RTRIM(" : "(";
        // Text that has become other text is read as it is: the way back could mend it.
        const QString result = m_to.family == TypeFamily::String ? newValue(value) : back;
        before = bytesOf(trim + old + ')');
        after = bytesOf(trim + result + ')');
    } else if (m_from.family == TypeFamily::Xml || m_from.name == "datetimeoffset") {
        before = bytesOf(old);
        after = bytesOf(back);
    } else if (m_from.family == TypeFamily::Binary && m_to.family == TypeFamily::Binary) {
        before = "DATALENGTH(" + old + ')';
        after = "DATALENGTH(" + newValue(value) + ')';
    }
    return QString("%1 IS NOT NULL AND NOT (%2) AND (%3 IS NULL OR %3 <> %4)")
        .arg(value, doesNotFit(value), after, before);
}

} // namespace Quench::SqlServer
