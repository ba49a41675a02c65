#pragma once

#include "engine/model/platform.h"

#include <QStringList>

namespace Quench {

// How a script is written for a platform's own command-line client.
struct ClientSyntax
{
    QString client;
    QString stopOnError;
    QString continueOnError; // Empty where a script cannot ask for that.
    QString useUtf8;         // Holds until the next connect.
    QString (*connect)(const QString &database);
    QString begin;
    QString commit;
    char commandMark; // Outside quotes and comments it starts a command to the client itself.
    QString fail;     // A statement that always fails.
    QString (*terminate)(const QString &statement); // Null for a plain semicolon.
    QStringList commandWords; // At the start of a statement, these are commands to the client too.
    QStringList lineCommands; // And a line that begins so is one, wherever it stands.
};

const ClientSyntax &clientSyntaxFor(Platform platform);

} // namespace Quench
