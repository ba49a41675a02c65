#include "engine/base/tr.h"
#include "engine/package/schema_check.h"

namespace Quench {
namespace {

// Names that must differ, unless every object that shares one is gated.
class Namespace
{
public:
    Namespace(const PlatformRules &rules, Diagnostics &problems)
        : m_foldsCase(rules.facts().nameCase == Qt::CaseInsensitive)
        , m_problems(problems)
    {
    }

    void add(const ObjectName &name, const Declaration &declared, bool ownerIsGated = false)
    {
        if (name.name.isEmpty())
            return;
        const bool gated = ownerIsGated || !declared.gate.isEmpty();
        const ObjectName key =
            m_foldsCase ? ObjectName{name.schema.toCaseFolded(), name.name.toCaseFolded()} : name;
        Holder &holder = m_holders[key];
        if (holder.declared == nullptr) {
            holder = {&declared, gated};
            return;
        }
        if (gated && holder.gated)
            return;
        Diagnostic problem = error("schema.duplicate",
                                   Tr::tr("The name \"%1\" is already taken at %2.")
                                       .arg(name.name, holder.declared->location.toText()),
                                   declared.location);
        problem.hint = Tr::tr("Rename one, or give each a ShouldApplyExpression.");
        m_problems << problem;
    }

    template<typename List>
    void addParts(const List &parts, const QString &schema = {}, bool ownerIsGated = false)
    {
        for (const auto &part : parts)
            add({schema, part.name}, part.declared, ownerIsGated);
    }

    template<typename List>
    void addObjects(const List &objects)
    {
        for (const auto &object : objects)
            add(object.name, object.declared);
    }

private:
    struct Holder
    {
        const Declaration *declared = nullptr;
        bool gated = false;
    };

    bool m_foldsCase;
    Diagnostics &m_problems;
    QHash<ObjectName, Holder> m_holders;
};

void checkPrimaryKeys(const Table &table, Diagnostics &problems)
{
    const Index *first = nullptr;
    for (const Index &index : table.indexes) {
        if (index.kind != IndexKind::PrimaryKey)
            continue;
        if (first != nullptr && (first->declared.gate.isEmpty() || index.declared.gate.isEmpty())) {
            problems << error(
                "schema.primary-key",
                Tr::tr("The table already has the primary key \"%1\".").arg(first->name),
                index.declared.location);
        }
        first = first != nullptr ? first : &index;
    }
}

// A table stays in its schema, and two columns cannot both take over the same old one.
void checkOldNames(const Table &table, Diagnostics &problems)
{
    if (table.oldName.contains('.') && !table.name.name.contains('.')) {
        problems << warning("schema.old-name",
                            Tr::tr("OldName is a table's name within its schema, so \"%1\" moves "
                                   "nothing between schemas. Move it with ALTER TABLE first.")
                                .arg(table.oldName),
                            table.declared.location);
    }
    QSet<QString> seen;
    for (const Column &column : table.columns) {
        if (column.oldName.isEmpty() || !column.declared.gate.isEmpty())
            continue;
        if (seen.contains(column.oldName)) {
            problems << warning(
                "schema.old-name",
                Tr::tr("Another column has the OldName \"%1\" too.").arg(column.oldName),
                column.declared.location);
        }
        seen << column.oldName;
    }
}

void checkNamesInTable(const Table &table, const PlatformRules &rules, Diagnostics &problems)
{
    const qsizetype before = problems.size();
    Namespace(rules, problems).addParts(table.columns);
    Namespace indexes(rules, problems);
    indexes.addParts(table.indexes);
    indexes.addParts(table.xmlIndexes);
    Namespace constraints(rules, problems);
    constraints.addParts(table.foreignKeys);
    constraints.addParts(table.checks);
    for (const Index &index : table.indexes) {
        // On MySQL a key is only an index, and is often named like the foreign key it serves.
        if (index.isConstraint() && rules.facts().keysAreConstraints)
            constraints.add({{}, index.name}, index.declared);
    }
    Namespace(rules, problems).addParts(table.statistics);
    if (table.policies)
        Namespace(rules, problems).addParts(*table.policies);
    checkPrimaryKeys(table, problems);
    checkOldNames(table, problems);
    for (qsizetype i = before; i < problems.size(); ++i)
        problems[i].object = table.name.toText();
}

void addPartsToSchema(const Table &table, const PlatformFacts &facts, Namespace &relations,
                      Namespace &keys)
{
    const bool gated = !table.declared.gate.isEmpty();
    if (facts.indexNamesPerSchema)
        relations.addParts(table.indexes, table.name.schema, gated);
    if (facts.constraintNamesPerSchema)
        keys.addParts(table.foreignKeys, table.name.schema, gated);
    if (!table.partitioning)
        return;
    for (const Partition &partition : table.partitioning->partitions)
        relations.add(partition.name, partition.declared, gated);
}

// One clash may show in two namespaces.
Diagnostics withoutRepeats(const Diagnostics &problems)
{
    Diagnostics distinct;
    QSet<QString> seen;
    for (const Diagnostic &problem : problems) {
        const QString key = problem.location.toText() + problem.message;
        if (!seen.contains(key))
            distinct << problem;
        seen << key;
    }
    return distinct;
}

} // namespace

Diagnostics checkNames(const Schema &schema, const PlatformRules &rules)
{
    Diagnostics problems;
    Namespace relations(rules, problems);
    Namespace keys(rules, problems);
    relations.addObjects(schema.tables);
    relations.addObjects(schema.storedViews);
    relations.addObjects(schema.sequences);
    for (const Table &table : schema.tables) {
        checkNamesInTable(table, rules, problems);
        addPartsToSchema(table, rules.facts(), relations, keys);
    }
    for (const StoredView &view : schema.storedViews) {
        Namespace(rules, problems).addParts(view.indexes);
        if (rules.facts().indexNamesPerSchema)
            relations.addParts(view.indexes, view.name.schema, !view.declared.gate.isEmpty());
    }

    // Each table and view has a row type of its own name.
    Namespace types(rules, problems);
    types.addObjects(schema.tables);
    types.addObjects(schema.storedViews);
    types.addObjects(schema.enums);
    types.addObjects(schema.domains);
    for (const DomainType &domain : schema.domains)
        Namespace(rules, problems).addParts(domain.checks);
    Namespace(rules, problems).addParts(schema.events);
    return withoutRepeats(problems);
}

} // namespace Quench
