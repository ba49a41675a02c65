#include "engine/package/format/key_list.h"

#include "engine/base/tr.h"
#include "engine/package/format/sql_fragments.h"
#include "engine/platform/batch_builder.h"

namespace Quench::Format {
namespace {

const Column *declaredColumn(const ReadContext &context, QStringView name)
{
    const Qt::CaseSensitivity nameCase = context.rules.facts().nameCase;
    for (const Column &column : context.columns) {
        if (column.name.size() == name.size() && name.compare(column.name, nameCase) == 0)
            return &column;
    }
    return nullptr;
}

// Reads "column-or-expression [COLLATE c] [operator class] [ASC|DESC] [NULLS FIRST|LAST]".
class KeyParser
{
public:
    KeyParser(const Field &field, const QString &text)
        : m_field(field)
        , m_rules(field.context().rules)
        , m_text(text)
        , m_lexemes(significantLexemes(m_text, m_rules.facts().syntax))
    {
    }

    IndexKey parse()
    {
        if (m_lexemes.isEmpty()) {
            m_field.refuse(Tr::tr("\"%1\" has a key that is only a comment.").arg(m_field.key()));
            return {};
        }
        takeOrder();
        const qsizetype count = m_lexemes.size();
        if (const qsizetype head = takeHead(); head > 0 && takeTail(head))
            return m_key;

        m_key = {.descending = m_key.descending, .nullsFirst = m_key.nullsFirst};
        const bool onlyWords = std::ranges::all_of(m_lexemes, &Lexeme::isName);
        if (onlyWords && !m_rules.facts().operatorClasses)
            m_key.column = span(0, count);
        else
            m_key.expression = span(0, count);
        return m_key;
    }

private:
    QString span(qsizetype from, qsizetype to) const
    {
        const qsizetype begin = m_lexemes[from].offset;
        return m_text.sliced(begin, m_lexemes[to - 1].end() - begin);
    }

    bool at(qsizetype index, std::string_view words) const
    {
        return matchesWords(m_lexemes, index, words);
    }

    bool isWholeColumn() const
    {
        return declaredColumn(m_field.context(), span(0, m_lexemes.size())) != nullptr;
    }

    void takeOrder()
    {
        if (m_lexemes.size() > 2 && at(m_lexemes.size() - 2, "NULLS FIRST|LAST")) {
            m_key.nullsFirst = m_lexemes.takeLast().isWord("FIRST");
            m_lexemes.removeLast();
        }
        if (m_lexemes.size() > 1 && at(m_lexemes.size() - 1, "ASC|DESC") && !isWholeColumn())
            m_key.descending = m_lexemes.takeLast().isWord("DESC");
    }

    // The end of the possibly qualified name that begins here.
    qsizetype nameEnd(qsizetype index) const
    {
        if (index >= m_lexemes.size() || !m_lexemes[index].isName())
            return index;
        while (at(index + 1, ". *") && m_lexemes[index + 2].isName())
            index += 2;
        return index + 1;
    }

    // Gives the number of lexemes taken: 0 for an expression that has no brackets around it.
    qsizetype takeHead()
    {
        const qsizetype name = at(0, "NOT|CASE") ? 0 : nameEnd(0);
        const bool prefixed = m_rules.facts().prefixLengths && name == 1 && at(1, "( * )")
                              && m_lexemes[2].kind == LexemeKind::Number;
        if (at(name, "(") && !prefixed && !isWholeColumn()) {
            const qsizetype end = closingBracket(m_lexemes, name) + 1;
            if (end > 0)
                setBracketed(end);
            return end;
        }
        // A bare name may hold spaces.
        constexpr qsizetype mostLexemesInName = 64;
        for (qsizetype end = std::min(m_lexemes.size(), mostLexemesInName); end > 0; --end) {
            if (const Column *column = declaredColumn(m_field.context(), span(0, end))) {
                m_key.column = column->name;
                return end;
            }
        }
        if (name != 1)
            return 0;
        m_key.column = readColumnName(m_field, span(0, 1));
        return 1;
    }

    // The server takes "(a)" for the column.
    void setBracketed(qsizetype end)
    {
        if (end == 3 && at(0, "(") && m_lexemes[1].isName()) {
            const QString inner = span(1, 2);
            const bool quoted = m_lexemes[1].kind == LexemeKind::QuotedName;
            const QString name = quoted ? m_rules.unquoteName(inner) : inner.toLower();
            if (const Column *column = declaredColumn(m_field.context(), name)) {
                m_key.column = column->name;
                return;
            }
        }
        m_key.expression = span(0, end);
    }

    bool takeTail(qsizetype index)
    {
        if (m_rules.facts().prefixLengths && at(index, "( * )")) {
            m_key.prefixLength = m_lexemes[index + 1].text.toInt();
            return m_key.prefixLength > 0 && index + 3 == m_lexemes.size();
        }
        if (at(index, "COLLATE *")) {
            index = std::max(nameEnd(index + 1), index + 2);
            m_key.collation = m_rules.unquoteName(m_lexemes[index - 1].text);
        }
        qsizetype end = at(index, "ISNULL|NOTNULL|IN") ? index : nameEnd(index);
        if (end > index && m_rules.facts().operatorClasses) {
            // Its parameters, unlike the operand of "a AND (b)", begin with "name =".
            if (at(end, "( * =") && !at(index, "AND|OR"))
                end = closingBracket(m_lexemes, end) + 1;
            if (end == m_lexemes.size())
                m_key.operatorClass = span(index, end);
            return end == m_lexemes.size();
        }
        return index == m_lexemes.size();
    }

    const Field &m_field;
    const PlatformRules &m_rules;
    const QString &m_text;
    QList<Lexeme> m_lexemes;
    IndexKey m_key;
};

IndexKey readKey(const Field &field, const QString &text)
{
    if (const Column *column = declaredColumn(field.context(), text))
        return {.column = column->name};
    IndexKey key = KeyParser(field, text).parse();
    if (key.expression.isEmpty())
        return key;
    const Fragment fragment =
        cleanFragment(key.expression, field.context().rules.facts().syntax, false);
    if (!fragment.fault.isEmpty()) {
        field.report(error("schema.sql",
                           Tr::tr("\"%1\" is not valid SQL: %2").arg(field.key(), fragment.fault)));
    }
    key.expression = fragment.sql;
    return key;
}

// A bare name may hold even a comma.
QStringList columnItems(const Field &field)
{
    const QString whole = field.json().text();
    return declaredColumn(field.context(), whole) != nullptr ? QStringList(whole) : field.list();
}

} // namespace

QString readColumnName(const Field &field, const QString &text)
{
    const QString name = field.context().rules.unquoteName(text);
    const Column *column = declaredColumn(field.context(), name);
    return column != nullptr ? column->name : name;
}

QStringList readColumnNames(const Field &field)
{
    QStringList names = columnItems(field);
    for (QString &name : names)
        name = readColumnName(field, name);
    return names;
}

QStringList readNames(const Field &field)
{
    QStringList names = field.list();
    for (QString &name : names)
        name = field.context().rules.unquoteName(name);
    return names;
}

QList<IndexKey> readKeys(const Field &field)
{
    const QStringList items = columnItems(field);
    QList<IndexKey> keys;
    keys.reserve(items.size());
    for (const QString &item : items)
        keys << readKey(field, item);
    return keys;
}

} // namespace Quench::Format
