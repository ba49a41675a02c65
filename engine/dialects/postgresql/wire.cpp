#include "engine/dialects/postgresql/wire.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/postgresql/server_errors.h"

#include <libpq-fe.h>

#include <array>
#include <vector>

namespace Quench::Postgres {
namespace {

void passNoticeOn(void *options, const PGresult *notice)
{
    const auto &onNotice = static_cast<const ConnectOptions *>(options)->onNotice;
    if (onNotice)
        onNotice(noticeText(notice));
}

void discardCopyOutput(PGconn *handle)
{
    char *data = nullptr;
    while (PQgetCopyData(handle, &data, 0) > 0)
        PQfreemem(data);
}

void readRawRow(const PGresult *result, RawRow &row)
{
    row.clear();
    for (int i = 0; i < PQnfields(result); ++i) {
        if (PQgetisnull(result, 0, i) != 0)
            row.emplace_back();
        else
            row.emplace_back(std::string_view(PQgetvalue(result, 0, i), PQgetlength(result, 0, i)));
    }
}

void cancelStatement(PGconn *handle)
{
    const std::unique_ptr<PGcancel, decltype(&PQfreeCancel)> cancel(PQgetCancel(handle),
                                                                    &PQfreeCancel);
    std::array<char, 256> reason{};
    PQcancel(cancel.get(), reason.data(), reason.size());
}

Statements probeOpening(bool nested, Access access)
{
    if (!nested)
        return {{access == Access::ReadOnly ? "BEGIN READ ONLY" : "BEGIN READ WRITE"}};
    if (access == Access::Scratch)
        return {{"SAVEPOINT quench_probe"}};
    return {{"SAVEPOINT quench_probe"}, {"SET LOCAL transaction_read_only = on"}};
}

Statements probeClosing(bool nested)
{
    if (nested)
        return {{"ROLLBACK TO quench_probe"}, {"RELEASE quench_probe"}};
    return {{"ROLLBACK"}};
}

} // namespace

Wire::Wire(std::unique_ptr<Login> login, const Target &target, ConnectOptions options)
    : m_login(std::move(login))
    , m_handle(m_login->handle())
    , m_options(std::move(options))
    , m_watchdog(meansToWatch(m_handle, target, m_options.database), m_options)
{
    PQsetNoticeReceiver(m_handle, passNoticeOn, &m_options);
}

Result<Answer> Wire::run(const QString &sql)
{
    if (m_options.stop.stop_requested())
        return Fault::stopRequested();
    const Watchdog::Watch watch(m_watchdog);
    return runToTheEnd(sql);
}

Result<Answer> Wire::runToTheEnd(const QString &sql)
{
    if (PQsendQuery(m_handle, sql.toUtf8().constData()) == 0)
        return failureOf({}, sql);
    return receiveAll(sql);
}

Result<Answer> Wire::receiveAll(const QString &sql)
{
    Answer chosen;
    std::optional<Diagnostic> failure;
    while (PGresult *result = PQgetResult(m_handle)) {
        const Answer answer(result);
        const ExecStatusType status = PQresultStatus(result);
        if (status == PGRES_COPY_IN) {
            if (PQputCopyEnd(m_handle, "a script has no standard input: use a content file") < 0)
                return failureOf({}, sql);
        } else if (status == PGRES_COPY_OUT) {
            discardCopyOutput(m_handle);
        } else if (status == PGRES_FATAL_ERROR) {
            failure = failure ? failure : failureOf(answer, sql);
        } else if (PQnfields(chosen.handle()) == 0) {
            chosen = answer;
        }
    }
    if (failure)
        return *failure;
    return chosen;
}

Replies Wire::runAll(const Statements &statements)
{
    return pipeline({statements}).first();
}

QList<Replies> Wire::probe(const QList<Statements> &groups, Access access)
{
    const Statements opening = probeOpening(inTransaction(), access);
    const Statements closing = probeClosing(inTransaction());
    QList<Statements> segments;
    for (const Statements &group : groups)
        segments << opening + group << closing;

    const QList<Replies> all = pipeline(segments);
    QList<Replies> replies;
    for (qsizetype i = 0; i < all.size(); i += 2)
        replies << Replies{all[i].answers.mid(opening.size()), all[i].failure};
    return replies;
}

Result<QList<Answer>> Wire::readCatalog(const Statements &queries)
{
    QList<Answer> answers;
    const Status read = readCatalog(
        queries, [&answers](qsizetype /*query*/, const Answer &answer) { answers << answer; });
    if (!read.ok())
        return read.diagnostics();
    return answers;
}

// The planner overrates these queries, and would spend longer compiling than running them. With the
// default work_mem, the columns of a few thousand tables would be sorted on disk.
Status Wire::readCatalog(const Statements &queries, const AnswerSink &take)
{
    const Statements opening =
        probeOpening(inTransaction(), Access::ReadOnly)
        + Statements{{"SET LOCAL jit = off"}, {"SET LOCAL work_mem = '32MB'"}};
    const auto skipOpening = [&](qsizetype position, const Answer &answer) {
        if (position >= opening.size())
            take(position - opening.size(), answer);
    };
    const Replies replies =
        pipeline({opening + queries, probeClosing(inTransaction())}, skipOpening).first();
    return replies.failure ? Status(*replies.failure) : Status();
}

// libpq reads while it waits to write, so a long pipeline cannot deadlock on full buffers.
QList<Replies> Wire::pipeline(const QList<Statements> &segments, const AnswerSink &onArrival)
{
    if (segments.isEmpty())
        return {};
    if (m_options.stop.stop_requested())
        return {segments.size(), Replies{.failure = Fault::stopRequested()}};

    const Watchdog::Watch watch(m_watchdog);
    bool sent = PQenterPipelineMode(m_handle) != 0;
    for (const Statements &segment : segments) {
        for (const Statement &statement : segment)
            sent = sent && send(statement);
        sent = sent && PQpipelineSync(m_handle) != 0;
    }
    QList<Replies> replies;
    for (const Statements &segment : segments)
        replies << receiveSegment(segment, onArrival);
    PQexitPipelineMode(m_handle);
    return replies;
}

bool Wire::send(const Statement &statement)
{
    std::vector<const char *> values;
    for (const QByteArray &parameter : statement.parameters)
        values.push_back(parameter.constData());
    return PQsendQueryParams(m_handle, statement.sql.toUtf8().constData(),
                             static_cast<int>(values.size()), nullptr, values.data(), nullptr,
                             nullptr, 0)
           != 0;
}

// A null ends each statement's results, and a sync the segment's. Two nulls in a row mean that the
// connection is gone.
Replies Wire::receiveSegment(const Statements &segment, const AnswerSink &onArrival)
{
    Replies replies;
    for (int nulls = 0; nulls < 2;) {
        PGresult *result = PQgetResult(m_handle);
        nulls = result ? 0 : nulls + 1;
        if (!result)
            continue;
        const Answer answer(result);
        const ExecStatusType status = PQresultStatus(result);
        if (status == PGRES_PIPELINE_SYNC)
            return replies;
        if (replies.failure)
            continue;
        if (status == PGRES_FATAL_ERROR) {
            replies.failure = failureOf(answer, segment.value(replies.answers.size()).sql);
            continue;
        }
        if (onArrival)
            onArrival(replies.answers.size(), answer);
        replies.answers << answer;
    }
    if (!replies.failure)
        replies.failure = failureOf({}, {});
    return replies;
}

Status Wire::copyIn(const QString &sql, const std::function<Status(const CopySink &)> &produce)
{
    if (m_options.stop.stop_requested())
        return Fault::stopRequested();
    const Watchdog::Watch watch(m_watchdog);
    const Answer started(PQexec(m_handle, sql.toUtf8().constData()));
    if (PQresultStatus(started.handle()) != PGRES_COPY_IN)
        return failureOf(started, sql);

    Status produced = produce([this](std::string_view data) -> Status {
        if (m_options.stop.stop_requested())
            return Fault::stopRequested();
        if (PQputCopyData(m_handle, data.data(), static_cast<int>(data.size())) < 0)
            return failureOf({}, {});
        return {};
    });
    PQputCopyEnd(m_handle, produced.ok() ? nullptr : "abandoned");
    const Result<Answer> ended = receiveAll(sql);
    return produced.ok() ? Status(ended.diagnostics()) : produced;
}

Status Wire::stream(const QString &sql, const RawRowSink &take)
{
    if (m_options.stop.stop_requested())
        return Fault::stopRequested();
    const Watchdog::Watch watch(m_watchdog);
    if (!send({sql}) || PQsetSingleRowMode(m_handle) == 0)
        return failureOf({}, sql);
    Status outcome;
    RawRow row;
    while (PGresult *result = PQgetResult(m_handle)) {
        const Answer answer(result);
        if (!outcome.ok())
            continue;
        if (PQresultStatus(result) == PGRES_FATAL_ERROR) {
            outcome = failureOf(answer, sql);
        } else if (PQntuples(result) > 0) {
            readRawRow(result, row);
            outcome = take(row);
            if (!outcome.ok())
                cancelStatement(m_handle);
        }
    }
    return outcome;
}

Diagnostic Wire::failureOf(const Answer &answer, const QString &sql)
{
    Diagnostic failure = serverError(answer, sql);
    m_lastContext = errorContext(answer);
    if (m_options.stop.stop_requested() && failure.serverCode == "57014") // query_canceled
        return Fault::stopRequested();

    // An error without a SQLSTATE is libpq's own.
    if (failure.serverCode.isEmpty() || failure.code == Fault::connectionLost
        || PQstatus(m_handle) == CONNECTION_BAD) {
        const QString cause = failure.message.isEmpty()
                                  ? QString::fromUtf8(PQerrorMessage(m_handle)).section('\n', 0, 0)
                                  : failure.message;
        failure = error(Fault::connectionLost, Tr::tr("The connection was lost: %1").arg(cause));
        failure.hint = Tr::tr("Work that was not committed is undone. Run the quench again to "
                              "finish it.");
    } else if (failure.code == Fault::lockTimeout && !m_watchdog.blockers().isEmpty()) {
        failure.message =
            Tr::tr("%1; blocked by %2").arg(failure.message, m_watchdog.blockers().join("; "));
    }
    return failure;
}

bool Wire::inTransaction() const
{
    const PGTransactionStatusType status = PQtransactionStatus(m_handle);
    return status == PQTRANS_INTRANS || status == PQTRANS_INERROR;
}

int Wire::serverVersion() const
{
    return PQserverVersion(m_handle);
}

QByteArray arrayValue(const QStringList &items)
{
    QByteArrayList elements;
    for (const QString &item : items)
        elements << '"' + item.toUtf8().replace('\\', "\\\\").replace('"', "\\\"") + '"';
    return '{' + elements.join(',') + '}';
}

QList<QByteArray> schemasAndNames(const QList<ObjectName> &names)
{
    QStringList schemas;
    QStringList ownNames;
    for (const ObjectName &name : names) {
        schemas << name.schema;
        ownNames << name.name;
    }
    return {arrayValue(schemas), arrayValue(ownNames)};
}

} // namespace Quench::Postgres
