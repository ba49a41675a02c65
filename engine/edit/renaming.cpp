#include "engine/edit/renaming.h"

#include "engine/edit/name_lists.h"
#include "engine/package/format/table_format.h"
#include "engine/package/object_kinds.h"

namespace Quench {
namespace {

using Format::Refers;

// A table or a column, by the two names that it can have in a database.
struct Naming
{
    QString name;
    QString oldName;
};

Naming namingAt(const JsonText &json, const JsonPath &object, const PlatformRules &rules)
{
    return {rules.unquoteName(json.textAt(object / "Name")),
            rules.unquoteName(json.textAt(object / "OldName"))};
}

// The object at the place, with the others of its list.
QList<Naming> namingsBeside(const JsonText *json, const FieldPlace &place,
                            const PlatformRules &rules)
{
    if (!json)
        return {};
    if (place.object.isEmpty())
        return {namingAt(*json, {}, rules)};
    QList<Naming> namings;
    for (int column = 0; column < itemCount(json->find({"Columns"})); ++column)
        namings << namingAt(*json, {"Columns", column}, rules);
    return namings;
}

// What the object is called in the saved file. Unset for one that was added since.
std::optional<Naming> savedNaming(const JsonText &table, const FieldPlace &place,
                                  const EditBasis &basis)
{
    const QList<Naming> saved = namingsBeside(basis.saved, place, basis.rules);
    const Naming now = namingAt(table, place.object, basis.rules);
    const Naming *namesake = findNamed(saved, now.name);
    if (namesake && namesake->oldName == now.oldName) {
        const auto tookItAlong = [&](const Naming &other) {
            return other.oldName == now.name && !findNamed(saved, other.name);
        };
        if (std::ranges::none_of(namingsBeside(&table, place, basis.rules), tookItAlong))
            return *namesake;
        return std::nullopt;
    }
    const Naming *former = now.oldName.isEmpty() ? nullptr : findNamed(saved, now.oldName);
    if (former || namesake)
        return former ? *former : *namesake;
    return std::nullopt;
}

void fillOldName(JsonText &table, const FieldPlace &place, const QString &name,
                 const EditBasis &basis, Renaming &renaming)
{
    const std::optional<Naming> saved = savedNaming(table, place, basis);
    if (!saved)
        return;
    const bool isBack = name == saved->name;
    setField(table, place.sibling("OldName", basis.rules.platform()),
             isBack ? saved->oldName : saved->name, basis);
    renaming.wasSaved = true;
    if (!isBack && name != saved->oldName)
        renaming.lostOldName = saved->oldName;
}

void renameColumnIn(JsonText &table, const FieldPlace &place, const Renaming &renaming,
                    const PlatformRules &rules)
{
    const QString text = fieldText(table, place, rules);
    const auto renamed = holdsSql(*place.property) ? sqlWithRenamed : listWithRenamed;
    if (place.property->kind != Format::Kind::Name)
        setField(table, place, renamed(text, renaming.column, renaming.newColumn, rules), {rules});
    else if (isSameName(text, renaming.column, rules))
        setField(table, place, renaming.newColumn, {rules});
}

} // namespace

bool isRenamingField(const FieldPlace &place)
{
    const std::string_view key = place.property->name;
    return (place.format == &Format::tableFormat() && (key == "Name" || key == "Schema"))
           || (place.format == &Format::columnFormat() && key == "Name");
}

bool isNameTaken(const JsonText &table, const FieldPlace &place, const QString &name,
                 const PlatformRules &rules)
{
    if (place.object.isEmpty() || !table.textAt(place.object / "ShouldApplyExpression").isEmpty())
        return false;
    QStringList others = columnNamesOf(table, rules);
    others.removeOne(fieldText(table, place, rules));
    return others.contains(rules.unquoteName(name), rules.facts().nameCase);
}

std::optional<Renaming> renameInTable(JsonText &table, const FieldPlace &place, const QString &name,
                                      const EditBasis &basis)
{
    const PlatformRules &rules = basis.rules;
    const QString before = fieldText(table, place, rules);
    const QString after = rules.unquoteName(name);
    // Such names are only passed on the way to another, and what refers to it must not lose it.
    if (after == before || (after.isEmpty() && place.property->isRequired)
        || isNameTaken(table, place, name, rules))
        return std::nullopt;

    Renaming renaming{.table = declaredName(table, rules)};
    if (place.property->name == "Name")
        fillOldName(table, place, after, basis, renaming);
    setField(table, place, name, basis);
    renaming.newTable = declaredName(table, rules);
    if (place.object.isEmpty()) {
        followInTable(table, renaming, rules);
        return renaming;
    }
    // What names a column that has a namesake may mean the other.
    const QStringList names = columnNamesOf(table, rules);
    if (before.isEmpty() || names.contains(before) || names.count(after) > 1)
        return std::nullopt;
    renaming.column = before;
    renaming.newColumn = after;
    for (const FieldPlace &field : allFields(table, Format::tableFormat(), rules.platform())) {
        if (field.property->refers == Refers::OwnColumns)
            renameColumnIn(table, field, renaming, rules);
    }
    followInTable(table, renaming, rules);
    return renaming;
}

void followInTable(JsonText &table, const Renaming &renaming, const PlatformRules &rules)
{
    for (const FieldPlace &field : allFields(table, Format::tableFormat(), rules.platform())) {
        if (field.property->refers != Refers::RelatedColumns
            || !isSameObject(relatedTableOf(table, field, rules), renaming.table, rules))
            continue;
        if (renaming.column.isEmpty())
            setRelatedTable(table, field, renaming.newTable, {rules});
        else
            renameColumnIn(table, field, renaming, rules);
    }
}

bool followInRows(JsonText &rows, const Renaming &renaming, const PlatformRules &rules)
{
    const auto isInTheWay = [&](const JsonValue &cell) {
        return isSameName(cell.key(), renaming.newColumn, rules)
               && !isSameName(cell.key(), renaming.column, rules);
    };
    for (const JsonValue &row : rows.root().children) {
        if (std::ranges::any_of(row.children, isInTheWay))
            return false;
    }
    rows.renameKeyOfItems({}, renaming.column, renaming.newColumn, rules.facts().nameCase);
    return true;
}

QStringList filesReferringTo(const Package &package, const QString &file, const ObjectName &table,
                             const PlatformRules &rules)
{
    const Template *owner = templateHolding(package, file);
    if (!owner)
        return {};
    QStringList files;
    for (const Diagnostic &problem : package.problems) {
        const QString &broken = problem.location.file;
        if (problem.code != "json.syntax" || templateHolding(package, broken) != owner
            || kindOfFile(package, broken) != ObjectKind::Table)
            continue;
        if (const auto text = package.files->readText(broken);
            text.ok() && text->contains(table.name))
            files << broken;
    }
    for (const Table &other : owner->schema.tables) {
        const auto refers = [&](const ForeignKey &key) {
            return isSameObject(key.relatedTable, table, rules);
        };
        if (std::ranges::any_of(other.foreignKeys, refers))
            files << other.declared.location.file;
    }
    files.removeAll(file);
    return files;
}

ObjectName relatedTableOf(const JsonText &table, const FieldPlace &key, const PlatformRules &rules)
{
    const Platform platform = rules.platform();
    const QString schema = fieldText(table, key.sibling("RelatedTableSchema", platform), rules);
    return {schema.isEmpty() ? rules.defaultSchema() : schema,
            fieldText(table, key.sibling("RelatedTable", platform), rules)};
}

void setRelatedTable(JsonText &table, const FieldPlace &key, const ObjectName &related,
                     const EditBasis &basis)
{
    const Platform platform = basis.rules.platform();
    if (relatedTableOf(table, key, basis.rules).schema != related.schema)
        setField(table, key.sibling("RelatedTableSchema", platform), related.schema, basis);
    setField(table, key.sibling("RelatedTable", platform), related.name, basis);
}

bool isSameObject(const ObjectName &left, const ObjectName &right, const PlatformRules &rules)
{
    return isSameName(left.name, right.name, rules) && isSameName(left.schema, right.schema, rules);
}

QStringList columnNamesOf(const JsonText &table, const PlatformRules &rules)
{
    QStringList names;
    for (int column = 0; column < itemCount(table.find({"Columns"})); ++column)
        names << namingAt(table, {"Columns", column}, rules).name;
    return names;
}

} // namespace Quench
