#pragma once

#include "ui/connections/connection.h"
#include "ui/connections/sandbox_service.h"
#include "ui/connections/secret_store.h"

namespace Quench::Ui {

// A connection with its secrets filled in.
using Login = Connection;

// The saved connections and the sandbox, and which of them the window is aimed at.
class TargetChoice : public QObject
{
    Q_OBJECT

public:
    using LoginCallback = std::function<void(const Result<Login> &)>;

    static constexpr auto sandboxId = "sandbox";

    explicit TargetChoice(QWidget *window);

    Status load();
    const QList<Connection> &connections() const { return m_connections; }
    // Takes the secrets out of `edited`. One that is empty stays as it was.
    Status replaceConnections(const QList<Connection> &edited);

    bool hasTarget() const { return m_chosen.has_value(); }
    Connection chosen() const { return m_chosen.value_or(Connection()); }
    void choose(const QString &id); // Empty for no target.

    // Starts the sandbox, reads the keychain or asks the user, as need be. Needs a target.
    void logIn(QObject *owner, const LoginCallback &done);

    // If the server wanted another password, asks for it and then calls `retry`.
    void askPasswordIfRefused(const Diagnostics &diagnostics, QObject *owner,
                              const std::function<void()> &retry);

    SandboxService &sandbox() { return m_sandbox; }
    const SandboxService &sandbox() const { return m_sandbox; }
    SecretStore &secrets() { return m_secrets; }

signals:
    void changed();

private:
    void forgetStaleSecrets(const Connection &old, const QList<Connection> &edited);
    Connection takeSecrets(Connection connection);
    void completeLogin(Login login, QObject *owner, const LoginCallback &done);

    QWidget *m_window;
    QList<Connection> m_connections;
    std::optional<Connection> m_chosen;
    SecretStore m_secrets;
    SandboxService m_sandbox;
};

} // namespace Quench::Ui
