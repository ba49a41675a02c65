#include "engine/sandbox/supervisor.h"

#include "engine/base/tr.h"

#include <QDir>
#include <QTemporaryDir>

#ifdef Q_OS_UNIX
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <vector>
#endif

namespace Quench {

Supervisor::Supervisor(QString folder, qint64 process, int channel)
    : m_folder(std::move(folder))
    , m_process(process)
    , m_channel(channel)
{
}

#ifdef Q_OS_UNIX

namespace {

struct Account
{
    uid_t user = 0;
    gid_t group = 0;
};

// Strings in the form that execve() takes, made before the fork, after which nothing may allocate.
class CStringList
{
public:
    explicit CStringList(const QStringList &strings)
    {
        for (const QString &string : strings)
            m_bytes << QFile::encodeName(string);
        for (QByteArray &bytes : m_bytes)
            m_pointers.push_back(bytes.data());
        m_pointers.push_back(nullptr);
    }

    char *const *data() const { return m_pointers.data(); }

private:
    QByteArrayList m_bytes;
    std::vector<char *> m_pointers;
};

Diagnostic startFailure(const QString &cause)
{
    return error("sandbox.start", Tr::tr("The sandbox could not start: %1").arg(cause));
}

std::optional<Account> unprivilegedAccount(const QString &preferred)
{
    for (const QString &name : {preferred, QString("nobody")}) {
        passwd entry{};
        passwd *found = nullptr;
        std::array<char, 4096> buffer{};
        getpwnam_r(qPrintable(name), &entry, buffer.data(), buffer.size(), &found);
        if (found && entry.pw_uid != 0)
            return Account{entry.pw_uid, entry.pw_gid};
    }
    return std::nullopt;
}

// A socket's path is limited to about 100 bytes and is written in lists and URLs. Root's own
// temporary folder may also be closed to the account that runs the server.
QString parentFolder(bool asAnotherAccount)
{
    const QString temporary = QDir::tempPath();
    const bool reachable =
        !asAnotherAccount || QFileInfo(temporary).permission(QFileDevice::ExeOther);
    const bool usable = QFile::encodeName(temporary).size() <= 60 && !temporary.contains(',')
                        && !temporary.contains('"') && QDir::isAbsolutePath(temporary);
    return reachable && usable ? temporary : "/tmp";
}

// The user's PG variables would redirect the server, and passwords are none of its business.
QStringList scriptEnvironment()
{
    QStringList environment{"LC_ALL=C"};
    for (const char *name : {"PATH", "LD_LIBRARY_PATH"}) {
        if (qEnvironmentVariableIsSet(name))
            environment << QString(name) + '=' + qEnvironmentVariable(name);
    }
    return environment;
}

// Neither end may leak into another child, which would keep the server alive.
bool openChannel(std::array<int, 2> &ends)
{
#ifdef SOCK_CLOEXEC
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0;
#else
    return socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0
           && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
#endif
}

bool becomeAccount(const Account &account)
{
    return setgroups(0, nullptr) == 0 && setgid(account.group) == 0 && setuid(account.user) == 0;
}

// Runs in the child of a threaded process, so only async-signal-safe calls are allowed.
[[noreturn]] void becomeScript(const CStringList &command, const CStringList &environment,
                               int channel, const std::optional<Account> &account)
{
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    setsid(); // Ctrl+C is for the owner, which may still need the server to stop a quench.
    for (const int standard : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        dup2(channel, standard);
    if (chdir("/") == 0 && (!account || becomeAccount(*account)))
        execve("/bin/sh", command.data(), environment.data());
    _exit(EXIT_FAILURE);
}

Status awaitReady(int channel)
{
    QByteArray output;
    while (!output.endsWith("ready\n")) {
        std::array<char, 512> buffer{};
        const ssize_t count = read(channel, buffer.data(), buffer.size());
        if (count > 0) {
            output.append(buffer.data(), count);
        } else if (count == 0 || errno != EINTR) {
            const QString said = QString::fromLocal8Bit(output).trimmed();
            return startFailure(said.isEmpty() ? Tr::tr("its process ended at once.") : said);
        }
    }
    return {};
}

Result<std::unique_ptr<Supervisor>> spawnScript(const QStringList &commandLine,
                                                const QString &folder,
                                                const std::optional<Account> &account)
{
    const CStringList command(commandLine);
    const CStringList environment(scriptEnvironment());
    std::array<int, 2> ends{};
    if (!openChannel(ends))
        return startFailure(qt_error_string(errno));

    const pid_t process = fork();
    if (process == 0)
        becomeScript(command, environment, ends[1], account);
    const int forkError = errno;
    close(ends[1]);
    if (process < 0) {
        close(ends[0]);
        return startFailure(qt_error_string(forkError));
    }
    auto supervisor = std::make_unique<Supervisor>(folder, process, ends[0]);
    if (const Status ready = awaitReady(ends[0]); !ready.ok())
        return ready.diagnostics();
    return supervisor;
}

} // namespace

Result<std::unique_ptr<Supervisor>> Supervisor::start(const Launch &launch)
{
    QFile script(launch.script);
    if (!script.open(QIODevice::ReadOnly))
        return startFailure(script.errorString());

    const bool isRoot = geteuid() == 0;
    const std::optional<Account> account =
        isRoot ? unprivilegedAccount(launch.account) : std::nullopt;
    if (isRoot && !account)
        return startFailure(
            Tr::tr("neither the account %1 nor the account nobody exists.").arg(launch.account));

    // Only its owner can enter it, and that is all the login there is.
    QTemporaryDir folder(parentFolder(isRoot) + "/quench-sandbox-XXXXXX");
    if (!folder.isValid())
        return startFailure(folder.errorString());
    if (account && chown(QFile::encodeName(folder.path()), account->user, account->group) != 0)
        return startFailure(qt_error_string(errno));

    const QStringList command{"sh", "-c", QString::fromUtf8(script.readAll()), "quench-sandbox",
                              folder.path()};
    auto supervisor = spawnScript(command + launch.arguments, folder.path(), account);
    folder.setAutoRemove(!supervisor.ok());
    return supervisor;
}

Supervisor::~Supervisor()
{
    close(m_channel);
    while (waitpid(static_cast<pid_t>(m_process), nullptr, 0) < 0 && errno == EINTR) {
    }
    QDir().rmdir(m_folder); // The server's account may have no right to take it from its parent.
}

#else

Result<std::unique_ptr<Supervisor>> Supervisor::start(const Launch &)
{
    return error("sandbox.unsupported",
                 Tr::tr("The sandbox does not run on this operating system yet."));
}

Supervisor::~Supervisor() = default;

#endif

} // namespace Quench
