#pragma once

#include "engine/quench/checkpoint.h"
#include "engine/quench/journal.h"
#include "engine/quench/script_jobs.h"

namespace Quench {

// A script that waits for what it depends on.
struct PendingScript
{
    ScriptJob job;
    Diagnostics lastFailure;
};

class ScriptRunner
{
public:
    ScriptRunner(const Session &session, Journal &journal);

    // In order, up to the first failure.
    Status runInOrder(const QList<ScriptJob> &jobs);

    // Tries them again and again while any succeeds, and leaves in `pending` those that did not.
    // One that uses a query token waits until that is evaluated. Fails only if the run must end.
    Status runUntilStuck(QList<PendingScript> &pending);

    Status runStamp(const InlineScript &stamp, Stage stage);

    // Whether any script has run since the last call.
    bool takeRanAny() { return std::exchange(m_ranAny, false); }

private:
    Status run(const ScriptJob &job, bool announce);
    Status runAtomically(const ScriptJob &job);
    Status runUnwrapped(const ScriptJob &job);
    Status runBatches(const ScriptJob &job, qsizetype &limit, bool retryEach);
    qsizetype turnsOf(const ScriptJob &job) const;
    Diagnostics reportPartialRun(const ScriptJob &job, Diagnostics failures);
    Status finish(const ScriptJob &job);
    bool waitsForTokens(const ScriptJob &job) const;
    bool isInOneTransaction(const ScriptJob &job) const;

    const Session &m_session;
    Journal &m_journal;
    Checkpoint m_checkpoint;
    bool m_ranAny = false;
    qsizetype m_batchesDone = 0; // Of the latest attempt.
};

} // namespace Quench
