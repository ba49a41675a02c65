#include "engine/edit/json_text.h"

#include <algorithm>

namespace Quench {
namespace {

bool isLineEnd(char c)
{
    return c == '\n' || c == '\r';
}

// Finds its way through what lies between the values: space, comments and commas.
struct Gaps
{
    const QByteArray &source;

    qsizetype lineStart(qsizetype at) const
    {
        return at == 0 ? 0 : source.lastIndexOf('\n', at - 1) + 1;
    }

    QByteArray indentAt(qsizetype at) const
    {
        const qsizetype start = lineStart(at);
        return source.mid(start, skipBlanks(start) - start);
    }

    bool startsLine(qsizetype at) const { return skipBlanks(lineStart(at)) == at; }

    bool isBlank(qsizetype from, qsizetype to) const
    {
        return source.mid(from, to - from).trimmed().isEmpty();
    }

    qsizetype skipBlanks(qsizetype at) const
    {
        while (at < source.size() && (source[at] == ' ' || source[at] == '\t'))
            ++at;
        return at;
    }

    // Stops at a line end that is not inside a comment.
    qsizetype skipComments(qsizetype at) const
    {
        for (at = skipBlanks(at); source[at] == '/'; at = skipBlanks(at)) {
            if (source[at + 1] == '*') {
                at = source.indexOf("*/", at + 2) + 2;
                continue;
            }
            at = source.indexOf('\n', at);
            return source[at - 1] == '\r' ? at - 1 : at;
        }
        return at;
    }

    std::optional<qsizetype> commaAfter(const JsonValue &child) const
    {
        qsizetype at = skipComments(child.end);
        while (isLineEnd(source[at]))
            at = skipComments(at + 1);
        return source[at] == ',' ? std::optional(at) : std::nullopt;
    }

