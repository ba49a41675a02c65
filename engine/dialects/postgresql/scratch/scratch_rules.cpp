#include "engine/dialects/postgresql/scratch/scratch_rules.h"

#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"
#include "engine/dialect/scratch/statement_words.h"
#include "engine/dialects/postgresql/rules.h"
#include "engine/dialects/postgresql/sql_text.h"
#include "engine/platform/sql_lexer.h"

#include <QMap>
#include <QRegularExpression>

namespace Quench::Postgres {
namespace {

constexpr auto serverObjects = "CREATE|ALTER|DROP DATABASE|ROLE|USER|GROUP|TABLESPACE|SUBSCRIPTION";
constexpr auto serverComments = "COMMENT ON DATABASE|ROLE|TABLESPACE|SUBSCRIPTION";

// Takes out what only psql understands: its commands, and the rows after a COPY.
class PsqlFilter
{
public:
    PsqlFilter(const QString &script, QString file)
        : m_script(withUnixLineEnds(script))
        , m_file(std::move(file))
        , m_text(m_script)
    {
        SqlLexer lexer(m_script, rules().facts().syntax);
        Lexeme previous;
        qsizetype copySource = -1;
        while (!lexer.atEnd()) {
            const Lexeme lexeme = lexer.next();
            if (lexeme.isSymbol('\\'))
                lexer.seek(dropCommand(lexeme.offset));
            else if (lexeme.isWord("STDIN") && previous.isWord("FROM"))
                copySource = lexeme.offset;
            else if (lexeme.isSymbol(';') && copySource >= 0)
                lexer.seek(dropRows(std::exchange(copySource, -1), lexeme.end()));
            previous = lexeme.isBlank() ? previous : lexeme;
        }
    }

    const QString &text() const { return m_text; }
    const Diagnostics &warnings() const { return m_warnings; }

    QString databaseAt(int line) const
    {
        const auto next = m_databases.upperBound(line);
        return next == m_databases.begin() ? QString() : *std::prev(next);
    }

private:
    qsizetype dropCommand(qsizetype offset)
    {
        static const QRegularExpression connect(
            R"re(\A\\c(?:onnect)?\s+(?:-reuse\S+\s+"dbname='(.*)'"|"(.*?)"|([^\s;]+)))re");
        static const QRegularExpression harmless(
            R"(\A\\(restrict|unrestrict|set|unset|echo|qecho|timing|pset|encoding|copy|x|t)\b)");
        const qsizetype end = endOfLine(m_script, offset);
        const QString command = m_script.sliced(offset, end - offset);
        const int line = 1 + static_cast<int>(QStringView(m_script).first(offset).count('\n'));
        if (const QRegularExpressionMatch match = connect.match(command); match.hasMatch()) {
            m_databases.insert(line, match.captured(match.lastCapturedIndex()));
        } else if (!command.contains(harmless)) {
            m_warnings << warning(
                "ddl.client-command",
                Tr::tr("psql's %1 is passed over.").arg(command.section(' ', 0, 0)),
                {m_file, line});
        }
        blankOut(m_text, offset, end);
        return end;
    }

    // The splitter refuses FROM STDIN, so that goes too.
    qsizetype dropRows(qsizetype source, qsizetype statementEnd)
    {
        blankOut(m_text, source, statementEnd - 1);
        const qsizetype mark = m_script.indexOf("\n\\.", statementEnd);
        const qsizetype end = mark < 0 ? m_script.size() : endOfLine(m_script, mark + 1);
        blankOut(m_text, statementEnd, end);
        return end;
    }

