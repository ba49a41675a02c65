#pragma once

#include "engine/settings/settings.h"

namespace Quench {

// One value from a settings file, the environment or the command line.
struct SettingValue
{
    QStringList path; // {"Target", "Databases", "0"}, as it was spelled.
    QString text;
    TokenOrigin origin = TokenOrigin::SettingsFile;
    SourceLocation location;
    QString label; // How to name it to the user: the key, or the variable.
};

// Lowest precedence first.
Result<QList<SettingValue>> collectSettingValues(const SettingsSources &sources);

} // namespace Quench
