#pragma once

#include "engine/edit/file_history.h"
#include "engine/edit/json_text.h"
#include "engine/package/object_kinds.h"

#include <functional>

// What the edits of package_edits.h share.
namespace Quench {

// A name that every platform takes for a file or a folder.
Status checkFileName(const QString &name);

// Fails for a name that is empty, too long, or another object's in the template.
Result<ObjectName> newObjectName(const Package &package, const QString &inTemplate, ObjectKind kind,
                                 const QString &typed, const QString &defaultSchema);
QString fileNameFor(const ObjectName &name, const QString &suffix);

// As it is spelled on disk, if it is there in any case.
QString folderAsOnDisk(const Package &package, const QString &parent, const QString &name);

// The file with its JSON changed, in the encoding that it has.
Result<RewrittenFile> rewriteJson(const Package &package, const QString &file,
                                  const std::function<void(JsonText &)> &change);

} // namespace Quench
