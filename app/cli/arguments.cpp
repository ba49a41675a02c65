#include "app/cli/arguments.h"

#include "engine/base/spelling.h"
#include "engine/base/tr.h"
#include "engine/tokens/secrets.h"

#include <QCommandLineParser>
#include <QRegularExpression>

#include <algorithm>

namespace Quench::Cli {
namespace {

Diagnostic unknownCommand(const QString &name)
{
    QStringList names;
    for (const Command &command : commands())
        names << command.name;
    Diagnostic problem =
        error("usage", Tr::tr("There is no command \"%1\".").arg(maskPasswords(name)));
    problem.hint = spellingHint(name, names);
    if (problem.hint.isEmpty())
        problem.hint = Tr::tr("See quench --help.");
    return problem;
}

Diagnostic unknownOption(const Arguments &arguments, const QString &name)
{
    const Command &command = *arguments.command;
    QStringList names;
    for (const Option &option : command.options)
        names << "--" + option.name;
    const QString spelled = (name.size() == 1 ? "-" : "--") + maskPasswords(name);
    Diagnostic problem =
        arguments.usageError(Tr::tr("quench %1 has no option %2.").arg(command.name, spelled));
    if (const QString hint = spellingHint(spelled, names); !hint.isEmpty())
        problem.hint = hint;
    return problem;
}

// Only a capital marks a setting, so that a slip in one of our own options stays an error.
QStringList withSettingsAsOptions(QStringList words)
{
    static const QRegularExpression setting("^--[A-Z][^=]*=");
    for (QString &word : words) {
        if (word == "--")
            break;
        if (setting.match(word).hasMatch())
            word = "--set=" + word.sliced(2);
    }
    return words;
}

Status takeOptions(Arguments &arguments, const QCommandLineParser &parser)
{
    for (const Option &option : arguments.command->options) {
        if (!parser.isSet(option.name))
            continue;
        // Qt 6.8 complains when asked for the values of a plain flag.
        const QStringList values =
            option.valueName.isEmpty() ? QStringList() : parser.values(option.name);
        if (values.size() > 1 && !option.repeats)
            return arguments.usageError(Tr::tr("--%1 may be given only once.").arg(option.name));
        // As from an unset shell variable. Passing over it could widen the run.
        if (values.contains(QString()))
            return arguments.usageError(Tr::tr("The value of --%1 is empty.").arg(option.name));
        arguments.options.insert(option.name, values);
    }
    return {};
}

Status takeOperands(Arguments &arguments, const QStringList &given)
{
    const QStringList &wanted = arguments.command->operands;
    const bool lastRepeats = !wanted.isEmpty() && wanted.last().endsWith("...");
    if (given.size() > wanted.size() && !lastRepeats) {
        return arguments.usageError(
            Tr::tr("\"%1\" is one argument too many.").arg(maskPasswords(given[wanted.size()])));
    }
    if (given.contains(QString()))
        return arguments.usageError(Tr::tr("An argument is empty."));
    const qsizetype leftOut = std::max<qsizetype>(wanted.size() - given.size(), 0);
    if (leftOut > 0 && !wanted[leftOut - 1].startsWith('['))
        return arguments.usageError(Tr::tr("%1 is missing.").arg(wanted.last()));
    arguments.operands = QStringList(leftOut, QString()) + given;
    return {};
}

} // namespace

Diagnostic Arguments::usageError(const QString &message) const
{
    Diagnostic problem = error("usage", message);
    problem.hint = Tr::tr("See quench %1 --help.").arg(command->name);
    return problem;
}

Status Arguments::atMostOneOf(const QStringList &rivals) const
{
    QStringList given = rivals;
    given.removeIf([this](const QString &option) { return !has(option); });
    if (given.size() < 2)
        return {};
    return usageError(Tr::tr("Give --%1 or --%2, not both.").arg(given[0], given[1]));
}

Result<Arguments> parseArguments(const QStringList &words)
{
    const auto command = std::ranges::find(commands(), words.value(0), &Command::name);
    if (command == commands().end())
        return unknownCommand(words.value(0));
    Arguments arguments{.command = &*command};

    QCommandLineParser parser;
    for (const Option &option : command->options)
        parser.addOption({option.name, option.help, option.valueName});
    if (!parser.parse(command->findOption("set") ? withSettingsAsOptions(words) : words)) {
        const QStringList unknown = parser.unknownOptionNames();
        return unknown.isEmpty() ? arguments.usageError(parser.errorText())
                                 : unknownOption(arguments, unknown.first());
    }
    Status taken = takeOptions(arguments, parser);
    if (taken.ok() && !arguments.has("help"))
        taken = takeOperands(arguments, parser.positionalArguments());
    if (!taken.ok())
        return taken.diagnostics();
    return arguments;
}

} // namespace Quench::Cli
