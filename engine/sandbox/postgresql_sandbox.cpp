#include "engine/sandbox/postgresql_sandbox.h"

#include "engine/base/tr.h"
#include "engine/sandbox/supervisor.h"

#include <QDir>
#include <QRegularExpression>
#include <QStandardPaths>
#include <QVersionNumber>

namespace Quench {
namespace {

// It only names the socket file. Stating it keeps the user's PGPORT out of the way.
constexpr int sandboxPort = 5432;

#ifdef Q_OS_LINUX
constexpr auto sandboxLocale = "C.UTF-8";
#else
constexpr auto sandboxLocale = "C";
#endif

class PostgreSqlSandbox final : public Sandbox
{
public:
    explicit PostgreSqlSandbox(std::unique_ptr<Supervisor> supervisor)
        : m_supervisor(std::move(supervisor))
    {
    }

    Target target() const override
    {
        return {.platform = Platform::PostgreSql,
                .host = m_supervisor->folder(),
                .port = sandboxPort,
                .user = "postgres"};
    }

private:
    std::unique_ptr<Supervisor> m_supervisor;
};

bool holdsServer(const QString &folder)
{
    return QFileInfo(folder + "/initdb").isExecutable()
           && QFileInfo(folder + "/postgres").isExecutable();
}

// Debian, Red Hat and Homebrew keep each version in a folder of its own, off the PATH.
QString newestVersionedFolder()
{
    static const QRegularExpression versioned(R"(^(?:pgsql-|postgresql@)?(\d+(?:\.\d+)?)$)");
    QString newest;
    QVersionNumber newestVersion;
    for (const QDir &parent :
         {QDir("/usr/lib/postgresql"), QDir("/usr"), QDir("/opt/homebrew/opt")}) {
        for (const QString &entry : parent.entryList(QDir::Dirs)) {
            const auto version = QVersionNumber::fromString(versioned.match(entry).captured(1));
            const QString folder = parent.filePath(entry + "/bin");
            if (version > newestVersion && holdsServer(folder)) {
                newest = folder;
                newestVersion = version;
            }
        }
    }
    return newest;
}

QString folderOnPath()
{
    const QString initdb = QStandardPaths::findExecutable("initdb");
    return initdb.isEmpty() ? QString() : QFileInfo(initdb).canonicalPath();
}

} // namespace

Result<QString> findPostgreSqlPrograms()
{
    const QString chosen = qEnvironmentVariable("QUENCH_POSTGRES_BIN");
    if (!chosen.isEmpty()) {
        if (holdsServer(chosen))
            return QDir(chosen).absolutePath();
        return error(
            "sandbox.noServer",
            Tr::tr("QUENCH_POSTGRES_BIN names %1, which does not hold initdb and postgres.")
                .arg(chosen));
    }
    for (const QString &folder : {newestVersionedFolder(), folderOnPath()}) {
        if (!folder.isEmpty() && holdsServer(folder))
            return folder;
    }
    Diagnostic missing =
        error("sandbox.noServer", Tr::tr("PostgreSQL's server programs were not found."));
    missing.hint = Tr::tr("Install PostgreSQL, or set QUENCH_POSTGRES_BIN to the folder that "
                          "holds initdb and postgres.");
    return missing;
}

Result<std::unique_ptr<Sandbox>> startPostgreSqlSandbox()
{
    const Result<QString> programs = findPostgreSqlPrograms();
    if (!programs.ok())
        return programs.diagnostics();

    auto supervisor =
        Supervisor::start({.script = ":/sandbox/postgresql.sh",
                           .arguments = {*programs, QString::number(sandboxPort), sandboxLocale},
                           .account = "postgres"});
    if (!supervisor.ok())
        return supervisor.diagnostics();
    return std::unique_ptr<Sandbox>(std::make_unique<PostgreSqlSandbox>(std::move(*supervisor)));
}

} // namespace Quench
