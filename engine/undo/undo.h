#pragma once

#include "engine/diff/renames.h"
#include "engine/quench/quench.h"
#include "engine/state/snapshot.h"

namespace Quench {

// Makes the SQL that takes a quench's changes of structure back. It only reads the server.
class UndoRecorder
{
public:
    explicit UndoRecorder(QuenchRequest request);

    // Before the quench: from its plan, and so without what its scripts will do.
    Result<QString> forecast();

    // After it, however it ended: from what has changed since forecast().
    Result<QString> actual() const;

private:
    struct Former
    {
        DatabaseSnapshot snapshot;
        Renames renames;
        bool migrates = false;
        Diagnostics remarks; // About rows, which the plan knows and no catalog shows.
    };

    QString scriptOf(const QMap<QString, DatabasePlan> &plans, const QString &heading) const;

    QuenchRequest m_request;
    QMap<QString, Former> m_former;
};

} // namespace Quench
