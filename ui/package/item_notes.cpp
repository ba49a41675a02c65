#include "ui/package/item_notes.h"

#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/edit/renaming.h"
#include "engine/package/object_kinds.h"

namespace Quench::Ui {
namespace {

bool isTrackedMigration(const Package &package, const QString &file)
{
    for (const Template &owner : package.templates) {
        for (const ScriptFolder &folder : owner.folders) {
            const auto script = std::ranges::find(folder.scripts, file, &Script::path);
            if (script != folder.scripts.end())
                return isMigrationSlot(folder.slot) && !script->always;
        }
    }
    return false;
}

QString noteOnDeletingTable(const Package &package, const QString &file)
{
    const Table table = tableOfFile(package, file);
    QStringList sentences{Tr::tr("The next quench will ask to drop the table.")};
    if (!table.deliveries.isEmpty())
        sentences << Tr::tr("Its content file is deleted too.");
    QStringList referring;
    for (const QString &other :
         filesReferringTo(package, file, table.name, rulesFor(package.product.platform)))
        referring << other.section('/', -1).section('.', 0, -2);
    if (!referring.isEmpty())
        sentences << Tr::tr("These tables have foreign keys to it, which you must remove: %1.")
                         .arg(referring.join(", "));
    return sentences.join(' ');
}

} // namespace

QString whenItRuns(Slot slot, bool isInTemplate)
{
    if (!isInTemplate) {
        return slot == Slot::Before ? Tr::tr("Runs every time, before all templates.")
                                    : Tr::tr("Runs every time, after all templates.");
    }
    switch (slot) {
    case Slot::Before:
        return Tr::tr("Runs once in each database, before existing tables are changed.");
    case Slot::Objects:
        return Tr::tr("Runs every time, retried until what it uses exists.");
    case Slot::BetweenTablesAndKeys:
        return Tr::tr(
            "Runs once in each database, after the table changes and before keys and indexes.");
    case Slot::AfterTablesScripts:
        return Tr::tr("Runs once in each database, after keys and indexes.");
    case Slot::AfterTablesObjects:
        return Tr::tr("Runs every time, after the tables.");
    case Slot::TableData:
        return Tr::tr("Runs every time, after the data delivery.");
    case Slot::After:
        break;
    }
    return Tr::tr("Runs once in each database, after everything else.");
}

QString noteOnRenaming(const Package &package, const QString &file)
{
    const std::optional<ObjectKind> kind = kindOfFile(package, file);
    if (kind == ObjectKind::Table)
        return Tr::tr(
            "A quench renames the table and keeps its rows, unless the schema changes too. "
            "Foreign keys follow; scripts do not.");
    if (kind == ObjectKind::Template)
        return Tr::tr("Migrations are tracked under the template's name. Where it has been "
                      "deployed, they will all run again.");
    if (kind == ObjectKind::SchemaTools)
        return Tr::tr("Under another name, the settings are not read.");
    if (kind)
        return Tr::tr(
            "A quench creates it anew under the new name. What refers to it is not changed.");
    if (isTrackedMigration(package, file))
        return Tr::tr("A migration is tracked by its name. Where it has run, it will run again.");
    return {};
}

QString noteOnDuplicating(const Package &package, const QString &file)
{
    const std::optional<ObjectKind> kind = kindOfFile(package, file);
    if (kind == ObjectKind::Table)
        return Tr::tr(
            "The copy gets its own names for indexes and constraints, and no delivered rows.");
    if (kind == ObjectKind::Template)
        return Tr::tr("The copy finds the same databases until you change its query.");
    return {};
}

QString noteOnDeleting(const Package &package, const QString &file)
{
    const std::optional<ObjectKind> kind = kindOfFile(package, file);
    if (kind == ObjectKind::Table)
        return noteOnDeletingTable(package, file);
    if (kind == ObjectKind::Template)
        return Tr::tr("All files in its folder go with it.");
    if (kind == ObjectKind::SchemaTools)
        return Tr::tr("Generated scripts and what they have deployed stay as they are.");
    return {};
}

} // namespace Quench::Ui
