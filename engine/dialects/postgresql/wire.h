#pragma once

#include "engine/dialect/raw_row.h"
#include "engine/dialects/postgresql/answer.h"
#include "engine/dialects/postgresql/watch_means.h"

#include <string_view>

namespace Quench::Postgres {

struct Statement
{
    QString sql;
    QList<QByteArray> parameters;
};

using Statements = QList<Statement>;

// The answers up to the first statement that failed.
struct Replies
{
    QList<Answer> answers;
    std::optional<Diagnostic> failure;
};

enum class Access { ReadOnly, Scratch }; // Scratch work may write; it is rolled back all the same.

// Sends statements over the libpq handle of a QPSQL connection. QSqlQuery has no pipelining, COPY,
// notices or error positions, rounds numbers and times, and hides a late error in a batch.
class Wire
{
public:
    Wire(std::unique_ptr<Login> login, const Target &target, ConnectOptions options);
    Q_DISABLE_COPY_MOVE(Wire)
    ~Wire() = default;

    // Any number of statements in one text. Gives the first answer that has columns, else the last.
    Result<Answer> run(const QString &sql);
    // The same, but it also works after a stop: for ending transactions.
    Result<Answer> runToTheEnd(const QString &sql);

    Replies runAll(const Statements &statements);

    // In one round trip, each group on its own and rolled back.
    QList<Replies> probe(const QList<Statements> &groups, Access access = Access::ReadOnly);
    Result<QList<Answer>> readCatalog(const Statements &queries);

    // The same, but each answer is handed over while the server works on the next.
    using AnswerSink = std::function<void(qsizetype query, const Answer &)>;
    Status readCatalog(const Statements &queries, const AnswerSink &take);

    // `produce` is given the function to send data with. If it fails, the COPY is abandoned.
    using CopySink = std::function<Status(std::string_view data)>;
    Status copyIn(const QString &sql, const std::function<Status(const CopySink &)> &produce);

    // One statement, whose rows are handed over as they come.
    Status stream(const QString &sql, const RawRowSink &take);

    bool inTransaction() const;
    int serverVersion() const;
    const ConnectOptions &options() const { return m_options; }

    // The server's "COPY t, line 5, column c: …" of the last failure.
    QString lastContext() const { return m_lastContext; }

private:
    QList<Replies> pipeline(const QList<Statements> &segments, const AnswerSink &onArrival = {});
    bool send(const Statement &statement);
    Replies receiveSegment(const Statements &segment, const AnswerSink &onArrival);
    Result<Answer> receiveAll(const QString &sql);
    Diagnostic failureOf(const Answer &answer, const QString &sql);

    std::unique_ptr<Login> m_login;
    pg_conn *m_handle;
    ConnectOptions m_options;
    Watchdog m_watchdog;
    QString m_lastContext;
};

// The value of an array parameter.
QByteArray arrayValue(const QStringList &items);
QList<QByteArray> schemasAndNames(const QList<ObjectName> &names);

} // namespace Quench::Postgres
