#pragma once

#include "engine/settings/quench_options.h"
#include "engine/settings/target.h"
#include "engine/tokens/token_set.h"

#include <QProcessEnvironment>

namespace Quench {

// SchemaQuench's settings, merged from a file, the environment and the command line.
struct Settings
{
    QString packagePath;
    // Settings never name a platform: see targetFor().
    std::optional<Target> target;
    QStringList secondaryServers;
    QList<TokenOverride> tokens; // Lowest precedence first.
    QuenchOptions options;
    bool whatIfOnly = false;
    bool verbose = false;

    // `target` for the product's platform, with .NET connection keywords turned into the driver's.
    Result<Target> targetFor(Platform platform) const;
};

struct SettingsSources
{
    QString file; // Must exist when given. Empty: look in `searchFolders`, where none is fine.
    QStringList searchFolders;
    QProcessEnvironment environment;
    QStringList assignments; // "Key=value" from the command line, with "__" for nesting.
};

// Warnings, such as for unknown keys, come with the value.
Result<Settings> loadSettings(const SettingsSources &sources);

} // namespace Quench
