#include "engine/dialects/postgresql/value_encoder.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/postgresql/array_text.h"

#include <QJsonArray>
#include <QJsonDocument>

#include <algorithm>
#include <array>
#include <charconv>

namespace Quench::Postgres {
namespace {

constexpr size_t nowhere = std::string_view::npos;

// These serve for millions of cells. find_first_of() and its kin call memchr for every character.
constexpr auto isDecimalDigit = [](char c) { return c >= '0' && c <= '9'; };
constexpr auto isNonZeroDigit = [](char c) { return c >= '1' && c <= '9'; };
constexpr auto isSign = [](char c) { return c == '+' || c == '-'; };

// The position of the first character that passes, or the text's size.
template<typename Test>
size_t firstWhere(std::string_view text, Test test)
{
    return std::ranges::find_if(text, test) - text.begin();
}

QString toText(std::string_view utf8)
{
    return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
}

QString shortened(std::string_view utf8)
{
    constexpr qsizetype longest = 60;
    const QString text = toText(utf8);
    return '"' + (text.size() > longest ? text.left(longest) + QChar(0x2026) : text) + '"';
}

QByteArray asJsonString(std::string_view text)
{
    const QByteArray wrapped =
        QJsonDocument(QJsonArray{toText(text)}).toJson(QJsonDocument::Compact);
    return wrapped.mid(1).chopped(1);
}

// The powers of ten of a number's first and last digits that are not zero.
struct DigitSpan
{
    qint64 highest = 0;
    qint64 lowest = 0;
};

// Unset for zero, and for whatever is no plain number: the server judges that.
std::optional<DigitSpan> digitSpan(std::string_view number)
{
    const size_t exponentAt =
        firstWhere(number, [](char c) { return !isDecimalDigit(c) && c != '.' && !isSign(c); });
    const std::string_view digits = number.substr(0, exponentAt);
    const size_t first = firstWhere(digits, isNonZeroDigit);
    if (first == digits.size()
        || (exponentAt < number.size() && number[exponentAt] != 'e' && number[exponentAt] != 'E'))
        return std::nullopt;
    size_t last = digits.size() - 1;
    while (!isNonZeroDigit(digits[last]))
        --last;
    const qint64 exponent =
        exponentAt < number.size() ? toText(number.substr(exponentAt + 1)).toInt() : 0;
    const auto point = static_cast<qint64>(firstWhere(digits, [](char c) { return c == '.'; }));
    const auto power = [&](size_t position) {
        const qint64 distance = point - static_cast<qint64>(position);
        return exponent + (distance > 0 ? distance - 1 : distance);
    };
    return DigitSpan{power(first), power(last)};
}

QByteArray significantDigits(const QByteArray &number)
{
    QByteArray digits = number.toLower().split('e').first();
    digits.removeIf([](char character) { return character < '0' || character > '9'; });
    while (digits.startsWith('0'))
        digits.remove(0, 1);
    while (digits.endsWith('0'))
        digits.chop(1);
    return digits;
}

// Whether the nearest floating-point number, written with as many digits or in its shortest form,
// reads the same.
template<typename Floating>
bool keepsDigits(std::string_view number)
{
    constexpr int alwaysKept = std::numeric_limits<Floating>::digits10;
    const std::optional<DigitSpan> span =
        std::cmp_greater(number.size(), alwaysKept) ? digitSpan(number) : std::nullopt;
    Floating value = 0;
    if (!span || span->highest - span->lowest < alwaysKept
        || std::from_chars(number.data(), number.data() + number.size(), value).ec != std::errc())
        return true;

    // The server's own shortest form may differ from the correctly rounded one in its last digit.
    const auto decimals = static_cast<int>(span->highest - span->lowest);
    const QByteArray given = significantDigits(QByteArray::fromStdString(std::string(number)));
    std::array<char, 32> shortest{};
    std::to_chars(shortest.data(), &shortest.back(), value, std::chars_format::scientific);
    return given == significantDigits(shortest.data())
           || given
                  == significantDigits(
                      QByteArray::number(static_cast<double>(value), 'e', decimals));
}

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
    return std::ranges::any_of(toText(time.substr(start)).split(' '), [](const QString &word) {
        return !word.isEmpty() && word.front().isLetter()
               && !harmless.contains(word, Qt::CaseInsensitive);
    });
}

} // namespace

ValueEncoder::ValueEncoder(const Column &column)
    : m_name(column.name)
    , m_type(parseType(column.baseType))
    , m_form(formOf(m_type))
    , m_nullable(column.nullable)
    , m_range(m_type.range())
    , m_keepsZone(m_type.base.endsWith("with time zone"))
    , m_isDate(m_type.base == "date")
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
    if (cell.kind == CellKind::String && m_form != Form::Json && m_text.find('\0') != nowhere)
        return refuse(Tr::tr("PostgreSQL cannot store a NUL character"));
    return encodeValue(cell);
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
    return refuse(Tr::tr("%1 would be rounded as %2").arg(shortened(m_text), m_type.text()));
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
    return refuse(Tr::tr("%1 does not fit %2").arg(shortened(written), m_type.text()));
}

