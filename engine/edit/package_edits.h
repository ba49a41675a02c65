#pragma once

#include "engine/edit/file_history.h"
#include "engine/package/object_kinds.h"

// What the package tree's commands do to the files. These only read; FileHistory writes.
// An object's name may be typed with its schema, as "sales.invoice".
namespace Quench {

struct NewPackage
{
    QString folder; // It must be empty or not exist.
    QString name;
    Platform platform = Platform::PostgreSql;
    QString database;
};

Status createPackage(const NewPackage &package);

Result<PackageEdit> addTemplate(const Package &package, const QString &name);
Result<PackageEdit> addObject(const Package &package, const Template &owner, ObjectKind kind,
                              const QString &name);
Result<PackageEdit> addScript(const ScriptFolder &folder, const QString &name);
// Beside the template's other content files. `fileToShow` is the new one, which has no rows.
PackageEdit addContentFile(const Package &package, const Template &owner, const ObjectName &table);
PackageEdit addJsonSchemas(const Package &package);

// One after the folder's highest, with as many digits: "013 ".
QString nextScriptNumber(const ScriptFolder &folder);

// `file` is a template's Template.json, an object's JSON or any other file but the product's.
QString nameOfItem(const Package &package, const QString &file);
Result<PackageEdit> renameItem(const Package &package, const QString &file, const QString &name);
// For a table that databases still know by its OldName, which therefore stays.
Result<PackageEdit> renameUndeployedItem(const Package &package, const QString &file,
                                         const QString &name);
Result<PackageEdit> duplicateItem(const Package &package, const QString &file, const QString &name);
Result<PackageEdit> deleteItem(const Package &package, const QString &file);

} // namespace Quench
