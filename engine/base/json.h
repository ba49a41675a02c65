#pragma once

#include "engine/base/result.h"

#include <memory>
#include <string_view>
#include <vector>

namespace Quench {

enum class JsonKind { Null, Boolean, Number, String, Array, Object };

// A node of a JsonDocument, valid while the document lives.
struct JsonValue
{
    JsonKind kind = JsonKind::Null;
    int line = 0;              // Of the key if there is one, else of the value.
    std::string_view keyUtf8;  // Set for a member of an object.
    std::string_view textUtf8; // A string unescaped, a number's own digits, "true" or "false".
    std::vector<JsonValue> children; // Members or items, in the file's order.

    // Byte offsets into JsonDocument::source(), quotes and brackets included.
    int keyBegin = 0;
    int begin = 0;
    int end = 0;

    QString key() const;
    QString text() const;
    bool isScalar() const { return kind != JsonKind::Array && kind != JsonKind::Object; }

    // Keys match in any case. Null where there is no such member.
    bool hasKey(std::string_view name) const;
    const JsonValue *member(std::string_view name) const;
};

// JSON as people write it: any Unicode encoding, comments and trailing commas. Unlike
// QJsonDocument it keeps the order of keys, the digits of numbers and the place of every value.
class JsonDocument
{
public:
    static constexpr int maxDepth = 200;
    static constexpr qint64 maxBytes = qint64{32} * 1024 * 1024;

    static Result<JsonDocument> parse(const QByteArray &bytes, const QString &file);

    const JsonValue &root() const { return m_root; }
    const QByteArray &source() const { return m_source; } // UTF-8, without a byte-order mark.

private:
    QByteArray m_source;
    std::shared_ptr<std::string> m_texts; // What the values' views point into.
    JsonValue m_root;
};

bool equalsIgnoringCase(std::string_view left, std::string_view right);

// With its quotes.
std::string quoteJsonString(std::string_view utf8);

// Words for a rapidjson::ParseErrorCode, given the text from the place of the fault on.
QString describeJsonFault(int code, std::string_view rest);

} // namespace Quench
