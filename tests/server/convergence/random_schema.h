#pragma once

#include <QStringList>

namespace Quench::Testing {

constexpr int firstSparseSlot = 4; // From here on, columns hold NULLs and may be generated.

struct RandomColumn
{
    int slot = 0; // The same on both sides of a pair, whatever the name.
    QString name;
    int family = 0;
    QString type;
    QString numbering; // "serial", or an identity clause.
    QString generatedSql;
    bool nullable = false;
    bool holdsRowNumber = false;

    QString sqlName() const { return '"' + QString(name).replace('"', "\"\"") + '"'; }
};

struct RandomTable
{
    int slot = 0;
    QString name;
    QString sqlName;
    bool hasRows = false;
    QList<RandomColumn> columns;

    const RandomColumn *column(int wanted) const;
};

// One schema, written twice: as a package's outline, and as SQL that owes nothing to the engine.
struct RandomSchema
{
    QList<RandomTable> tables;
    QStringList outline;
    QStringList sql;

    const RandomTable *table(int wanted) const;
};

// The rows of `before` satisfy every constraint of `after`. Each seed has a namespace of its own.
struct RandomPair
{
    RandomSchema before;
    RandomSchema after;
};

RandomPair randomPair(quint32 seed);

QString fillSql(const RandomTable &table); // Three rows.

} // namespace Quench::Testing
