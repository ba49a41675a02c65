#pragma once

#include "tests/server/convergence/case_file.h"

// The bodies of a data-driven test function and of its _data function.
namespace Quench::Testing {

// The last two deploy and then take it back, with the script written afterwards or beforehand.
enum class CaseRoute { Quench, SqlScript, Undo, ForecastUndo };
enum class CaseChoice { Changing, RefusedOrUnchanged, Scripted, Foreseeable };

void addCaseRows(const TestedPlatform &platform, CaseChoice choice);
void runCaseRow(const TestedPlatform &platform, CaseRoute route);

} // namespace Quench::Testing
