#pragma once

#include "engine/dialect/soft_delete/code_writer.h"

namespace Quench::MySql {

const CodeWriter &codeWriter();

} // namespace Quench::MySql
