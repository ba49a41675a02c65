#pragma once

#include "engine/dialect/connection.h"
#include "engine/dialect/inventory.h"
#include "engine/model/platform.h"
#include "engine/plan/tracking.h"

namespace Quench {

class TokenSet;

// Two texts that the server said mean the same, or could not tell apart.
struct KnownSpelling
{
    QString catalog;
    QString declared;
    bool unsure = false;

    bool operator==(const KnownSpelling &) const = default;
};

// What a database said about the package, which a plan could not find out without it.
struct KnownAnswers
{
    QList<KnownSpelling> spellings;
    QMap<QString, bool> gates; // By the text of each, whether it was open.
    QStringList deliveries;    // The digests of those whose rows were all in place.
};

// A database as it was once read.
struct DatabaseSnapshot
{
    QString name;
    ServerInfo server;
    Inventory inventory; // Without `declared`.
    Tracking tracking;
    QList<Dependent> dependents;
    KnownAnswers answers;
};

// A product's databases on one server.
struct StoredState
{
    QString product;
    Platform platform = Platform::PostgreSql;
    ServerInfo server;
    QMap<QString, QStringList> templates; // By folder, the databases that each found.
    QList<DatabaseSnapshot> databases;    // By name. Those that were not read are missing.
};

// Into an order that depends on nothing but the content.
void sortSnapshot(DatabaseSnapshot &snapshot);

// Puts the names of secret tokens in place of their values.
QString withoutSecrets(QString sql, const TokenSet &tokens);
void withholdSecrets(DatabaseSnapshot &snapshot, const TokenSet &tokens);

// `fresh` may cover only some templates and databases. Those that no template finds any more go.
StoredState mergedState(const StoredState &old, StoredState fresh);

} // namespace Quench
