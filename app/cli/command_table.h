#pragma once

#include "app/cli/exit_code.h"

#include <QStringList>

namespace Quench::Cli {

struct Arguments;
struct Console;

struct Option
{
    QString name;
    QString valueName; // Empty for a switch.
    QString help;
    bool repeats = false;
};

struct Command
{
    QString name;
    QStringList operands; // Those that may be left out stand in brackets, and first.
    QString summary;
    QList<Option> options;
    ExitCode (*run)(const Arguments &, const Console &);

    const Option *findOption(const QString &optionName) const;
};

// Options that several commands take. Each list holds those before it.
QList<Option> outputOptions();
QList<Option> packageOptions();
QList<Option> runOptions();
Option targetOption();
Option markdownOption();

const QList<Command> &commands();

QString generalHelp();
QString commandHelp(const Command &command);

} // namespace Quench::Cli
