#pragma once

#include "engine/settings/target.h"

namespace Quench {

// Reads "host", "host,port", "host:port" or "[::1]:port".
Status applyServerAddress(const QString &address, Target &target);

// Sets one keyword of a .NET connection string: a field of the target, or else an option.
Status applyConnectionKeyword(const QString &keyword, const QString &value, Target &target);

// "Host=a;Password='b;c'". Errors never repeat the text.
Status applyConnectionString(const QString &text, Target &target);

// The servers that the option SecondaryServers lists, each with the target's login and options.
Result<QList<Target>> secondariesOf(const Target &target);

// Turns the options from .NET's keywords into those of the platform's driver.
Result<Target> withDriverKeywords(Target target);

} // namespace Quench
