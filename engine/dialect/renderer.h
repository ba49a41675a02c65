#pragma once

#include "engine/diff/change.h"
#include "engine/plan/table_load.h"
#include "engine/plan/tracking.h"

namespace Quench {

// Writes SQL for one server. Needs no connection.
class Renderer
{
public:
    virtual ~Renderer() = default;

    virtual QList<Step> render(const Change &change, const Step &described,
                               const SchemaPair &pair) const = 0;

    // One change at a time, unless the platform has reason to join them. `migrating` are the stages
    // in which scripts run between the table stages: no change may be moved past one.
    virtual QList<Step> renderAll(const QList<Change> &changes, const SchemaPair &pair,
                                  const QList<Stage> &migrating) const;

    // What the data loader sends for a load in one pass, for the reviewer.
    virtual QStringList deliverySql(const TableLoad &load, int pass) const = 0;

    // What a script's step shows for Connection::tidyAfterScript(), if its statements call for it.
    virtual QStringList tidyAfter(const QStringList &statements) const = 0;

    // A query that says whether a ShouldApplyExpression holds.
    virtual QString gateSql(const QString &expression) const = 0;

    // Creates whichever tracking tables are missing.
    virtual QStringList createTracking(const Tracking &tracking) const = 0;
    virtual QStringList recordMigration(const Tracking &tracking, const QString &product,
                                        const AppliedMigration &migration) const = 0;
    virtual QStringList forgetMigration(const Tracking &tracking, const QString &product,
                                        const AppliedMigration &migration) const = 0;
    virtual QString claim(const Tracking &tracking, const QList<Ownership> &rows) const = 0;
    virtual QString release(const QList<Ownership> &rows) const = 0;
    // Where ownership is kept on the objects: what a new one is made with.
    virtual ExtendedProperties ownerMarks(const Ownership &) const { return {}; }
};

} // namespace Quench
