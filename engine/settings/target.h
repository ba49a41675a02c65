#pragma once

#include "engine/base/result.h"
#include "engine/model/platform.h"

#include <QMap>

namespace Quench {

// A server, and how to log in to it.
struct Target
{
    Platform platform = Platform::PostgreSql;
    QString host; // A name, an address or a socket folder. Empty is the driver's default.
    int port = 0; // 0 is the platform's default.
    QString user;
    QString password;               // In memory only.
    QString database;               // Replaces the platform's admin database.
    QMap<QString, QString> options; // The driver's own keywords, such as sslmode.

    // Never holds the password.
    QString toUrl() const;
};

// Errors never repeat the password.
Result<Target> parseTargetUrl(const QString &url);

} // namespace Quench
