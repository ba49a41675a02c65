#include "engine/extract/objects/comparison.h"

#include "engine/diff/name_case.h"
#include "engine/diff/renames.h"

namespace Quench {
namespace {

using CheckPlaces = QHash<QString, QString>; // From a check's name to its column's.

template<typename T>
QMultiHash<ObjectName, T *> byName(QList<T> &objects)
{
    QMultiHash<ObjectName, T *> all;
    for (T &object : objects)
        all.insert(object.name, &object);
    return all;
}

// A CheckExpression is read as a check with its column's place in the file.
CheckPlaces declaredPlaces(const Table &table)
{
    CheckPlaces places;
    for (const CheckConstraint &check : table.checks) {
        for (const Column &column : table.columns) {
            const bool isNamedSo = check.name == "CK_" + table.name.name + '_' + column.name
                                   && check.declared.location == column.declared.location;
            if (check.unnamed ? check.column == column.name : isNamedSo)
                places.insert(check.name, column.name);
        }
    }
    return places;
}

void addNewPlaces(CheckPlaces &places, const Table &fresh, const Table *declared)
{
    for (const CheckConstraint &check : fresh.checks) {
        const bool isBare = check.validated && !check.comment && check.properties.isEmpty();
        if (isBare && check.unnamed && !check.column.isEmpty() && places.key(check.column).isEmpty()
            && !(declared && findNamed(declared->checks, check.name)))
            places.insert(check.name, check.column);
    }
}

void moveChecksToColumns(Table &table, const CheckPlaces &places)
{
    table.checks.removeIf([&](const CheckConstraint &check) {
        Column *column =
            places.contains(check.name) ? findNamed(table.columns, places[check.name]) : nullptr;
        if (column)
            column->checkSql = check.expression;
        return column != nullptr;
    });
}

void placeChecks(Comparison &sides, CheckConstraintStyle style)
{
    const QMultiHash<ObjectName, Table *> declared = byName(sides.declared.tables);
    const QMultiHash<ObjectName, Table *> live = byName(sides.live.tables);
    for (Table &fresh : sides.fresh.tables) {
        const Table *own = declared.value(fresh.name);
        CheckPlaces places = own ? declaredPlaces(*own) : CheckPlaces();
        if (style == CheckConstraintStyle::ColumnLevel)
            addNewPlaces(places, fresh, own);
        if (places.isEmpty())
            continue;
        moveChecksToColumns(fresh, places);
        for (Table *table : declared.values(fresh.name) + live.values(fresh.name))
            moveChecksToColumns(*table, places);
    }
}

// What a file may spell out, although a new one would leave it implied.
void allowSpelledOut(Table &fresh, Table &declared, const Table &original)
{
    for (Column &column : fresh.columns) {
        Column *own = findNamed(declared.columns, column.name);
        if (own && own->storage == column.typeStorage)
            own->storage.clear();
        // The package makes the sequence, and a serial would make a second.
        if (own && column.serial && own->defaultSql.contains(column.sequence.name)) {
            const Column *unfolded = findNamed(original.columns, column.name);
            column.type = unfolded->type;
            column.defaultSql = unfolded->defaultSql;
            column.serial = false;
        }
    }
}

void allowSpelledOut(Comparison &sides, Catalog &catalog)
{
    const QMultiHash<ObjectName, Table *> originals = byName(catalog.schema.tables);
    const QMultiHash<ObjectName, Table *> fresh = byName(sides.fresh.tables);
    for (Table &table : sides.declared.tables) {
        if (fresh.contains(table.name) && originals.contains(table.name))
            allowSpelledOut(*fresh.value(table.name), table, *originals.value(table.name));
        // A plan leaves such a table the collation that it has, but a new one would get this.
        if (table.collation.isEmpty() && table.characterSet.isEmpty())
            table.collation = catalog.collation;
    }
}

// Leaves in each what is to be compared, in one form.
void levelTables(QList<Table> &tables)
{
    for (Table &table : tables) {
        table.autoIncrementValue.reset();
        table.category.clear();
        table.suppressed.clear();
        for (Column &column : table.columns) {
            if (column.serial)
                column.type += " serial";
            if (column.collation == table.collation)
                column.collation.clear();
        }
    }
}

// These say how an object is first made, and are no difference later.
void adoptStartingState(Comparison &sides)
{
    for (StoredView &view : sides.live.storedViews) {
        if (const StoredView *own = findNamed(std::as_const(sides.declared.storedViews), view.name))
            view.withData = own->withData;
    }
    const QMultiHash<ObjectName, Table *> declared = byName(sides.declared.tables);
    for (Table &table : sides.live.tables) {
        const Table *own = declared.value(table.name);
        if (own && own->rowFormat.isEmpty() && table.rowFormat == u"dynamic")
            table.rowFormat.clear();
    }
}

Status compareSides(const Workspace &workspace, Comparison &sides)
{
    const Dialect &dialect = workspace.dialect;
    const ServerInfo server = workspace.serverInfo();
    sides.declared = dialect.normalized(workspace.owner->schema);
    Catalog current = workspace.inventory.catalog;
    allowSpelledOut(sides, current);
    current.schema = sides.fresh;
    if (server.capabilities.caseInsensitiveNames)
        DeclaredCase(sides.declared, server.capabilities.caseSensitiveTables)
            .apply(current, dialect.rules());
    applyRenames(findRenames(current.schema, sides.declared), dialect.rules(), current.schema);
    sides.fresh = current.schema;

    current.schema = dialect.normalized(sides.fresh);
    dialect.reconcile(current, sides.declared, server);
    SpellingReview review(current.schema, sides.declared);
    const Result<QList<Sameness>> answers = workspace.compare(review.questions());
    if (!answers.ok())
        return answers.diagnostics();
    review.adopt(*answers);
    sides.live = current.schema;
    levelTables(sides.declared.tables);
    levelTables(sides.live.tables);
    adoptStartingState(sides);
    return {};
}

} // namespace

Result<Comparison> compareWithTemplate(const Workspace &workspace)
{
    Comparison sides{.fresh = workspace.inventory.declared};
    if (const Status compared = workspace.owner ? compareSides(workspace, sides) : Status();
        !compared.ok())
        return compared.diagnostics();
    placeChecks(sides, workspace.package ? workspace.package->product.checkConstraintStyle
                                         : workspace.options.checkConstraintStyle);
    if (workspace.options.columnOrder == ColumnOrder::Name) {
        for (Table &table : sides.fresh.tables)
            std::ranges::stable_sort(table.columns, [](const Column &left, const Column &right) {
                return left.name.compare(right.name, Qt::CaseInsensitive) < 0;
            });
    }
    return sides;
}

} // namespace Quench
