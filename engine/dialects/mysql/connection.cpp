#include "engine/dialects/mysql/connection.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/mysql/catalog_reader.h"
#include "engine/dialects/mysql/data_loader.h"
#include "engine/dialects/mysql/rules.h"
#include "engine/dialects/mysql/splitter.h"
#include "engine/dialects/mysql/sql_text.h"

#include <QCryptographicHash>

namespace Quench::MySql {
namespace {

// The server counts lock waits in whole seconds, and has a year for no limit.
QString sessionSettings(const ConnectOptions &options)
{
    constexpr qint64 year = 31'536'000;
    const qint64 wait = std::chrono::ceil<std::chrono::seconds>(options.lockTimeout).count();
    return QString("SET NAMES utf8mb4, lock_wait_timeout = %1, innodb_lock_wait_timeout = %1, "
                   "wait_timeout = 604800, autocommit = 1, foreign_key_checks = 1, "
                   "unique_checks = 1, sql_safe_updates = 0, sql_quote_show_create = 1, "
                   "sql_notes = 1, sql_select_limit = DEFAULT, time_zone = DEFAULT"
                   "/*!80030 , show_gipk_in_create_table_and_information_schema = OFF */")
               .arg(wait > 0 ? std::min(wait, year) : year)
           + (options.readOnly ? "; SET SESSION TRANSACTION READ ONLY" : "");
}

// Locks are named for the whole server, in at most 64 characters.
QString lockName(const QString &database)
{
    const QByteArray digest =
        QCryptographicHash::hash(database.toUtf8(), QCryptographicHash::Sha256);
    return literal("quench:" + QString::fromLatin1(digest.toHex().left(48)));
}

class Session final : public Connection
{
public:
    Session(std::unique_ptr<Login> login, const Target &target, const ConnectOptions &options)
        : m_wire(std::move(login), target, options)
        , m_catalog(makeCatalogReader(m_wire, m_server))
        , m_loader(makeDataLoader(m_wire))
    {
    }

    Status start();

    const ServerInfo &server() const override { return m_server; }
    Result<Rows> run(const QString &sql) override;
    Status runBatch(const QString &sql) override;
    std::optional<BatchFailure> runAll(const QStringList &statements) override;
    QList<Result<Rows>> probe(const QList<Probe> &probes) override;
    Status begin() override;
    Status commit() override;
    void rollback() override;
    Status tidyAfterScript() override;
    Status takeDeploymentLock() override;
    CatalogReader &catalog() override { return *m_catalog; }
    DataLoader &loader() override { return *m_loader; }

private:
    void notify(const QString &message) const;
    void passOnRow(const Answer &answer) const;
    void passOnWarnings(const Replies &replies);
    Diagnostic afterPartOfBatch(Diagnostic failure, qsizetype done) const;
    QString savepoint() const { return "SAVEPOINT quench" + QString::number(m_depth); }

