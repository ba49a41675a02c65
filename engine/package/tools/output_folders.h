#pragma once

#include "engine/package/tools/schema_tools.h"

namespace Quench {

enum class GeneratedKind { Trigger, View, Procedure };

// Where a template's generated scripts of a kind go. Unless the settings name a folder, that is
// "_generated" within the template's script folder for the kind, or else within the template.
// `base` is the template's folder; the result is relative to the same place as the folders' paths.
QString outputFolder(GeneratedKind kind, const SchemaTools &tools,
                     const QList<ScriptFolder> &folders, const QString &base = {});

// Adds the output folders whose scripts would not otherwise run after the tables of every quench.
// The paths of `folders` are relative to the template's folder.
QList<ScriptFolder> withOutputFolders(QList<ScriptFolder> folders, const SchemaTools &tools);

} // namespace Quench
