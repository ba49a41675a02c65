#pragma once

#include "engine/quench/journal.h"
#include "engine/quench/table_planner.h"

namespace Quench {

// Applies the table steps stage by stage, planning them again whenever the plan may be out of date.
class StructureRunner
{
public:
    StructureRunner(DatabaseState &state, Journal &journal, TablePlan plan);

    // Something else has changed the database.
    void invalidate() { m_stale = true; }

    // Rows are checked for the steps up to `settledThrough`: nothing that could mend them comes
    // first.
    Status run(Stage stage, Stage settledThrough);

    // The database as it is now.
    Result<std::shared_ptr<const SchemaPair>> freshPair();

private:
    Status attempt(Stage stage, Stage settledThrough);
    Status replan();
    Status checkAhead(Stage stage, Stage settledThrough) const;
    QList<Step> stepsDueAt(Stage stage) const;
    Status review(QList<Step> &steps) const;
    Diagnostics unforeseenLosses(const QList<Step> &steps) const;

    DatabaseState &m_state;
    Journal &m_journal;
    TablePlan m_plan;
    QSet<QString> m_foreseenLosses; // By consentKey().
    bool m_stale = false;
    bool m_pairIsLive = true;           // No step has run since the plan was made.
    std::optional<Stage> m_doneThrough; // Of this plan.
};

} // namespace Quench
