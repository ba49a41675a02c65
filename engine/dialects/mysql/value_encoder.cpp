#include "engine/dialects/mysql/value_encoder.h"

#include "engine/base/tr.h"
#include "engine/dialect/row_writer.h"

#include <QDate>
#include <QRegularExpression>

#include <charconv>

namespace Quench::MySql {
namespace {

// In `shape` a 9 stands for a digit. Takes what matches off the text.
bool takeShape(std::string_view &text, std::string_view shape)
{
    const auto matches = [](char wanted, char c) {
        return wanted == '9' ? isDecimalDigit(c) : c == wanted;
    };
    if (text.size() < shape.size()
        || !std::equal(shape.begin(), shape.end(), text.begin(), matches))
        return false;
    text.remove_prefix(shape.size());
    return true;
}

std::string_view takeDigits(std::string_view &text)
{
    const std::string_view digits = text.substr(0, firstWhere(text, std::not_fn(isDecimalDigit)));
    text.remove_prefix(digits.size());
    return digits;
}

int smallNumber(std::string_view digits)
{
    int value = -1;
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value;
}

// It goes into SQL as it is.
bool isPlainNumber(std::string_view text)
{
    if (!text.empty() && isSign(text.front()))
        text.remove_prefix(1);
    size_t digitCount = takeDigits(text).size();
    if (takeShape(text, "."))
        digitCount += takeDigits(text).size();
    if (takeShape(text, "e") || takeShape(text, "E")) {
        if (!text.empty() && isSign(text.front()))
            text.remove_prefix(1);
        digitCount = takeDigits(text).empty() ? 0 : digitCount;
    }
    return digitCount > 0 && text.empty();
}

// ISO 8601, with T or a space.
struct TimeParts
{
    std::string_view date;
    std::string_view clock;
    std::string_view fraction;
    std::string_view zone; // "+02:00"

    bool readDate(std::string_view &text)
    {
        date = text.substr(0, 10);
        return takeShape(text, "9999-99-99")
               && (text.empty() || takeShape(text, "T") || takeShape(text, " "))
               && (date == "0000-00-00"
                   || QDate::isValid(smallNumber(date), smallNumber(date.substr(5)),
                                     smallNumber(date.substr(8))));
    }

