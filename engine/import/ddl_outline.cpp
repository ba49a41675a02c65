#include "engine/import/ddl_outline.h"

#include "engine/base/tr.h"
#include "engine/dialect/scratch/statement_words.h"

#include <QRegularExpression>

namespace Quench {
namespace {

constexpr auto kindWords = "TABLE|VIEW|TYPE|DOMAIN|SEQUENCE|FUNCTION|PROCEDURE|PROC|AGGREGATE|"
                           "TRIGGER|EVENT|RULE|SCHEMA|EXTENSION|INDEX|POLICY|STATISTICS";

// Reads the statements of one file in turn.
class MentionScanner
{
public:
    MentionScanner(const PlatformRules &rules, QString file)
        : m_rules(rules)
        , m_file(std::move(file))
    {
    }

    void scan(const DumpStatement &statement);
    void dropPendingAnnotations();

    QList<Mention> creations;
    QList<Mention> changes;
    Diagnostics warnings;

private:
    SourceLocation placeOf(qsizetype offset) const;
    QList<std::pair<qsizetype, Annotation>> annotationsOfBatch() const;
    QStringList namePartsAt(const StatementWords &words, qsizetype index) const;
    Mention mentionAt(const StatementWords &words, qsizetype start, qsizetype kind,
                      qsizetype partsAfter = 0) const;
    void takeCreation(const StatementWords &words, qsizetype start, bool followsAnnotation);
    void takeChange(const StatementWords &words, qsizetype start);

