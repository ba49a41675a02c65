#include "ui/connections/target_choice.h"

#include "engine/base/tr.h"
#include "ui/common/prompt.h"

#include <QSettings>

namespace Quench::Ui {
namespace {

constexpr auto chosenTargetKey = "target";

std::optional<Connection> connectionWithId(const QList<Connection> &connections, const QString &id)
{
    const auto found = std::ranges::find(connections, id, &Connection::id);
    return found == connections.end() ? std::nullopt : std::optional(*found);
}

} // namespace

TargetChoice::TargetChoice(QWidget *window)
    : m_window(window)
{
}

Status TargetChoice::load()
{
    const auto stored = loadConnections(connectionsFile());
    if (!stored.ok())
        return stored.diagnostics();
    m_connections = *stored;
    m_chosen = connectionWithId(m_connections, QSettings().value(chosenTargetKey).toString());
    emit changed();
    return {};
}

Status TargetChoice::replaceConnections(const QList<Connection> &edited)
{
    if (Status saved = saveConnections(connectionsFile(), edited); !saved.ok())
        return saved;
    for (const Connection &old : std::exchange(m_connections, {})) {
        forgetStaleSecrets(old, edited);
        const std::optional<Connection> now = connectionWithId(edited, old.id);
        if (now && now->usesKeychain && !old.usesKeychain)
            m_secrets.copyToKeychain(*now);
    }
    for (const Connection &connection : edited)
        m_connections << takeSecrets(connection);
    choose(chosen().id);
    return {};
}

void TargetChoice::forgetStaleSecrets(const Connection &old, const QList<Connection> &edited)
{
    const std::optional<Connection> now = connectionWithId(edited, old.id);
    const bool keepsAny = now && (now->usesKeychain || !old.usesKeychain);
    for (const QString &name : secretNames(old)) {
        if (!keepsAny || !secretNames(*now).contains(name))
            m_secrets.forget(old, name);
    }
}

Connection TargetChoice::takeSecrets(Connection connection)
{
    const auto take = [this, &connection](const QString &token, QString &secret) {
        if (!secret.isEmpty())
            m_secrets.store(connection, token, std::exchange(secret, {}));
    };
    take({}, connection.target.password);
    for (TokenOverride &token : connection.tokens) {
        if (isSecretToken(token.name))
            take(token.name, token.value);
    }
    return connection;
}

void TargetChoice::choose(const QString &id)
{
    if (id == sandboxId) {
        m_chosen = Connection{.id = id, .name = Tr::tr("Sandbox")};
    } else {
        m_chosen = connectionWithId(m_connections, id);
        QSettings().setValue(chosenTargetKey, id);
    }
    emit changed();
}

void TargetChoice::logIn(QObject *owner, const LoginCallback &done)
{
    const Connection connection = chosen();
    if (connection.id != sandboxId) {
        m_secrets.fetch(connection, owner, [=, this] { completeLogin(connection, owner, done); });
        return;
    }
    m_sandbox.whenReady(owner, [connection, done](const Result<Target> &target) {
        if (!target.ok()) {
            done(target.diagnostics());
            return;
        }
        Login login = connection;
        login.target = *target;
        done(login);
    });
}

// Without a password the login is still tried: the server may need none, or the driver have it.
void TargetChoice::completeLogin(Login login, QObject *owner, const LoginCallback &done)
{
    login.target.password = m_secrets.value(login, {});
    for (TokenOverride &token : login.tokens) {
        if (!isSecretToken(token.name))
            continue;
        if (m_secrets.has(login, token.name)) {
            token.value = m_secrets.value(login, token.name);
            continue;
        }
        const QString name = token.name;
        prompt(m_window,
               {.question = Tr::tr("Value of the token %1 for %2:").arg(name, login.name),
                .secret = true},
               owner, [=, this](const std::optional<QString> &answer) {
                   if (!answer) {
                       done(error("token.missing", Tr::tr("The token %1 has no value.").arg(name)));
                       return;
                   }
                   m_secrets.store(login, name, *answer);
                   completeLogin(login, owner, done);
               });
        return;
    }
    done(login);
}

void TargetChoice::askPasswordIfRefused(const Diagnostics &diagnostics, QObject *owner,
                                        const std::function<void()> &retry)
{
    const auto refusal =
        std::ranges::find(diagnostics, QString("connection.password"), &Diagnostic::code);
    if (refusal == diagnostics.end() || !hasTarget())
        return;
    const Connection connection = chosen();
    const bool wasWrong = m_secrets.has(connection, {});
    prompt(m_window,
           {.question = Tr::tr("Password for %1:").arg(connection.name),
            .context = wasWrong ? refusal->message : connection.target.toUrl(),
            .secret = true},
           owner, [=, this](const std::optional<QString> &password) {
               if (!password)
                   return;
               m_secrets.store(connection, {}, *password);
               retry();
           });
}

} // namespace Quench::Ui
