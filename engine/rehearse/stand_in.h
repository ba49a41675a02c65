#pragma once

#include "engine/rehearse/rehearsal.h"

namespace Quench {

// From the name of a database of the target to that of its copy.
using CopyNames = QMap<QString, QString>;

// The package as it is run on the scratch server.
struct StandIn
{
    Package package;
    QList<Shortfall> notRehearsed;
    QSet<QString> emptied; // The paths of the scripts that were taken out, due or not.
};

// What the target has answered in `targetPlan` is not asked again of the copy: whether it is the
// right server, and which databases take part. Scripts that could act beyond the copy are taken
// out. A template that has no database yet gets an empty one on a lent server, which is added to
// `names`; in a sandbox it looks for its own.
Result<StandIn> standInFor(const Package &package, const Plan &targetPlan, CopyNames &names,
                           ScratchServer &scratch);

// Those that exist, and are not skipped.
QStringList databasesOf(const TemplatePlan &plan);

} // namespace Quench
