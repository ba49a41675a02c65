#include "engine/sandbox/mysql_sandbox.h"

#include "engine/base/tr.h"
#include "engine/sandbox/supervisor.h"

#include <QDir>
#include <QHash>
#include <QStandardPaths>

namespace Quench {
namespace {

class MySqlSandbox final : public Sandbox
{
public:
    explicit MySqlSandbox(std::unique_ptr<Supervisor> supervisor)
        : m_supervisor(std::move(supervisor))
    {
    }

    Target target() const override
    {
        return {.platform = Platform::MySql, .host = m_supervisor->folder(), .user = "root"};
    }

private:
    std::unique_ptr<Supervisor> m_supervisor;
};

QStringList mySqlFolders()
{
    const QString chosen = qEnvironmentVariable("QUENCH_MYSQL_BIN");
    if (!chosen.isEmpty())
        return {QDir(chosen).absolutePath()};
    return qEnvironmentVariable("PATH").split(QDir::listSeparator(), Qt::SkipEmptyParts)
           + QStringList{"/usr/sbin", "/usr/libexec", "/usr/local/mysql/bin"};
}

} // namespace

QString findMySqlProgram(const QString &name)
{
    static const QHash<QString, QString> mariaDbNames{{"mysqld", "mariadbd"},
                                                      {"mysql", "mariadb"},
                                                      {"mysqldump", "mariadb-dump"},
                                                      {"mysql_install_db", "mariadb-install-db"}};
    const QString found =
        QStandardPaths::findExecutable(mariaDbNames.value(name, name), mySqlFolders());
    return found.isEmpty() ? QStandardPaths::findExecutable(name, mySqlFolders()) : found;
}

Result<std::unique_ptr<Sandbox>> startMySqlSandbox()
{
    const QString server = findMySqlProgram("mysqld");
    // MySQL's server makes its own data folder.
    const bool isMariaDb = server.endsWith("mariadbd");
    const QString installer = isMariaDb ? findMySqlProgram("mysql_install_db") : QString();
    if (server.isEmpty() || (isMariaDb && installer.isEmpty())) {
        Diagnostic missing =
            error("sandbox.noServer",
                  Tr::tr("Neither MariaDB's nor MySQL's server programs were found."));
        missing.hint =
            Tr::tr("Install MariaDB, or set QUENCH_MYSQL_BIN to the folder that holds mariadbd and "
                   "mariadb-install-db, or mysqld.");
        return missing;
    }
    auto supervisor = Supervisor::start(
        {.script = ":/sandbox/mysql.sh", .arguments = {server, installer}, .account = "mysql"});
    if (!supervisor.ok())
        return supervisor.diagnostics();
    return std::unique_ptr<Sandbox>(std::make_unique<MySqlSandbox>(std::move(*supervisor)));
}

} // namespace Quench