    bool readClock(std::string_view text, int lastHour)
    {
        const std::string_view whole = text;
        if (date.empty())
            takeShape(text, "-");
        const int hour = smallNumber(takeDigits(text));
        const auto takeSixtieths = [&text] {
            return text.size() > 1 && text[1] < '6' && takeShape(text, ":99");
        };
        if (hour < 0 || hour > lastHour || !takeSixtieths())
            return false;
        if (takeSixtieths() && takeShape(text, "."))
            fraction = takeDigits(text);
        clock = whole.substr(0, whole.size() - text.size());
        zone = text == "Z" ? "+00:00" : text;
        return text.empty() || text == "Z"
               || (text.size() == 6 && (takeShape(text, "+99:99") || takeShape(text, "-99:99")));
    }
};

QByteArray sridOf(const Column &column)
{
    static const QRegularExpression srid(R"(\bSRID (\d+))");
    const QString number = srid.match(column.unspokenSql).captured(1);
    return number.isEmpty() ? QByteArray() : ", " + number.toLatin1();
}

} // namespace

ValueEncoder::ValueEncoder(const Column &column)
    : m_name(column.name)
    , m_type(parseType(column.type))
    , m_nullable(column.nullable)
    , m_range(m_type.range().value_or(IntegerRange()))
    , m_capacity(m_type.capacity())
    , m_srid(sridOf(column))
{
}

bool ValueEncoder::encode(const Cell &cell)
{
    m_text = cell.text;
    if (cell.kind == CellKind::Null) {
        m_text = "NULL";
        return m_nullable || refuse(Tr::tr("it has no value, but the column is NOT NULL"));
    }
    if (const std::optional<std::string> verbatim = verbatimText(cell))
        return encodeVerbatim(*verbatim);
    using enum TypeFamily;
    switch (m_type.family) {
    case Integer:
    case Bit:
    case Year:
        return encodeInteger(cell);
    case Decimal:
    case Float:
        return encodeFraction();
    case Text:
        return encodeText();
    case Bytes:
        return encodeBytes();
    case Enum:
    case Set:
        return encodeLabels();
    case Date:
    case Moment:
    case Clock:
        return encodeTime();
    case Json:
        return giveString(cell.kind == CellKind::String ? asJsonString(m_text).toStdString()
                                                        : cell.text);
    case Spatial:
        // MariaDB makes NULL of text that it cannot read, and refuses the question mark.
        giveString(m_text);
        return give("COALESCE(ST_GeomFromText(" + QByteArray::fromStdString(m_buffer) + m_srid
                    + "), X'3F')");
    case Other:
        break;
    }
    return giveString(m_text);
}

bool ValueEncoder::give(const QByteArray &sql)
{
    m_buffer = sql.toStdString();
    m_text = m_buffer;
    return true;
}

// `value` must not be in the buffer.
bool ValueEncoder::giveString(std::string_view value)
{
    m_buffer.assign(1, '\'');
    while (true) {
        const size_t plain =
            firstWhere(value, [](char c) { return c == '\'' || c == '\\' || c == '\0'; });
        m_buffer.append(value.substr(0, plain));
        if (plain == value.size())
            break;
        m_buffer += '\\';
        m_buffer += value[plain] == '\0' ? '0' : value[plain];
        value.remove_prefix(plain + 1);
    }
    m_text = m_buffer += '\'';
    return true;
}

bool ValueEncoder::refuse(const QString &reason)
{
    give(reason.toUtf8());
    return false;
}

bool ValueEncoder::refuseMisfit()
{
    return refuse(Tr::tr("%1 does not fit %2").arg(shortenedValue(m_text), m_type.text()));
}

bool ValueEncoder::refuseRounding()
{
    return refuse(Tr::tr("%1 would be rounded as %2").arg(shortenedValue(m_text), m_type.text()));
}

bool isKeptAsBytes(const SqlType &type)
{
    return type.family == TypeFamily::Spatial || type.base == u"vector";
}

bool ValueEncoder::encodeVerbatim(const std::string &text)
{
    if (!isKeptAsBytes(m_type))
        return giveString(text);
    const QByteArray digits = QByteArray::fromStdString(text).toLower().mid(2);
    if (!text.starts_with("0x") || QByteArray::fromHex(digits).toHex() != digits)
        return refuse(Tr::tr("%1 is not 0x and hex digits").arg(shortenedValue(text)));
    return give("X'" + digits + '\'');
}

bool ValueEncoder::encodeInteger(const Cell &cell)
{
    std::string_view number = m_text;
    if (cell.kind == CellKind::Boolean)
        number = m_text == "true" ? "1" : "0";
    // A spreadsheet writes 7 as 7.0.
    const size_t point = firstWhere(number, [](char c) { return c == '.'; });
    if (point < number.size() && number.find_first_not_of('0', point + 1) == std::string_view::npos)
        number = number.substr(0, point);
    const char *end = number.data() + number.size();
    const auto fits = [&](auto value, const auto &inRange) {
        const auto [parsedTo, failure] =
            std::from_chars(number.data(), number.data() + number.size(), value);
        return failure == std::errc() && parsedTo == end && inRange(value);
    };
    const bool accepted =
        number.starts_with('-')
            ? fits(qint64{}, [this](qint64 value) { return value >= m_range.lowest; })
            : fits(quint64{}, [this](quint64 value) {
                  return value == 0
                         || (value <= m_range.highest
                             && std::cmp_greater_equal(value, m_range.lowest));
              });
    if (!accepted)
        return refuseMisfit();
    m_text = number;
    return true;
}

bool ValueEncoder::encodeFraction()
{
    if (!isPlainNumber(m_text))
        return refuseMisfit();
    const std::optional<DigitSpan> span = digitSpan(m_text);
    if (span && m_type.isUnsigned && m_text.starts_with('-'))
        return refuseMisfit();
    if (span && !m_type.modifiers.isEmpty()) {
        const int scale = m_type.fractionDigits();
        if (span->lowest < -scale)
            return refuseRounding();
        if (span->highest >= m_type.modifiers.first() - scale)
            return refuseMisfit();
    }
    if (m_type.family == TypeFamily::Float)
        return (m_type.base == u"float" ? fitsFloat(m_text) : fitsDouble(m_text))
               || refuseRounding();
    // With an exponent the server would read a bare number as a double.
    return firstWhere(m_text, [](char c) { return c == 'e' || c == 'E'; }) == m_text.size()
           || giveString(m_text);
}

// The server cuts spaces that do not fit without a word. In CHAR they mean nothing.
bool ValueEncoder::encodeText()
{
    std::string_view value = m_text;
    if (m_type.base == u"char")
        value = value.substr(0, value.find_last_not_of(' ') + 1);
    const auto startsCharacter = [](char byte) {
        return (static_cast<uchar>(byte) & 0xC0U) != 0x80;
    };
    if (std::cmp_greater(value.size(), m_capacity)
        && std::ranges::count_if(value, startsCharacter) > m_capacity)
        return refuse(Tr::tr("%1 is too long for %2").arg(shortenedValue(m_text), m_type.text()));
    return giveString(value);
}

bool ValueEncoder::encodeBytes()
{
    const std::optional<QByteArray> bytes = fromBase64(m_text);
    if (!bytes)
        return refuse(Tr::tr("%1 is not base64").arg(shortenedValue(m_text)));
    return bytes->size() > m_capacity ? refuseMisfit() : give("X'" + bytes->toHex() + '\'');
}

// In the type's own case and order, as the server will give them back.
bool ValueEncoder::encodeLabels()
{
    const QString text = cellText(m_text);
    const QStringList given =
        m_type.family == TypeFamily::Set ? text.split(',', Qt::SkipEmptyParts) : QStringList{text};
    QStringList labels = m_type.labels;
    if (!std::ranges::all_of(given,
                             [&labels](const QString &label) { return labels.contains(label); }))
        return refuseMisfit();
    labels.removeIf([&given](const QString &label) { return !given.contains(label); });
    return giveString(labels.join(',').toStdString());
}

bool ValueEncoder::encodeTime()
{
    constexpr int lastHourOfTime = 838;
    const bool isClock = m_type.family == TypeFamily::Clock;
    std::string_view rest = m_text;
    TimeParts parts;
    if ((!isClock && !parts.readDate(rest))
        || ((isClock || !rest.empty()) && !parts.readClock(rest, isClock ? lastHourOfTime : 23)))
        return refuseMisfit();
    const size_t kept = std::min<size_t>(m_type.fractionDigits(), parts.fraction.size());
    const std::string_view lost =
        m_type.family == TypeFamily::Date ? parts.clock : parts.fraction.substr(kept);
    if (std::ranges::any_of(lost, isNonZeroDigit))
        return refuseRounding();
    const bool converts = !parts.zone.empty() && m_type.base == u"timestamp";
    if (!converts && std::ranges::any_of(parts.zone, isNonZeroDigit))
        return refuse(
            Tr::tr("%1 would lose its offset as %2").arg(shortenedValue(m_text), m_type.text()));

    m_buffer.assign(converts ? "CONVERT_TZ('" : "'").append(parts.date);
    if (m_type.family != TypeFamily::Date && !parts.clock.empty())
        m_buffer.append(isClock ? "" : " ")
            .append(parts.clock.substr(0, parts.clock.size() - (parts.fraction.size() - kept)));
    if (m_buffer.ends_with('.'))
        m_buffer.pop_back();
    m_buffer += '\'';
    if (converts)
        m_buffer.append(", '").append(parts.zone).append("', @@time_zone)");
    m_text = m_buffer;
    return true;
}

} // namespace Quench::MySql
