#pragma once

#include "app/cli/command_table.h"
#include "engine/base/result.h"

#include <QHash>

namespace Quench::Cli {

// A command line that is well formed for its command.
struct Arguments
{
    const Command *command = nullptr;
    QStringList operands; // One for each of the command's; empty where it was left out.
    QHash<QString, QStringList> options;

    bool has(const QString &option) const { return options.contains(option); }
    QStringList values(const QString &option) const { return options.value(option); }
    QString value(const QString &option) const { return values(option).value(0); }

    Status atMostOneOf(const QStringList &rivals) const;
    Diagnostic usageError(const QString &message) const;
};

// `words` starts with the command's name.
Result<Arguments> parseArguments(const QStringList &words);

} // namespace Quench::Cli
