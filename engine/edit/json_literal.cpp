#include "engine/edit/json_literal.h"

#include <QRegularExpression>

#include <algorithm>

namespace Quench {
namespace {

QByteArray quotedJson(const QString &text)
{
    return QByteArray::fromStdString(quoteJsonString(text.toStdString()));
}

QByteArray spanOf(const JsonDocument &document, const JsonValue &value)
{
    return document.source().mid(value.begin, value.end - value.begin);
}

// The outermost and first value that fits.
const JsonValue *firstValue(const JsonValue &root, bool (*fits)(const JsonValue &))
{
    QList<const JsonValue *> pending{&root};
    for (qsizetype next = 0; next < pending.size(); ++next) {
        if (fits(*pending[next]))
            return pending[next];
        for (const JsonValue &child : pending[next]->children)
            pending << &child;
    }
    return nullptr;
}

bool isFilledObject(const JsonValue &value)
{
    return value.kind == JsonKind::Object && !value.children.empty();
}

bool isListOfObjects(const JsonValue &value)
{
    return value.kind == JsonKind::Array && !value.children.empty()
           && isFilledObject(value.children.front());
}

class JsonWriter
{
public:
    JsonWriter(const JsonDocument &document, const JsonStyle &style)
        : m_document(document)
        , m_style(style)
    {
    }

    QByteArray write(const JsonValue &value, JsonLayout layout, const QByteArray &indent) const
    {
        if (value.children.empty())
            return spanOf(m_document, value);
        const bool isObject = value.kind == JsonKind::Object;
        const bool isFlat = std::ranges::all_of(value.children, &JsonValue::isScalar);
        const bool oneLine = layout == JsonLayout::OneLine
                             || (layout == JsonLayout::ListItem && m_style.oneLineItems && isFlat);
        const JsonLayout inner = isObject ? JsonLayout::Lines : JsonLayout::ListItem;
        const QByteArray innerIndent = indent + m_style.indent;

        QByteArrayList parts;
        for (const JsonValue &child : value.children) {
            const QByteArray key = isObject ? quotedJson(child.key()) + ':' + m_style.gap : "";
            parts << key + write(child, oneLine ? JsonLayout::OneLine : inner, innerIndent);
        }
        QByteArray body;
        if (oneLine) {
            const QByteArray padding = isObject && m_style.paddedBraces ? " " : "";
            body = padding + parts.join(',' + m_style.gap) + padding;
        } else {
            const QByteArray lineStart = m_style.lineEnd + innerIndent;
            body = lineStart + parts.join(',' + lineStart) + m_style.lineEnd + indent;
        }
        return isObject ? '{' + body + '}' : '[' + body + ']';
    }

private:
    const JsonDocument &m_document;
    const JsonStyle &m_style;
};

} // namespace

JsonLiteral::JsonLiteral(QByteArray utf8)
    : m_utf8(std::move(utf8))
{
}

JsonLiteral JsonLiteral::null()
{
    return JsonLiteral("null");
}

JsonLiteral JsonLiteral::flag(bool value)
{
    return JsonLiteral(value ? "true" : "false");
}

JsonLiteral JsonLiteral::string(const QString &text)
{
    return JsonLiteral(quotedJson(text));
}

JsonLiteral JsonLiteral::number(const QString &digits)
{
    static const QRegularExpression form(R"(\A-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?\z)");
    const bool fits =
        form.match(digits).hasMatch() && JsonDocument::parse(digits.toUtf8(), {}).ok();
    return fits ? JsonLiteral(digits.toUtf8()) : string(digits);
}

JsonLiteral JsonLiteral::strings(const QStringList &texts)
{
    QList<JsonLiteral> items;
    for (const QString &text : texts)
        items << string(text);
    return list(items);
}

JsonLiteral JsonLiteral::list(const QList<JsonLiteral> &items)
{
    QByteArrayList parts;
    for (const JsonLiteral &item : items)
        parts << item.utf8();
    return JsonLiteral('[' + parts.join(',') + ']');
}

JsonLiteral JsonLiteral::object(const Members &members)
{
    QByteArrayList parts;
    for (const auto &[key, value] : members)
        parts << quotedJson(key) + ':' + value.utf8();
    return JsonLiteral('{' + parts.join(',') + '}');
}

JsonLiteral JsonLiteral::copyOf(const JsonDocument &document, const JsonValue &value)
{
    return JsonLiteral(spanOf(document, value));
}

JsonStyle JsonStyle::of(const JsonDocument &document)
{
    const QByteArray &source = document.source();
    const JsonValue &root = document.root();
    JsonStyle style;
    if (source.contains("\r\n"))
        style.lineEnd = "\r\n";
    if (!root.children.empty() && root.children.front().line > root.line) {
        const int first = root.children.front().keyBegin;
        const QByteArray before = source.left(first).mid(source.lastIndexOf('\n', first) + 1);
        if (before.trimmed().isEmpty())
            style.indent = before;
    }
    if (const JsonValue *object = firstValue(root, isFilledObject)) {
        if (source[object->children.front().begin - 1] == ':')
            style.gap.clear();
    }
    if (const JsonValue *list = firstValue(root, isListOfObjects)) {
        const QByteArray item = spanOf(document, list->children.front());
        style.oneLineItems = !item.contains('\n');
        style.paddedBraces = item[1] != '"';
    }
    return style;
}

QByteArray layOutJson(const JsonLiteral &value, const JsonStyle &style, JsonLayout layout,
                      const QByteArray &indent)
{
    const Result<JsonDocument> parsed = JsonDocument::parse(value.utf8(), {});
    if (!parsed.ok())
        return value.utf8(); // It is beyond the limits of size or depth.
    return JsonWriter(*parsed, style).write(parsed->root(), layout, indent);
}

QByteArray newJsonFile(const JsonLiteral &root)
{
    return layOutJson(root, {}) + '\n';
}

} // namespace Quench
