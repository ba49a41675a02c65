#include "engine/dialects/sqlserver/value_encoder.h"

#include "engine/base/tr.h"

#include <QDate>
#include <QRegularExpression>
#include <QUuid>

namespace Quench::SqlServer {
namespace {

// In a literal, the server drops a backslash together with the line break after it.
QString textLiteral(const QString &value)
{
    static const QRegularExpression continuation(R"(\\(?=[\r\n]))");
    QString text = QString(value).replace('\'', "''");
    const qsizetype plainSize = text.size();
    text.replace(continuation, "\\' + N'").replace(QChar(0), "' + NCHAR(0) + N'");
    // Joined literals are cut at 4,000 characters unless one of them is of the long type.
    return (text.size() == plainSize ? "N'" : "CAST(N'' AS nvarchar(max)) + N'") + text + '\'';
}

// Only a float is read with an exponent.
QString withoutExponent(const QString &number, const DigitSpan &span)
{
    static const QRegularExpression filler(R"(^[-+0.]*|\.|[eE].*$)");
    QString digits = QString(number).remove(filler).left(span.highest - span.lowest + 1);
    digits += QString(std::max<qint64>(span.lowest, 0), '0');
    digits.prepend(QString(std::max<qint64>(-span.highest, 0), '0'));
    if (span.lowest < 0)
        digits.insert(digits.size() + span.lowest, '.');
    return (number.startsWith('-') ? "-" : "") + digits;
}

bool isNumber(const QString &text)
{
    static const QRegularExpression form(R"(\A[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,4})?\z)");
    return form.match(text).hasMatch();
}

} // namespace

ValueEncoder::ValueEncoder(const Column &column)
    : m_name(column.name)
    , m_type(valueTypeOf(column))
    , m_nullable(column.nullable || column.rowVersion)
    , m_encrypted(!column.encryptionType.isEmpty())
{
}

bool ValueEncoder::refuse(const QString &reason)
{
    m_text = reason.toStdString();
    return false;
}

bool ValueEncoder::refuseAs(const QString &value)
{
    return refuse(
        Tr::tr("%1 is not a value of %2").arg(shortenedValue(value.toStdString()), m_type.text));
}

bool ValueEncoder::refuseRounding(const QString &value)
{
    return refuse(
        Tr::tr("%1 would be rounded as %2").arg(shortenedValue(value.toStdString()), m_type.text));
}

bool ValueEncoder::give(const QString &value)
{
    m_text = textLiteral(value).toStdString();
    return true;
}

bool ValueEncoder::encode(const Cell &cell)
{
    if (cell.kind == CellKind::Null) {
        m_text = "NULL";
        return m_nullable || refuse(Tr::tr("there is no value, but the column is NOT NULL"));
    }
    if (m_encrypted)
        return refuse(Tr::tr("values cannot be delivered to an encrypted column"));
    if (m_type.family == TypeFamily::Variant)
        return refuse(Tr::tr("a content file cannot say which type a sql_variant value has"));
    static const QRegularExpression declaration(R"(\A\s*<\?xml\s[^>]*\?>)");
    QString value = cellText(cell.text);
    switch (m_type.family) {
    case TypeFamily::Bit:
        if (value == "true" || value == "1" || value == "false" || value == "0")
            return give(value == "true" || value == "1" ? "1" : "0");
        return refuseAs(value);
    case TypeFamily::Integer:
    case TypeFamily::Decimal:
        return encodeNumber(value);
    case TypeFamily::Float:
        return encodeFloat(value);
    case TypeFamily::String:
        if (m_type.length != unlimited && value.size() > m_type.length)
            return refuse(
                Tr::tr("%1 is too long for %2").arg(shortenedValue(cell.text), m_type.text));
        return give(value);
    case TypeFamily::Binary:
        return encodeBytes(cell);
    case TypeFamily::Date:
    case TypeFamily::Time:
    case TypeFamily::Timestamp:
        return encodeTime(value);
    case TypeFamily::Guid:
        // The server reads 36 characters, and ignores whatever follows.
        return QUuid(value).toString(QUuid::WithoutBraces)
                       == value.toLower().remove('{').remove('}')
                   ? give(value)
                   : refuseAs(value);
    case TypeFamily::Xml:
        return give(value.remove(declaration)); // Its encoding is no longer the text's.
    default:
        return give(value);
    }
}

bool ValueEncoder::encodeNumber(const QString &value)
{
    if (!isNumber(value))
        return refuseAs(value);
    const std::optional<DigitSpan> span = digitSpan(value.toStdString());
    if (!span)
        return give("0");
    if (span->lowest < -m_type.scale)
        return refuseRounding(value);
    if (span->highest >= m_type.length - m_type.scale)
        return refuseAs(value);
    const QString plain = withoutExponent(value, *span);
    if (m_type.family != TypeFamily::Integer)
        return give(plain);
    bool fits = false;
    const qint64 number = plain.toLongLong(&fits);
    const IntegerRange range = rangeOf(m_type);
    return fits && number >= range.lowest && number <= range.highest ? give(plain)
                                                                     : refuseAs(value);
}

bool ValueEncoder::encodeFloat(const QString &value)
{
    if (!isNumber(value))
        return refuseAs(value);
    const std::string number = value.toStdString();
    const bool fits = m_type.name == "real" ? fitsFloat(number) : fitsDouble(number);
    return fits ? give(value) : refuseRounding(value);
}

bool ValueEncoder::encodeBytes(const Cell &cell)
{
    const std::optional<QByteArray> bytes =
        cell.kind == CellKind::String ? fromBase64(cell.text) : std::nullopt;
    if (!bytes)
        return refuse(Tr::tr("%1 is not base64").arg(shortenedValue(cell.text)));
    if (m_type.length != unlimited && bytes->size() > m_type.length)
        return refuse(Tr::tr("%1 is too long for %2").arg(shortenedValue(cell.text), m_type.text));
    m_text = "0x" + bytes->toHex().toStdString();
    return true;
}

// datetime counts in three-hundredths of a second, and smalldatetime in minutes.
bool ValueEncoder::keepsFraction(const QString &seconds, const QString &fraction) const
{
    static const QRegularExpression trailingZeros("0+$");
    const QString digits = QString(fraction).remove(trailingZeros);
    if (digits.size() > m_type.scale)
        return false;
    if (m_type.name == "smalldatetime")
        return seconds.toInt() == 0;
    return m_type.name != "datetime" || digits.size() < 3 || digits[2] == '3' || digits[2] == '7';
}

bool ValueEncoder::encodeTime(const QString &value)
{
    static const QRegularExpression form(
        R"(\A(\d{4}-\d\d-\d\d)?[T ]?(?:((?:[01]\d|2[0-3]):[0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)?)?)"
        R"( ?(Z|[-+]\d\d:\d\d)?\z)");
    const QRegularExpressionMatch match = form.match(value);
    const QString date = match.captured(1);
    const QString minutes = match.captured(2);
    const QString zone = match.captured(5);
    const bool hasDate = QDate::fromString(date, Qt::ISODate).isValid();
    if (m_type.family == TypeFamily::Time ? !date.isEmpty() || minutes.isEmpty() : !hasDate)
        return refuseAs(value);
    if (!zone.isEmpty() && m_type.name != "datetimeoffset")
        return refuse(Tr::tr("%1 has a time zone, which %2 would drop")
                          .arg(shortenedValue(value.toStdString()), m_type.text));

    const QString fraction = match.captured(4).leftJustified(3, '0');
    const QString time =
        (minutes.isEmpty() ? "00:00" : minutes) + ':' + match.captured(3).rightJustified(2, '0');
    if (!keepsFraction(match.captured(3), fraction)
        || (m_type.family == TypeFamily::Date && time != "00:00:00"))
        return refuseRounding(value);
    if (m_type.family == TypeFamily::Date)
        return give(date);
    // With the T, neither the session's language nor its date format has a say.
    return give((hasDate ? date + 'T' : QString()) + time
                + (m_type.scale > 0 ? '.' + fraction.left(m_type.scale) : QString()) + zone);
}

QList<Column> keysInFile(const QList<Column> &columns)
{
    QList<Column> keys;
    for (const Column &column : columns) {
        keys << column;
        if (valueTypeOf(column).family == TypeFamily::Spatial)
            keys << Column{.name = column.name + ".STSrid", .type = "int", .nullable = true};
    }
    return keys;
}

} // namespace Quench::SqlServer
