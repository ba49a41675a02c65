#pragma once

#include "engine/settings/target.h"
#include "engine/tokens/token_set.h"

#include <QColor>

namespace Quench::Ui {

// A named target. Its password and the values of its secret tokens are never stored with it.
struct Connection
{
    QString id;
    QString name;
    Target target;
    QList<TokenOverride> tokens;
    QColor color;
    bool production = false;
    bool usesKeychain = false;
};

bool isSecretToken(const QString &name);

// Versioned JSON. A missing file holds no connections.
QString connectionsFile();
Result<QList<Connection>> loadConnections(const QString &file);
Status saveConnections(const QString &file, const QList<Connection> &connections);

} // namespace Quench::Ui
