#include "tests/support/test_server.h"

#include "engine/sandbox/postgresql_sandbox.h"

#include <QFile>
#include <QFileInfo>
#include <QProcess>
#include <QSqlDatabase>
#include <QSqlDriver>
#include <QSqlError>
#include <QTest>

#include <libpq-fe.h>

#include <atomic>

namespace Quench::Testing {
namespace {

struct Answer
{
    QStringList rows;
    QString error;
};

void failRunningTest(const QString &message)
{
    QTest::qFail(qUtf8Printable(message), __FILE__, __LINE__);
}

QString uniqueName(const QString &prefix)
{
    static std::atomic<int> count = 0;
    return prefix + QString::number(++count);
}

QString quotedWith(QChar quote, QString text)
{
    return quote + text.replace(quote, QString(2, quote)) + quote;
}

QString rowText(const PGresult *result, int row)
{
    QStringList cells;
    for (int column = 0; column < PQnfields(result); ++column) {
        const bool isNull = PQgetisnull(result, row, column) != 0;
        cells << (isNull ? "NULL" : QString::fromUtf8(PQgetvalue(result, row, column)));
    }
    return cells.join('|');
}

// QSqlQuery would round numbers and times, and hide the failure of a later statement.
Answer ask(const QString &connectionName, const QString &sql)
{
    const QSqlDatabase database = QSqlDatabase::database(connectionName, false);
    if (!database.isOpen())
        return {.error = "Not connected: " + database.lastError().text()};

    const QVariant handle = database.driver()->handle();
    PGconn *connection = *static_cast<PGconn *const *>(handle.constData());
    const std::unique_ptr<PGresult, decltype(&PQclear)> result(
        PQexec(connection, qUtf8Printable(sql)), &PQclear);
    const ExecStatusType status = PQresultStatus(result.get());
    if (status != PGRES_COMMAND_OK && status != PGRES_TUPLES_OK && status != PGRES_EMPTY_QUERY)
        return {.error = QString::fromUtf8(PQerrorMessage(connection))};

    Answer answer;
    for (int row = 0; row < PQntuples(result.get()); ++row)
        answer.rows << rowText(result.get(), row);
    return answer;
}

Answer askOrFail(const QString &connectionName, const QString &sql)
{
    Answer answer = ask(connectionName, sql);
    if (!answer.error.isEmpty())
        failRunningTest(answer.error + "in: " + sql.left(500));
    return answer;
}

QString createdDatabase(const QString &name)
{
    TestConnection().exec("CREATE DATABASE " + quotedWith('"', name));
    return name;
}

Result<QString> runClient(const QString &program, const QStringList &arguments,
                          const QString &input = {})
{
    const Target server = testServer();
    const QStringList login{"--host",     server.host, "--port", QString::number(server.port),
                            "--username", server.user};
    QProcess client;
    client.start(program, login + arguments);
    client.write(input.toUtf8());
    client.closeWriteChannel();
    if (!client.waitForFinished(-1) || client.exitStatus() != QProcess::NormalExit)
        return error("test.client", program + ": " + client.errorString());
    if (client.exitCode() != 0)
        return error("test.client", QString::fromUtf8(client.readAllStandardError()));
    return QString::fromUtf8(client.readAllStandardOutput());
}

bool differsBetweenDumps(const QString &line)
{
    return line.startsWith("\\restrict ") || line.startsWith("\\unrestrict ");
}

} // namespace

Target testServer()
{
    static const auto sandbox = Sandbox::start(Platform::PostgreSql);
    if (!sandbox.ok())
        qFatal("%s", qUtf8Printable(sandbox.errorText()));
    return (*sandbox)->target();
}

int testServerMajorVersion()
{
    return TestConnection().value("SHOW server_version_num").toInt() / 10000;
}

Target createPasswordLogin(const QString &role, const QString &password)
{
    const TestConnection admin;
    admin.exec(QString("CREATE ROLE %1 LOGIN PASSWORD %2")
                   .arg(quotedWith('"', role), quotedWith('\'', password)));

    QFile rules(admin.value("SHOW hba_file"));
    if (!rules.open(QIODevice::ReadWrite))
        failRunningTest(rules.errorString());
    const QByteArray others = rules.readAll();
    rules.seek(0);
    rules.write("local all " + quotedWith('"', role).toUtf8() + " scram-sha-256\n" + others);
    rules.close();

    // The server rereads its files in its own time.
    const QString loadTime = "SELECT pg_conf_load_time()";
    const QString before = TestConnection().value(loadTime);
    admin.exec("SELECT pg_reload_conf()");
    if (!QTest::qWaitFor([&] { return TestConnection().value(loadTime) != before; }, 30000))
        failRunningTest("The server did not reload its configuration.");

    Target login = testServer();
    login.user = role;
    login.password = password;
    return login;
}

QString postgresProgram(const QString &name)
{
    const Result<QString> folder = findPostgreSqlPrograms();
    const QString own = folder.ok() ? *folder + '/' + name : QString();
    return QFileInfo(own).isExecutable() ? own : name;
}

Status runInPsql(const QString &script, const QString &database)
{
    return runClient(postgresProgram("psql"), {"--no-psqlrc", database}, script).diagnostics();
}

TestConnection::TestConnection(const QString &database)
    : m_database(database)
    , m_connectionName(uniqueName("test-connection-"))
{
    const Target server = testServer();
    QSqlDatabase connection = QSqlDatabase::addDatabase("QPSQL", m_connectionName);
    connection.setHostName(server.host);
    connection.setPort(server.port);
    connection.setUserName(server.user);
    connection.setDatabaseName(database);
    if (connection.open())
        exec("SET client_min_messages = error; RESET bytea_output");
    else
        failRunningTest(connection.lastError().text());
}

TestConnection::~TestConnection()
{
    QSqlDatabase::removeDatabase(m_connectionName);
}

bool TestConnection::exec(const QString &sql) const
{
    return askOrFail(m_connectionName, sql).error.isEmpty();
}

QStringList TestConnection::rows(const QString &sql) const
{
    return askOrFail(m_connectionName, sql).rows;
}

QString TestConnection::value(const QString &sql) const
{
    const Answer answer = askOrFail(m_connectionName, sql);
    if (answer.error.isEmpty() && answer.rows.size() != 1)
        failRunningTest(QString::number(answer.rows.size()) + " rows, not one, from: " + sql);
    return answer.rows.value(0);
}

QString TestConnection::errorOf(const QString &sql) const
{
    return ask(m_connectionName, sql).error;
}

ScratchDatabase::ScratchDatabase()
    : ScratchDatabase(uniqueName("scratch_"))
{
}

ScratchDatabase::ScratchDatabase(const QString &name)
    : TestConnection(createdDatabase(name))
{
}

ScratchDatabase::~ScratchDatabase()
{
    TestConnection().exec("DROP DATABASE IF EXISTS " + quotedWith('"', name()) + " WITH (FORCE)");
}

Target ScratchDatabase::target() const
{
    Target target = testServer();
    target.database = name();
    return target;
}

QString ScratchDatabase::dump() const
{
    const Result<QString> dumped =
        runClient(qEnvironmentVariable("QUENCH_PG_DUMP", postgresProgram("pg_dump")),
                  {"--schema-only", R"(--exclude-schema="SchemaSmith")", name()});
    if (!dumped.ok()) {
        failRunningTest(dumped.errorText());
        return {};
    }
    QStringList lines = dumped->split('\n');
    lines.removeIf(differsBetweenDumps);
    return lines.join('\n');
}

} // namespace Quench::Testing
