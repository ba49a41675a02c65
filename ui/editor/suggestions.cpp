#include "ui/editor/suggestions.h"

#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "ui/common/sql_keywords.h"

#include <QRegularExpression>
#include <QSet>

namespace Quench::Ui {
namespace {

constexpr qsizetype mostSuggestions = 200;

bool isTyped(const QString &name, const QString &typed)
{
    return name.startsWith(typed, Qt::CaseInsensitive);
}

QString tokenDetail(const TokenSet &tokens, const Token &token)
{
    if (token.isSecret())
        return Tr::tr("secret");
    return token.value ? tokens.redact(*token.value) : Tr::tr("query");
}

Suggestions suggestTokens(const TokenSet &tokens, const QString &typed, const QString &after)
{
    Suggestions found{typed.size(), true};
    const QString closing = after.startsWith("}}") ? "" : "}}";
    for (const Token &token : tokens.tokens()) {
        if (isTyped(token.name, typed)) {
            found.items.append({SuggestionKind::Token, token.name, tokenDetail(tokens, token),
                                token.name + closing});
        }
    }
    return found;
}

// A product's own scripts may be about any template.
QList<const Table *> tablesInScope(const SuggestionScope &scope)
{
    const auto holdsFile = [&scope](const Template &owner) {
        return scope.file.startsWith(owner.file.left(owner.file.lastIndexOf('/') + 1));
    };
    const bool isInTemplate = std::ranges::any_of(scope.package.templates, holdsFile);
    QList<const Table *> tables;
    for (const Template &owner : scope.package.templates) {
        if (isInTemplate && !holdsFile(owner))
            continue;
        for (const Table &table : owner.schema.tables)
            tables << &table;
    }
    std::ranges::sort(tables, std::less(), &Table::name);
    return tables;
}

bool leadsToTable(const Lexeme &lexeme)
{
    return std::ranges::any_of(std::array{"from", "join", "into", "update", "table", "references"},
                               [&lexeme](const char *word) { return lexeme.isWord(word); });
}

class NameSuggester
{
public:
    NameSuggester(const SuggestionScope &scope, QString typed)
        : m_scope(scope)
        , m_rules(rulesFor(scope.package.product.platform))
        , m_tables(tablesInScope(scope))
        , m_typed(std::move(typed))
    {
    }

    // The text lacks the word that is being typed, which would stand at `cursor`.
    Suggestions suggest(const QString &text, qsizetype cursor)
    {
        m_words = m_rules.lex(text);
        m_words.removeIf([](const Lexeme &lexeme) { return lexeme.isBlank(); });
        const qsizetype last =
            std::ranges::lower_bound(m_words, cursor, {}, &Lexeme::offset) - m_words.begin() - 1;
        m_found.typedLength = m_typed.size();
        if (m_words.value(last).isSymbol('.') && m_words.value(last - 1).isName()) {
            m_found.areExpected = true;
            addMembersOf(nameAt(last - 1), last);
        } else if (leadsToTable(m_words.value(last))) {
            m_found.areExpected = !m_typed.isEmpty();
            addTables();
        } else {
            addColumnsOfMentionedTables();
            addTables();
        }
        return m_found;
    }

private:
    QString nameAt(qsizetype place) const
    {
        const Lexeme word = m_words.value(place);
        return word.isName() ? m_rules.unquoteName(word.text).toCaseFolded() : QString();
    }

    QString spelled(const QString &name) const
    {
        static const QRegularExpression plain("^[A-Za-z_][A-Za-z0-9_]*$");
        const bool losesCase =
            m_rules.facts().nameCase == Qt::CaseSensitive && name != name.toLower();
        const bool isSafe = plain.match(name).hasMatch() && !losesCase && !isSqlKeyword(name)
                            && name.compare("user", Qt::CaseInsensitive) != 0;
        return isSafe ? name : m_rules.quoteName(name);
    }

    void add(const Suggestion &item)
    {
        if (m_found.items.size() < mostSuggestions && !m_added.contains(item.insertion)) {
            m_added.insert(item.insertion);
            m_found.items << item;
        }
    }

    void addColumns(const Table &table)
    {
        for (const Column &column : table.columns) {
            if (isTyped(column.name, m_typed))
                add({SuggestionKind::Column, column.name, column.type, spelled(column.name)});
        }
    }

    void addTables()
    {
        for (const Table *table : std::as_const(m_tables)) {
            const ObjectName &name = table->name;
            if (!isTyped(name.name, m_typed) && !isTyped(name.schema, m_typed))
                continue;
            const QString schema = name.schema.isEmpty() ? "" : spelled(name.schema) + '.';
            add({SuggestionKind::Table, name.toText(), {}, schema + spelled(name.name)});
        }
    }

    // The name before the nearest "x" or "AS x" that is a table's, or else `alias` itself.
    QString tableBehind(const QString &alias, qsizetype near) const
    {
        QSet<QString> tableNames;
        for (const Table *table : m_tables)
            tableNames << table->name.name.toCaseFolded();
        QString best = alias;
        qsizetype distance = m_words.size();
        for (qsizetype i = 1; i < m_words.size(); ++i) {
            if (std::abs(i - near) >= distance || nameAt(i) != alias)
                continue;
            const QString before = nameAt(m_words[i - 1].isWord("as") ? i - 2 : i - 1);
            if (tableNames.contains(before)) {
                best = before;
                distance = std::abs(i - near);
            }
        }
        return best;
    }

    void addMembersOf(const QString &qualifier, qsizetype near)
    {
        const QString tableName = tableBehind(qualifier, near);
        for (const Table *table : std::as_const(m_tables)) {
            const ObjectName &name = table->name;
            if (name.name.toCaseFolded() == tableName)
                addColumns(*table);
            if (name.schema.toCaseFolded() == qualifier && isTyped(name.name, m_typed))
                add({SuggestionKind::Table, name.name, {}, spelled(name.name)});
        }
    }

    void addColumnsOfMentionedTables()
    {
        QSet<QString> mentioned;
        for (qsizetype i = 0; i < m_words.size(); ++i)
            mentioned << nameAt(i);
        for (const Table *table : std::as_const(m_tables)) {
            if (table->declared.location.file == m_scope.file
                || mentioned.contains(table->name.name.toCaseFolded()))
                addColumns(*table);
        }
    }

    const SuggestionScope &m_scope;
    const PlatformRules &m_rules;
    QList<const Table *> m_tables;
    QString m_typed;
    QList<Lexeme> m_words;
    Suggestions m_found;
    QSet<QString> m_added;
};

} // namespace

Suggestions suggestionsAt(const SuggestionScope &scope, const QString &before, const QString &after)
{
    qsizetype start = before.size();
    while (start > 0 && (before[start - 1].isLetterOrNumber() || before[start - 1] == '_'))
        --start;
    const QString head = before.first(start);
    const QString typed = before.sliced(start);
    if (head.endsWith("{{"))
        return suggestTokens(scope.package.tokensFor(scope.file), typed, after);
    if (!scope.isSql)
        return {};

    // A routine's body may be a string, whose words are wanted all the same.
    static const QRegularExpression dollarQuote(R"(\$\w*\$)");
    const QString code = QString(head).replace(dollarQuote, " ");
    const QString probe = code + 'x';
    if (!rulesFor(scope.package.product.platform).lex(probe).last().isWord("x"))
        return {}; // In a string, a comment or a number.
    return NameSuggester(scope, typed)
        .suggest(code + ' ' + QString(after).replace(dollarQuote, " "), code.size());
}

} // namespace Quench::Ui
