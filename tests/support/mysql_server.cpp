#include "tests/support/mysql_server.h"

#include "engine/sandbox/mysql_sandbox.h"

#include <QProcess>
#include <QRegularExpression>
#include <QTest>

#include <mysql.h>

#include <atomic>

namespace Quench::Testing {
namespace {

QString mySqlSocket()
{
    return mySqlServer().host + "/mysqld.sock";
}

QStringList linesOf(MYSQL_RES *result)
{
    QStringList lines;
    while (char *const *row = mysql_fetch_row(result)) {
        const unsigned long *lengths = mysql_fetch_lengths(result);
        QStringList cells;
        for (unsigned int i = 0; i < mysql_num_fields(result); ++i)
            cells << (row[i] ? QString::fromUtf8(row[i], static_cast<qsizetype>(lengths[i]))
                             : "NULL");
        lines << cells.join('|');
    }
    return lines;
}

// Gives the server's message, or nothing.
QString askMySql(MYSQL *handle, const QString &sql, QStringList &lines)
{
    const QByteArray text = sql.toUtf8();
    for (int outcome = mysql_real_query(handle, text.constData(), text.size()); outcome == 0;
         outcome = mysql_next_result(handle)) {
        if (MYSQL_RES *result = mysql_store_result(handle)) {
            lines = linesOf(result);
            mysql_free_result(result);
        } else if (mysql_field_count(handle) > 0) {
            break;
        }
    }
    return QString::fromUtf8(mysql_error(handle));
}

QString newMySqlDatabase()
{
    static std::atomic<int> count = 0;
    const QString name = "scratch_" + QString::number(++count);
    MySqlConnection().exec("CREATE DATABASE " + name);
    return name;
}

QString inBackticks(QString name)
{
    return '`' + name.replace('`', "``") + '`';
}

QStringList tablesOf(const MySqlConnection &database)
{
    return database.rows(
        "SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE() "
        "AND table_type = 'BASE TABLE' AND table_name NOT LIKE 'SchemaSmith\\_%' ORDER BY 1");
}

// MySQL shows a column's collation only if it was once spelled out, so those are listed apart.
QString comparableLine(QString line)
{
    static const QRegularExpression incidental(
        R"(,$| AUTO_INCREMENT=\d+| CHARACTER SET \w+| COLLATE \w+(?= |,|$)| ON \w+ (RESTRICT|NO ACTION))"
        R"(|_(utf8mb[34]|latin1|ascii)(?='))");
    static const QRegularExpression negation(R"(-\((\d+)\))");
    return line.remove(incidental).replace(negation, "-\\1").trimmed();
}

} // namespace

Target mySqlServer()
{
    static const auto sandbox = Sandbox::start(Platform::MySql);
    if (!sandbox.ok())
        qFatal("%s", qUtf8Printable(sandbox.errorText()));
    return (*sandbox)->target();
}

bool isMariaDb()
{
    static const bool mariaDb = MySqlConnection().value("SELECT VERSION()").contains("MariaDB");
    return mariaDb;
}

Status runInMySqlClient(const QString &script)
{
    QProcess client;
    client.start(findMySqlProgram("mysql"),
                 {"--no-defaults", "--user=root", "--socket=" + mySqlSocket()});
    client.write(script.toUtf8());
    client.closeWriteChannel();
    if (!client.waitForFinished(-1) || client.exitStatus() != QProcess::NormalExit)
        return error("test.client", client.errorString());
    if (client.exitCode() != 0)
        return error("test.client", QString::fromUtf8(client.readAllStandardError()));
    return {};
}

MySqlConnection::MySqlConnection(const QString &database)
    : m_database(database)
    , m_handle(mysql_init(nullptr))
{
    mysql_options(m_handle, MYSQL_SET_CHARSET_NAME, "utf8mb4");
    if (!mysql_real_connect(m_handle, "localhost", "root", nullptr, qUtf8Printable(database), 0,
                            qPrintable(mySqlSocket()), CLIENT_MULTI_STATEMENTS))
        qFatal("%s", mysql_error(m_handle));
}

MySqlConnection::~MySqlConnection()
{
    mysql_close(m_handle);
}

QStringList MySqlConnection::rows(const QString &sql) const
{
    QStringList lines;
    if (const QString failure = askMySql(m_handle, sql, lines); !failure.isEmpty())
        QTest::qFail(qUtf8Printable(failure + "\nin: " + sql.left(500)), __FILE__, __LINE__);
    return lines;
}

QString MySqlConnection::errorOf(const QString &sql) const
{
    QStringList ignored;
    return askMySql(m_handle, sql, ignored);
}

MySqlDatabase::MySqlDatabase()
    : MySqlConnection(newMySqlDatabase())
{
}

MySqlDatabase::~MySqlDatabase()
{
    exec("SET foreign_key_checks = 0; DROP DATABASE " + name());
}

void MySqlDatabase::makeEmpty() const
{
    exec(QString("DROP DATABASE %1; CREATE DATABASE %1; USE %1").arg(name()));
}

QStringList MySqlDatabase::structure() const
{
    QStringList lines =
        rows("SELECT table_name, column_name, collation_name FROM information_schema.columns "
             "WHERE table_schema = DATABASE() AND table_name NOT LIKE 'SchemaSmith\\_%' AND "
             "collation_name <> ''");
    lines << rows("SELECT table_name, REPLACE(view_definition, DATABASE(), '') FROM "
                  "information_schema.views WHERE table_schema = DATABASE()")
          << rows("SELECT trigger_name, event_object_table, action_statement FROM "
                  "information_schema.triggers WHERE event_object_schema = DATABASE()")
          << rows("SELECT event_name, REGEXP_REPLACE(event_definition, '[;[:space:]]+$', ''), "
                  "interval_value, interval_field, "
                  "execute_at, ends, status, on_completion, event_comment "
                  "FROM information_schema.events WHERE event_schema = DATABASE()");
    for (const QString &table : tablesOf(*this)) {
        for (const QString &line :
             value("SHOW CREATE TABLE " + inBackticks(table)).split('\n').mid(1))
            lines << table + ": " + comparableLine(line);
    }
    lines.sort();
    return lines;
}

QStringList MySqlDatabase::contents() const
{
    QStringList lines;
    for (const QString &table : tablesOf(*this)) {
        QStringList columns;
        for (const QString &column : rows("SHOW COLUMNS FROM " + inBackticks(table)))
            columns << inBackticks(column.section('|', 0, 0));
        columns.sort();
        for (const QString &row :
             rows("SELECT " + columns.join(", ") + " FROM " + inBackticks(table)))
            lines << table + ": " + row;
    }
    lines.sort();
    return lines;
}

} // namespace Quench::Testing
