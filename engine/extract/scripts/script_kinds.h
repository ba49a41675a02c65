#pragma once

#include "engine/extract/workspace.h"

namespace Quench {

struct ScriptKindFacts
{
    ScriptKind kind;
    QString label;
    QString setting;         // As ShouldCast names it.
    QStringList objectTypes; // Of the default folders that may hold it, the best first.
    QString subfolder;       // For a kind that has no folder of its own.
    QStringList words;       // With which SQL creates it.
};

const QList<ScriptKindFacts> &scriptKinds();
const ScriptKindFacts &factsOfScript(ScriptKind kind);

// Where new scripts of the kind go. Empty if the template has no folder that runs at their time.
QString folderFor(const Workspace &workspace, ScriptKind kind);

} // namespace Quench
