#pragma once

#include <QMap>
#include <QStringList>

namespace Quench::Testing {

struct MadeColumn
{
    QString name; // In backticks.
    int family = 0;
    bool generated = false;
    bool stored = true;
    bool padded = false; // MariaDB generates nothing from CHAR.
};

struct MadeTable
{
    QString name;
    bool hasRows = false;
    QMap<int, MadeColumn> columns; // By their slot, which is the same on both sides of a pair.
};

// One MySQL schema, written twice: as a package's outline, and as SQL that owes nothing to the
// engine.
struct MadeSchema
{
    QMap<int, MadeTable> tables;
    QStringList outline;
    QStringList sql;
    QStringList fillSql;
};

// The rows of `before` satisfy every constraint of a schema that is made to follow it.
MadeSchema randomTables(quint32 seed, bool mariaDb, const MadeSchema *before = nullptr);

} // namespace Quench::Testing
