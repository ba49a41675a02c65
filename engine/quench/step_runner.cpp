#include "engine/quench/step_runner.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"

namespace Quench {
namespace {

// A table with its indexes, keys and types takes about ten locks, of the 6,400 that a server has
// by default for all of its sessions.
constexpr qsizetype objectsPerTransaction = 100;
constexpr qsizetype statementsPerRoundTrip = 500;

bool startsTransaction(const Step &step, const QList<Step> &open, qsizetype objectCount,
                       TransactionMode mode)
{
    const auto standsAlone = [](const Step &one) {
        return one.commit == Commit::Separately || one.commit == Commit::Autocommit;
    };
    if (open.isEmpty())
        return false;
    if (step.commit == Commit::Tied)
        return open.last().commit == Commit::Autocommit;
    if (standsAlone(step) || standsAlone(open.last()) || mode == TransactionMode::None)
        return true;
    return step.commit == Commit::InBatches && objectCount >= objectsPerTransaction;
}

QList<QList<Step>> splitIntoTransactions(const QList<Step> &steps, TransactionMode mode)
{
    QList<QList<Step>> transactions(1);
    QSet<ObjectName> objects;
    for (const Step &step : steps) {
        if (step.action == StepAction::Skip)
            continue;
        if (startsTransaction(step, transactions.last(), objects.size(), mode)) {
            transactions.emplace_back();
            objects.clear();
        }
        transactions.last() << step;
        objects << step.object;
    }
    transactions.removeIf([](const QList<Step> &transaction) { return transaction.isEmpty(); });
    return transactions;
}

Diagnostic failureOfStep(Diagnostic failure, const Step &step, const QString &statement)
{
    failure.location = step.source;
    failure.object = step.object.toText();
    if (failure.code == Fault::stopped)
        return failure;
    failure.message = Tr::tr("%1 failed: %2").arg(step.summary, failure.message);
    if (!step.note.isEmpty())
        failure.message += " (" + step.note + ')';

    constexpr qsizetype longestShown = 2000;
    if (!Fault::endsTheRun({failure}))
        failure.hint =
            (failure.hint + '\n' + Tr::tr("In: %1").arg(statement.left(longestShown))).trimmed();
    return failure;
}

class Transaction
{
public:
    Transaction(const Session &session, const Journal &journal)
        : m_connection(session.connection())
        , m_journal(journal)
    {
    }

    Status run(QList<Step> &steps);

private:
    Status runWithFallback(Step &step);
    void queue(const Step &step);
    Status flush();

    Connection &m_connection;
    const Journal &m_journal;
    QStringList m_statements;
    QList<const Step *> m_owners;
};

// A step that may take long travels alone, so that the log says what is being waited for.
Status Transaction::run(QList<Step> &steps)
{
    for (Step &step : steps) {
        const bool alone = !step.hazards.isEmpty() || !step.fallback.isEmpty();
        if (Status sent = alone ? flush() : Status(); !sent.ok())
            return sent;
        m_journal.announce(step);
        Status sent;
        if (step.fallback.isEmpty())
            queue(step);
        else
            sent = runWithFallback(step);
        if (sent.ok() && (alone || m_statements.size() >= statementsPerRoundTrip))
            sent = flush();
        if (!sent.ok())
            return sent;
    }
    return flush();
}

Status Transaction::runWithFallback(Step &step)
{
    Status first = inTransaction(m_connection, [&] {
        queue(step);
        return flush();
    });
    if (first.ok() || Fault::isCircumstantial(first.diagnostics()))
        return first;
    step.statements = std::exchange(step.fallback, {});
    queue(step);
    return flush();
}

void Transaction::queue(const Step &step)
{
    m_statements << step.statements;
    m_owners.resize(m_statements.size(), &step);
}

Status Transaction::flush()
{
    const QStringList statements = std::exchange(m_statements, {});
    const QList<const Step *> owners = std::exchange(m_owners, {});
    if (statements.isEmpty())
        return {};
    const std::optional<BatchFailure> failure = m_connection.runAll(statements);
    if (!failure)
        return {};
    return failureOfStep(failure->diagnostic, *owners[failure->position],
                         statements[failure->position]);
}

Status runOutsideTransaction(const Session &session, Journal &journal, const QList<Step> &steps)
{
    for (const Step &step : steps) {
        journal.announce(step);
        for (const QString &statement : step.statements) {
            const Result<Rows> ran = session.connection().run(statement);
            if (ran.ok())
                continue;
            Diagnostic failure = ran.diagnostics().first();
            failure.hint += '\n'
                            + Tr::tr("It ran outside a transaction. If it left an invalid index, "
                                     "the next quench rebuilds that.");
            return failureOfStep(failure, step, statement);
        }
        journal.record({step});
    }
    return {};
}

Status runInTransaction(const Session &session, Journal &journal, QList<Step> steps)
{
    Status ran = inTransaction(session.connection(),
                               [&] { return Transaction(session, journal).run(steps); });
    if (ran.ok())
        journal.record(steps);
    return ran;
}

// Where DDL commits at once, all that came before a failure stays.
Status runCommitting(const Session &session, Journal &journal, const QList<Step> &steps)
{
    QStringList statements;
    QList<qsizetype> owners;
    for (qsizetype i = 0; i < steps.size(); ++i) {
        journal.announce(steps[i]);
        statements << steps[i].statements;
        owners.resize(statements.size(), i);
    }
    std::optional<BatchFailure> failure = session.connection().runAll(statements);
    if (!failure) {
        journal.record(steps);
        return {};
    }
    const qsizetype failed = owners[failure->position];
    journal.record(steps.first(failed));
    if (failure->diagnostic.code == Fault::connectionLost)
        failure->diagnostic.hint = Tr::tr("The server may have gone on with this step and the "
                                          "next ones. A new plan shows what is left.");
    return failureOfStep(failure->diagnostic, steps[failed], statements[failure->position]);
}

// A step that may take long travels alone with those that are joined to it.
QList<QList<Step>> splitIntoRoundTrips(const QList<Step> &steps)
{
    constexpr qsizetype stepsPerRoundTrip = 50;
    QList<QList<Step>> trips;
    bool closed = true;
    for (const Step &step : steps) {
        if (step.action == StepAction::Skip)
            continue;
        if (step.commit != Commit::Joined) {
            const bool alone = step.tableSize && step.tableSize->bytes > 0;
            if (closed || alone || trips.last().size() >= stepsPerRoundTrip)
                trips.emplace_back();
            closed = alone;
        }
        trips.last() << step;
    }
    return trips;
}

} // namespace

Status runSteps(const Session &session, Journal &journal, const QList<Step> &steps)
{
    if (!session.server().capabilities.transactionalDdl) {
        for (const QList<Step> &trip : splitIntoRoundTrips(steps)) {
            if (Status ran = runCommitting(session, journal, trip); !ran.ok())
                return ran;
        }
        return {};
    }
    for (const QList<Step> &group : splitIntoTransactions(steps, session.options().transaction)) {
        Status ran = group.first().commit != Commit::Autocommit
                         ? runInTransaction(session, journal, group)
                         : runOutsideTransaction(session, journal, group);
        if (!ran.ok())
            return ran;
    }
    return {};
}

} // namespace Quench
