#pragma once

#include "engine/quench/database_state.h"

namespace Quench {

// One script, and what this quench does with it.
struct ScriptJob
{
    const Script *script = nullptr;
    Stage stage = Stage::Objects;
    StepKind kind = StepKind::Script;
    QString skipReason;    // Set if it does not run.
    QStringList recordSql; // Marks a migration as applied.
    bool unsure = false;

    bool runs() const { return skipReason.isEmpty(); }
    bool needsAutocommit() const;
};

struct ScriptPlan
{
    QList<ScriptJob> jobs; // In folder order within each stage.
    QList<Step> pruning;
    Diagnostics diagnostics;

    QList<ScriptJob> jobsToRun(Stage stage) const;
    QList<Stage> migratingStages() const;
};

ScriptPlan planScripts(const DatabaseState &state);
ScriptPlan planProductScripts(const Session &session);

// With the session's tokens as they are now.
Step stepFor(const ScriptJob &job, const Session &session);
Step stampStep(const InlineScript &stamp, Stage stage, const Session &session);

} // namespace Quench
