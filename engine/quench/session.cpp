#include "engine/quench/session.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/state/snapshot_reader.h"
#include "engine/tokens/secrets.h"

#include <condition_variable>

namespace Quench {
namespace {

QString firstColumnAsLines(const Rows &rows)
{
    QStringList lines;
    for (const Row &row : rows)
        lines << row.value(0).value_or(QString());
    return lines.join('\n');
}

Diagnostics placedAt(Diagnostics failures, const SourceLocation &location,
                     const QString &object = {})
{
    for (Diagnostic &failure : failures) {
        failure.location = location;
        failure.object = object;
    }
    return failures;
}

// The secret tokens that a file of the package uses, longest first: one may be a part of another.
QList<Token> secretsUsedIn(const QString &file, const PackageFiles &files, QList<Token> secrets)
{
    const Result<QString> text = files.readText(file);
    secrets.removeIf([&text](const Token &token) {
        return text.ok() && !text->contains("{{" + token.name + "}}", Qt::CaseInsensitive);
    });
    std::ranges::sort(secrets, std::greater(),
                      [](const Token &token) { return token.value.value_or(QString()).size(); });
    return secrets;
}

void withhold(const Token &secret, Step &step)
{
    const auto hide = [&secret](QString &text) {
        text = maskValue(text, secret.value.value_or(QString()), "{{" + secret.name + "}}");
    };
    std::ranges::for_each(step.statements, hide);
    std::ranges::for_each(step.fallback, hide);
    hide(step.before);
    hide(step.after);
    for (RowCheck &check : step.rowChecks) {
        hide(check.findSql);
        std::ranges::for_each(check.countSql, hide);
    }
}

} // namespace

Session::Session(const QuenchContext &context, EventSource source, TokenSet tokens)
    : m_context(context)
    , m_database(source.database)
    , m_source{std::move(source.templateFolder), context.label(m_database)}
    , m_tokens(std::move(tokens))
{
}

Session::~Session() = default;

CatalogReader &Session::catalog() const
{
    return m_snapshotReader ? *m_snapshotReader : m_connection->catalog();
}

QString Session::database() const
{
    return m_source.templateFolder.isEmpty()
               ? adminDatabaseOf(m_context.target(), m_context.dialect())
               : m_database;
}

QString adminDatabaseOf(const Target &target, const Dialect &dialect)
{
    return target.database.isEmpty() ? dialect.adminDatabase() : target.database;
}

Status Session::connect(Purpose purpose)
{
    if (m_context.stop().stop_requested())
        return Fault::stopRequested();
    if (const StoredState *state = m_context.state())
        return recall(*state);
    const ConnectOptions settings{
        .database = database(),
        .readOnly = purpose == Purpose::Plan,
        .lockTimeout = options().lockTimeout,
        .commandTimeout = options().commandTimeout,
        .stop = m_context.stop(),
        .onNotice = [this](const QString &message) { log(LogLevel::Notice, message); }};
    auto opened = m_context.dialect().connect(m_context.target(), settings);
    if (!opened.ok())
        return opened.diagnostics();
    m_connection = std::move(*opened);
    assume(m_connection->server());
    return {};
}

Status Session::recall(const StoredState &state)
{
    if (m_source.templateFolder.isEmpty()) {
        assume(state.server);
        return {};
    }
    m_snapshot = findNamed(state.databases, m_database);
    if (!m_snapshot) {
        Diagnostic unread = error("state.database-missing",
                                  Tr::tr("The state names this database, but does not hold it."));
        unread.hint = Tr::tr("Refresh the state for all databases, or narrow the plan.");
        return unread;
    }
    m_snapshotReader = makeSnapshotReader(*m_snapshot, m_tokens);
    assume(m_snapshot->server);
    return {};
}

void Session::assume(const ServerInfo &server)
{
    m_server = server;
    m_renderer = m_context.dialect().renderer(server, options().online);
    for (const QString name : {"ServerMajorVersion", "CompatibilityLevel"}) {
        const Token *declared = m_tokens.find(name);
        const bool isLevel = name == "CompatibilityLevel" && server.compatibilityLevel > 0;
        if (!declared || declared->origin == TokenOrigin::Automatic)
            m_tokens.insert({.name = name,
                             .value = QString::number(isLevel ? server.compatibilityLevel
                                                              : server.majorVersion),
                             .origin = TokenOrigin::Automatic});
    }
}

QString Session::resolved(const QString &sql, Secrets secrets) const
{
    return m_tokens.resolve(sql, rules(), secrets).text;
}

TokenSet Session::completed(TokenSet tokens) const
{
    for (const Token &own : m_tokens.tokens()) {
        const Token *other = tokens.find(own.name);
        if (!other || (!other->value && other->querySql == own.querySql))
            tokens.insert(own);
    }
    return tokens;
}

Result<Rows> Session::run(const InlineScript &script, const TokenSet &tokens) const
{
    Result<Rows> rows = connection().run(tokens.resolve(script.sql, rules(), Secrets::Reveal).text);
    const Status tidied = connection().tidyAfterScript();
    if (!rows.ok())
        return placedAt(rows.diagnostics(), script.location);
    if (!tidied.ok())
        return placedAt(tidied.diagnostics(), script.location);
    return rows;
}

Status Session::validate(const InlineScript &script, const QString &name) const
{
    if (script.sql.isEmpty() || !isConnected())
        return {};
    const Result<Rows> rows = run(script);
    if (!rows.ok() || isTruthy(*rows))
        return rows.diagnostics();
    Diagnostic failure =
        error("validation.failed", Tr::tr("%1 did not return true on %2.").arg(name, database()),
              script.location);
    failure.hint = resolved(script.sql, Secrets::Withhold);
    return failure;
}

Status evaluateQueries(TokenSet &tokens, Connection &connection)
{
    for (Token token : tokens.tokens()) {
        if (!token.isQuery())
            continue;
        const Result<Rows> rows = connection.run(token.querySql);
        if (!rows.ok())
            return placedAt(rows.diagnostics(), token.location, Tr::tr("token %1").arg(token.name));
        token.value = firstColumnAsLines(*rows);
        tokens.insert(token);
    }
    return {};
}

Status Session::evaluateQueryTokens()
{
    return evaluateQueries(m_tokens, connection());
}

void Session::previewQueryTokens()
{
    if (!isConnected())
        return;
    QList<Token> queries = m_tokens.tokens();
    queries.removeIf([](const Token &token) { return !token.isQuery(); });
    QList<Probe> probes;
    for (const Token &token : std::as_const(queries))
        probes << Probe{token.querySql};
    const QList<Result<Rows>> answers = connection().probe(probes);
    for (qsizetype i = 0; i < queries.size(); ++i) {
        if (!answers[i].ok()) {
            log(LogLevel::Warning,
                Tr::tr("The token %1 cannot be evaluated yet: %2")
                    .arg(queries[i].name, answers[i].diagnostics().first().message),
                queries[i].location);
            continue;
        }
        queries[i].value = firstColumnAsLines(*answers[i]);
        m_tokens.insert(queries[i]);
    }
}

Status Session::withLockRetries(const std::function<Status()> &attempt) const
{
    for (int tried = 1;; ++tried) {
        Status status = attempt();
        if (!Fault::is(status.diagnostics(), Fault::lockTimeout))
            return status;
        Diagnostics failures = status.diagnostics();
        if (tried >= options().lockAttempts) {
            failures.last().hint =
                Tr::tr("Gave up after %1. Try again when that work has ended, or "
                       "allow a longer lock timeout.")
                    .arg(counted(tried, Tr::tr("%1 try"), Tr::tr("%1 tries")));
            return failures;
        }
        log(LogLevel::Warning,
            Tr::tr("Try %1 of %2: %3")
                .arg(QString::number(tried), QString::number(options().lockAttempts),
                     failures.last().message),
            failures.last().location);
        // Lets the queries through that queued behind ours.
        if (!pause(std::min<std::chrono::milliseconds>(options().lockTimeout / 2,
                                                       std::chrono::seconds(2))))
            return Fault::stopRequested();
    }
}

bool Session::pause(std::chrono::milliseconds time) const
{
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_for(lock, m_context.stop(), time, [] { return false; });
    return !m_context.stop().stop_requested();
}

void Session::log(LogLevel level, const QString &message, const SourceLocation &location) const
{
    m_context.send(LogEvent{m_source, level, m_tokens.redact(message), location,
                            QDateTime::currentDateTimeUtc()});
}

void Session::log(const Diagnostics &diagnostics) const
{
    for (const Diagnostic &diagnostic : diagnostics) {
        LogLevel level = LogLevel::Info;
        if (diagnostic.severity != Severity::Note)
            level = diagnostic.severity == Severity::Error ? LogLevel::Error : LogLevel::Warning;
        const QString object = diagnostic.object.isEmpty() ? QString() : diagnostic.object + ": ";
        log(level, object + diagnostic.message, diagnostic.location);
    }
}

Diagnostics Session::redacted(Diagnostics diagnostics) const
{
    return redactedBy(m_tokens, std::move(diagnostics));
}

Diagnostics redactedBy(const TokenSet &tokens, Diagnostics diagnostics)
{
    for (Diagnostic &diagnostic : diagnostics) {
        diagnostic.message = tokens.redact(diagnostic.message);
        diagnostic.hint = tokens.redact(diagnostic.hint);
    }
    return diagnostics;
}

// A script withholds its secrets by itself, but a table's expressions have theirs filled in.
QList<Step> Session::redacted(QList<Step> steps) const
{
    QList<Token> secrets = m_tokens.tokens();
    secrets.removeIf([](const Token &token) { return !token.isSecret() || token.isQuery(); });
    if (secrets.isEmpty())
        return steps;
    QHash<QString, QList<Token>> byFile;
    for (Step &step : steps) {
        const QString file = step.source.file;
        if (step.kind != StepKind::Structure || file.isEmpty())
            continue;
        if (!byFile.contains(file))
            byFile.insert(file, secretsUsedIn(file, *m_context.package().files, secrets));
        for (const Token &secret : std::as_const(byFile[file]))
            withhold(secret, step);
    }
    return steps;
}

} // namespace Quench
