#include "engine/dialect/row_writer.h"

#include "engine/base/json.h"
#include "engine/base/tr.h"
#include "engine/dialect/cell_encoder.h"

#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace Quench {
namespace {

constexpr std::string_view verbatimOpening = R"({"$verbatim":)";
constexpr size_t bytesPerWrite = size_t{64} * 1024;

// Spells a JSON value as the content reader will give it back.
// NOLINTBEGIN(readability-identifier-naming): RapidJSON chooses these names.
struct Respeller : rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Respeller>
{
    bool Null() { return add("null"); }
    bool Bool(bool value) { return add(value ? "true" : "false"); }
    bool RawNumber(const char *text, unsigned length, bool /*copy*/) { return add({text, length}); }
    bool String(const char *text, unsigned length, bool /*copy*/)
    {
        lastString.assign(text, length);
        return add(quoteJsonString(lastString));
    }
    bool Key(const char *text, unsigned length, bool /*copy*/)
    {
        return add(quoteJsonString({text, length}) + ':');
    }
    bool StartObject() { return add("{") && ++depth < deepest; }
    bool StartArray() { return add("[") && ++depth < deepest; }
    bool EndObject(unsigned /*count*/) { return close('}'); }
    bool EndArray(unsigned /*count*/) { return close(']'); }
    // NOLINTEND(readability-identifier-naming)

    bool read(std::string_view text)
    {
        constexpr unsigned flags =
            rapidjson::kParseNumbersAsStringsFlag | rapidjson::kParseValidateEncodingFlag;
        rapidjson::MemoryStream stream(text.data(), text.size());
        return !rapidjson::Reader().Parse<flags>(stream, *this).IsError();
    }

    bool add(std::string_view text)
    {
        if (!json.empty() && json.back() != '[' && json.back() != '{' && json.back() != ':')
            json += ',';
        json += text;
        return true;
    }

    bool close(char bracket)
    {
        json += bracket;
        --depth;
        return true;
    }

    // The list and the row are levels too.
    static constexpr int deepest = JsonDocument::maxDepth - 2;

    std::string json;
    std::string lastString;
    int depth = 0;
};

bool takeRunOfDigits(std::string_view &text, size_t most)
{
    const size_t count = firstWhere(text, std::not_fn(isDecimalDigit));
    text.remove_prefix(count);
    return count > 0 && count <= most;
}

// Within limits that keep any JSON parser from calling it too large.
bool isJsonNumber(std::string_view text)
{
    constexpr size_t mostDigits = 100;
    text.remove_prefix(text.starts_with('-') ? 1 : 0);
    const bool padded = text.size() > 1 && text[0] == '0' && isDecimalDigit(text[1]);
    if (padded || !takeRunOfDigits(text, mostDigits))
        return false;
    if (text.starts_with('.')) {
        text.remove_prefix(1);
        if (!takeRunOfDigits(text, mostDigits))
            return false;
    }
    if (text.starts_with('e') || text.starts_with('E')) {
        text.remove_prefix(text.size() > 1 && isSign(text[1]) ? 2 : 1);
        if (!takeRunOfDigits(text, 2))
            return false;
    }
    return text.empty();
}

template<typename Floating>
std::string shortestTextOf(Floating value)
{
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.data(), &text.back(), value).ptr};
}

double doubleOf(std::string_view text)
{
    double value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
}

} // namespace

RowWriter::RowWriter(QIODevice &out, const QStringList &keys)
    : m_out(out)
{
    for (const QString &key : keys)
        m_keys.push_back(quoteJsonString(key.toStdString()) + ':');
}

void RowWriter::addPlain(std::string_view json)
{
    if (m_column == 0)
        m_buffer += m_rowCount == 0 ? "\n{" : ",\n{";
    else
        m_buffer += ',';
    m_buffer.append(m_keys[m_column++]).append(json);
}

void RowWriter::addNumber(std::string_view text)
{
    if (isJsonNumber(text))
        addPlain(text);
    else
        addString(text);
}

void RowWriter::addString(std::string_view text)
{
    addPlain(quoteJsonString(text));
}

void RowWriter::addBytes(const QByteArray &bytes)
{
    addPlain('"' + bytes.toBase64().toStdString() + '"');
}

void RowWriter::addJson(std::string_view text, JsonStorage storage)
{
    Respeller value;
    if (!value.read(text) || value.json == "null" || value.json.starts_with(verbatimOpening)) {
        addVerbatim(text);
        return;
    }
    // A delivery quotes a bare string anew.
    const std::string delivered =
        value.json.starts_with('"') ? asJsonString(value.lastString).toStdString() : value.json;
    if (delivered == (storage == JsonStorage::Text ? text : value.json))
        addPlain(value.json);
    else
        addVerbatim(text);
}

void RowWriter::addVerbatim(std::string_view text)
{
    addPlain(std::string(verbatimOpening) + quoteJsonString(text) + '}');
}

Status RowWriter::endRow()
{
    if (m_keys.empty())
        m_buffer += m_rowCount == 0 ? "\n{" : ",\n{";
    m_buffer += '}';
    m_column = 0;
    ++m_rowCount;
    return m_buffer.size() < bytesPerWrite ? Status() : flush();
}

Status RowWriter::addRow(const RawRow &row,
                         const std::function<void(size_t, std::string_view)> &addValue)
{
    for (size_t i = 0; i < m_keys.size(); ++i) {
        if (const std::optional<std::string_view> text = i < row.size() ? row[i] : std::nullopt)
            addValue(i, *text);
        else
            addNull();
    }
    return endRow();
}

Result<qint64> RowWriter::finish()
{
    m_buffer += m_rowCount == 0 ? "]\n" : "\n]\n";
    if (const Status flushed = flush(); !flushed.ok())
        return flushed.diagnostics();
    return m_rowCount;
}

Status RowWriter::flush()
{
    const auto size = static_cast<qint64>(m_buffer.size());
    if (m_out.write(m_buffer.data(), size) != size)
        return error("export.write", Tr::tr("Cannot write the rows: %1").arg(m_out.errorString()));
    m_buffer.clear();
    return {};
}

std::optional<std::string> verbatimText(const Cell &cell)
{
    if (cell.kind != CellKind::Nested || !cell.text.starts_with(verbatimOpening))
        return std::nullopt;
    // With a second member, the rest is no single value.
    const std::string_view rest = std::string_view(cell.text).substr(verbatimOpening.size());
    Respeller value;
    if (!rest.starts_with('"') || !value.read(rest.substr(0, rest.size() - 1)))
        return std::nullopt;
    return value.lastString;
}

QByteArray fromHexDigits(std::string_view digits)
{
    return QByteArray::fromHex(
        QByteArray::fromRawData(digits.data(), static_cast<qsizetype>(digits.size())));
}

// Servers read a double first, and then narrow it.
std::string shortestFloat(std::string_view exact)
{
    const double value = doubleOf(exact);
    const std::string text = shortestTextOf(static_cast<float>(value));
    const double read = doubleOf(text);
    const bool same = std::abs(read) <= static_cast<double>(std::numeric_limits<float>::max())
                      && static_cast<float>(read) == static_cast<float>(value);
    return same ? text : shortestTextOf(value);
}

std::string shortestDouble(std::string_view exact)
{
    return shortestTextOf(doubleOf(exact));
}

} // namespace Quench