    // Set if the child, with its comma and comment, has lines of its own.
    std::optional<qsizetype> endOfOwnLines(const JsonValue &child) const
    {
        const std::optional<qsizetype> comma = commaAfter(child);
        if (!startsLine(child.keyBegin) || (comma && skipComments(child.end) != *comma))
            return std::nullopt;
        const qsizetype end = skipComments(comma ? *comma + 1 : child.end);
        return isLineEnd(source[end]) ? std::optional(end) : std::nullopt;
    }
};

JsonLayout layoutIn(const JsonValue &parent)
{
    return parent.kind == JsonKind::Array ? JsonLayout::ListItem : JsonLayout::Lines;
}

int placeOfNewKey(const JsonValue &object, const QStringList &laterKeys)
{
    const auto found = std::ranges::find_if(object.children, [&](const JsonValue &member) {
        return laterKeys.contains(member.key(), Qt::CaseInsensitive);
    });
    return int(found - object.children.begin());
}

JsonPath parentOf(const JsonPath &path)
{
    return path.first(path.size() - 1);
}

} // namespace

JsonText::JsonText(JsonDocument document)
    : m_document(std::move(document))
{
}

Result<JsonText> JsonText::parse(const QString &text, const QString &file)
{
    Result<JsonDocument> document = JsonDocument::parse(text.toUtf8(), file);
    if (!document.ok())
        return document.diagnostics();
    return JsonText(std::move(*document));
}

QString JsonText::textAt(const JsonPath &path) const
{
    const JsonValue *value = find(path);
    return value ? value->text() : QString();
}

JsonLiteral JsonText::copyOf(const JsonValue &value) const
{
    return JsonLiteral::copyOf(m_document, value);
}

int JsonText::lastLineOf(const JsonValue &value) const
{
    const auto *source = m_document.source().constData();
    return value.line + int(std::count(source + value.keyBegin, source + value.end, '\n'));
}

void JsonText::set(const JsonPath &path, const JsonLiteral &value, const QStringList &laterKeys)
{
    if (const JsonValue *old = find(path)) {
        replace(*old, value);
        return;
    }
    const JsonPath above = parentOf(path);
    const JsonValue *parent = find(above);
    const auto *key = std::get_if<QString>(&path.last());
    if (!key) {
        insert(above, itemCount(parent), value);
    } else if (parent && parent->kind == JsonKind::Object) {
        const QByteArray start =
            JsonLiteral::string(*key).utf8() + ':' + JsonStyle::of(m_document).gap;
        addChild(*parent, placeOfNewKey(*parent, laterKeys), start, value);
    } else {
        set(above, JsonLiteral::object({{*key, value}}));
    }
}

void JsonText::insert(const JsonPath &list, int index, const JsonLiteral &item)
{
    const JsonValue *parent = find(list);
    if (parent && parent->kind == JsonKind::Array) {
        addChild(*parent, std::clamp(index, 0, itemCount(parent)), {}, item);
        return;
    }
    QList<JsonLiteral> items{item};
    if (itemCount(parent) == 1)
        items.insert(index > 0 ? 0 : 1, copyOf(*parent));
    set(list, JsonLiteral::list(items));
}

void JsonText::remove(const JsonPath &path)
{
    const JsonValue *value = find(path);
    if (!value || path.isEmpty())
        return;
    const JsonValue *parent = find(parentOf(path));
    if (parent == value)
        remove(parentOf(path)); // An object that passed for a list.
    else
        removeChild(*parent, int(value - parent->children.data()));
}

void JsonText::move(const JsonPath &container, int from, int to)
{
    const JsonValue *parent = find(container);
    if (!parent || std::min(from, to) < 0 || std::max(from, to) >= std::ssize(parent->children))
        return;
    QByteArrayList texts;
    for (const JsonValue &child : parent->children)
        texts << m_document.source().mid(child.keyBegin, child.end - child.keyBegin);
    texts.move(from, to);
    QList<Splice> splices;
    for (int i = std::min(from, to); i <= std::max(from, to); ++i)
        splices << Splice{parent->children[i].keyBegin, parent->children[i].end, texts[i]};
    apply(splices);
}

void JsonText::renameKey(const JsonPath &path, const QString &key)
{
    const JsonValue *member = find(path);
    if (member && member->keyBegin != member->begin && member->key() != key)
        apply({keySplice(*member, key)});
}

void JsonText::renameKeyOfItems(const JsonPath &list, const QString &from, const QString &to,
                                Qt::CaseSensitivity sensitivity)
{
    const JsonValue *items = find(list);
    if (!items || from.isEmpty())
        return;
    QList<Splice> splices;
    for (const JsonValue &item : items->children) {
        for (const JsonValue &member : item.children) {
            if (member.key().compare(from, sensitivity) == 0)
                splices << keySplice(member, to);
        }
    }
    apply(splices);
}

JsonText::Splice JsonText::keySplice(const JsonValue &member, const QString &key) const
{
    const QByteArray &source = m_document.source();
    qsizetype closingQuote = member.keyBegin + 1;
    while (source[closingQuote] != '"')
        closingQuote += source[closingQuote] == '\\' ? 2 : 1;
    return {member.keyBegin, closingQuote + 1, JsonLiteral::string(key).utf8()};
}

void JsonText::replace(const JsonValue &old, const JsonLiteral &value)
{
    // An equal string may be spelled with other escapes.
    if (old.kind == JsonKind::String && JsonLiteral::string(old.text()).utf8() == value.utf8())
        return;
    const Gaps gaps{m_document.source()};
    const bool wasOneLine = !old.children.empty() && lastLineOf(old) == old.line;
    const JsonLayout layout =
        wasOneLine || !gaps.startsLine(old.keyBegin) ? JsonLayout::OneLine : JsonLayout::Lines;
    apply({{old.begin, old.end,
            layOutJson(value, JsonStyle::of(m_document), layout, gaps.indentAt(old.keyBegin))}});
}

void JsonText::addChild(const JsonValue &parent, int index, const QByteArray &key,
                        const JsonLiteral &value)
{
    if (parent.children.empty()) {
        addFirstChild(parent, key, value);
        return;
    }
    const Gaps gaps{m_document.source()};
    const JsonStyle style = JsonStyle::of(m_document);
    const JsonValue &neighbour = parent.children[std::max(index - 1, 0)];
    const bool ownLine = gaps.startsLine(neighbour.keyBegin);
    const QByteArray indent = gaps.indentAt(neighbour.keyBegin);
    const QByteArray space = ownLine ? style.lineEnd + indent : style.gap;
    const QByteArray piece =
        key + layOutJson(value, style, ownLine ? layoutIn(parent) : JsonLayout::OneLine, indent);

    const std::optional<qsizetype> lineEnd = gaps.endOfOwnLines(neighbour);
    if (index == 0)
        apply({{neighbour.keyBegin, neighbour.keyBegin, piece + ',' + space}});
    else if (!lineEnd)
        apply({{neighbour.end, neighbour.end, ',' + space + piece}});
    else if (gaps.commaAfter(neighbour))
        apply({{*lineEnd, *lineEnd, space + piece + ','}});
    else
        apply({{neighbour.end, neighbour.end, ","}, {*lineEnd, *lineEnd, space + piece}});
}

void JsonText::addFirstChild(const JsonValue &parent, const QByteArray &key,
                             const JsonLiteral &value)
{
    const Gaps gaps{m_document.source()};
    const JsonStyle style = JsonStyle::of(m_document);
    const qsizetype inside = parent.begin + 1;
    const qsizetype end = gaps.isBlank(inside, parent.end - 1) ? parent.end - 1 : inside;
    if (!gaps.startsLine(parent.keyBegin)) {
        apply({{inside, end, key + layOutJson(value, style, JsonLayout::OneLine)}});
        return;
    }
    const QByteArray outer = gaps.indentAt(parent.keyBegin);
    const QByteArray inner = outer + style.indent;
    const QByteArray piece = key + layOutJson(value, style, layoutIn(parent), inner);
    apply({{inside, end, style.lineEnd + inner + piece + style.lineEnd + outer}});
}

void JsonText::removeChild(const JsonValue &parent, int index)
{
    const QByteArray &source = m_document.source();
    const Gaps gaps{source};
    const JsonValue &child = parent.children[index];
    const std::optional<qsizetype> comma = gaps.commaAfter(child);
    const std::optional<qsizetype> lineEnd = gaps.endOfOwnLines(child);

    Splice cut{child.keyBegin, comma ? gaps.skipBlanks(*comma + 1) : child.end};
    if (lineEnd) {
        const qsizetype feed = gaps.lineStart(child.keyBegin) - 1;
        cut = {source[feed - 1] == '\r' ? feed - 1 : feed, *lineEnd};
    }
    if (gaps.isBlank(parent.begin + 1, cut.begin) && gaps.isBlank(cut.end, parent.end - 1))
        cut = {parent.begin + 1, parent.end - 1};
    if (comma || index == 0) {
        apply({cut});
        return;
    }
    const qsizetype before = gaps.commaAfter(parent.children[index - 1]).value();
    if (!lineEnd && gaps.isBlank(before + 1, cut.begin))
        apply({{before, cut.end}});
    else
        apply({{before, before + 1}, cut});
}

// The splices are in order. An edit beyond the parser's limits is not made.
void JsonText::apply(const QList<Splice> &splices)
{
    const QByteArrayView old = m_document.source();
    QByteArray source;
    qsizetype copied = 0;
    for (const Splice &splice : splices) {
        source.append(old.sliced(copied, splice.begin - copied)).append(splice.text);
        copied = splice.end;
    }
    source.append(old.sliced(copied));
    if (Result<JsonDocument> parsed = JsonDocument::parse(source, {}); parsed.ok())
        m_document = std::move(*parsed);
}

} // namespace Quench
