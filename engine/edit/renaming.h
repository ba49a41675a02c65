#pragma once

#include "engine/edit/fields.h"
#include "engine/package/package.h"

namespace Quench {

// A table, or one of its columns, has a new name.
struct Renaming
{
    ObjectName table;
    ObjectName newTable;
    QString column; // Empty if it is the table.
    QString newColumn;
    bool wasSaved = false; // It is not one that was added since the last save.
    QString lostOldName;   // The OldName that this one took the place of.
};

// A table's Name and Schema, and the Name of one of its columns.
bool isRenamingField(const FieldPlace &place);

// Another column has it, and no condition tells the two apart.
bool isNameTaken(const JsonText &table, const FieldPlace &place, const QString &name,
                 const PlatformRules &rules);

// Sets such a field, unless the name is empty or taken. Fills in OldName from the saved file, and
// changes what names it in this table. Gives what other files have to follow, if anything.
std::optional<Renaming> renameInTable(JsonText &table, const FieldPlace &place, const QString &name,
                                      const EditBasis &basis);

void followInTable(JsonText &table, const Renaming &renaming, const PlatformRules &rules);
// False, and changes nothing, if the rows have the new name already.
bool followInRows(JsonText &rows, const Renaming &renaming, const PlatformRules &rules);

// The other tables of the file's template that have a key to this one, or are broken and may have.
QStringList filesReferringTo(const Package &package, const QString &file, const ObjectName &table,
                             const PlatformRules &rules);

// `key` is any field of a foreign key.
ObjectName relatedTableOf(const JsonText &table, const FieldPlace &key, const PlatformRules &rules);
void setRelatedTable(JsonText &table, const FieldPlace &key, const ObjectName &related,
                     const EditBasis &basis);

bool isSameObject(const ObjectName &left, const ObjectName &right, const PlatformRules &rules);
QStringList columnNamesOf(const JsonText &table, const PlatformRules &rules);

} // namespace Quench
