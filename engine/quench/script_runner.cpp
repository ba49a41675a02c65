#include "engine/quench/script_runner.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"

#include <algorithm>

namespace Quench {
namespace {

bool belongsToProduct(const ScriptJob &job)
{
    return job.stage == Stage::ProductBefore || job.stage == Stage::ProductAfter;
}

int lineCount(QStringView text)
{
    return static_cast<int>(text.count(u'\n'));
}

// A token's value may span lines, which the file does not have.
int lineInFile(const Batch &batch, const ResolvedText &sql, int lineInSql)
{
    if (lineInSql == 0) {
        const qsizetype leadingSpace = batch.sql.indexOf(batch.sql.trimmed());
        return batch.line + lineCount(QStringView(batch.sql).left(leadingSpace));
    }
    int added = 0;
    for (const TokenUse &use : sql.uses) {
        const QStringView text(sql.text);
        const int startsAt = 1 + lineCount(text.left(use.resolvedOffset));
        const int spans = lineCount(text.mid(use.resolvedOffset, use.resolvedLength));
        added += std::clamp(lineInSql - startsAt, 0, spans);
    }
    return batch.line + lineInSql - 1 - added;
}

Diagnostics inScript(Diagnostics failures, const Script &script)
{
    for (Diagnostic &failure : failures)
        failure.location.file = script.path;
    return failures;
}

} // namespace

ScriptRunner::ScriptRunner(const Session &session, Journal &journal)
    : m_session(session)
    , m_journal(journal)
    , m_checkpoint(session)
{
}

Status ScriptRunner::runInOrder(const QList<ScriptJob> &jobs)
{
    for (const ScriptJob &job : jobs) {
        if (Status ran = run(job, true); !ran.ok())
            return ran;
    }
    return {};
}

Status ScriptRunner::runUntilStuck(QList<PendingScript> &pending)
{
    for (bool progressed = true; progressed;) {
        QList<PendingScript> left;
        for (PendingScript &script : pending) {
            if (!waitsForTokens(script.job)) {
                const Status ran = run(script.job, script.lastFailure.isEmpty());
                if (Fault::isCircumstantial(ran.diagnostics()))
                    return ran;
                if (ran.ok())
                    continue;
                script.lastFailure = ran.diagnostics();
                m_session.log(
                    LogLevel::Detail,
                    Tr::tr("Will be tried again: %1").arg(ran.diagnostics().first().message),
                    ran.diagnostics().first().location);
            }
            left << script;
        }
        progressed = left.size() < pending.size();
        pending = left;
    }
    return {};
}

Status ScriptRunner::runStamp(const InlineScript &stamp, Stage stage)
{
    if (stamp.sql.isEmpty())
        return {};
    const Step step = stampStep(stamp, stage, m_session);
    m_journal.announce(step);
    const Result<Rows> ran = m_session.run(stamp);
    if (ran.ok())
        m_journal.record({step});
    return ran.diagnostics();
}

bool ScriptRunner::waitsForTokens(const ScriptJob &job) const
{
    const TokenSet &tokens = m_session.tokens();
    const auto waits = [](const TokenUse &use) { return use.known && !use.replaced; };
    const bool anyUnevaluated = std::ranges::any_of(
        tokens.tokens(), [](const Token &token) { return token.isQuery() && !token.value; });
    return anyUnevaluated && std::ranges::any_of(job.script->batches, [&](const Batch &batch) {
               return std::ranges::any_of(
                   tokens.resolve(batch.sql, m_session.rules(), Secrets::Reveal).uses, waits);
           });
}

bool ScriptRunner::isInOneTransaction(const ScriptJob &job) const
{
    return m_session.options().transaction == TransactionMode::Single && !belongsToProduct(job);
}

Status ScriptRunner::run(const ScriptJob &job, bool announce)
{
    const Step step = stepFor(job, m_session);
    // In a single transaction nothing stays done unless everything does.
    const bool checkpointed = job.recordSql.isEmpty() && !isInOneTransaction(job);
    if (checkpointed && m_checkpoint.has(step)) {
        m_session.log(LogLevel::Info, Tr::tr("%1: done before the interruption").arg(step.summary),
                      step.source);
        return {};
    }
    if (announce)
        m_journal.announce(step);

    const bool atomic =
        !job.needsAutocommit() && m_session.options().transaction != TransactionMode::None;
    Status ran =
        atomic ? m_session.withLockRetries([&] { return runAtomically(job); }) : runUnwrapped(job);
    // Only running it shows that a procedure which the script calls commits.
    if (atomic && !isInOneTransaction(job) && Fault::is(ran.diagnostics(), Fault::needsAutocommit))
        ran = runUnwrapped(job);
    if (!ran.ok())
        return inScript(ran.diagnostics(), *job.script);

    m_ranAny = true;
    m_journal.record({step});
    if (checkpointed)
        m_checkpoint.add(step);
    return {};
}

// The skip signal is an error, so it undoes the statements before it. They are run again without
// it.
Status ScriptRunner::runAtomically(const ScriptJob &job)
{
    qsizetype limit = turnsOf(job);
    while (true) {
        const qsizetype tried = limit;
        Status ran = inTransaction(m_session.connection(), [&] {
            const Status batches = runBatches(job, limit, false);
            return batches.ok() ? finish(job) : batches;
        });
        if (limit == tried)
            return ran;
    }
}

Status ScriptRunner::runUnwrapped(const ScriptJob &job)
{
    m_ranAny = true; // Even a failure may leave part of it done.
    qsizetype limit = turnsOf(job);
    Status ran =
        runBatches(job, limit, std::ranges::none_of(job.script->batches, &Batch::needsAutocommit));
    Status tidied = m_session.connection().tidyAfterScript();
    if (!ran.ok() && !Fault::is(ran.diagnostics(), Fault::skipSignal))
        return reportPartialRun(job, ran.diagnostics());
    if (!tidied.ok() || job.recordSql.isEmpty())
        return tidied;
    return inTransaction(m_session.connection(), [&] { return finish(job); });
}

Diagnostics ScriptRunner::reportPartialRun(const ScriptJob &job, Diagnostics failures)
{
    if (m_batchesDone == 0)
        return failures;
    const QString statements =
        counted(m_batchesDone, Tr::tr("%1 statement"), Tr::tr("%1 statements"));
    const QString advice =
        Tr::tr("The script ran outside a transaction of ours, and got through %1. "
               "What was committed stays, and the next run starts at the first.")
            .arg(statements);
    failures.last().hint = (failures.last().hint + '\n' + advice).trimmed();

    // A script that is retried may yet succeed.
    if (job.stage == Stage::Objects || job.stage == Stage::AfterTablesObjects
        || job.stage == Stage::TableData)
        return failures;
    Step part = stepFor(job, m_session);
    part.kind = StepKind::Script;
    part.summary = Tr::tr("%1, in part: %2").arg(part.summary, statements);
    part.statements = part.statements.mid(0, std::min(m_batchesDone, job.script->batches.size()));
    m_journal.record({part});
    return failures;
}

// Each batch takes a turn, or two where scripts run twice.
qsizetype ScriptRunner::turnsOf(const ScriptJob &job) const
{
    const bool twice = m_session.options().runScriptsTwice && !belongsToProduct(job);
    return job.script->batches.size() * (twice ? 2 : 1);
}

// Runs the first `limit` turns, and on a skip signal lowers it to those before.
Status ScriptRunner::runBatches(const ScriptJob &job, qsizetype &limit, bool retryEach)
{
    const QList<Batch> &batches = job.script->batches;
    for (qsizetype turn = 0; turn < limit; ++turn) {
        m_batchesDone = turn;
        const Batch &batch = batches[turn % batches.size()];
        const ResolvedText sql =
            m_session.tokens().resolve(batch.sql, m_session.rules(), Secrets::Reveal);
        const auto send = [&] { return m_session.connection().runBatch(sql.text); };
        Diagnostics failures = (retryEach ? m_session.withLockRetries(send) : send()).diagnostics();
        if (failures.isEmpty())
            continue;
        if (Fault::is(failures, Fault::skipSignal)) {
            m_session.log(LogLevel::Info, Tr::tr("The script says that it should not apply."),
                          {job.script->path, batch.line});
            limit = turn;
        }
        failures.first().location.line = lineInFile(batch, sql, failures.first().location.line);
        return failures;
    }
    return {};
}

// The tracking row is written as ourselves, whatever role or search path the script chose.
Status ScriptRunner::finish(const ScriptJob &job)
{
    Connection &connection = m_session.connection();
    if (Status tidied = connection.tidyAfterScript(); !tidied.ok() || job.recordSql.isEmpty())
        return tidied;
    const std::optional<BatchFailure> failure = connection.runAll(job.recordSql);
    return failure ? Status(failure->diagnostic) : Status();
}

} // namespace Quench
