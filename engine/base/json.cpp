#include "engine/base/json.h"

#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"

#include <rapidjson/reader.h>

namespace Quench {
namespace {

// RapidJSON works on a private copy of its own stream types, which hides the offset from a handler.
// NOLINTBEGIN(readability-identifier-naming): RapidJSON chooses these names.
struct SharedStream : rapidjson::StringStream
{
    using rapidjson::StringStream::StringStream;
};

class TreeBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, TreeBuilder>
{
public:
    TreeBuilder(const QByteArray &source, const SharedStream &stream, std::string &texts)
        : m_source(source.constData(), source.size())
        , m_stream(stream)
        , m_texts(texts)
    {
        // Unescaped text is never longer than its source, so the views stay valid.
        m_texts.reserve(m_source.size());
        m_values.reserve(64);
    }

    bool Null() { return add(JsonKind::Null, {}); }
    bool Bool(bool value) { return add(JsonKind::Boolean, value ? "true" : "false"); }
    bool RawNumber(const char * /*text*/, unsigned /*length*/, bool /*copy*/)
    {
        add(JsonKind::Number, {});
        JsonValue &number = m_values.back();
        number.textUtf8 = keep(m_source.substr(number.begin, number.end - number.begin));
        return true;
    }
    bool String(const char *text, unsigned length, bool /*copy*/)
    {
        return add(JsonKind::String, keep({text, length}));
    }
    bool Key(const char *text, unsigned length, bool /*copy*/)
    {
        JsonValue &member = m_values.emplace_back();
        member.keyBegin = advance();
        member.keyUtf8 = keep({text, length});
        member.line = m_line;
        m_afterKey = true;
        return true;
    }
    bool StartObject() { return open(JsonKind::Object); }
    bool EndObject(unsigned count) { return close(count); }
    bool StartArray() { return open(JsonKind::Array); }
    bool EndArray(unsigned count) { return close(count); }
    // NOLINTEND(readability-identifier-naming)

    JsonValue takeRoot() { return std::move(m_values.front()); }

private:
    std::string_view keep(std::string_view text)
    {
        const size_t at = m_texts.size();
        m_texts += text;
        return std::string_view(m_texts).substr(at);
    }

    size_t commentEnd(size_t at) const
    {
        if (m_source[at + 1] == '*')
            return m_source.find("*/", at + 2) + 2;
        return m_source.find('\n', at);
    }

    // Moves over the token just read, and gives its start.
    int advance()
    {
        size_t at = m_offset;
        while (true) {
            const char c = m_source[at];
            if (c == '/') {
                const size_t end = commentEnd(at);
                m_line += int(countLineFeeds(m_source.data() + at, m_source.data() + end));
                at = end;
            } else if (uchar(c) <= ' ' || c == ',' || c == ':') {
                m_line += c == '\n' ? 1 : 0;
                ++at;
            } else {
                // After a trailing comma, RapidJSON reports a bracket before it takes it.
                m_offset = std::max(m_stream.Tell(), at + 1);
                return int(at);
            }
        }
    }

    bool add(JsonKind kind, std::string_view text)
    {
        const bool keyed = std::exchange(m_afterKey, false);
        JsonValue &value = keyed ? m_values.back() : m_values.emplace_back();
        value.kind = kind;
        value.textUtf8 = text;
        value.begin = advance();
        value.end = int(m_offset);
        if (!keyed) {
            value.keyBegin = value.begin;
            value.line = m_line;
        }
        return true;
    }

    bool open(JsonKind kind) { return ++m_depth <= JsonDocument::maxDepth && add(kind, {}); }

    bool close(unsigned count)
    {
        --m_depth;
        advance();
        const auto first = m_values.end() - count;
        JsonValue &parent = *(first - 1);
        parent.children.assign(std::make_move_iterator(first),
                               std::make_move_iterator(m_values.end()));
        parent.end = int(m_offset);
        m_values.erase(first, m_values.end());
        return true;
    }