    const PlatformRules &m_rules;
    QString m_file;
    Batch m_batch;
    QList<Annotation> m_pending;
};

SourceLocation MentionScanner::placeOf(qsizetype offset) const
{
    return {m_file,
            m_batch.line + static_cast<int>(QStringView(m_batch.sql).first(offset).count('\n'))};
}

QList<std::pair<qsizetype, Annotation>> MentionScanner::annotationsOfBatch() const
{
    static const QRegularExpression form(R"(\A--\s*@(category|description|column|suppress)\b(.*))",
                                         QRegularExpression::CaseInsensitiveOption);
    QList<std::pair<qsizetype, Annotation>> found;
    for (const Lexeme &lexeme :
         m_batch.sql.contains('@') ? m_rules.lex(m_batch.sql) : QList<Lexeme>()) {
        if (lexeme.kind != LexemeKind::Comment)
            continue;
        if (const auto match = form.match(lexeme.text.toString()); match.hasMatch())
            found.append({lexeme.offset,
                          {match.captured(1).toLower(), match.captured(2).trimmed(),
                           placeOf(lexeme.offset)}});
    }
    return found;
}

// Where case matters, the server folds a name that has no quotes.
QStringList MentionScanner::namePartsAt(const StatementWords &words, qsizetype index) const
{
    while (words.matches(index, "IF|NOT|EXISTS|ONLY"))
        ++index;
    QStringList parts;
    for (; index < words.size(); index += 2) {
        const bool folds =
            words[index].kind == LexemeKind::Word && m_rules.facts().nameCase == Qt::CaseSensitive;
        parts << (folds ? words.nameAt(index).toLower() : words.nameAt(index));
        if (!words.matches(index + 1, "."))
            break;
    }
    return parts;
}

// The name follows the word at `kind`.
Mention MentionScanner::mentionAt(const StatementWords &words, qsizetype start, qsizetype kind,
                                  qsizetype partsAfter) const
{
    static const QHash<QString, MentionKind> kinds{{"table", MentionKind::Table},
                                                   {"view", MentionKind::View},
                                                   {"type", MentionKind::Type},
                                                   {"domain", MentionKind::Type},
                                                   {"sequence", MentionKind::Sequence}};
    const QStringList parts = namePartsAt(words, kind + 1);
    const qsizetype last = parts.size() - 1 - partsAfter;
    return {kinds.value(words.nameAt(kind).toLower(), MentionKind::Other),
            {parts.value(last - 1), parts.value(last)},
            placeOf(words[start].offset)};
}

void MentionScanner::takeCreation(const StatementWords &words, qsizetype start,
                                  bool followsAnnotation)
{
    qsizetype kind = start + 1;
    while (kind < words.size() && !words.matches(kind, kindWords) && !words.matches(kind, "(|;"))
        ++kind;
    if (followsAnnotation && !words.matches(kind, "TABLE"))
        dropPendingAnnotations();
    if (words.matches(kind, "INDEX|POLICY|STATISTICS")) {
        // PostgreSQL's statistics are ON their columns, and FROM their table.
        const bool hasFrom =
            words.matches(kind, "STATISTICS") && start == 0 && words.contains("FROM");
        while (kind < words.size() && !words.matches(kind, hasFrom ? "FROM" : "ON"))
            ++kind;
        changes << mentionAt(words, start, kind);
    } else if (words.matches(kind, kindWords) && !words.matches(kind - 1, "TEMP|TEMPORARY")) {
        Mention mention = mentionAt(words, start, kind);
        if (mention.kind == MentionKind::Table) {
            mention.namesCollation = words.containsAny({"COLLATE|CHARSET", "CHARACTER SET"});
            mention.annotations = std::exchange(m_pending, {});
        }
        creations << mention;
    }
}

void MentionScanner::takeChange(const StatementWords &words, qsizetype start)
{
    if (words.matches(start, "ALTER|DROP TABLE|TYPE|DOMAIN|SEQUENCE")
        || words.matches(start, "PARTITION OF"))
        changes << mentionAt(words, start, start + 1);
    else if (words.matches(start, "COMMENT ON TABLE|COLUMN"))
        changes << mentionAt(words, start, start + 2, words.matches(start + 2, "COLUMN") ? 1 : 0);
}

// An annotation inside a table's brackets is that table's, and any other the next table's.
void MentionScanner::scan(const DumpStatement &statement)
{
    m_batch = statement.batch;
    const bool isCode = statement.role == StatementRole::Code;
    const StatementWords words(m_batch.sql, m_rules, isCode ? Strings::Opened : Strings::Closed);
    QList<std::pair<qsizetype, Annotation>> annotations = annotationsOfBatch();
    const qsizetype createdBefore = creations.size();
    const bool hasBody = statement.role == StatementRole::StoredCode;
    const bool mayDefine = isCode || hasBody || statement.role == StatementRole::Definition;
    int depth = 0;
    for (qsizetype i = 0; i < (hasBody ? 1 : words.size()); ++i) {
        const qsizetype pendingBefore = m_pending.size();
        const bool isInTable = depth > 0 && creations.size() > createdBefore;
        while (!annotations.isEmpty() && annotations.first().first < words[i].offset)
            (isInTable ? creations.last().annotations : m_pending)
                << annotations.takeFirst().second;
        depth += int(words[i].isSymbol('(')) - int(words[i].isSymbol(')'));
        if (mayDefine && words[i].isWord("CREATE"))
            takeCreation(words, i, m_pending.size() > pendingBefore);
        else if (mayDefine)
            takeChange(words, i);
    }
}

void MentionScanner::dropPendingAnnotations()
{
    for (const Annotation &annotation : std::exchange(m_pending, {}))
        warnings << warning(
            "ddl.annotation",
            Tr::tr("@%1 is not kept: no CREATE TABLE follows it.").arg(annotation.tag),
            annotation.location);
}

} // namespace

Diagnostics DdlOutline::add(const QList<DumpStatement> &statements, const QString &file)
{
    MentionScanner scanner(*m_rules, file);
    for (const DumpStatement &statement : statements)
        scanner.scan(statement);
    scanner.dropPendingAnnotations();
    m_changes << scanner.changes;
    for (const Mention &mention : std::as_const(scanner.creations)) {
        const ObjectName key = keyOf(mention.name);
        // A trigger or a function may be named like a table.
        if (mention.kind != MentionKind::Other || !m_byKey.contains(key)) {
            m_byKey.insert(key, m_creations.size());
            if (mention.name.schema.isEmpty())
                m_unqualified.insert(key.name, m_creations.size());
        }
        m_creations << mention;
    }
    return scanner.warnings;
}

ObjectName DdlOutline::keyOf(const ObjectName &name) const
{
    const QString schema = name.schema.isEmpty() ? m_rules->defaultSchema() : name.schema;
    if (m_rules->facts().nameCase == Qt::CaseSensitive)
        return {schema, name.name};
    return {schema.toCaseFolded(), name.name.toCaseFolded()};
}

const Mention *DdlOutline::creationOf(const ObjectName &name) const
{
    const ObjectName key = keyOf(name);
    const qsizetype index = m_byKey.value(key, m_unqualified.value(key.name, -1));
    return index < 0 ? nullptr : &m_creations[index];
}

} // namespace Quench
