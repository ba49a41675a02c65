#include "ui/package/outline.h"

#include "engine/base/tr.h"
#include "engine/package/package_tree.h"
#include "engine/package/tools/schema_tools.h"
#include "ui/package/item_notes.h"

#include <QSet>

namespace Quench::Ui {
namespace {

QString lastPart(const QString &path)
{
    return path.section('/', -1);
}

void addUnlessEmpty(OutlineItem &parent, OutlineItem group)
{
    if (!group.children.empty())
        parent.children.push_back(std::move(group));
}

// The folder's path below the folder of its owner's own file.
QString folderLabel(const ScriptFolder &folder, const OutlineItem &owner)
{
    const QString prefix = owner.file.left(owner.file.lastIndexOf('/') + 1);
    return folder.path.startsWith(prefix) ? folder.path.mid(prefix.size()) : folder.path;
}

void addScriptFolders(OutlineItem &owner, const QList<ScriptFolder> &folders, Slot slot)
{
    for (const ScriptFolder &folder : folders) {
        if (folder.slot != slot)
            continue;
        OutlineItem group{.label = folderLabel(folder, owner),
                          .note = whenItRuns(slot, owner.kind == ItemKind::Template),
                          .folder = folder.path};
        for (const Script &script : folder.scripts) {
            const bool inside = script.path.startsWith(folder.path + '/');
            const QString label = script.path.mid(inside ? folder.path.size() + 1 : 0);
            group.children.push_back({ItemKind::Script, label, script.path});
        }
        addUnlessEmpty(owner, std::move(group));
    }
}

template<typename Object>
void addDeclared(OutlineItem &group, ItemKind kind, const QList<Object> &objects)
{
    for (const Object &object : objects)
        group.children.push_back({kind, object.name.toText(), object.declared.location.file});
}

void addTypesAndTables(OutlineItem &owner, const Schema &schema)
{
    OutlineItem types{.label = Tr::tr("Types and sequences")};
    addDeclared(types, ItemKind::Definition, schema.enums);
    addDeclared(types, ItemKind::Definition, schema.domains);
    addDeclared(types, ItemKind::Definition, schema.sequences);
    addUnlessEmpty(owner, std::move(types));

    OutlineItem tables{.label = Tr::tr("Tables")};
    addDeclared(tables, ItemKind::Table, schema.tables);
    addUnlessEmpty(owner, std::move(tables));
}

void addContentFiles(OutlineItem &owner, const Schema &schema)
{
    OutlineItem group{.label = Tr::tr("Delivered rows")};
    for (const Table &table : schema.tables) {
        for (const Delivery &delivery : table.deliveries) {
            group.children.push_back(
                {ItemKind::Data, lastPart(delivery.contentFile), delivery.contentFile});
        }
    }
    addUnlessEmpty(owner, std::move(group));
}

void addViewsAndEvents(OutlineItem &owner, const Schema &schema)
{
    OutlineItem views{.label = Tr::tr("Materialized views")};
    addDeclared(views, ItemKind::Table, schema.storedViews);
    addUnlessEmpty(owner, std::move(views));

    OutlineItem events{.label = Tr::tr("Scheduled events")};
    for (const ScheduledEvent &event : schema.events)
        events.children.push_back({ItemKind::Definition, event.name, event.declared.location.file});
    addUnlessEmpty(owner, std::move(events));
}

void addDdlFolders(OutlineItem &owner, const Template &source, const PackageFiles &files)
{
    const PackageTree tree(files);
    Diagnostics ignored; // The loader has reported them.
    for (const QString &folder : source.ddlFolders) {
        OutlineItem group{.label = folderLabel({.path = folder}, owner), .note = Tr::tr("DDL")};
        for (const QString &path : tree.filesUnder(folder, ".sql", ignored))
            group.children.push_back({ItemKind::Script, path.mid(folder.size() + 1), path});
        addUnlessEmpty(owner, std::move(group));
    }
}

OutlineItem templateOutline(const Template &source, const PackageFiles &files)
{
    OutlineItem item{ItemKind::Template, source.folder, source.file};
    addScriptFolders(item, source.folders, Slot::Objects);
    addScriptFolders(item, source.folders, Slot::Before);
    addTypesAndTables(item, source.schema);
    addDdlFolders(item, source, files);
    addScriptFolders(item, source.folders, Slot::BetweenTablesAndKeys);
    addScriptFolders(item, source.folders, Slot::AfterTablesScripts);
    addScriptFolders(item, source.folders, Slot::AfterTablesObjects);
    addContentFiles(item, source.schema);
    addScriptFolders(item, source.folders, Slot::TableData);
    addViewsAndEvents(item, source.schema);
    addScriptFolders(item, source.folders, Slot::After);
    return item;
}

// Such as one that a token reads, or one whose table is yet to name it.
void addUndeliveredFiles(OutlineItem &root, const Package &package)
{
    const QStringList listed = filesOf(root);
    const QSet<QString> seen(listed.begin(), listed.end());
    const PackageTree tree(*package.files);
    for (OutlineItem &owner : root.children) {
        if (owner.kind != ItemKind::Template || owner.file.isEmpty())
            continue;
        OutlineItem group{.label = Tr::tr("Rows that no table delivers")};
        Diagnostics ignored;
        for (const QString &file :
             tree.filesUnder(owner.file.section('/', 0, -2), ".tabledata", ignored)) {
            if (!seen.contains(file))
                group.children.push_back({ItemKind::Data, lastPart(file), file});
        }
        addUnlessEmpty(owner, std::move(group));
    }
}

void addBrokenFiles(OutlineItem &root, const Package &package)
{
    const QStringList listed = filesOf(root);
    QSet<QString> seen(listed.begin(), listed.end());
    OutlineItem group{.label = Tr::tr("Other files with problems")};
    for (const Diagnostic &problem : package.problems) {
        const QString &file = problem.location.file;
        if (file.isEmpty() || seen.contains(file))
            continue;
        seen.insert(file);
        if (package.files->open(file).ok())
            group.children.push_back({ItemKind::Other, lastPart(file), file});
    }
    if (!group.children.empty())
        root.children.insert(root.children.begin(), std::move(group));
}

} // namespace

OutlineItem outlineOf(const Package &package)
{
    const Product &product = package.product;
    const QString name = product.name.isEmpty() ? lastPart(package.files->root()) : product.name;
    OutlineItem root{ItemKind::Product, name, product.file};
    if (package.tools)
        root.children.push_back({ItemKind::Definition, package.tools->file, package.tools->file});
    addScriptFolders(root, product.folders, Slot::Before);
    for (const Template &source : package.templates)
        root.children.push_back(templateOutline(source, *package.files));
    addScriptFolders(root, product.folders, Slot::After);
    addUndeliveredFiles(root, package);
    addBrokenFiles(root, package);
    return root;
}

QStringList filesOf(const OutlineItem &item)
{
    QStringList files;
    QList<const OutlineItem *> pending{&item};
    for (qsizetype next = 0; next < pending.size(); ++next) {
        const OutlineItem *current = pending[next];
        if (!current->file.isEmpty())
            files << current->file;
        for (const OutlineItem &child : current->children)
            pending << &child;
    }
    return files;
}

} // namespace Quench::Ui
