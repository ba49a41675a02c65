#pragma once

#include "engine/review/guarded_quench.h"
#include "engine/settings/quench_options.h"
#include "engine/tokens/token_set.h"

namespace Quench::Ui {

// How the user wants the open package planned and run, on any target.
struct RunSettings
{
    QuenchOptions options;
    QList<TokenOverride> tokens; // From `file`. A connection's own take precedence.
    QuenchFiles files;           // Of the chosen target, and without a saved plan.
    QString file;                // The SchemaQuench settings that were loaded, if any.
};

} // namespace Quench::Ui
