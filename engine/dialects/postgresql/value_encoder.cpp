#include "engine/dialects/postgresql/value_encoder.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/dialect/row_writer.h"
#include "engine/dialects/postgresql/array_text.h"

#include <algorithm>
#include <charconv>

namespace Quench::Postgres {
namespace {

constexpr size_t nowhere = std::string_view::npos;

bool hasNonZeroDigit(std::string_view text)
{
    return std::ranges::any_of(text, isNonZeroDigit);
}

// "10:00 PST" does; "10:00 PM" and "10:00Z" have no offset to lose.
bool namesAZone(std::string_view time)
{
    static const QStringList harmless{"AM", "PM", "BC", "AD", "Z", "UTC", "GMT"};
    const size_t start = time.find_first_not_of("0123456789:.+- ");
    if (start == nowhere)
        return false;
    return std::ranges::any_of(cellText(time.substr(start)).split(' '), [](const QString &word) {
        return !word.isEmpty() && word.front().isLetter()
               && !harmless.contains(word, Qt::CaseInsensitive);
    });
}

} // namespace

ValueEncoder::ValueEncoder(const Column &column, char moneyPoint)
    : m_name(column.name)
    , m_type(parseType(column.baseType))
    , m_form(formOf(m_type))
    , m_nullable(column.nullable)
    , m_range(m_type.range())
    , m_keepsZone(m_type.base.endsWith("with time zone"))
    , m_isDate(m_type.base == "date")
    , m_moneyPoint(moneyPoint)
{
    if (m_type.array) {
        SqlType element = m_type;
        element.array = false;
        m_element.emplace_back(Column{.baseType = element.text()});
    }
}

ValueEncoder::Form ValueEncoder::formOf(const SqlType &type)
{
    using enum TypeFamily;
    if (type.array)
        return Form::Array;
    if (type.base == "bytea")
        return Form::Bytes;
    if (type.family == Moment || type.family == Clock)
        return Form::Time;
    if (type.family == Integer)
        return Form::Integer;
    if (type.family == Float)
        return Form::Float;
    if (type.base == "money")
        return Form::Money;
    if (type.family == Json)
        return Form::Json;
    if (type.modifiers.isEmpty())
        return Form::Plain;
    if (type.family == Decimal)
        return Form::Decimal;
    return type.family == String ? Form::String : Form::Plain;
}

bool ValueEncoder::encode(const Cell &cell)
{
    m_text = cell.text;
    if (cell.kind == CellKind::Null)
        return m_nullable || refuse(Tr::tr("it has no value, but the column is NOT NULL"));
    const std::optional<std::string> verbatim = verbatimText(cell);
    if (verbatim)
        give(QByteArray::fromStdString(*verbatim));
    const bool isSentAsItIs = verbatim || (cell.kind == CellKind::String && m_form != Form::Json);
    if (isSentAsItIs && m_text.find('\0') != nowhere)
        return refuse(Tr::tr("PostgreSQL cannot store a NUL character"));
    return verbatim || encodeValue(cell);
}

bool ValueEncoder::encodeValue(const Cell &cell)
{
    switch (m_form) {
    case Form::Integer:
        return checkInteger();
    case Form::Decimal:
        return checkDecimal();
    case Form::Float:
        return checkFloat();
    case Form::Money:
        return checkMoney(cell);
    case Form::String:
        return checkLength();
    case Form::Time:
        return checkTime();
    case Form::Bytes:
        return encodeBytes();
    case Form::Json:
        return cell.kind != CellKind::String || give(asJsonString(m_text));
    case Form::Array:
        return encodeArray(cell);
    case Form::Plain:
        break;
    }
    return true;
}

bool ValueEncoder::refuse(const QString &reason)
{
    give(reason.toUtf8());
    return false;
}

bool ValueEncoder::refuseRounding()
{
    return refuse(Tr::tr("%1 would be rounded as %2").arg(shortenedValue(m_text), m_type.text()));
}

bool ValueEncoder::give(const QByteArray &value)
{
    m_buffer = value.toStdString();
    m_text = m_buffer;
    return true;
}

bool ValueEncoder::checkInteger()
{
    // A spreadsheet writes 7 as 7.0, which the server would not read as an integer.
    const std::string_view written = m_text;
    const size_t point = written.find('.');
    if (point != nowhere && written.find_first_not_of('0', point + 1) == nowhere)
        m_text = written.substr(0, point);
    if (m_text.starts_with('+'))
        m_text.remove_prefix(1);

    qint64 value = 0;
    const char *end = m_text.data() + m_text.size();
    const auto [parsedTo, failure] =
        std::from_chars(m_text.data(), m_text.data() + m_text.size(), value);
    const IntegerRange range = m_range.value_or(IntegerRange());
    if (failure == std::errc() && parsedTo == end && value >= range.lowest
        && value <= range.highest)
        return true;
    return refuse(Tr::tr("%1 does not fit %2").arg(shortenedValue(written), m_type.text()));
}

bool ValueEncoder::checkDecimal()
{
    const std::optional<DigitSpan> span = digitSpan(m_text);
    const int scale = m_type.modifiers.value(1);
    if (span && span->lowest < -scale)
        return refuseRounding();
    if (span && span->highest >= m_type.modifiers.first() - scale)
        return refuse(Tr::tr("%1 does not fit %2").arg(shortenedValue(m_text), m_type.text()));
    return true;
}

bool ValueEncoder::checkFloat()
{
    const bool kept = m_type.base == u"real" ? fitsFloat(m_text) : fitsDouble(m_text);
    return kept || refuseRounding();
}

// A currency with a finer unit than the cent takes its amounts as strings.
bool ValueEncoder::checkMoney(const Cell &cell)
{
    const std::optional<DigitSpan> span = digitSpan(m_text);
    if (cell.kind != CellKind::Number)
        return true;
    if (span && span->lowest < -2)
        return refuseRounding();
    return m_moneyPoint == '.'
           || give(QByteArray::fromStdString(cell.text).replace('.', m_moneyPoint));
}

bool ValueEncoder::checkLength()
{
    const int limit = m_type.modifiers.first();
    if (std::cmp_less_equal(m_text.size(), limit))
        return true;
    // In character(n) spaces at the end mean nothing.
    const bool padded = m_type.base == "character";
    const std::string_view value =
        padded ? m_text.substr(0, m_text.find_last_not_of(' ') + 1) : m_text;
    const auto startsCharacter = [](char byte) {
        return (static_cast<uchar>(byte) & 0xC0U) != 0x80;
    };
    if (std::ranges::count_if(value, startsCharacter) <= limit)
        return true;
    return refuse(Tr::tr("%1 is too long for %2").arg(shortenedValue(m_text), m_type.text()));
}

bool ValueEncoder::checkTime()
{
    constexpr size_t finestFraction = 6;
    const size_t colon = m_text.find(':');
    if (colon == nowhere || colon < 2)
        return true;
    const std::string_view time = m_text.substr(colon - 2);
    const size_t zoneAt = firstWhere(time, isSign);
    if (!m_keepsZone && (hasNonZeroDigit(time.substr(zoneAt)) || namesAZone(time)))
        return refuse(
            Tr::tr("%1 would lose its offset as %2").arg(shortenedValue(m_text), m_type.text()));

    std::string_view lost = time;
    if (!m_isDate) {
        const size_t point = time.find('.');
        lost = point == nowhere ? std::string_view() : time.substr(point + 1);
        lost = lost.substr(0, firstWhere(lost, std::not_fn(isDecimalDigit)));
        const size_t kept = m_type.modifiers.isEmpty() ? finestFraction : m_type.modifiers.first();
        lost.remove_prefix(std::min(kept, lost.size()));
    }
    return !hasNonZeroDigit(lost) || refuseRounding();
}

bool ValueEncoder::encodeArray(const Cell &cell)
{
    const std::optional<QByteArray> array =
        cell.kind == CellKind::Nested ? arrayFromJson(m_text) : arrayFromString(m_text);
    if (!array)
        return refuse(Tr::tr("an array's elements cannot be objects; write each as a string"));
    give(*array);
    ValueEncoder &element = m_element.front();
    if (element.m_form == Form::Plain || element.m_form == Form::Json)
        return true;
    for (std::string &text : arrayElements(m_text)) {
        if (!element.encode({CellKind::String, std::move(text)}))
            return refuse(cellText(element.text()));
    }
    return true;
}

// A backslash marks the server's own hex form; anything else is base64.
bool ValueEncoder::encodeBytes()
{
    if (m_text.starts_with('\\'))
        return true;
    const std::optional<QByteArray> bytes = fromBase64(m_text);
    if (!bytes)
        return refuse(
            Tr::tr("%1 is neither base64 nor \\x and hex digits").arg(shortenedValue(m_text)));
    return give("\\x" + bytes->toHex());
}

} // namespace Quench::Postgres
