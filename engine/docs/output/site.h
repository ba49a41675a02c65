#pragma once

#include "engine/docs/documented_schema.h"

#include <stop_token>

namespace Quench {

// index.html, which needs no other file. Blocks while Graphviz lays out its diagrams.
Result<QByteArray> schemaToSite(const DocumentedSchema &schema, const std::stop_token &stop);

QByteArray bundledDocsFile(const QString &name); // A file of resources/docs.

} // namespace Quench
