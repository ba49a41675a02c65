#include "engine/dialects/mysql/scratch/scratch_rules.h"

#include "engine/dialect/scratch/statement_words.h"
#include "engine/dialects/mysql/rules.h"
#include "engine/model/object_name.h"

#include <QRegularExpression>
#include <QSet>

namespace Quench::MySql {
namespace {

constexpr auto serverObjects =
    "CREATE|ALTER|DROP|RENAME "
    "DATABASE|SCHEMA|USER|ROLE|SERVER|TABLESPACE|LOGFILE|INSTANCE|RESOURCE";
constexpr auto objectKinds = "TABLE|VIEW|PROCEDURE|FUNCTION|TRIGGER|EVENT|SEQUENCE|INDEX|PACKAGE";

// Of the word that says what a CREATE, ALTER or DROP is about, or -1.
qsizetype indexOfKind(const StatementWords &words)
{
    return words.matches(0, "CREATE|ALTER|DROP") ? words.indexOf(objectKinds) : -1;
}

bool definesRoutine(const StatementWords &words)
{
    return words.matches(0, "CREATE")
           && words.matches(indexOfKind(words), "PROCEDURE|FUNCTION|TRIGGER|EVENT|PACKAGE");
}

// By how much this word deepens the blocks of a routine's body.
int blockStep(const StatementWords &words, qsizetype index)
{
    if (words.matches(index - 1, ".|END"))
        return 0;
    if (words.matches(index, "END"))
        return words.matches(index + 1, "IF|LOOP|WHILE|REPEAT|FOR") ? 0 : -1;
    return words.matches(index, "BEGIN|CASE") ? 1 : 0;
}

// The splitter leaves a script without DELIMITER in one piece, and cuts others only at line ends.
QList<Batch> singleStatementsOf(const Batch &batch, bool routinesAreDelimited)
{
    const StatementWords words(batch.sql, rules());
    if (routinesAreDelimited && (definesRoutine(words) || words.matches(0, "BEGIN NOT ATOMIC")))
        return {batch};
    QList<Batch> statements;
    qsizetype start = 0;
    int line = batch.line;
    int depth = 0;
    const auto cut = [&](qsizetype end) {
        statements << Batch{batch.sql.sliced(start, end - start), line};
        line += static_cast<int>(statements.last().sql.count('\n'));
        start = end + 1;
        depth = 0;
    };
    for (qsizetype i = 0; i < words.size(); ++i) {
        depth += blockStep(words, i);
        if (!words[i].isSymbol(';'))
            continue;
        const QString sofar = batch.sql.sliced(start, words[i].offset - start);
        if (depth <= 0 || !definesRoutine(StatementWords(sofar, rules())))
            cut(words[i].offset);
    }
    cut(batch.sql.size());
    return statements;
}

StatementRole roleOf(const StatementWords &words)
{
    using enum StatementRole;
    static const QList<RoleByOpening> openings{
        {"USE|LOCK|UNLOCK|BEGIN|START|COMMIT|ANALYZE|OPTIMIZE", Idle},
        {"SET NAMES|autocommit|character_set_client|character_set_results", Idle},
        {"SET PASSWORD|ROLE|DEFAULT", Access},
        {"SET", Setting},
        {"GRANT|REVOKE", Access},
        {"INSERT|REPLACE|UPDATE|DELETE|LOAD|TRUNCATE", Content},
        {"SELECT|DO SETVAL", Content},
        {serverObjects, Server},
        {"CREATE OR REPLACE DATABASE|SCHEMA|USER|ROLE|SERVER", Server},
        {"FLUSH|KILL|INSTALL|UNINSTALL|CHANGE|STOP|RESET|PURGE|SHUTDOWN|RESTART", Server},
        {"CREATE|ALTER|DROP|RENAME", Definition},
    };
    if (words.matches(0, "BEGIN NOT ATOMIC"))
        return Code;
    const StatementRole role = words.roleBy(openings);
    if (role == Setting && words.contains("GLOBAL|PERSIST|PERSIST_ONLY|SQL_LOG_BIN"))
        return Server;
    const bool isView = words.matches(0, "CREATE") && words.matches(indexOfKind(words), "VIEW");
    return role == Definition && (isView || definesRoutine(words)) ? StoredCode : role;
}

// The account that it names need not exist here, or where the package goes.
void dropDefiner(QString &sql, const StatementWords &words)
{
    const qsizetype at = words.indexOf("DEFINER =");
    if (at < 0 || at > indexOfKind(words))
        return;
    qsizetype last = at + 2;
    while (last + 1 < words.size() && words[last + 1].offset == words[last].end())
        ++last;
    blankOut(sql, words[at].offset, words[last].end());
}

// That of the statement's object, with the database that qualifies it as its schema.
ObjectName objectOf(const StatementWords &words)
{
    qsizetype name = indexOfKind(words) + 1;
    if (name == 0)
        return {};
    if (words.matches(name - 1, "INDEX"))
        name = words.indexOf("ON") + 1;
    while (words.matches(name, "IF|NOT|EXISTS"))
        ++name;
    if (words.matches(name + 1, "."))
        return {words.nameAt(name), words.nameAt(name + 2)};
    return {{}, words.nameAt(name)};
}

// Where a table is named like its database, only its place tells "shop.id" from "shop.item".
bool standsForAnObject(const StatementWords &words, qsizetype index)
{
    return words.matches(index + 3, ".|(|FOR") || words.matches(index - 1, objectKinds)
           || words.matches(index - 1, "FROM|JOIN|INTO|UPDATE|REFERENCES|EXISTS|LIKE|CALL");
}

void dropQualifiers(QString &sql, const QString &database, bool isAlsoATable)
{
    const StatementWords words(sql, rules());
    for (qsizetype i = 0; i < words.size(); ++i) {
        if (words.matches(i + 1, ".") && !words.matches(i - 1, ".") && words.nameAt(i) == database
            && (!isAlsoATable || standsForAnObject(words, i)))
            blankOut(sql, words[i].offset, words[i + 1].end());
    }
}

class Scratch final : public ScratchRules
{
public:
    const PlatformRules &rules() const override { return MySql::rules(); }
    const ScratchFacts &facts() const override { return m_facts; }
    Result<QList<DumpStatement>> readDump(const QString &script,
                                          const QString &file) const override;

private:
    const ScratchFacts m_facts{
        .queryFolder = "mysql",
        .leniencySql = "SET foreign_key_checks = 0",
        .databasesSql = "SHOW DATABASES",
        .identitySql = "SELECT CONCAT_WS('|', @@hostname, @@port, @@datadir, @@server_id)",
        .dropDatabaseSql = "DROP DATABASE IF EXISTS %1",
        .systemDatabases = {"information_schema", "mysql", "performance_schema", "sys"},
        .harmlessDatabases = {"information_schema", "performance_schema", "sys"},
        .partsOfOutsideName = 2,
        .serverPhrases = {serverObjects, "OR REPLACE DATABASE|SCHEMA|USER|ROLE", "GRANT|REVOKE",
                          "SET GLOBAL|PERSIST|PERSIST_ONLY|PASSWORD", "@ GLOBAL|PERSIST . * =",
                          "FLUSH|KILL|SHUTDOWN", "INSTALL|UNINSTALL PLUGIN|SONAME|COMPONENT",
                          "CHANGE|START|STOP|RESET MASTER|REPLICATION|SLAVE|REPLICA",
                          "INTO OUTFILE|DUMPFILE"},
        .remotePhrases = {"ENGINE = FEDERATED|CONNECT|SPIDER|S3|SPHINX",
                          "ENGINE FEDERATED|CONNECT|SPIDER|S3|SPHINX", "CREATE|ALTER SERVER",
                          "CHANGE MASTER|REPLICATION"},
    };
};

Result<QList<DumpStatement>> Scratch::readDump(const QString &script, const QString &file) const
{
    static const QRegularExpression directive(R"(^\s*DELIMITER\s+[^\w\s])",
                                              QRegularExpression::MultilineOption
                                                  | QRegularExpression::CaseInsensitiveOption);
    // MariaDB's dumps begin with a command for its own client.
    static const QRegularExpression clientMode(R"(/\*M?!999999\\- enable the sandbox mode \*/)");
    const Result<QList<Batch>> batches = rules().split(QString(script).remove(clientMode), file);
    if (!batches.ok())
        return batches.diagnostics();
    QList<Batch> singles;
    const bool isDelimited = script.contains(directive);
    for (const Batch &batch : *batches)
        singles << singleStatementsOf(batch, isDelimited);

    QList<DumpStatement> statements;
    QString used;
    QSet<QString> objects;
    for (const Batch &single : std::as_const(singles)) {
        const StatementWords words(single.sql, rules());
        used = words.matches(0, "USE") ? words.nameAt(1) : used;
        const ObjectName object = objectOf(words);
        objects << object.name;
        DumpStatement statement{single, roleOf(words),
                                object.schema.isEmpty() ? used : object.schema};
        dropDefiner(statement.batch.sql, words);
        if (!statement.database.isEmpty() && statement.role != StatementRole::Content)
            dropQualifiers(statement.batch.sql, statement.database,
                           objects.contains(statement.database));
        statements << statement;
    }
    return {statements, batches.diagnostics()};
}

} // namespace

const ScratchRules &scratchRules()
{
    static const Scratch instance;
    return instance;
}

} // namespace Quench::MySql
