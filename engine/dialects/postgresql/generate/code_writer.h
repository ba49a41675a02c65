#pragma once

#include "engine/dialect/soft_delete/code_writer.h"

namespace Quench::Postgres {

const CodeWriter &codeWriter();

} // namespace Quench::Postgres
