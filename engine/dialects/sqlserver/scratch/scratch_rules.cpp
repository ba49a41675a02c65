#include "engine/dialects/sqlserver/scratch/scratch_rules.h"

#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"
#include "engine/dialect/scratch/statement_words.h"
#include "engine/dialects/sqlserver/rules.h"

#include <QRegularExpression>

namespace Quench::SqlServer {
namespace {

constexpr auto moduleKinds = "PROC|PROCEDURE|FUNCTION|TRIGGER|VIEW";

bool definesModule(const StatementWords &words)
{
    return words.matches(0, "CREATE|ALTER")
           && words.matches(words.matches(1, "OR ALTER") ? 3 : 1, moduleKinds);
}

bool definesObjects(const StatementWords &words)
{
    return words.containsAny({"CREATE|ALTER TABLE|INDEX|SCHEMA|TYPE|SEQUENCE|STATISTICS|SYNONYM",
                              "CREATE UNIQUE|CLUSTERED|NONCLUSTERED|COLUMNSTORE|XML|FULLTEXT"});
}

// A batch may hold many statements, so its opening counts only if none of them defines anything.
StatementRole roleOf(const StatementWords &words)
{
    using enum StatementRole;
    static const QList<RoleByOpening> openings{
        {"SET IDENTITY_INSERT", Content},        {"INSERT|UPDATE|DELETE|MERGE|TRUNCATE", Content},
        {"GRANT|DENY|REVOKE", Access},           {"ALTER AUTHORIZATION", Access},
        {"CREATE|ALTER|DROP USER|ROLE", Access}, {"EXEC|EXECUTE sp_addrolemember", Access},
    };
    if (definesModule(words))
        return words.contains("ON ALL SERVER") ? Server : StoredCode;
    if (definesObjects(words))
        return Definition;
    if (words.matches(0, "SET ANSI_NULLS|ANSI_PADDING|QUOTED_IDENTIFIER")
        && !words.contains("EXEC|EXECUTE|CREATE|ALTER|DROP|INSERT"))
        return Setting;
    return words.roleBy(openings);
}

// Gives the name of the last one.
QString dropUses(QString &sql)
{
    const StatementWords words(sql, rules());
    QString database;
    for (qsizetype i = 0; !definesModule(words) && i + 1 < words.size(); ++i) {
        if (!words.matches(i, "USE"))
            continue;
        database = words.nameAt(i + 1);
        blankOut(sql, words[i].offset, words[i + (words.matches(i + 2, ";") ? 2 : 1)].end());
    }
    if (words.matches(0, "CREATE SCHEMA * AUTHORIZATION *"))
        blankOut(sql, words[3].offset, words[4].end());
    return database;
}

// Gives warnings for those that could have changed the outcome.
Diagnostics dropSqlcmdCommands(QString &script, const QString &file)
{
    static const QRegularExpression command(R"(^[ \t]*(?::(setvar|on error|r|connect)\b|!!).*)",
                                            QRegularExpression::MultilineOption
                                                | QRegularExpression::CaseInsensitiveOption);
    Diagnostics warnings;
    const QString original = script;
    for (const QRegularExpressionMatch &match : command.globalMatch(original)) {
        blankOut(script, match.capturedStart(), match.capturedEnd());
        const auto line = QStringView(original).first(match.capturedStart()).count('\n') + 1;
        if (match.captured(1).toLower() != "on error")
            warnings << warning("ddl.client-command", Tr::tr("sqlcmd's command is passed over."),
                                {file, static_cast<int>(line)});
    }
    return warnings;
}

class Scratch final : public ScratchRules
{
public:
    const PlatformRules &rules() const override { return SqlServer::rules(); }
    const ScratchFacts &facts() const override { return m_facts; }
    Result<QList<DumpStatement>> readDump(const QString &script,
                                          const QString &file) const override;

private:
    const ScratchFacts m_facts{
        .queryFolder = "sqlserver",
        .databasesSql = "SELECT name FROM sys.databases",
        .identitySql =
            "SELECT CONCAT(@@SERVERNAME, N'|', CONVERT(nvarchar(30), (SELECT create_date "
            "FROM sys.databases WHERE name = N'tempdb'), 126))",
        .dropDatabaseSql = "ALTER DATABASE %1 SET SINGLE_USER WITH ROLLBACK IMMEDIATE; "
                           "DROP DATABASE %1",
        .systemDatabases = {"model", "msdb", "tempdb"},
        .harmlessDatabases = {"tempdb"},
        .partsOfOutsideName = 3,
        .rolesAreServerWide = false,
        .serverPhrases =
            {"CREATE|ALTER|DROP DATABASE|LOGIN|SERVER|ENDPOINT|CREDENTIAL|AVAILABILITY",
             "BACKUP|RESTORE DATABASE|LOG", "ON ALL SERVER",
             "ON DATABASE : :", "RECONFIGURE|SHUTDOWN|KILL",
             "sp_configure|sp_addlogin|sp_addsrvrolemember|sp_addlinkedserver",
             "sp_fulltext_database|[sp_fulltext_database]|sp_db_vardecimal_storage_format",
             "xp_cmdshell|sp_add_job|sp_renamedb|sp_detach_db"},
        .remotePhrases = {"OPENQUERY|OPENROWSET|OPENDATASOURCE", "EXTERNAL DATA SOURCE",
                          "sp_addlinkedserver|sp_send_dbmail|sp_invoke_external_rest_endpoint",
                          "xp_cmdshell", ". * . * ."},
    };
};

Result<QList<DumpStatement>> Scratch::readDump(const QString &script, const QString &file) const
{
    QString text = withUnixLineEnds(script);
    Diagnostics problems = dropSqlcmdCommands(text, file);
    const Result<QList<Batch>> batches = rules().split(text, file);
    problems << batches.diagnostics();
    QList<DumpStatement> statements;
    QString used;
    for (Batch batch : batches.ok() ? *batches : QList<Batch>()) {
        if (const QString database = dropUses(batch.sql); !database.isEmpty())
            used = database == "master" ? QString() : database;
        const StatementWords words(batch.sql, rules());
        StatementRole role = roleOf(words);
        const bool isOfServer = words.containsAny(m_facts.serverPhrases);
        if (isOfServer && role == StatementRole::Definition) {
            problems << error("ddl.server-wide",
                              Tr::tr("This batch both defines objects and acts on the server. "
                                     "Put GO between the two."),
                              {file, batch.line});
        }
        role = isOfServer && role == StatementRole::Code ? StatementRole::Server : role;
        statements << DumpStatement{batch, role, used};
    }
    if (hasErrors(problems))
        return problems;
    return {statements, problems};
}

} // namespace

const ScratchRules &scratchRules()
{
    static const Scratch instance;
    return instance;
}

} // namespace Quench::SqlServer
