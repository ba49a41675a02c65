#pragma once

#include "engine/sandbox/sandbox.h"

#include <QTemporaryDir>

namespace Quench::Benchmark {

// What a whole process took.
struct Cost
{
    double seconds = 0;
    double peakMegabytes = 0;
};

// A sandbox server, a scratch folder, and the programs that are measured on them.
class Bench
{
public:
    Bench();

    QString path(const QString &name) const { return m_folder.filePath(name); }
    QString serverVersion() const;

    void recreateDatabase(const QString &database) const;
    void dropDatabase(const QString &database) const;
    QString ask(const QString &database, const QString &sql) const;

    // Writes out what earlier work left in the buffers, so that the next run does not pay for it.
    void settle() const;

    // The structure by pg_dump, without the tracking schema.
    QByteArray structureOf(const QString &database) const;

    // Each of these fails unless the program exits with 0.
    Cost deploy(const QString &package, const QString &database) const;
    Cost planNoChange(const QString &package, const QString &database) const;
    Cost extract(const QString &database, const QString &folder) const;
    Cost validate(const QString &package) const;
    Cost driveWindow(const QString &scenario, const QString &package) const;
    Cost runScript(const QString &file, const QString &database) const;
    Cost copyIn(const QString &file, const QString &table, const QString &database) const;
    Cost dumpStructure(const QString &database) const;
    Cost measure(const QStringList &command, const QString &input = {}) const;

    QByteArray lastOutput() const;

private:
    Cost quench(const QStringList &arguments, const QString &database) const;
    Cost client(const QString &name, const QStringList &arguments, const QString &input = {}) const;
    Cost psql(const QStringList &arguments, const QString &input = {}) const;

    QTemporaryDir m_folder;
    std::unique_ptr<Sandbox> m_sandbox;
    QString m_serverPrograms;
};

} // namespace Quench::Benchmark
