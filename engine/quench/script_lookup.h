#pragma once

#include "engine/quench/database_state.h"

// What can be told of a package's scripts from their first words.
namespace Quench {

// The statement of an object script that creates this view, routine, trigger, rule or policy.
// Empty if there is none, or if it needs a token whose value may not be shown or is not known yet.
QString creatingStatement(const DatabaseState &state, const Dependent &dependent);

// False if the script only defines routines, views and the like.
bool mayChangeTables(const Script &script, const PlatformRules &rules);

} // namespace Quench
