#include "tests/sqlserver/tested_sqlserver.h"

#include "engine/dialects/sqlserver/login.h"
#include "engine/dialects/sqlserver/rules.h"

#include <QFile>
#include <QRegularExpression>
#include <QSqlError>
#include <QSqlQuery>
#include <QSqlRecord>
#include <QUuid>

// Of the dialect this uses only the login and the cutting at GO. The rest goes through QSqlQuery.
namespace Quench::Testing {
namespace {

Target realTarget()
{
    Result<Target> target = parseTargetUrl(qEnvironmentVariable("QUENCH_TEST_SQLSERVER"));
    if (!target.ok())
        qFatal("QUENCH_TEST_SQLSERVER: %s", qUtf8Printable(target.errorText()));
    if (target->password.isEmpty())
        target->password = qEnvironmentVariable("QUENCH_PASSWORD");
    return *target;
}

// The rows of every result, and then the error if there was one.
std::pair<QStringList, QString> runOn(const QString &database, const QString &script)
{
    const auto login = SqlServer::logIn(realTarget(), database);
    const Result<QList<Batch>> batches = SqlServer::rules().split(script, {});
    if (!login.ok() || !batches.ok())
        qFatal("%s", qUtf8Printable(login.errorText() + batches.errorText()));
    QSqlQuery query((*login)->database());
    query.setForwardOnly(true);
    query.setNumericalPrecisionPolicy(QSql::HighPrecision);
    query.exec("SET NOCOUNT ON; SET ARITHABORT ON");
    QStringList rows;
    for (const Batch &batch : *batches) {
        for (bool more = query.exec(batch.sql); more; more = query.nextResult()) {
            while (query.isSelect() && query.next()) {
                QStringList cells;
                for (int i = 0; i < query.record().count(); ++i)
                    cells << (query.isNull(i) ? "NULL" : query.value(i).toString());
                rows << cells.join('|');
            }
        }
        if (query.lastError().isValid())
            return {rows, query.lastError().text()};
    }
    return {rows, {}};
}

QStringList mustRun(const QString &database, const QString &script)
{
    const auto [rows, failure] = runOn(database, script);
    if (!failure.isEmpty())
        qFatal("%s\nIn: %s", qUtf8Printable(failure), qUtf8Printable(script));
    return rows;
}

class UnconnectedDatabase : public TestedDatabase
{
public:
    explicit UnconnectedDatabase(QString name)
        : m_name(std::move(name))
    {
    }

    const QString &name() const { return m_name; }
    QString identificationScript() const override
    {
        return "SELECT name FROM sys.databases WHERE name = '" + m_name + '\'';
    }
    Target owner() const override { return realTarget(); }
    Target reader() const override { return realTarget(); }
    QString errorOf(const QString &sql) const override { return runOn(m_name, sql).second; }
    QStringList rows(const QString &sql) const override
    {
        const auto [found, failure] = runOn(m_name, sql);
        return failure.isEmpty() ? found : QStringList{failure};
    }

    // sqlcmd is in no registry, so its two commands are left out here.
    Status runInClient(const QString &script) const override
    {
        static const QRegularExpression command("^:on error .*$",
                                                QRegularExpression::MultilineOption);
        const QString failure = errorOf(QString(script).remove(command));
        return failure.isEmpty() ? Status() : error("test.client", failure);
    }

    QStringList structure() const override;
    QStringList contents() const override;

private:
    QString m_name;
};

QStringList UnconnectedDatabase::structure() const
{
    static const QRegularExpression madeName(R"(\b(DF|CK)__[^|]*)");
    QFile file(QUENCH_SOURCE_DIR "/tests/sqlserver/structure.sql");
    if (!file.open(QIODevice::ReadOnly))
        qFatal("%s", qUtf8Printable(file.errorString()));
    QStringList lines = mustRun(m_name, QString::fromUtf8(file.readAll()));
    lines.removeIf(
        [](const QString &line) { return line.contains(u"SchemaSmith", Qt::CaseInsensitive); });
    lines.replaceInStrings(madeName, "\\1");
    lines.sort();
    return lines;
}

QStringList UnconnectedDatabase::contents() const
{
    QStringList all;
    for (const QString &table : mustRun(m_name, "SELECT QUOTENAME(SCHEMA_NAME(schema_id)) + '.' + "
                                                "QUOTENAME(name) FROM sys.tables ORDER BY 1")) {
        QStringList found = mustRun(m_name, "SELECT * FROM " + table);
        found.sort();
        all << table << found;
    }
    return all;
}

class RealDatabase final : public UnconnectedDatabase
{
public:
    RealDatabase()
        : UnconnectedDatabase("quench_test_" + QUuid::createUuid().toString(QUuid::Id128).left(12))
    {
        mustRun("master", "CREATE DATABASE " + name());
        mustRun(name(), "CREATE ROLE clerk"); // For the cases to grant to.
    }

    ~RealDatabase() override
    {
        runOn("master", "ALTER DATABASE " + name() + " SET SINGLE_USER WITH ROLLBACK IMMEDIATE");
        runOn("master", "DROP DATABASE " + name() + "\nGO\nDROP LOGIN " + name());
    }
    Q_DISABLE_COPY_MOVE(RealDatabase)

    Target reader() const override
    {
        if (m_password.isEmpty()) {
            m_password = "Qs-" + QUuid::createUuid().toString(QUuid::Id128);
            mustRun("master",
                    QString("CREATE LOGIN %1 WITH PASSWORD = '%2'").arg(name(), m_password));
            mustRun(name(), "CREATE USER reader FOR LOGIN " + name()
                                + "\nGO\nGRANT SELECT, VIEW DEFINITION TO reader");
        }
        Target target = owner();
        target.user = name();
        target.password = m_password;
        target.options.remove("Trusted_Connection");
        return target;
    }

private:
    mutable QString m_password; // Of the reader's login, once there is one.
};

int realMajorVersion()
{
    return mustRun("master", "SELECT CAST(SERVERPROPERTY('ProductVersion') AS varchar(20))")
        .first()
        .section('.', 0, 0)
        .toInt();
}

} // namespace

bool hasRealSqlServer()
{
    return !qEnvironmentVariableIsEmpty("QUENCH_TEST_SQLSERVER");
}

TestedPlatform testedSqlServer()
{
    return {"SqlServer", realMajorVersion,
            []() -> std::unique_ptr<TestedDatabase> { return std::make_unique<RealDatabase>(); }};
}

std::unique_ptr<TestedDatabase> unconnectedDatabase(const QString &name)
{
    return std::make_unique<UnconnectedDatabase>(name);
}

} // namespace Quench::Testing
