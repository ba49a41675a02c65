#pragma once

#include "engine/quench/context.h"

namespace Quench {

struct DatabaseSnapshot;

enum class Purpose { Plan, Deploy };

// The work of one thread on one database: the admin database, or one of a template's.
class Session
{
public:
    Session(const QuenchContext &context, EventSource source, TokenSet tokens);
    Q_DISABLE_COPY_MOVE(Session)
    ~Session();

    Status connect(Purpose purpose);
    // For planning against an empty database, with no connection.
    void assume(const ServerInfo &server);

    const QuenchContext &context() const { return m_context; }
    const QuenchOptions &options() const { return m_context.options(); }
    const PlatformRules &rules() const { return m_context.dialect().rules(); }
    const EventSource &source() const { return m_source; }
    QString database() const;
    bool isConnected() const { return m_connection != nullptr; }
    Connection &connection() const { return *m_connection; }
    // In place of a connection, where the quench is planned from a state. Otherwise null.
    const DatabaseSnapshot *snapshot() const { return m_snapshot; }
    bool hasCatalog() const { return isConnected() || m_snapshot != nullptr; }
    CatalogReader &catalog() const;
    const ServerInfo &server() const { return m_server; }
    const Renderer &renderer() const { return *m_renderer; }
    const TokenSet &tokens() const { return m_tokens; }

    // Another set, with the values that this session has had from its server.
    TokenSet completed(TokenSet tokens) const;
    QString resolved(const QString &sql, Secrets secrets = Secrets::Reveal) const;

    // A failure is placed at the script's line in its JSON file.
    Result<Rows> run(const InlineScript &script) const { return run(script, m_tokens); }
    Result<Rows> run(const InlineScript &script, const TokenSet &tokens) const;
    // A blank script passes, and so does any without a connection. `name` is the property that
    // holds it.
    Status validate(const InlineScript &script, const QString &name) const;

    // Stops at the first that fails.
    Status evaluateQueryTokens();
    // For a plan: read-only, and one that fails stays a placeholder.
    void previewQueryTokens();

    // Tries again after a lock wait that ran out, as often as the options allow.
    Status withLockRetries(const std::function<Status()> &attempt) const;
    // False if a stop was requested meanwhile.
    bool pause(std::chrono::milliseconds time) const;

    void log(LogLevel level, const QString &message, const SourceLocation &location = {}) const;
    void log(const Diagnostics &diagnostics) const;

    // With the values of secret tokens hidden.
    Diagnostics redacted(Diagnostics diagnostics) const;
    QList<Step> redacted(QList<Step> steps) const;

private:
    Status recall(const StoredState &state);

    const QuenchContext &m_context;
    QString m_database;
    EventSource m_source; // With the database's label.
    TokenSet m_tokens;
    ServerInfo m_server;
    std::unique_ptr<Renderer> m_renderer;
    std::unique_ptr<Connection> m_connection;
    const DatabaseSnapshot *m_snapshot = nullptr;
    std::unique_ptr<CatalogReader> m_snapshotReader;
};

QString adminDatabaseOf(const Target &target, const Dialect &dialect);

// With the values of secret tokens hidden.
Diagnostics redactedBy(const TokenSet &tokens, Diagnostics diagnostics);

// Evaluates a set's query tokens on a connection, and stops at the first that fails.
Status evaluateQueries(TokenSet &tokens, Connection &connection);

} // namespace Quench
