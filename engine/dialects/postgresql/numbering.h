#pragma once

#include "engine/dialects/postgresql/render_context.h"

// Identity and serial columns, and their sequences.
namespace Quench::Postgres {

// The name that a column's sequence has once the renames have run.
ObjectName sequenceOf(const RenderContext &context, const Column &current);

// A sequence that is named after its table and column follows them when they are renamed.
QStringList renameSequenceSql(const RenderContext &context, const Column &current);

QStringList stopNumberingSql(const RenderContext &context, const Column &current);
QStringList numberingSql(const RenderContext &context, const Column &current,
                         const Column &desired);

// Moves a column's sequence past the values in the table, and never back.
QString advanceSequenceSql(const ObjectName &table, const Column &column);

} // namespace Quench::Postgres
