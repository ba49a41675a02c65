#pragma once

#include "engine/dialect/connection.h"
#include "engine/dialect/soft_delete/code_specs.h"
#include "engine/package/package.h"

// A trigger outlives its script, and would go on cascading. So generated definitions carry a mark,
// and a quench drops the marked objects that no script defines any more.
namespace Quench {

struct Dependent;

struct RetiredObject
{
    DeployedObject object;
    Script dropScript;
};

// Tells this template's generated objects from those of others in the same database.
QString markOf(const Product &product, const Template &owner);

// Asks nothing unless the package generates code. `schemas` narrows it, unless it is empty.
Result<QList<RetiredObject>> findRetiredObjects(Connection &connection, const Package &package,
                                                const Template &owner, const QStringList &schemas);

bool isRetired(const Dependent &dependent, const QList<RetiredObject> &retired);

} // namespace Quench
