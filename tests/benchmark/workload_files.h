#pragma once

#include "engine/model/platform.h"

#include <QFile>
#include <QJsonObject>

namespace Quench::Benchmark {

// A package, and the same work for the server's own tools. The package's token Database names the
// database to deploy to.
struct Workload
{
    QString package;
    QString script;   // The DDL for psql.
    QString copyFile; // The rows for COPY, if there are any.
};

// Tables of 12 columns, 3 indexes, a check and a foreign key.
Workload writeSchemaWorkload(const QString &folder, int tableCount,
                             Platform platform = Platform::PostgreSql);

// Rows of 6 columns for the table `rowsTable`, about 130 bytes each as JSON.
Workload writeRowsWorkload(const QString &folder, int rowCount,
                           Platform platform = Platform::PostgreSql);
constexpr auto rowsTable = "payment";

// The parts that both share.
Workload startWorkload(const QString &folder, Platform platform = Platform::PostgreSql);
QString inTemplate(const Workload &workload, const QString &path);
void writeTable(const Workload &workload, const QJsonObject &table);

class OutputFile
{
public:
    explicit OutputFile(const QString &path);
    void write(const QByteArray &bytes);

private:
    QFile m_file;
};

} // namespace Quench::Benchmark