bool ValueEncoder::checkDecimal()
{
    const std::optional<DigitSpan> span = digitSpan(m_text);
    const int scale = m_type.modifiers.value(1);
    if (span && span->lowest < -scale)
        return refuseRounding();
    if (span && span->highest >= m_type.modifiers.first() - scale)
        return refuse(Tr::tr("%1 does not fit %2").arg(shortened(m_text), m_type.text()));
    return true;
}

bool ValueEncoder::checkFloat()
{
    const bool kept =
        m_type.base == u"real" ? keepsDigits<float>(m_text) : keepsDigits<double>(m_text);
    return kept || refuseRounding();
}

// A currency with a finer unit than the cent takes its amounts as strings.
bool ValueEncoder::checkMoney(const Cell &cell)
{
    const std::optional<DigitSpan> span = digitSpan(m_text);
    return cell.kind != CellKind::Number || !span || span->lowest >= -2 || refuseRounding();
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
    return refuse(Tr::tr("%1 is too long for %2").arg(shortened(m_text), m_type.text()));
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
            Tr::tr("%1 would lose its offset as %2").arg(shortened(m_text), m_type.text()));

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
            return refuse(toText(element.text()));
    }
    return true;
}

// A backslash marks the server's own hex form; anything else is base64.
bool ValueEncoder::encodeBytes()
{
    if (m_text.starts_with('\\'))
        return true;
    QByteArray encoded = QByteArray::fromStdString(std::string(m_text));
    encoded.removeIf([](char character) { return character == '\n' || character == '\r'; });
    const auto decoded =
        QByteArray::fromBase64Encoding(encoded, QByteArray::AbortOnBase64DecodingErrors);
    // Qt also takes a text that no encoder writes, and drops its spare bits.
    if (!decoded
        || decoded.decoded.toBase64(QByteArray::OmitTrailingEquals) != encoded.replace("=", ""))
        return refuse(Tr::tr("%1 is neither base64 nor \\x and hex digits").arg(shortened(m_text)));
    return give("\\x" + decoded.decoded.toHex());
}

Diagnostic valueError(const QString &file, const ContentRow &row, const QString &column,
                      const QString &reason)
{
    const QString number = QString::number(row.number);
    return error(Fault::badValue,
                 column.isEmpty() ? Tr::tr("Row %1: %2.").arg(number, reason)
                                  : Tr::tr("Row %1, column %2: %3.").arg(number, column, reason),
                 {file, row.line});
}

Status readEncoded(const PackageFiles &files, const QString &file, const QList<Column> &columns,
                   const EncodedRowVisitor &visitor)
{
    std::vector<ValueEncoder> encoders(columns.begin(), columns.end());
    QStringList names;
    for (const Column &column : columns)
        names << column.name;
    const auto encodeRow = [&](const ContentRow &row) -> Status {
        for (size_t i = 0; i < encoders.size(); ++i) {
            if (!encoders[i].encode(row.cells[i]))
                return valueError(file, row, encoders[i].columnName(), toText(encoders[i].text()));
        }
        return visitor(row, encoders);
    };
    return readContent(files, file, names, encodeRow).diagnostics();
}

Result<ContentSummary> inspectContent(const PackageFiles &files, const Table &table,
                                      const Delivery &delivery, const std::stop_token &stop)
{
    std::vector<ValueEncoder> encoders(table.columns.begin(), table.columns.end());
    QStringList names;
    for (const Column &column : table.columns)
        names << column.name;

    // The first fault of each column. It counts only if the column turns out to be in the file.
    std::vector<std::optional<Diagnostic>> faults(encoders.size());
    const auto inspectRow = [&](const ContentRow &row) -> Status {
        for (size_t i = 0; i < encoders.size(); ++i) {
            if (!faults[i] && !encoders[i].encode(row.cells[i]))
                faults[i] = valueError(delivery.contentFile, row, encoders[i].columnName(),
                                       toText(encoders[i].text()));
        }
        return stop.stop_requested() ? Fault::stopRequested() : Status();
    };
    Result<ContentSummary> summary = readContent(files, delivery.contentFile, names, inspectRow);
    if (!summary.ok())
        return summary;

    Diagnostics problems;
    for (qsizetype i = 0; i < names.size(); ++i) {
        const std::optional<Diagnostic> &fault = faults[i];
        if (fault && summary->presentColumns.contains(names[i]) && !table.columns[i].isGenerated())
            problems << *fault;
    }
    if (!problems.isEmpty())
        return problems;
    return summary;
}

} // namespace Quench::Postgres
