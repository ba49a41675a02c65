#pragma once

#include "engine/quench/session.h"

// ShouldApplyExpression: an object or folder whose gate is closed counts as not declared.
namespace Quench {

struct GateVerdicts
{
    QSet<QString> closed; // By their text.
    QSet<QString> open;
    Diagnostics failures; // A gate that could not be evaluated counts as open.
};

Result<GateVerdicts> evaluateGates(const Session &session, const Schema &schema,
                                   const QList<ScriptFolder> &folders);

// Fails where several variants of one name apply. While gates are unknown, the first stands.
Result<Schema> withoutGated(Schema schema, const GateVerdicts &verdicts);

} // namespace Quench
