#pragma once

#include "engine/generate/retirement.h"
#include "engine/quench/session.h"

namespace Quench {

// What is known of one database while its template is planned or deployed.
struct DatabaseState
{
    Session &session;
    const PreparedTemplate &prepared;
    Tracking tracking;
    QList<RetiredObject> retired;
    Schema desired; // Without what its gates close.
    QSet<QString> closedGates;
    QSet<QString> openGates;    // Those that could be evaluated.
    QSet<ObjectName> newTables; // Those that the first plan creates.
    QList<Stage> migrating;     // Those in which migrations are due.

    const Template &source() const { return *prepared.source; }
    const QString &productName() const { return session.context().product().name; }

    // The tracking tables as they will be once the missing ones have been made, if they may be.
    Tracking futureTracking() const;

    Status readTracking();
    Status readRetired();

    // A gate that cannot be evaluated is a warning if `lenient`, and else an error.
    Status applyGates(bool lenient);
};

} // namespace Quench