    std::string_view m_source;
    const SharedStream &m_stream;
    std::string &m_texts;
    std::vector<JsonValue> m_values; // Open containers, each followed by its children so far.
    size_t m_offset = 0;
    int m_line = 1;
    int m_depth = 0;
    bool m_afterKey = false;
};

Diagnostic jsonSyntaxError(const QByteArray &source, const rapidjson::ParseResult &fault,
                           const QString &file)
{
    const QByteArray before = source.left(qsizetype(fault.Offset()));
    const QString lineSoFar = QString::fromUtf8(before.mid(before.lastIndexOf('\n') + 1));
    const SourceLocation location{file, int(before.count('\n')) + 1, int(lineSoFar.size()) + 1};
    if (fault.Code() == rapidjson::kParseErrorTermination) {
        return error(
            "json.too-deep",
            Tr::tr("The JSON is nested more than %1 levels deep.").arg(JsonDocument::maxDepth),
            location);
    }
    const std::string_view rest(source.constData() + before.size(), source.size() - before.size());
    return error("json.syntax", describeJsonFault(fault.Code(), rest), location);
}

QString describeJsonCode(int code)
{
    switch (code) {
    case rapidjson::kParseErrorDocumentRootNotSingular:
        return Tr::tr("There is more text after the end of the JSON.");
    case rapidjson::kParseErrorObjectMissName:
        return Tr::tr("A key in double quotes is expected here.");
    case rapidjson::kParseErrorObjectMissColon:
        return Tr::tr("A colon is missing after the key.");
    case rapidjson::kParseErrorObjectMissCommaOrCurlyBracket:
        return Tr::tr("A comma or a closing } is missing before this.");
    case rapidjson::kParseErrorArrayMissCommaOrSquareBracket:
        return Tr::tr("A comma or a closing ] is missing before this.");
    case rapidjson::kParseErrorStringEscapeInvalid:
    case rapidjson::kParseErrorStringInvalidEncoding:
        return Tr::tr("A string holds a line break, a tab or a lone backslash, or lacks its "
                      "closing quote. In JSON these are written \\n, \\t and \\\\.");
    case rapidjson::kParseErrorStringUnicodeEscapeInvalidHex:
    case rapidjson::kParseErrorStringUnicodeSurrogateInvalid:
        return Tr::tr("A \\u escape is not a valid character. A backslash itself is written \\\\.");
    case rapidjson::kParseErrorStringMissQuotationMark:
        return Tr::tr("A string lacks its closing quote.");
    case rapidjson::kParseErrorNumberTooBig:
        return Tr::tr("The number is above 1e308. Write it as a string.");
    case rapidjson::kParseErrorNumberMissFraction:
    case rapidjson::kParseErrorNumberMissExponent:
        return Tr::tr("The number is incomplete.");
    default:
        return Tr::tr("A value is expected here: text in double quotes, a number, true, false, "
                      "null, a list or an object.");
    }
}

char lowerAscii(char c)
{
    return c >= 'A' && c <= 'Z' ? char(c - 'A' + 'a') : c;
}

} // namespace

QString describeJsonFault(int code, std::string_view rest)
{
    if (code == rapidjson::kParseErrorDocumentEmpty)
        return Tr::tr("The file is empty.");
    if (rest.empty())
        return Tr::tr("The file ends in the middle of the JSON: it may be cut short.");
    if (rest.starts_with("<<<<<<<") || rest.starts_with("======="))
        return Tr::tr("The file holds an unresolved merge conflict.");
    if (rest.starts_with("\xE2\x80\x9C") || rest.starts_with("\xE2\x80\x9D") || rest[0] == '\'')
        return Tr::tr("JSON needs straight double quotes here.");
    if (rest.starts_with("\xC2\xA0"))
        return Tr::tr("There is a no-break space here. Use an ordinary space.");
    return describeJsonCode(code);
}

bool equalsIgnoringCase(std::string_view left, std::string_view right)
{
    if (left.size() != right.size())
        return false;
    return left == right || std::ranges::equal(left, right, {}, lowerAscii, lowerAscii);
}

std::string quoteJsonString(std::string_view utf8)
{
    constexpr std::string_view special = "\"\\\n\r\t";
    constexpr std::string_view escapes = "\"\\nrt";
    std::string quoted = "\"";
    for (const char c : utf8) {
        if (const size_t at = special.find(c); at != std::string_view::npos)
            quoted += {'\\', escapes[at]};
        else if (uchar(c) < ' ')
            quoted += "\\u00" + QByteArray(1, c).toHex().toStdString();
        else
            quoted += c;
    }
    return quoted + '"';
}

QString JsonValue::key() const
{
    return QString::fromUtf8(keyUtf8.data(), qsizetype(keyUtf8.size()));
}

QString JsonValue::text() const
{
    return QString::fromUtf8(textUtf8.data(), qsizetype(textUtf8.size()));
}

bool JsonValue::hasKey(std::string_view name) const
{
    return equalsIgnoringCase(keyUtf8, name);
}

const JsonValue *JsonValue::member(std::string_view name) const
{
    for (const JsonValue &child : children) {
        if (child.hasKey(name))
            return &child;
    }
    return nullptr;
}

Result<JsonDocument> JsonDocument::parse(const QByteArray &bytes, const QString &file)
{
    if (bytes.size() > maxBytes) {
        return error("file.too-large",
                     Tr::tr("The file is larger than the limit of %1 MB.").arg(maxBytes >> 20),
                     {file});
    }
    auto source = decodeToUtf8(bytes, file);
    if (!source.ok())
        return source.diagnostics();

    JsonDocument document;
    document.m_source = std::move(*source);
    document.m_texts = std::make_shared<std::string>();
    // RapidJSON does not take the end of the text for the end of a // comment.
    const QByteArray text = document.m_source + '\n';
    SharedStream stream(text.constData());
    TreeBuilder builder(text, stream, *document.m_texts);
    constexpr unsigned flags = rapidjson::kParseCommentsFlag | rapidjson::kParseTrailingCommasFlag
                               | rapidjson::kParseNumbersAsStringsFlag;
    const rapidjson::ParseResult outcome = rapidjson::Reader().Parse<flags>(stream, builder);
    if (outcome.IsError())
        return jsonSyntaxError(document.m_source, outcome, file);
    document.m_root = builder.takeRoot();
    return document;
}

} // namespace Quench
