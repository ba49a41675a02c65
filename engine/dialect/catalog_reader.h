#pragma once

#include "engine/base/result.h"
#include "engine/diff/catalog.h"
#include "engine/diff/spelling.h"
#include "engine/plan/tracking.h"

namespace Quench {

struct Inventory;

struct CatalogScope
{
    QList<ObjectName> relations; // Tables, stored views and sequences.
    QList<ObjectName> types;
    bool events = false;
};

// Each call takes a fixed number of round trips, however many objects there are, and writes
// nothing.
class CatalogReader
{
public:
    virtual ~CatalogReader() = default;

    virtual Result<Tracking> readTracking(const QString &product) = 0;
    virtual Result<Catalog> readCatalog(const CatalogScope &scope) = 0;

    // Of these schemas, or with none named of all.
    virtual Result<Inventory> readInventory(const QStringList &schemas) = 0;

    // With the rows of their partitions and other descendants.
    virtual Result<QHash<ObjectName, TableSize>> readSizes(const QList<ObjectName> &tables) = 0;

    // All that hangs on these relations, directly or through views, and the stored views among
    // them.
    virtual Result<QList<Dependent>> readDependents(const QList<ObjectName> &relations) = 0;

    virtual Result<QList<Sameness>> compare(const QList<SpellingQuestion> &questions) = 0;
};

} // namespace Quench
