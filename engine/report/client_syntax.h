#pragma once

#include "engine/model/platform.h"

#include <QString>

namespace Quench {

// How a script is written for a platform's own command-line client.
struct ClientSyntax
{
    QString client;
    QString stopOnError;
    QString continueOnError;
    QString useUtf8; // Holds until the next connect.
    QString (*connect)(const QString &database);
    QString begin;
    QString commit;
    char commandMark; // Outside quotes and comments it starts a command to the client itself.
    QString fail;     // A statement that always fails.
};

// Null for a platform that cannot be planned for yet.
const ClientSyntax *clientSyntaxFor(Platform platform);

} // namespace Quench
