#pragma once

#include "engine/base/json.h"

#include <QStringList>

namespace Quench {

// A value that is to be written into a JSON file.
class JsonLiteral
{
public:
    using Members = QList<std::pair<QString, JsonLiteral>>;

    static JsonLiteral null();
    static JsonLiteral flag(bool value);
    static JsonLiteral string(const QString &text);
    static JsonLiteral number(const QString &digits); // A string if they are not a JSON number.
    static JsonLiteral strings(const QStringList &texts);
    static JsonLiteral list(const QList<JsonLiteral> &items);
    static JsonLiteral object(const Members &members);
    static JsonLiteral copyOf(const JsonDocument &document, const JsonValue &value);

    const QByteArray &utf8() const { return m_utf8; }

private:
    explicit JsonLiteral(QByteArray utf8);

    QByteArray m_utf8;
};

// How a file lays its JSON out.
struct JsonStyle
{
    QByteArray lineEnd = "\n";
    QByteArray indent = "  ";
    QByteArray gap = " ";     // After a colon, and after a comma within a line.
    bool oneLineItems = true; // The objects of a list take a line each.
    bool paddedBraces = true; // Those are written { "a": 1 }.

    static JsonStyle of(const JsonDocument &document);
};

enum class JsonLayout {
    OneLine,
    ListItem, // As the style has the objects of a list.
    Lines,
};

// For a place on a line that is indented so.
QByteArray layOutJson(const JsonLiteral &value, const JsonStyle &style,
                      JsonLayout layout = JsonLayout::Lines, const QByteArray &indent = {});

QByteArray newJsonFile(const JsonLiteral &root);

} // namespace Quench
