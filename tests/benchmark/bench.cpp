#include "tests/benchmark/bench.h"

#include "engine/sandbox/postgresql_sandbox.h"
#include "tests/benchmark/failure.h"

#include <QElapsedTimer>
#include <QFileInfo>
#include <QProcess>

namespace Quench::Benchmark {
namespace {

QByteArray contentOf(const QString &path)
{
    QFile file(path);
    require(file.open(QIODevice::ReadOnly), "Cannot read " + path);
    return file.readAll();
}

} // namespace

Bench::Bench()
{
    require(m_folder.isValid(), m_folder.errorString());
    auto sandbox = Sandbox::start(Platform::PostgreSql);
    require(sandbox.ok(), sandbox.errorText());
    m_sandbox = std::move(*sandbox);
    m_serverPrograms = *findPostgreSqlPrograms();

    // It would take a core, and change the catalog's statistics, at times of its own choosing.
    ask("postgres", "ALTER SYSTEM SET autovacuum = off");
    ask("postgres", "SELECT pg_reload_conf()");
}

QString Bench::serverVersion() const
{
    return ask("postgres", "SHOW server_version");
}

void Bench::recreateDatabase(const QString &database) const
{
    dropDatabase(database);
    ask("postgres", "CREATE DATABASE " + database);
}

void Bench::dropDatabase(const QString &database) const
{
    ask("postgres", "DROP DATABASE IF EXISTS " + database + " WITH (FORCE)");
}

QString Bench::ask(const QString &database, const QString &sql) const
{
    psql({"--tuples-only", "--no-align", "--command", sql, database});
    return QString::fromUtf8(lastOutput()).trimmed();
}

void Bench::settle() const
{
    ask("postgres", "CHECKPOINT");
}

QByteArray Bench::structureOf(const QString &database) const
{
    client("pg_dump", {"--schema-only", "--schema=public", database});
    QByteArrayList lines = lastOutput().split('\n');
    lines.removeIf([](const QByteArray &line) { return line.startsWith('\\'); }); // Random keys.
    return lines.join('\n');
}

Cost Bench::deploy(const QString &package, const QString &database) const
{
    return quench({"deploy", package}, database);
}

Cost Bench::extract(const QString &database, const QString &folder) const
{
    Target source = m_sandbox->target();
    source.database = database;
    return measure({QUENCH_PROGRAM, "extract", folder, "--target", source.toUrl()});
}

Cost Bench::planNoChange(const QString &package, const QString &database) const
{
    return quench({"plan", package, "--exit-code"}, database);
}

Cost Bench::validate(const QString &package) const
{
    return measure({QUENCH_PROGRAM, "validate", package});
}

Cost Bench::driveWindow(const QString &scenario, const QString &package) const
{
    return measure({QUENCH_WINDOW_BENCHMARK, scenario, package, m_sandbox->target().toUrl()});
}

Cost Bench::runScript(const QString &file, const QString &database) const
{
    return psql({"--file", file, database});
}

Cost Bench::copyIn(const QString &file, const QString &table, const QString &database) const
{
    return psql({"--command", "COPY " + table + " FROM STDIN", database}, file);
}

Cost Bench::dumpStructure(const QString &database) const
{
    return client("pg_dump", {"--schema-only", database});
}

QByteArray Bench::lastOutput() const
{
    return contentOf(path("output"));
}

Cost Bench::quench(const QStringList &arguments, const QString &database) const
{
    return measure(
        QStringList{QUENCH_PROGRAM} + arguments
        + QStringList{"--target", m_sandbox->target().toUrl(), "--token", "Database=" + database});
}

// Debian's own psql and pg_dump are Perl wrappers, which would slow the baselines down.
Cost Bench::client(const QString &name, const QStringList &arguments, const QString &input) const
{
    const Target server = m_sandbox->target();
    const QString own = m_serverPrograms + '/' + name;
    const QStringList command{QFileInfo(own).isExecutable() ? own : name, "--host=" + server.host,
                              "--port=" + QString::number(server.port),
                              "--username=" + server.user};
    return measure(command + arguments, input);
}

Cost Bench::psql(const QStringList &arguments, const QString &input) const
{
    return client(
        "psql", QStringList{"--no-psqlrc", "--quiet", "--set=ON_ERROR_STOP=1"} + arguments, input);
}

// A child inherits its parent's peak memory, so the small GNU time stands between the two.
Cost Bench::measure(const QStringList &command, const QString &input) const
{
    QProcess process;
    process.setWorkingDirectory(m_folder.path());
    process.setStandardInputFile(input.isEmpty() ? QProcess::nullDevice() : input);
    process.setStandardOutputFile(path("output"));
    process.setStandardErrorFile(path("errors"));
    QElapsedTimer timer;
    timer.start();
    process.start("time", QStringList{"--format=%M", "--output=" + path("kibibytes")} + command);
    require(process.waitForFinished(-1), "Cannot run GNU time: " + process.errorString());
    const std::chrono::duration<double> elapsed = std::chrono::nanoseconds(timer.nsecsElapsed());

    if (process.exitStatus() != QProcess::NormalExit || process.exitCode() != 0) {
        const QByteArray said = lastOutput().right(2000) + contentOf(path("errors")).right(2000);
        require(false, command.join(' ') + " failed:\n" + QString::fromUtf8(said));
    }
    return {elapsed.count(), contentOf(path("kibibytes")).trimmed().toDouble() * 1024 / 1e6};
}

} // namespace Quench::Benchmark
