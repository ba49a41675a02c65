#include "engine/diff/name_case.h"

namespace Quench {
namespace {

template<typename Name, typename Key>
void learnSpelling(QHash<Key, Name> &spellings, const Key &key, const Name &name)
{
    if (!spellings.contains(key))
        spellings.insert(key, name);
}

} // namespace

// Old names and the targets of keys come second: a declaration's own spelling wins.
DeclaredCase::DeclaredCase(const Schema &desired, bool caseSensitiveTables)
    : m_caseSensitiveTables(caseSensitiveTables)
{
    for (const Table &table : desired.tables)
        learn(table, table.name.name);
    for (const StoredView &view : desired.storedViews)
        learn(Table{.name = view.name, .indexes = view.indexes}, view.name.name);
    for (const Table &table : desired.tables) {
        if (!table.oldName.isEmpty())
            learn(table, table.oldName);
        for (const ForeignKey &key : table.foreignKeys) {
            learnSpelling(m_relations, folded(key.relatedTable), key.relatedTable);
            for (const QString &column : key.relatedColumns)
                learnSpelling(m_columns[folded(key.relatedTable)], column.toLower(), column);
        }
    }
}

ObjectName DeclaredCase::folded(const ObjectName &name) const
{
    return m_caseSensitiveTables ? name : ObjectName{name.schema.toLower(), name.name.toLower()};
}

void DeclaredCase::learn(const Table &table, const QString &name)
{
    const ObjectName spelled{table.name.schema, name};
    const ObjectName key = folded(spelled);
    learnSpelling(m_schemas, key.schema, spelled.schema);
    learnSpelling(m_relations, key, spelled);
    const auto learnNames = [](Spellings &spellings, const auto &items) {
        for (const auto &item : items)
            learnSpelling(spellings, item.name.toLower(), item.name);
    };
    learnNames(m_columns[key], table.columns);
    for (const Column &column : table.columns)
        learnSpelling(m_columns[key], column.oldName.toLower(), column.oldName);
    learnNames(m_parts[key], table.indexes);
    learnNames(m_parts[key], table.xmlIndexes);
    learnNames(m_parts[key], table.foreignKeys);
    learnNames(m_parts[key], table.checks);
    learnNames(m_parts[key], table.statistics);
}

ObjectName DeclaredCase::relation(const ObjectName &name) const
{
    return m_relations.value(folded(name), name);
}

QString DeclaredCase::part(const ObjectName &relation, const QString &name) const
{
    return m_parts.value(folded(relation)).value(name.toLower(), name);
}

void DeclaredCase::applyToParts(Table &table) const
{
    const auto respell = [&](auto &items) {
        for (auto &item : items)
            item.name = part(table.name, item.name);
    };
    respell(table.indexes);
    respell(table.xmlIndexes);
    respell(table.foreignKeys);
    respell(table.checks);
    respell(table.statistics);
    for (ForeignKey &key : table.foreignKeys)
        key.relatedIndex = part(key.relatedTable, key.relatedIndex);
    for (XmlIndex &index : table.xmlIndexes)
        index.primaryIndex = part(table.name, index.primaryIndex);
    for (FullTextIndex &index : table.fullTextIndexes)
        index.keyIndex = part(table.name, index.keyIndex);
}

void DeclaredCase::apply(Catalog &catalog, const PlatformRules &rules) const
{
    Renames respellings;
    for (Table &table : catalog.schema.tables) {
        applyToParts(table);
        const ObjectName name = relation(table.name);
        if (name != table.name)
            respellings.tables.insert(table.name, name);
        const Spellings columns = m_columns.value(folded(name));
        for (const Column &column : std::as_const(table.columns)) {
            const QString spelled = columns.value(column.name.toLower(), column.name);
            if (spelled != column.name)
                respellings.columns[name].insert(column.name, spelled);
        }
    }
    applyRenames(respellings, rules, catalog.schema);
    for (StoredView &view : catalog.schema.storedViews) {
        view.name = relation(view.name);
        for (Index &index : view.indexes)
            index.name = part(view.name, index.name);
    }
    for (const ObjectName &other : catalog.otherRelations.values())
        catalog.otherRelations << relation(other);
    for (const QString &schema : catalog.schemaNames.values())
        catalog.schemaNames << m_schemas.value(schema.toLower(), schema);
}

void DeclaredCase::apply(QList<Dependent> &dependents) const
{
    for (Dependent &dependent : dependents) {
        dependent.object = relation(dependent.object);
        dependent.usedAs = relation(dependent.usedAs);
        for (Reference &use : dependent.uses) {
            use.column =
                m_columns.value(folded(use.relation)).value(use.column.toLower(), use.column);
            use.constraint = part(use.relation, use.constraint);
            use.relation = relation(use.relation);
        }
    }
}

} // namespace Quench
