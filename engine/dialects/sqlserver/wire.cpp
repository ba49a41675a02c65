#include "engine/dialects/sqlserver/wire.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/sqlserver/server_errors.h"
#include "engine/dialects/sqlserver/sql_text.h"

#include <algorithm>

namespace Quench::SqlServer {
namespace {

constexpr qsizetype probesPerBatch = 500;

// Result sets of our own, which tell those of one statement from the next one's.
constexpr QStringView endMark = u"quench:end";
constexpr QStringView failureMark = u"quench:failure";

// A server has no read-only session, so whatever a probe writes is rolled back.
QString guardedProbe(const Probe &probe)
{
    return QString("BEGIN TRANSACTION;\nBEGIN TRY\n%1;\nSELECT N'%2';\nEND TRY\nBEGIN CATCH\n"
                   "SELECT N'%3', ERROR_NUMBER(), ERROR_MESSAGE();\nEND CATCH;\n"
                   "IF @@TRANCOUNT > 0 ROLLBACK TRANSACTION;\n")
        .arg(execSql(probe.join(";\n")), endMark, failureMark);
}

// Without TRY the server would go on after most errors. THROW gives all of a statement's messages,
// where ERROR_MESSAGE() has only the last: "See previous errors". The marks come as the statements
// succeed, since not every error reaches CATCH.
QString untilFirstFailure(const QStringList &statements)
{
    QString sql = "BEGIN TRY\n";
    for (const QString &statement : statements)
        sql += execSql(statement) + "; SELECT N'" + endMark.toString() + "';\n";
    return sql + "END TRY\nBEGIN CATCH\nTHROW;\nEND CATCH;";
}

} // namespace

Diagnostic Wire::withBlockers(Diagnostic failure) const
{
    const QStringList blockers = m_channel->blockers();
    if (failure.code == Fault::lockTimeout && !blockers.isEmpty())
        failure.message = Tr::tr("%1 Blocked by %2").arg(failure.message, blockers.join("; "));
    return failure;
}

Reply Wire::send(const QString &batch, OnStop onStop)
{
    if (m_lost)
        return {.failure = m_lost};
    Reply reply = m_channel->send(batch, onStop);
    if (reply.failure)
        m_lastFailure = reply.failure = withBlockers(*reply.failure);
    return reply;
}

Result<QList<Rows>> Wire::run(const QString &batch, OnStop onStop)
{
    Reply reply = send(batch, onStop);
    if (reply.failure)
        return *reply.failure;
    return std::move(reply.results);
}

Result<qint64> Wire::number(const QString &batch)
{
    const Result<QList<Rows>> results = run(batch);
    if (!results.ok())
        return results.diagnostics();
    return firstValue(results->value(results->size() - 1)).toLongLong();
}

std::optional<BatchFailure> Wire::runAll(const QStringList &statements)
{
    if (statements.isEmpty())
        return std::nullopt;
    if (m_depth > 1)
        return runOneByOne(statements);
    const Reply reply = send(untilFirstFailure(statements), OnStop::Cancel);
    if (!reply.failure)
        return std::nullopt;
    const qsizetype done = std::ranges::count(reply.results, endMark, firstValue);
    return BatchFailure{std::min(done, statements.size() - 1), *reply.failure};
}

// An error that TRY catches often dooms the transaction, where left alone it would end only its
// statement. So whatever a savepoint is to recover from goes without TRY, a round trip each.
std::optional<BatchFailure> Wire::runOneByOne(const QStringList &statements)
{
    for (qsizetype i = 0; i < statements.size(); ++i) {
        if (const Reply reply = send(execSql(statements[i]), OnStop::Cancel); reply.failure)
            return BatchFailure{i, *reply.failure};
    }
    return std::nullopt;
}

Result<Rows> Wire::probeAtSavepoint(const Probe &probe)
{
    if (const Status begun = begin(); !begun.ok())
        return begun.diagnostics();
    const Result<QList<Rows>> results = run(execSql(probe.join(";\n")));
    rollback();
    if (!results.ok())
        return results.diagnostics();
    return results->value(results->size() - 1);
}

QList<Result<Rows>> Wire::probe(const QList<Probe> &probes)
{
    QList<Result<Rows>> answers;
    while (answers.size() < probes.size()) {
        const bool isOver = !answers.isEmpty() && Fault::endsTheRun(answers.last().diagnostics());
        if (isOver)
            answers << Result<Rows>(answers.last());
        else if (inTransaction())
            answers << probeAtSavepoint(probes[answers.size()]);
        else
            answers << probeInOneBatch(probes.mid(answers.size(), probesPerBatch));
    }
    return answers;
}

// An error that TRY cannot catch ends the batch, so the answers may stop short, at that probe's.
QList<Result<Rows>> Wire::probeInOneBatch(const QList<Probe> &probes)
{
    QString batch;
    for (const Probe &probe : probes)
        batch += guardedProbe(probe);
    const Reply reply = send(batch, OnStop::Cancel);

    QList<Result<Rows>> answers;
    Rows last;
    for (const Rows &rows : reply.results) {
        Fields fields(rows.value(0));
        const QString mark = fields.text();
        if (mark == endMark) {
            answers << last;
        } else if (mark == failureMark) {
            const int number = fields.smallNumber();
            answers << withBlockers(serverError(number, fields.text()));
        }
        last = mark == endMark || mark == failureMark ? Rows() : rows;
    }
    if (reply.failure)
        m_channel->send("IF @@TRANCOUNT > 0 ROLLBACK TRANSACTION", OnStop::Finish);
    if (answers.size() < probes.size())
        answers << reply.failure.value_or(
            error(Fault::server, Tr::tr("The server gave no answer.")));
    return answers.mid(0, probes.size());
}

void Wire::noticeLoss(const QList<Rows> &results)
{
    if (firstValue(results.value(results.size() - 1)) == "1")
        return;
    m_lost = m_lastFailure.value_or(error(Fault::server, Tr::tr("The transaction has ended.")));
    // Trying again inside what is gone cannot help, except for one who starts from outside it.
    if (!Fault::isCircumstantial({*m_lost}))
        m_lost->code = Fault::server;
    m_lost->hint = Tr::tr("On this error the server rolled back the whole transaction.");
}

Status Wire::begin()
{
    const Result<QList<Rows>> begun = run(
        inTransaction() ? "SAVE TRANSACTION " + savepoint() : "BEGIN TRANSACTION", OnStop::Finish);
    if (begun.ok())
        ++m_depth;
    return begun.diagnostics();
}

// A savepoint cannot be released, and need not be.
Status Wire::commit()
{
    if (m_depth > 1 && !m_lost) {
        --m_depth;
        return {};
    }
    const Result<QList<Rows>> committed = run("COMMIT TRANSACTION", OnStop::Finish);
    if (committed.ok())
        --m_depth;
    else
        rollback();
    return committed.diagnostics();
}

void Wire::rollback()
{
    if (--m_depth == 0) {
        m_lost.reset();
        m_channel->send("IF @@TRANCOUNT > 0 ROLLBACK TRANSACTION", OnStop::Finish);
    } else if (!m_lost) {
        const Reply reply = m_channel->send("IF XACT_STATE() = 1 ROLLBACK TRANSACTION "
                                                + savepoint() + "; SELECT XACT_STATE()",
                                            OnStop::Finish);
        noticeLoss(reply.failure ? QList<Rows>() : reply.results);
    }
}

} // namespace Quench::SqlServer
