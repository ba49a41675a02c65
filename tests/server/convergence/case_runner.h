#pragma once

#include "tests/server/convergence/case_file.h"

// The bodies of a data-driven test function and of its _data function.
namespace Quench::Testing {

enum class CaseRoute { Quench, SqlScript };
enum class CaseChoice { Changing, RefusedOrUnchanged, Scripted };

void addCaseRows(const TestedPlatform &platform, CaseChoice choice);
void runCaseRow(const TestedPlatform &platform, CaseRoute route);

} // namespace Quench::Testing
