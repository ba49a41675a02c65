#pragma once

#include "engine/dialect/soft_delete/code_writer.h"

namespace Quench::SqlServer {

const CodeWriter &codeWriter();

} // namespace Quench::SqlServer
