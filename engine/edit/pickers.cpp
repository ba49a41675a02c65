#include "engine/edit/pickers.h"

#include "engine/base/spelling.h"
#include "engine/edit/name_lists.h"
#include "engine/edit/renaming.h"
#include "engine/edit/starters.h"
#include "engine/package/object_kinds.h"
#include "engine/package/package_tree.h"

namespace Quench {
namespace {

const Schema &schemaAround(const PickerSource &source)
{
    static const Schema none;
    const Template *owner = templateHolding(source.package, source.file);
    return owner ? owner->schema : none;
}

template<typename Object>
QStringList shortNames(const QList<Object> &objects, const PlatformRules &rules)
{
    QStringList names;
    for (const Object &object : objects)
        names << shortName(object.name, rules);
    return names;
}

QStringList schemaNames(const PickerSource &source)
{
    QStringList names{source.rules.defaultSchema()};
    for (const Table &table : schemaAround(source).tables)
        names << table.name.schema;
    return names;
}

QStringList relatedColumnNames(const JsonText &json, const FieldPlace &place,
                               const PickerSource &source)
{
    const ObjectName related = relatedTableOf(json, place, source.rules);
    QStringList names;
    for (const Table &table : schemaAround(source).tables) {
        if (!isSameObject(table.name, related, source.rules))
            continue;
        for (const Column &column : table.columns)
            names << column.name;
    }
    return names;
}

QStringList ownIndexNames(const JsonText &json, const PlatformRules &rules)
{
    QStringList names;
    for (int index = 0; index < itemCount(json.find({"Indexes"})); ++index)
        names << rules.unquoteName(json.textAt({"Indexes", index, "Name"}));
    return names;
}

// Relative to the folder.
QStringList pathsUnder(const Package &package, const QString &folder, const QString &suffix)
{
    Diagnostics ignored;
    QStringList paths = PackageTree(*package.files).filesUnder(folder, suffix, ignored);
    for (QString &path : paths)
        path.remove(0, folder.size() + 1);
    return paths;
}

QStringList templateFolderNames(const Package &package)
{
    const Result<QString> root =
        PackageTree(*package.files).locate({}, "Templates", EntryKind::Folder);
    const auto entries = package.files->list(root.ok() ? *root : "Templates");
    QStringList names;
    for (const FolderEntry &entry : entries.ok() ? *entries : QList<FolderEntry>()) {
        if (entry.kind == EntryKind::Folder)
            names << entry.name;
    }
    names.sort();
    return names;
}

QStringList referredNames(const JsonText &json, const FieldPlace &place, const PickerSource &source)
{
    using Format::Refers;
    const Template *owner = templateHolding(source.package, source.file);
    switch (place.property->refers) {
    case Refers::OwnColumns:
        return holdsSql(*place.property) ? QStringList() : columnNamesOf(json, source.rules);
    case Refers::RelatedTable:
        return shortNames(schemaAround(source).tables, source.rules);
    case Refers::RelatedColumns:
        return relatedColumnNames(json, place, source);
    case Refers::OwnIndex:
        return ownIndexNames(json, source.rules);
    case Refers::RelatedSchema:
    case Refers::Schema:
        return schemaNames(source);
    case Refers::ContentFile:
        return owner ? pathsUnder(source.package, folderOf(owner->file), ".tabledata")
                     : QStringList();
    case Refers::Templates:
        return templateFolderNames(source.package);
    case Refers::Nothing:
        break;
    }
    return {};
}

QStringList primaryKeyOf(const Table &table)
{
    QStringList columns;
    const auto key = std::ranges::find(table.indexes, IndexKind::PrimaryKey, &Index::kind);
    for (const IndexKey &part : key == table.indexes.end() ? QList<IndexKey>() : key->keys)
        columns << part.column;
    return columns;
}

// customer.id is likely meant by customer_id or CustomerId, and customer.customer_no by
// customer_no.
QString likelyColumn(const QStringList &columns, const QString &table, const QString &keyColumn)
{
    QStringList guesses{table + '_' + keyColumn, table + keyColumn};
    if (keyColumn.compare("id", Qt::CaseInsensitive) != 0)
        guesses << keyColumn;
    for (const QString &column : columns) {
        if (guesses.contains(column, Qt::CaseInsensitive))
            return column;
    }
    return {};
}

void fillIfEmpty(JsonText &json, const FieldPlace &place, const QStringList &names,
                 const EditBasis &basis)
{
    if (names.contains(QString()) || !fieldText(json, place, basis.rules).isEmpty())
        return;
    QString list;
    for (const QString &name : names)
        list = withNameToggled(list, name, basis.rules);
    setField(json, place, list, basis);
}

} // namespace

QString shortName(const ObjectName &name, const PlatformRules &rules)
{
    return name.schema == rules.defaultSchema() ? name.name : name.toText();
}

KeyRole roleOfColumn(const JsonText &table, int column, const PlatformRules &rules)
{
    const QString name = rules.unquoteName(table.textAt({"Columns", column, "Name"}));
    for (int index = 0; index < itemCount(table.find({"Indexes"})); ++index) {
        if (parseFlag(table.textAt({"Indexes", index, "PrimaryKey"})).value_or(false)
            && listHasName(table.textAt({"Indexes", index, "IndexColumns"}), name, rules))
            return KeyRole::PrimaryKey;
    }
    for (int key = 0; key < itemCount(table.find({"ForeignKeys"})); ++key) {
        if (listHasName(table.textAt({"ForeignKeys", key, "Columns"}), name, rules))
            return KeyRole::ForeignKey;
    }
    return KeyRole::Plain;
}

QStringList suggestionsFor(const JsonText &json, const FieldPlace &place,
                           const PickerSource &source)
{
    QStringList names =
        splitAtBars(place.property->suggestions) + referredNames(json, place, source);
    if (names.isEmpty() && place.property->kind == Format::Kind::Type) {
        const Schema &schema = schemaAround(source);
        names = commonTypes(source.rules.platform()) + shortNames(schema.enums, source.rules)
                + shortNames(schema.domains, source.rules);
    }
    names.removeAll(QString());
    names.removeDuplicates();
    return names;
}

bool takesSeveralSuggestions(const Format::Property &property)
{
    return property.kind == Format::Kind::NameList || property.kind == Format::Kind::KeyList;
}

void chooseRelatedTable(JsonText &json, const FieldPlace &place, const QString &text,
                        const PickerSource &source, const EditBasis &basis)
{
    const QList<Table> &tables = schemaAround(source).tables;
    const auto chosen = std::ranges::find_if(tables, [&](const Table &table) {
        return shortName(table.name, basis.rules) == text || table.name.toText() == text;
    });
    if (chosen == tables.end()) {
        setField(json, place, text, basis);
        return;
    }
    setRelatedTable(json, place, chosen->name, basis);

    const QStringList key = primaryKeyOf(*chosen);
    QStringList own;
    for (const QString &column : key)
        own << likelyColumn(columnNamesOf(json, basis.rules), chosen->name.name, column);
    fillIfEmpty(json, place.sibling("Columns", basis.rules.platform()), own, basis);
    fillIfEmpty(json, place.sibling("RelatedColumns", basis.rules.platform()), key, basis);
}

} // namespace Quench
