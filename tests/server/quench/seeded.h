#pragma once

#include "tests/server/quench/scenario.h"

namespace Quench::Testing {

// A table whose rows are delivered from "<name>.tabledata".
struct Seeded
{
    QString name;
    // "id int, label text?, parent int?>other": a question mark allows NULL, and ">" makes a
    // foreign key to that table's id. A column called id is the primary key.
    QString columns;
    QString mergeType = "Insert/Update";
    QByteArray moreKeys; // Further keys of the table, each after a comma.
    QByteArray moreIndexes;
    QByteArray onDelete;
};

// Writes the table and its content file. In all JSON a backtick stands for a double quote.
void seed(const Scenario &scenario, const Seeded &table, QByteArray rows);

// The first passes as "table +inserts ~updates -deletes", or "table =" if its rows match.
QStringList deliveriesOf(const QList<Step> &steps);

QStringList rowsOf(const Scenario &scenario, const QString &table);

} // namespace Quench::Testing
