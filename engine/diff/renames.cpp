#include "engine/diff/renames.h"

#include "engine/base/tr.h"
#include "engine/diff/sql_names.h"

#include <algorithm>

namespace Quench {
namespace {

using NewNames = QHash<QString, QString>;

Diagnostic bothNamesExist(const QString &oldName, const QString &newName,
                          const SourceLocation &location)
{
    Diagnostic conflict =
        error("rename.both-exist",
              Tr::tr("%1 is to be renamed %2, but both exist.").arg(oldName, newName), location);
    conflict.hint = Tr::tr("Drop the one that is not wanted in a Before migration, or remove "
                           "OldName.");
    return conflict;
}

void findColumnRenames(const Table &current, const Table &desired, Renames &renames)
{
    for (const Column &column : desired.columns) {
        if (column.oldName.isEmpty() || !findNamed(current.columns, column.oldName))
            continue;
        if (!findNamed(current.columns, column.name)) {
            renames.columns[desired.name].insert(column.oldName, column.name);
        } else if (!findNamed(desired.columns, column.oldName)) {
            const QString table = desired.name.toText() + '.';
            renames.conflicts << bothNamesExist(table + column.oldName, table + column.name,
                                                column.declared.location);
        }
    }
}

void renameAll(QStringList &names, const NewNames &newNames)
{
    for (QString &name : names)
        name = newNames.value(name, name);
}

void renameKeys(QList<IndexKey> &keys, const NewNames &newNames, const PlatformRules &rules)
{
    for (IndexKey &key : keys) {
        key.column = newNames.value(key.column, key.column);
        key.expression = withColumnsRenamed(rules, key.expression, newNames);
    }
}

void renameColumns(Table &table, const NewNames &newNames, const PlatformRules &rules)
{
    const auto renameIn = [&](QString &sql) { sql = withColumnsRenamed(rules, sql, newNames); };
    for (Column &column : table.columns) {
        column.name = newNames.value(column.name, column.name);
        renameIn(column.generatedSql);
    }
    for (Index &index : table.indexes) {
        renameKeys(index.keys, newNames, rules);
        renameAll(index.includeColumns, newNames);
        renameIn(index.filterSql);
    }
    for (ForeignKey &key : table.foreignKeys) {
        renameAll(key.columns, newNames);
        renameAll(key.setNullColumns, newNames);
    }
    for (CheckConstraint &check : table.checks) {
        renameIn(check.expression);
        check.column = newNames.value(check.column, check.column);
    }
    for (Statistics &statistics : table.statistics) {
        renameKeys(statistics.keys, newNames, rules);
        renameIn(statistics.filterSql);
    }
    for (XmlIndex &index : table.xmlIndexes)
        index.column = newNames.value(index.column, index.column);
    for (FullTextIndex &index : table.fullTextIndexes)
        std::ranges::for_each(index.columns, renameIn);
    for (CaptureInstance &capture : table.captures)
        renameAll(capture.columns, newNames);
    if (table.partitioning)
        renameKeys(table.partitioning->keys, newNames, rules);
    if (!table.policies)
        return;
    for (RowPolicy &policy : *table.policies) {
        renameIn(policy.usingSql);
        renameIn(policy.withCheckSql);
    }
}

} // namespace

Renames findRenames(const Schema &current, const Schema &desired)
{
    QHash<ObjectName, const Table *> existing;
    for (const Table &table : current.tables)
        existing.insert(table.name, &table);

    Renames renames;
    for (const Table &table : desired.tables) {
        const ObjectName oldName{table.name.schema, table.oldName};
        const Table *underOldName = existing.value(oldName);
        const Table *match = existing.value(table.name);
        if (underOldName && !match) {
            renames.tables.insert(oldName, table.name);
            match = underOldName;
        } else if (underOldName && !findNamed(desired.tables, oldName)) {
            renames.conflicts << bothNamesExist(oldName.toText(), table.name.toText(),
                                                table.declared.location);
        }
        if (match)
            findColumnRenames(*match, table, renames);
    }
    return renames;
}

void applyRenames(const Renames &renames, const PlatformRules &rules, Schema &current)
{
    if (renames.isEmpty())
        return;
    for (Table &table : current.tables) {
        table.name = renames.tables.value(table.name, table.name);
        if (renames.columns.contains(table.name))
            renameColumns(table, renames.columns[table.name], rules);
        for (ForeignKey &key : table.foreignKeys) {
            key.relatedTable = renames.tables.value(key.relatedTable, key.relatedTable);
            renameAll(key.relatedColumns, renames.columns.value(key.relatedTable));
        }
    }
}

void applyRenames(const Renames &renames, QList<Dependent> &dependents)
{
    for (Dependent &dependent : dependents) {
        dependent.object = renames.tables.value(dependent.object, dependent.object);
        if (dependent.kind == DependentKind::ColumnSettings)
            dependent.name =
                renames.columns.value(dependent.object).value(dependent.name, dependent.name);
        for (Reference &use : dependent.uses) {
            use.relation = renames.tables.value(use.relation, use.relation);
            use.column = renames.columns.value(use.relation).value(use.column, use.column);
        }
    }
}

} // namespace Quench
