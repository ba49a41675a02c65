#include "engine/dialects/mysql/wire.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/mysql/sql_text.h"

#include <QRegularExpression>

#include <errmsg.h>
#include <mysql.h>
#include <mysqld_error.h>

namespace Quench::MySql {
namespace {

// Tokens and our own literals are escaped with backslashes.
constexpr std::string_view packageMode =
    "SET sql_mode = REPLACE(@@GLOBAL.sql_mode, 'NO_BACKSLASH_ESCAPES', '');";
constexpr std::string_view ownMode =
    "SET sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION,NO_AUTO_VALUE_ON_ZERO';";

const char *faultFor(unsigned int number, const QString &state, const QString &message)
{
    constexpr unsigned int idleTooLongOnMySql = 4031;
    if (message.trimmed().compare(u"SCHEMASMITH: SHOULD NOT APPLY", Qt::CaseInsensitive) == 0)
        return Fault::skipSignal;
    switch (number) {
    case ER_LOCK_WAIT_TIMEOUT:
    case ER_LOCK_DEADLOCK:
        return Fault::lockTimeout;
    case ER_DBACCESS_DENIED_ERROR:
    case ER_TABLEACCESS_DENIED_ERROR:
    case ER_COLUMNACCESS_DENIED_ERROR:
    case ER_SPECIFIC_ACCESS_DENIED_ERROR:
    case ER_PROCACCESS_DENIED_ERROR:
    case ER_OPTION_PREVENTS_STATEMENT:
    case ER_CANT_EXECUTE_IN_READ_ONLY_TRANSACTION:
        return Fault::denied;
    case CR_SERVER_GONE_ERROR:
    case CR_SERVER_LOST:
    case CR_SERVER_LOST_EXTENDED:
    case ER_SERVER_SHUTDOWN:
    case ER_CONNECTION_KILLED:
    case ER_NET_PACKET_TOO_LARGE:
        return Fault::connectionLost;
    case WARN_DATA_TRUNCATED:
    case ER_TRUNCATED_WRONG_VALUE_FOR_FIELD:
        return Fault::badValue;
    default:
        if (number == idleTooLongOnMySql && message.contains("inactivity"))
            return Fault::connectionLost;
        return state.startsWith("22") ? Fault::badValue : Fault::server;
    }
}

Rows rowsOf(MYSQL_RES *result)
{
    Rows rows;
    const unsigned int width = mysql_num_fields(result);
    while (char *const *cells = mysql_fetch_row(result)) {
        const unsigned long *lengths = mysql_fetch_lengths(result);
        Row &row = rows.emplace_back(width);
        for (unsigned int i = 0; i < width; ++i) {
            if (cells[i])
                row[i] = QString::fromUtf8(cells[i], static_cast<qsizetype>(lengths[i]));
        }
    }
    return rows;
}

std::optional<Answer> answerOf(MYSQL *handle)
{
    const std::unique_ptr<MYSQL_RES, decltype(&mysql_free_result)> result(
        mysql_store_result(handle), &mysql_free_result);
    if (!result && mysql_field_count(handle) > 0)
        return std::nullopt;
    return Answer{result != nullptr, result ? rowsOf(result.get()) : Rows(),
                  static_cast<qint64>(mysql_affected_rows(handle)),
                  static_cast<int>(mysql_warning_count(handle))};
}

// Any other text may hold several statements, or give several results.
bool givesOneAnswer(const QString &sql)
{
    return !sql.contains(';') && !sql.contains(u"call", Qt::CaseInsensitive);
}

// The lookout also ends a statement that has run too long, so it must come round.
ConnectOptions withRegularLooks(ConnectOptions options)
{
    options.lockTimeout = std::chrono::seconds(options.commandTimeout.count() > 0 ? 1 : 0);
    return options;
}

} // namespace

QString textAt(const Row &row, qsizetype column)
{
    return row.value(column).value_or(QString());
}

Wire::Wire(std::unique_ptr<Login> login, Target target, const ConnectOptions &options)
    : m_login(std::move(login))
    , m_target(std::move(target))
    , m_options(options)
    , m_threadId(mysql_thread_id(m_login->handle()))
    , m_watchdog(means(), withRegularLooks(options))
{
}

// MySQL's own time limit holds only for SELECT.
Watchdog::Means Wire::means()
{
    const auto endIfOverdue = [this] {
        if (Clock::now() - m_sentAt.load() >= m_options.commandTimeout)
            killStatement();
        return QStringList();
    };
    return {[this] { killStatement(); },
            [endIfOverdue] { return Watchdog::Lookout(endIfOverdue); }};
}

void Wire::killStatement()
{
    if (const auto other = Login::open(m_target, "information_schema"); other.ok()) {
        m_killed = true;
        mysql_query((*other)->handle(),
                    QByteArray("KILL QUERY " + QByteArray::number(m_threadId)).constData());
    }
}

bool Wire::inTransaction() const
{
    unsigned int status = 0;
    mariadb_get_infov(m_login->handle(), MARIADB_CONNECTION_SERVER_STATUS, &status);
    return (status & static_cast<unsigned int>(SERVER_STATUS_IN_TRANS)) != 0;
}

Status Wire::send(std::string_view sql, Author author)
{
    if (m_options.stop.stop_requested())
        return Fault::stopRequested();
    std::string withMode;
    m_sentMode = author != Author::Either && author != m_author;
    if (m_sentMode) {
        m_author = author;
        sql = withMode.append(author == Author::Us ? ownMode : packageMode).append(sql);
    }
    m_killed = false;
    m_sentAt = Clock::now();
    return mysql_send_query(m_login->handle(), sql.data(), sql.size()) == 0 ? Status()
                                                                            : lastError();
}

// mysql_next_result() gives -1 both at the end and for some failures of the client's own.
Replies Wire::readAll(const AnswerHook &onAnswer)
{
    MYSQL *handle = m_login->handle();
    Replies replies;
    for (bool good = mysql_read_query_result(handle) == 0; good;
         good = mysql_next_result(handle) == 0) {
        const std::optional<Answer> answer = answerOf(handle);
        if (!answer)
            break;
        if (!std::exchange(m_sentMode, false)) {
            replies.answers << *answer;
            if (onAnswer)
                onAnswer(*answer);
        }
        if (mysql_more_results(handle) == 0)
            return replies;
    }
    if (std::exchange(m_sentMode, false))
        forgetMode();
    replies.failure = lastError();
    return replies;
}

Replies Wire::receive(const AnswerHook &onAnswer)
{
    Replies replies;
    {
        const Watchdog::Watch watch(m_watchdog);
        replies = readAll(onAnswer);
    }
    // A killed SLEEP() or GET_LOCK() returns as if nothing had happened.
    const bool cutShort =
        replies.failure || m_author == Author::Package || replies.answers.value(0).hasRows;
    if (m_killed && cutShort) {
        replies.failure = m_options.stop.stop_requested()
                              ? Fault::stopRequested()
                              : error(Fault::server,
                                      Tr::tr("The statement ran longer than the command timeout."));
    } else if (replies.failure && replies.failure->serverCode.toInt() == ER_LOCK_WAIT_TIMEOUT) {
        replies.failure->message = Tr::tr("Waited too long for a lock. %1").arg(blockers());
    }
    return replies;
}

Diagnostic Wire::lastError()
{
    static const QRegularExpression place(R"( at line (\d+)\z)");
    MYSQL *handle = m_login->handle();
    const QString message = QString::fromUtf8(mysql_error(handle));
    const unsigned int number = mysql_errno(handle);
    Diagnostic failure =
        error(faultFor(number, QString::fromLatin1(mysql_sqlstate(handle)), message), message);
    failure.serverCode = QString::number(number);
    failure.location.line = place.match(message).captured(1).toInt();
    return failure;
}

QString Wire::blockers()
{
    const Replies replies = runToTheEnd(bundledSql("blockers"));
    QStringList found;
    for (const Row &row : replies.answers.value(0).rows)
        found << describeProcess(textAt(row, 0), textAt(row, 1), textAt(row, 2), textAt(row, 3));
    if (!found.isEmpty())
        return Tr::tr("At work all that time: %1").arg(found.join("; "));
    return replies.failure ? Tr::tr("Its holder can be named only with the PROCESS privilege.")
                           : Tr::tr("Its holder has ended, or is idle after LOCK TABLES.");
}

Replies Wire::run(const QString &sql, Author author, const AnswerHook &onAnswer)
{
    const QByteArray text = sql.toUtf8();
    const Status sent = send({text.constData(), static_cast<size_t>(text.size())}, author);
    return sent.ok() ? receive(onAnswer) : Replies{{}, sent.diagnostics().first()};
}

Replies Wire::runToTheEnd(const QString &sql)
{
    const QByteArray text = sql.toUtf8();
    if (mysql_send_query(m_login->handle(), text.constData(), text.size()) != 0)
        return {{}, lastError()};
    return readAll({});
}

Result<Rows> Wire::rows(const QString &sql)
{
    const Replies replies = run(sql);
    if (replies.failure)
        return *replies.failure;
    return replies.answers.last().rows;
}

// Freeing a result reads what is left of it, so a query that is given up is killed first.
Status Wire::readRows(const RawRowSink &take)
{
    MYSQL *handle = m_login->handle();
    const std::unique_ptr<MYSQL_RES, decltype(&mysql_free_result)> result(
        mysql_read_query_result(handle) == 0 ? mysql_use_result(handle) : nullptr,
        &mysql_free_result);
    if (!result)
        return lastError();
    RawRow row(mysql_num_fields(result.get()));
    while (char *const *cells = mysql_fetch_row(result.get())) {
        const unsigned long *lengths = mysql_fetch_lengths(result.get());
        for (size_t i = 0; i < row.size(); ++i)
            row[i] =
                cells[i] ? std::optional(std::string_view(cells[i], lengths[i])) : std::nullopt;
        if (Status taken = take(row); !taken.ok()) {
            killStatement();
            return taken;
        }
    }
    return mysql_errno(handle) == 0 ? Status() : lastError();
}

Status Wire::stream(const QString &sql, const RawRowSink &take)
{
    if (Status sent = send(sql.toStdString(), Author::Either); !sent.ok())
        return sent;
    const Watchdog::Watch watch(m_watchdog);
    const Status read = readRows(take);
    MYSQL *handle = m_login->handle();
    while (mysql_more_results(handle) != 0 && mysql_next_result(handle) == 0)
        mysql_free_result(mysql_use_result(handle));
    return m_options.stop.stop_requested() ? Fault::stopRequested() : read;
}

QList<ServerWarning> Wire::warnings()
{
    QList<ServerWarning> found;
    for (const Row &row : runToTheEnd("SHOW WARNINGS").answers.value(0).rows)
        found << ServerWarning{textAt(row, 0), textAt(row, 1).toInt(), textAt(row, 2)};
    return found;
}

// Sends the next few that have no result yet. The server stops at the first that fails.
void Wire::probeSome(const QList<Probe> &probes, QList<Result<Rows>> &results)
{
    constexpr qsizetype charactersPerRoundTrip = 250'000;
    const qsizetype first = results.size();
    const bool countable = std::ranges::all_of(probes[first], givesOneAnswer);
    QString text = probes[first].join("\n;");
    qsizetype end = first + 1;
    while (countable && end < probes.size() && text.size() < charactersPerRoundTrip
           && std::ranges::all_of(probes[end], givesOneAnswer))
        text += "\n;" + probes[end++].join("\n;");

    const Replies replies = run(text);
    qsizetype answered = 0;
    for (qsizetype i = first; i < end; ++i) {
        answered += probes[i].size();
        if (answered > replies.answers.size() || (!countable && replies.failure)) {
            results << replies.failure.value_or(
                error(Fault::server, Tr::tr("The query is not complete.")));
            return;
        }
        results << replies.answers[answered - 1].rows;
    }
    if (replies.failure) // It was killed, and its answer cannot be trusted.
        results.last() = *replies.failure;
}

QList<Result<Rows>> Wire::probe(const QList<Probe> &probes)
{
    QList<Result<Rows>> results;
    while (results.size() < probes.size()) {
        if (!results.isEmpty() && Fault::isCircumstantial(results.last().diagnostics()))
            results << results.last().diagnostics();
        else
            probeSome(probes, results);
    }
    return results;
}

} // namespace Quench::MySql
