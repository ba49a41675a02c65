#pragma once

#include "engine/dialect/connection.h"
#include "engine/dialect/raw_row.h"
#include "engine/dialect/watchdog.h"
#include "engine/dialects/mysql/login.h"

#include <atomic>
#include <string_view>

namespace Quench::MySql {

// What one statement gave.
struct Answer
{
    bool hasRows = false;
    Rows rows;
    qint64 affectedRows = 0;
    int warningCount = 0;
};

// The answers to the statements of one text, up to the first that failed.
struct Replies
{
    QList<Answer> answers;
    std::optional<Diagnostic> failure;

    Status status() const { return failure ? Status(*failure) : Status(); }
};

struct ServerWarning
{
    QString level;
    int number = 0;
    QString message;
};

QString textAt(const Row &row, qsizetype column);

// Sends text over the native handle, and reads every result.
class Wire
{
public:
    // Our own statements run in strict mode. A package's run in the server's, which is stored with
    // each routine that they make.
    enum class Author { Us, Package, Either };
    using AnswerHook = std::function<void(const Answer &)>;

    Wire(std::unique_ptr<Login> login, Target target, const ConnectOptions &options);

    const ConnectOptions &options() const { return m_options; }
    bool inTransaction() const;
    // A script may have set the mode.
    void forgetMode() { m_author = Author::Either; }

    Replies run(const QString &sql, Author author = Author::Us, const AnswerHook &onAnswer = {});
    // Goes ahead even when a stop is requested.
    Replies runToTheEnd(const QString &sql);
    // The rows of the last statement.
    Result<Rows> rows(const QString &sql);
    // One query, whose rows are handed over as they come.
    Status stream(const QString &sql, const RawRowSink &take);
    // In as few round trips as their failures allow.
    QList<Result<Rows>> probe(const QList<Probe> &probes);
    // Of the last statement.
    QList<ServerWarning> warnings();

    // The two halves of run(), for work to be done while the server does its own.
    Status send(std::string_view sql, Author author = Author::Us);
    Replies receive(const AnswerHook &onAnswer = {});

private:
    using Clock = std::chrono::steady_clock;

    Watchdog::Means means();
    void killStatement();
    Replies readAll(const AnswerHook &onAnswer);
    Status readRows(const RawRowSink &take);
    Diagnostic lastError();
    QString blockers();
    void probeSome(const QList<Probe> &probes, QList<Result<Rows>> &results);

    const std::unique_ptr<Login> m_login;
    const Target m_target;
    const ConnectOptions m_options;
    const quint64 m_threadId;
    Author m_author = Author::Either;
    bool m_sentMode = false;
    std::atomic<Clock::time_point> m_sentAt;
    std::atomic<bool> m_killed = false;
    Watchdog m_watchdog; // Last, so that it ends first.
};

} // namespace Quench::MySql
