#include "engine/generate/definitions.h"

#include "engine/package/tools/patterns.h"
#include "engine/platform/batch_builder.h"

namespace Quench {
namespace {

// The SQL within a string that is executed, or within a comment that the server runs.
QStringView innerSqlOf(const Lexeme &lexeme, const SqlSyntax &syntax)
{
    if (!lexeme.terminated)
        return {};
    if (isExecutableComment(lexeme, syntax)) {
        QStringView inside = lexeme.text.mid(lexeme.text.indexOf('!') + 1).chopped(2);
        while (!inside.isEmpty() && inside.front().isDigit())
            inside = inside.mid(1);
        return inside;
    }
    if (lexeme.kind != LexemeKind::String || !lexeme.text.contains(u"CREATE", Qt::CaseInsensitive))
        return {};
    const qsizetype tag = dollarTagOf(lexeme.text).size();
    return tag > 0 ? lexeme.text.mid(tag).chopped(tag)
                   : lexeme.text.mid(lexeme.text.indexOf(lexeme.text.back()) + 1).chopped(1);
}

// Their offsets count from the start of `whole`.
void addWordsOf(QStringView sql, QStringView whole, const SqlSyntax &syntax, QList<Lexeme> &words)
{
    for (SqlLexer lexer(sql, syntax); !lexer.atEnd();) {
        Lexeme lexeme = lexer.next();
        lexeme.offset = lexeme.text.data() - whole.data();
        const QStringView inner = innerSqlOf(lexeme, syntax);
        constexpr qsizetype deepest = 4096; // Bounds the recursion, as each level needs a tag.
        if (!inner.isEmpty() && (sql.data() == whole.data() || inner.size() < deepest))
            addWordsOf(inner, whole, syntax, words);
        else if (!lexeme.isBlank())
            words << lexeme;
    }
}

class DefinitionFinder
{
public:
    DefinitionFinder(const QString &sql, const PlatformRules &rules)
        : m_rules(rules)
    {
        addWordsOf(sql, sql, rules.facts().syntax, m_words);
    }

    const QList<Lexeme> &words() const { return m_words; }

    // The object that the CREATE at `position` makes, if it is of a kind that we generate.
    std::optional<ObjectName> createdAt(qsizetype position) const
    {
        constexpr qsizetype longestPreamble = 24; // ALGORITHM = MERGE DEFINER = a@b SQL SECURITY …
        for (qsizetype i = position + 1; i < position + longestPreamble; ++i) {
            if (matchesWords(m_words, i, "TRIGGER|VIEW|PROCEDURE|PROC|FUNCTION"))
                return nameAfter(i);
            if (matchesWords(m_words, i, "TABLE|INDEX|TYPE|SCHEMA|AS|ON|CREATE|;"))
                break;
        }
        return std::nullopt;
    }

private:
    QString textAt(qsizetype position) const
    {
        const Lexeme word = m_words.value(position);
        return word.kind == LexemeKind::Word ? word.text.toString().toLower()
                                             : m_rules.unquoteName(word.text);
    }

    ObjectName nameAt(qsizetype position) const
    {
        if (m_words.value(position + 1).isSymbol('.'))
            return {textAt(position), textAt(position + 2)};
        return {{}, textAt(position)};
    }

    ObjectName nameAfter(qsizetype kind) const
    {
        qsizetype position = kind + (matchesWords(m_words, kind + 1, "IF NOT EXISTS") ? 4 : 1);
        ObjectName name = nameAt(position);
        if (m_words[kind].isWord("TRIGGER")) {
            while (position < m_words.size() && !m_words[position].isWord("ON"))
                ++position;
            if (name.schema.isEmpty())
                name.schema = nameAt(position + 1).schema;
        }
        if (name.schema.isEmpty() || m_rules.defaultSchema().isEmpty())
            name.schema = m_rules.defaultSchema();
        return lookupName(name, m_rules);
    }

    const PlatformRules &m_rules;
    QList<Lexeme> m_words;
};

void addDefinitions(QHash<ObjectName, SourceLocation> &found, const QString &sql,
                    const SourceLocation &start, const PlatformRules &rules)
{
    const DefinitionFinder finder(sql, rules);
    for (qsizetype i = 0; i < finder.words().size(); ++i) {
        const Lexeme &word = finder.words()[i];
        const std::optional<ObjectName> name =
            word.isWord("CREATE") ? finder.createdAt(i) : std::nullopt;
        if (name && !found.contains(*name)) {
            const int linesBefore = int(QStringView(sql).left(word.offset).count('\n'));
            found.insert(*name, {start.file, start.line + linesBefore});
        }
    }
}

} // namespace

QHash<ObjectName, SourceLocation> definitionsIn(const Template &owner, const PlatformRules &rules,
                                                const QSet<QString> &except)
{
    QHash<ObjectName, SourceLocation> found;
    for (const ScriptFolder &folder : owner.folders) {
        for (const Script &script : folder.scripts) {
            for (const Batch &batch :
                 except.contains(script.path) ? QList<Batch>() : script.batches) {
                if (!batch.sql.contains("CREATE", Qt::CaseInsensitive))
                    continue;
                addDefinitions(found,
                               owner.tokens.resolve(batch.sql, rules, Secrets::Withhold).text,
                               {script.path, batch.line}, rules);
            }
        }
    }
    return found;
}

} // namespace Quench
