#include "ui/connections/secret_store.h"

#include "ui/connections/connection.h"

#include <qt6keychain/keychain.h>

namespace Quench::Ui {
namespace {

constexpr auto keychainService = "Quench Studio";

QString secretKey(const Connection &connection, const QString &token)
{
    return token.isEmpty() ? connection.id : connection.id + "/token/" + token.toLower();
}

} // namespace

bool SecretStore::has(const Connection &connection, const QString &token) const
{
    return m_memory.contains(secretKey(connection, token));
}

QString SecretStore::value(const Connection &connection, const QString &token) const
{
    return m_memory.value(secretKey(connection, token));
}

void SecretStore::store(const Connection &connection, const QString &token, const QString &secret)
{
    m_memory.insert(secretKey(connection, token), secret);
    if (!connection.usesKeychain)
        return;
    auto *job = new QKeychain::WritePasswordJob(keychainService); // Jobs delete themselves.
    job->setKey(secretKey(connection, token));
    job->setTextData(secret);
    connect(job, &QKeychain::Job::finished, this, [this, job] {
        if (job->error() != QKeychain::NoError)
            emit keychainFailed(job->errorString());
    });
    job->start();
}

void SecretStore::copyToKeychain(const Connection &connection)
{
    for (const QString &token : secretNames(connection)) {
        if (has(connection, token))
            store(connection, token, value(connection, token));
    }
}

void SecretStore::forget(const Connection &connection, const QString &token)
{
    m_memory.remove(secretKey(connection, token));
    if (!connection.usesKeychain)
        return;
    auto *job = new QKeychain::DeletePasswordJob(keychainService);
    job->setKey(secretKey(connection, token));
    job->start();
}

void SecretStore::fetch(const Connection &connection, QObject *owner,
                        const std::function<void()> &done)
{
    QStringList keys;
    for (const QString &token : secretNames(connection)) {
        if (connection.usesKeychain && !has(connection, token))
            keys << secretKey(connection, token);
    }
    fetchKeys(keys, owner, done);
}

void SecretStore::fetchKeys(QStringList keys, QObject *owner, const std::function<void()> &done)
{
    if (keys.isEmpty()) {
        done();
        return;
    }
    auto *job = new QKeychain::ReadPasswordJob(keychainService);
    job->setKey(keys.takeFirst());
    // What the keychain cannot give, for whatever reason, the user is asked for.
    connect(job, &QKeychain::Job::finished, owner, [this, job, keys, owner, done] {
        if (job->error() == QKeychain::NoError)
            m_memory.insert(job->key(), job->textData());
        fetchKeys(keys, owner, done);
    });
    job->start();
}

QStringList secretNames(const Connection &connection)
{
    QStringList names{QString()};
    for (const TokenOverride &token : connection.tokens) {
        if (isSecretToken(token.name))
            names << token.name;
    }
    return names;
}

} // namespace Quench::Ui
