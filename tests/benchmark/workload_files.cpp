#include "tests/benchmark/workload_files.h"

#include "tests/benchmark/failure.h"

#include <QDir>
#include <QJsonDocument>

namespace Quench::Benchmark {

Workload startWorkload(const QString &folder, Platform platform)
{
    const bool mySql = platform == Platform::MySql;
    Workload workload{folder + "/package", folder + "/schema.sql", folder + "/rows.copy"};
    OutputFile(workload.package + "/Product.json")
        .write(QByteArray(R"({
  "Name": "Benchmark",
  "Platform": "@",
  "TemplateOrder": ["Main"],
  "ScriptTokens": { "Database": "benchmark" }
})")
                   .replace('@', mySql ? "MySQL" : "PostgreSQL"));
    const QString finder = mySql ? "SELECT '{{Database}}'"
                                 : "SELECT datname FROM pg_database WHERE datname = '{{Database}}'";
    OutputFile(inTemplate(workload, "Template.json"))
        .write(
            QJsonDocument(QJsonObject{{"Name", "Main"}, {"DatabaseIdentificationScript", finder}})
                .toJson());
    return workload;
}

QString inTemplate(const Workload &workload, const QString &path)
{
    return workload.package + "/Templates/Main/" + path;
}

void writeTable(const Workload &workload, const QJsonObject &table)
{
    const QString schema = table.contains("Schema") ? table["Schema"].toString() + '.' : QString();
    OutputFile(inTemplate(workload, "Tables/" + schema + table["Name"].toString() + ".json"))
        .write(QJsonDocument(table).toJson());
}

OutputFile::OutputFile(const QString &path)
    : m_file(path)
{
    require(QDir().mkpath(QFileInfo(path).path()) && m_file.open(QIODevice::WriteOnly),
            "Cannot create " + path);
}

void OutputFile::write(const QByteArray &bytes)
{
    if (m_file.write(bytes) != bytes.size())
        require(false, m_file.fileName() + ": " + m_file.errorString());
}

} // namespace Quench::Benchmark
