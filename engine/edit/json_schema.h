#pragma once

#include "engine/edit/json_literal.h"
#include "engine/package/object_kinds.h"

#include <QMap>

namespace Quench {

// JSON Schemas (draft 7) of a platform's files, by file name, for other editors and for linters.
// They describe the usual spelling; the loader also takes keys and choices in any case.
QMap<QString, QByteArray> jsonSchemasFor(const PlatformRules &rules);

JsonLiteral defaultLiteral(const Format::Property &property);

} // namespace Quench
