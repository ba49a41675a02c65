#pragma once

#include "engine/edit/fields.h"
#include "engine/package/object_kinds.h"

// What new files and new items hold at first.
namespace Quench {

// By which a new template finds its database.
inline constexpr auto databaseToken = "Database";

QStringList commonTypes(Platform platform);

JsonLiteral starterProduct(const QString &name, Platform platform, const QString &database,
                           const QString &firstTemplate);
JsonLiteral starterTemplate(const QString &name, Platform platform, bool hasDatabaseToken);
JsonLiteral starterObject(ObjectKind kind, const ObjectName &name, Platform platform);

// An object for the property at `place`, with the keys that it must have.
JsonLiteral starterItem(const JsonText &json, const FieldPlace &place, const PlatformRules &rules);

// These give the new item's index. `list` is a list of objects.
int addListItem(JsonText &json, const FieldPlace &list, const PlatformRules &rules);
int duplicateListItem(JsonText &json, const FieldPlace &list, int index,
                      const PlatformRules &rules);

// A list of script folders replaces the default ones, so an empty one is filled with those
// before it is added to.
void spellOutFolders(JsonText &json, const FieldPlace &list, const Package &package,
                     const QString &file);

// `wanted`, or that with the least number after it that is not taken.
QString unusedName(const QString &wanted, const QStringList &taken);

} // namespace Quench
