#pragma once

#include "engine/dialect/soft_delete/code_writer.h"
#include "engine/model/platform.h"

namespace Quench {

const CodeWriter &codeWriterFor(Platform platform);

} // namespace Quench