    Wire m_wire;
    ServerInfo m_server;
    std::unique_ptr<CatalogReader> m_catalog;
    std::unique_ptr<DataLoader> m_loader;
    int m_depth = 0;
    bool m_holdsLock = false;
};

Status Session::start()
{
    const Result<Rows> facts =
        m_wire.rows(sessionSettings(m_wire.options())
                    + "; SELECT VERSION(), @@read_only, @@explicit_defaults_for_timestamp, "
                      "@@lower_case_table_names");
    if (!facts.ok())
        return facts.diagnostics();
    const Row &row = facts->first();
    m_server = serverOfVersion(textAt(row, 0));
    m_server.readOnly = textAt(row, 1) != "0" && textAt(row, 1) != "OFF";
    m_server.capabilities.caseSensitiveTables = textAt(row, 3) == "0";
    const Flavour flavour(m_server);
    if (!flavour.mariaDbSince(10, 6) && !flavour.mySqlSince(8, 0))
        return error("server.too-old",
                     Tr::tr("The server is %1 %2; MySQL 8.0 or MariaDB 10.6, or later, is needed.")
                         .arg(m_server.name, m_server.version));
    // Otherwise a TIMESTAMP gets defaults that nobody declared. Early releases refuse the setting.
    if (textAt(row, 2) == "0")
        m_wire.run("SET explicit_defaults_for_timestamp = 1");
    return {};
}

Result<Rows> Session::run(const QString &sql)
{
    const Replies replies = m_wire.run(sql, Wire::Author::Package);
    if (replies.failure)
        return *replies.failure;
    const auto first = std::ranges::find_if(replies.answers, &Answer::hasRows);
    return first == replies.answers.end() ? Rows() : first->rows;
}

void Session::notify(const QString &message) const
{
    if (m_wire.options().onNotice)
        m_wire.options().onNotice(message);
}

// A SELECT of one row is how a script prints.
void Session::passOnRow(const Answer &answer) const
{
    constexpr qsizetype longest = 1000;
    if (answer.rows.size() != 1)
        return;
    QStringList cells;
    for (const std::optional<QString> &cell : answer.rows.first())
        cells << cell.value_or("NULL");
    if (const QString line = cells.join(", "); line.size() <= longest)
        notify(line);
}

void Session::passOnWarnings(const Replies &replies)
{
    if (replies.failure || replies.answers.last().warningCount == 0)
        return;
    for (const ServerWarning &one : m_wire.warnings())
        notify(one.level == "Note" ? one.message : one.level + ": " + one.message);
}

// Another try of the batch would repeat what has been committed.
Diagnostic Session::afterPartOfBatch(Diagnostic failure, qsizetype done) const
{
    if (done == 0 || m_depth > 0)
        return failure;
    if (failure.code == Fault::lockTimeout)
        failure.code = Fault::server;
    failure.hint = Tr::tr("It followed %1, and what those committed stays.")
                       .arg(counted(done, Tr::tr("%1 statement"), Tr::tr("%1 statements")));
    return failure;
}

// One by one, since the server keeps only the last statement's warnings and counts lines from each.
Status Session::runBatch(const QString &sql)
{
    qsizetype done = 0;
    for (const Batch &statement : statementsOf(sql, rules().facts().syntax)) {
        Replies replies = m_wire.run(statement.sql, Wire::Author::Package,
                                     [this](const Answer &answer) { passOnRow(answer); });
        if (replies.failure) {
            int &line = replies.failure->location.line;
            line = statement.line + (replies.answers.isEmpty() ? std::max(line - 1, 0) : 0);
            return afterPartOfBatch(*replies.failure, done + replies.answers.size());
        }
        passOnWarnings(replies);
        ++done;
    }
    return {};
}

std::optional<BatchFailure> Session::runAll(const QStringList &statements)
{
    if (statements.isEmpty())
        return std::nullopt;
    const Replies replies = m_wire.run(statements.join("\n;"));
    if (!replies.failure)
        return std::nullopt;
    m_wire.runToTheEnd("SET foreign_key_checks = 1"); // The batch may have got no further.
    // A CALL may give rows ahead of its own answer.
    const qsizetype done = std::ranges::count(replies.answers, false, &Answer::hasRows);
    return BatchFailure{std::min(done, statements.size() - 1), *replies.failure};
}

QList<Result<Rows>> Session::probe(const QList<Probe> &probes)
{
    if (probes.isEmpty() || m_depth > 0 || m_wire.options().readOnly)
        return m_wire.probe(probes);
    QList<Result<Rows>> results =
        m_wire.probe(QList<Probe>{{"START TRANSACTION READ ONLY"}} + probes);
    m_wire.runToTheEnd("ROLLBACK");
    results.removeFirst();
    return results;
}

Status Session::begin()
{
    const Replies replies =
        m_wire.run(m_depth == 0 ? "START TRANSACTION" : savepoint(), Wire::Author::Either);
    if (!replies.failure)
        ++m_depth;
    return replies.status();
}

Status Session::commit()
{
    return m_wire.runToTheEnd(--m_depth == 0 ? "COMMIT" : "RELEASE " + savepoint()).status();
}

// It can fail only where the server has rolled back by itself.
void Session::rollback()
{
    m_wire.runToTheEnd(--m_depth == 0 ? "ROLLBACK" : "ROLLBACK TO " + savepoint());
}

Status Session::tidyAfterScript()
{
    const bool leftOpen = m_depth == 0 && m_wire.inTransaction();
    m_wire.forgetMode();
    const QString release = m_depth == 0 ? "ROLLBACK; UNLOCK TABLES; " : "";
    const Replies reset = m_wire.runToTheEnd(release + sessionSettings(m_wire.options()) + "; USE "
                                             + quoted(m_wire.options().database));
    if (reset.failure)
        return *reset.failure;
    if (leftOpen) {
        Diagnostic failure =
            error("script.open-transaction",
                  Tr::tr("The script left a transaction open, so it was rolled back."));
        failure.hint = Tr::tr("End it with COMMIT, or leave BEGIN out.");
        return failure;
    }
    // A script can let go of it, by RELEASE_ALL_LOCKS().
    Diagnostics failures = m_holdsLock ? takeDeploymentLock().diagnostics() : Diagnostics();
    if (Fault::is(failures, Fault::lockTimeout)) {
        failures.first().code = Fault::connectionLost;
        failures.first().hint =
            Tr::tr("A script released this quench's lock, and the other took it.");
    }
    return failures;
}

Status Session::takeDeploymentLock()
{
    const QString name = lockName(m_wire.options().database);
    const Replies taken = m_wire.runToTheEnd(
        QString(
            "SELECT IF(IS_USED_LOCK(%1) = CONNECTION_ID(), 1, GET_LOCK(%1, 0)), IS_USED_LOCK(%1)")
            .arg(name));
    if (taken.failure)
        return *taken.failure;
    const Row outcome = taken.answers.first().rows.value(0);
    m_holdsLock = textAt(outcome, 0) == "1";
    if (m_holdsLock)
        return {};
    const QString id = QString::number(textAt(outcome, 1).toULongLong());
    const Row holder =
        m_wire
            .runToTheEnd(
                "SELECT user, command, info FROM information_schema.processlist WHERE id = " + id)
            .answers.value(0)
            .rows.value(0);
    return error(
        Fault::lockTimeout,
        Tr::tr("Another quench is at work on this database: %1")
            .arg(describeProcess(id, textAt(holder, 0), textAt(holder, 1), textAt(holder, 2))));
}

} // namespace

Result<std::unique_ptr<Connection>> openConnection(const Target &target,
                                                   const ConnectOptions &options)
{
    Result<std::unique_ptr<Login>> login = Login::open(target, options.database);
    if (!login.ok())
        return login.diagnostics();
    auto session = std::make_unique<Session>(std::move(*login), target, options);
    if (const Status started = session->start(); !started.ok())
        return started.diagnostics();
    return std::unique_ptr<Connection>(std::move(session));
}

ServerInfo serverOfVersion(const QString &text)
{
    const QVersionNumber version = QVersionNumber::fromString(text);
    return {.name = text.contains("MariaDB") ? "MariaDB" : "MySQL",
            .version = version.toString(),
            .majorVersion = version.majorVersion(),
            .capabilities = {
                .caseInsensitiveNames = true, .keysSurviveResize = false, .onlineIsStrict = true}};
}

} // namespace Quench::MySql