    const QString m_script;
    QString m_file;
    QString m_text;
    QMap<int, QString> m_databases; // By the line of their \connect.
    Diagnostics m_warnings;
};

StatementRole roleOf(const StatementWords &words)
{
    using enum StatementRole;
    static const QList<RoleByOpening> openings{
        {"SET|RESET ROLE|default_tablespace|client_encoding|statement_timeout|lock_timeout", Idle},
        {"SET|RESET SESSION|LOCAL ROLE|AUTHORIZATION|SESSION", Idle},
        {"BEGIN|START|COMMIT|END|ANALYZE|VACUUM|LOCK", Idle},
        {"SET|RESET", Setting},
        {"SELECT set_config", Setting},
        {"SELECT pg_catalog . set_config", Setting},
        {"INSERT|UPDATE|DELETE|MERGE|COPY|TRUNCATE|REFRESH", Content},
        {"SELECT setval", Content},
        {"SELECT pg_catalog . setval|lo_create|lo_open|lowrite|lo_close", Content},
        {"SELECT * FROM pg_catalog . pg_restore_relation_stats|pg_restore_attribute_stats", Idle},
        {"GRANT|REVOKE|REASSIGN", Access},
        {"ALTER DEFAULT PRIVILEGES", Access},
        {"SECURITY LABEL", Access},
        {serverObjects, Server},
        {serverComments, Server},
        {"ALTER SYSTEM", Server},
        {"DROP OWNED", Server},
        {"CREATE|ALTER|DROP|COMMENT", Definition},
    };
    const bool setsOwner = words.matches(0, "ALTER") && words.matches(words.size() - 3, "OWNER TO")
                           && !words.matches(words.size() - 4, ",|RENAME|COLUMN");
    return setsOwner ? Access : words.roleBy(openings);
}

// pg_dump makes every materialized view empty, whatever it was.
DumpStatement statementOf(const Batch &batch, bool isOfPgDump)
{
    const StatementWords words(batch.sql, rules());
    DumpStatement statement{batch, roleOf(words)};
    const qsizetype size = words.size();
    if (isOfPgDump && words.matches(0, "CREATE MATERIALIZED") && words.matches(size - 2, "NO DATA"))
        blankOut(statement.batch.sql, words[size - 2].offset, words[size - 2].end());
    if (words.matches(0, "CREATE SCHEMA") && words.matches(size - 2, "AUTHORIZATION")) {
        const bool hasName = !words.matches(size - 3, "SCHEMA|EXISTS");
        blankOut(statement.batch.sql, words[size - 2].offset,
                 words[size - (hasName ? 1 : 2)].end());
    }
    return statement;
}

class Scratch final : public ScratchRules
{
public:
    const PlatformRules &rules() const override { return Postgres::rules(); }
    const ScratchFacts &facts() const override { return m_facts; }

    Result<QList<DumpStatement>> readDump(const QString &script, const QString &file) const override
    {
        const PsqlFilter filter(script, file);
        const Result<QList<Batch>> batches = rules().split(filter.text(), file);
        if (!batches.ok())
            return batches.diagnostics();
        const bool isOfPgDump = script.contains("-- PostgreSQL database dump");
        QList<DumpStatement> statements;
        for (const Batch &batch : *batches) {
            statements << statementOf(batch, isOfPgDump);
            statements.last().database =
                filter.databaseAt(batch.line + static_cast<int>(batch.sql.count('\n')));
        }
        return {statements, filter.warnings() + batches.diagnostics()};
    }

    QString standInFor(const Diagnostic &failure) const override
    {
        static const QRegularExpression missing(R"re(\Arole "(.*)" does not exist)re");
        const QRegularExpressionMatch match = missing.match(failure.message);
        return match.hasMatch() ? "CREATE ROLE " + quoted(match.captured(1)) : QString();
    }

private:
    const ScratchFacts m_facts{
        .queryFolder = "postgresql",
        .leniencySql = "SET check_function_bodies = off",
        .snapshotSql = "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ",
        .databasesSql = "SELECT datname FROM pg_catalog.pg_database",
        .identitySql = "SELECT extract(epoch FROM pg_catalog.pg_postmaster_start_time())",
        .dropDatabaseSql = "DROP DATABASE IF EXISTS %1 WITH (FORCE)",
        .systemDatabases = {"template0", "template1"},
        .serverPhrases = {serverObjects, serverComments, "ALTER SYSTEM", "DROP|REASSIGN OWNED",
                          "GRANT * TO", "REVOKE * FROM", "ON DATABASE|TABLESPACE|PARAMETER",
                          "TO|FROM PROGRAM", "pg_terminate_backend|pg_cancel_backend"},
        .remotePhrases = {"CREATE|ALTER SUBSCRIPTION", "CREATE|ALTER SERVER", "IMPORT FOREIGN",
                          "FOREIGN TABLE", "TO|FROM PROGRAM", "LANGUAGE plproxy",
                          "dblink|dblink_exec|dblink_connect|dblink_connect_u|\"dblink\"",
                          "http_get|http_post|http_put|http_patch|http_delete",
                          "EXTENSION|EXISTS http|\"http\"|pg_net|\"pg_net\""},
    };
};

} // namespace

const ScratchRules &scratchRules()
{
    static const Scratch instance;
    return instance;
}

} // namespace Quench::Postgres
