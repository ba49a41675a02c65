#include "tests/server/convergence/tested_platform.h"
#include "tests/support/test_server.h"

#include <QRegularExpression>

namespace Quench::Testing {
namespace {

// Cases may also grant to these two roles.
void createCaseRoles()
{
    static const bool created = TestConnection().exec(
        "CREATE ROLE reader LOGIN BYPASSRLS IN ROLE pg_read_all_data; CREATE ROLE clerk;"
        "ALTER ROLE reader SET default_transaction_read_only = on");
    Q_UNUSED(created)
}

QString withSortedItems(const QString &text, const QRegularExpression &list,
                        const QString &separator)
{
    const QRegularExpressionMatch match = list.match(text);
    if (!match.hasMatch())
        return text;
    QStringList items = match.captured(1).split(separator);
    items.sort();
    return text.left(match.capturedStart(1)) + items.join(separator)
           + text.mid(match.capturedEnd(1));
}

// PostgreSQL 18 names a NOT NULL after the column as it was called then. Packages do not name it.
QString comparableStatement(QString statement)
{
    static const QRegularExpression columns(R"(^CREATE (?:UNLOGGED )?TABLE [^\n]*\(\n(.*)\n\))",
                                            QRegularExpression::DotMatchesEverythingOption);
    static const QRegularExpression gathered("^CREATE STATISTICS .* ON (.*) FROM ");
    static const QRegularExpression notNullName(
        R"re( CONSTRAINT ("([^"]|"")*"|\S+)(?= NOT NULL))re");
    statement = statement.trimmed().remove(notNullName);
    return withSortedItems(withSortedItems(statement, columns, ",\n"), gathered, ", ");
}

class TestedPostgreSqlDatabase final : public TestedDatabase
{
public:
    QString identificationScript() const override { return "SELECT '" + m_database.name() + '\''; }
    Target owner() const override { return m_database.target(); }
    Target reader() const override
    {
        Target target = owner();
        target.user = "reader";
        return target;
    }

    QString errorOf(const QString &sql) const override { return m_database.errorOf(sql); }
    QStringList rows(const QString &sql) const override { return m_database.rows(sql); }
    Status runInClient(const QString &script) const override { return runInPsql(script); }

    QStringList structure() const override
    {
        QStringList lines = m_database.dump().split('\n');
        lines.removeIf([](const QString &line) { return line.isEmpty() || line.startsWith("--"); });
        QStringList statements;
        for (const QString &statement : (lines.join('\n') + '\n').split(";\n", Qt::SkipEmptyParts))
            statements << comparableStatement(statement);
        statements.sort();
        return statements;
    }

    QStringList contents() const override
    {
        return rows("SELECT oid::regclass::text, query_to_xml(format('SELECT whole::text FROM "
                    "ONLY %s AS whole ORDER BY 1', oid::regclass), true, true, '') FROM pg_class "
                    "WHERE relkind = 'r' AND oid >= 16384 ORDER BY 1");
    }

private:
    ScratchDatabase m_database;
};

std::unique_ptr<TestedDatabase> newPostgreSqlDatabase()
{
    createCaseRoles();
    return std::make_unique<TestedPostgreSqlDatabase>();
}

} // namespace

TestedPlatform testedPostgreSql()
{
    return {"PostgreSQL", testServerMajorVersion, newPostgreSqlDatabase};
}

} // namespace Quench::Testing
