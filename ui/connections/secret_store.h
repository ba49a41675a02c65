#pragma once

#include <QHash>
#include <QObject>

#include <functional>

namespace Quench::Ui {

struct Connection;

// Passwords and secret token values: in memory, and in the OS keychain for connections that ask
// for it. `token` is a token's name, or empty for the connection's password.
class SecretStore : public QObject
{
    Q_OBJECT

public:
    bool has(const Connection &connection, const QString &token) const;
    QString value(const Connection &connection, const QString &token) const;
    void store(const Connection &connection, const QString &token, const QString &secret);
    void copyToKeychain(const Connection &connection); // What memory has for it.
    void forget(const Connection &connection, const QString &token);

    // Brings into memory what the keychain holds for the connection.
    void fetch(const Connection &connection, QObject *owner, const std::function<void()> &done);

signals:
    void keychainFailed(const QString &reason); // The secret is still in memory.

private:
    void fetchKeys(QStringList keys, QObject *owner, const std::function<void()> &done);

    QHash<QString, QString> m_memory;
};

// The names under which a connection has secrets, the password's first.
QStringList secretNames(const Connection &connection);

} // namespace Quench::Ui
