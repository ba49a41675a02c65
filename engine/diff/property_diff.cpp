#include "engine/diff/diff_builder.h"
#include "engine/diff/unspoken.h"

#include <set>

// Extended properties. What the diff makes is made with its own; what stays has them set.
namespace Quench {
namespace {

class PropertyDiffer
{
public:
    explicit PropertyDiffer(DiffBuilder &builder)
        : m_builder(builder)
    {
    }

    void run();

private:
    void carryOver(Change &change);
    void compareTable(const Table &current, const Table &desired);
    void compare(const ObjectName &object, CommentOn subject, const QString &part,
                 const ExtendedProperties &current, const ExtendedProperties &desired);

    template<typename Part>
    void carryOver(const ObjectName &table, CommentOn subject, QList<Part> Table::*parts,
                   Part &made)
    {
        m_made.insert({table, subject, made.name});
        const Table *current = m_builder.pair.currentTable(table);
        if (const Part *old = current ? findNamed(current->*parts, made.name) : nullptr) {
            made.properties = withKeptProperties(made.properties, old->properties);
            made.comment = made.comment ? made.comment : old->comment;
        }
    }

    template<typename Part>
    void compareParts(const ObjectName &object, CommentOn subject, const QList<Part> &current,
                      const QList<Part> &desired)
    {
        for (const Part &part : desired) {
            if (part.properties.isEmpty() || m_made.contains({object, subject, part.name}))
                continue;
            const Part *old = findNamed(current, part.name);
            compare(object, subject, part.name, old ? old->properties : ExtendedProperties(),
                    part.properties);
        }
    }

    DiffBuilder &m_builder;
    std::set<std::tuple<ObjectName, CommentOn, QString>> m_made;
    QSet<ObjectName> m_replacedViews;
};

void PropertyDiffer::run()
{
    for (Change &change : m_builder.diff.changes)
        carryOver(change);
    const SchemaPair &pair = m_builder.pair;
    for (const Table &table : pair.desired().tables) {
        const Table *current = pair.currentTable(table.name);
        if (current && m_builder.options.updateTables)
            compareTable(*current, table);
    }
    for (const StoredView &view : pair.desired().storedViews) {
        const StoredView *current = findNamed(pair.current().schema.storedViews, view.name);
        if (!current || m_replacedViews.contains(view.name))
            continue;
        compare(view.name, CommentOn::StoredView, {}, current->properties, view.properties);
        compareParts(view.name, CommentOn::Index, current->indexes, view.indexes);
    }
}

void PropertyDiffer::carryOver(Change &change)
{
    const ObjectName &table = change.object;
    if (auto *column = std::get_if<AddColumn>(&change.action))
        carryOver(table, CommentOn::Column, &Table::columns, column->column);
    else if (auto *index = std::get_if<AddIndex>(&change.action))
        carryOver(table, CommentOn::Index, &Table::indexes, index->index);
    else if (auto *xml = std::get_if<AddXmlIndex>(&change.action))
        carryOver(table, CommentOn::Index, &Table::xmlIndexes, xml->index);
    else if (auto *check = std::get_if<AddCheck>(&change.action))
        carryOver(table, CommentOn::Constraint, &Table::checks, check->check);
    else if (auto *key = std::get_if<AddForeignKey>(&change.action))
        carryOver(table, CommentOn::Constraint, &Table::foreignKeys, key->key);
    else if (std::holds_alternative<RestoreDependent>(change.action))
        m_replacedViews << table;
}

void PropertyDiffer::compareTable(const Table &current, const Table &desired)
{
    const ObjectName &name = desired.name;
    compareParts(name, CommentOn::Index, current.indexes, desired.indexes);
    compareParts(name, CommentOn::Index, current.xmlIndexes, desired.xmlIndexes);
    if (m_builder.options.indexOnly)
        return;
    compare(name, CommentOn::Table, {}, current.properties, desired.properties);
    compareParts(name, CommentOn::Column, current.columns, desired.columns);
    compareParts(name, CommentOn::Constraint, current.checks, desired.checks);
    compareParts(name, CommentOn::Constraint, current.foreignKeys, desired.foreignKeys);
}

void PropertyDiffer::compare(const ObjectName &object, CommentOn subject, const QString &part,
                             const ExtendedProperties &current, const ExtendedProperties &desired)
{
    const bool ofTable = m_builder.pair.desiredTable(object) != nullptr;
    for (const auto &[name, value] : desired.asKeyValueRange()) {
        if (!current.contains(name) || current[name] != value)
            m_builder.add(ofTable ? Phase::AddConstraints : Phase::AddStoredViews, object,
                          SetProperty{subject, part, name, current.value(name), value});
    }
}

} // namespace

void diffProperties(DiffBuilder &builder)
{
    if (builder.rules.facts().extendedProperties)
        PropertyDiffer(builder).run();
}

} // namespace Quench
