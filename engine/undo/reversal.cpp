#include "engine/undo/reversal.h"

#include "engine/base/tr.h"
#include "engine/compare/differences.h"

namespace Quench {
namespace {

// To the diff, an unset comment means "leave it".
template<typename Item>
void clearNewComments(QList<Item> &wanted, const QList<Item> &existing)
{
    for (Item &item : wanted) {
        const Item *namesake = findNamed(existing, item.name);
        if (namesake && namesake->comment && !item.comment)
            item.comment = QString();
    }
}

void clearNewComments(Table &table, const Table &existing)
{
    if (existing.comment && !table.comment)
        table.comment = QString();
    clearNewComments(table.columns, existing.columns);
    clearNewComments(table.indexes, existing.indexes);
    clearNewComments(table.checks, existing.checks);
    clearNewComments(table.foreignKeys, existing.foreignKeys);
}

void dropInheritedParts(Table &table)
{
    table.indexes.removeIf(std::mem_fn(&Index::inherited));
    table.checks.removeIf(std::mem_fn(&CheckConstraint::inherited));
    table.foreignKeys.removeIf(std::mem_fn(&ForeignKey::inherited));
    if (table.temporal)
        table.columns.removeIf(std::mem_fn(&Column::inherited));
}

void nameWhatItWasRenamedTo(Table &table, const Renames &renames)
{
    const ObjectName newName = renames.tables.value(table.name, table.name);
    if (newName != table.name)
        table.oldName = newName.name;
    for (Column &column : table.columns)
        column.oldName = renames.columns.value(newName).value(column.name);
}

// No package can ask for these, so the diff has no step for them.
bool hasNoWayBack(const PropertyChange &change)
{
    if (change.name == u"validated" || change.name == u"valid")
        return change.after == u"true";
    if (change.name == u"rowFormat" || change.name == u"ends")
        return change.before.isEmpty();
    return change.name == u"check" && !change.before.isEmpty();
}

class Reverser
{
public:
    explicit Reverser(const UndoSides &sides)
        : m_sides(sides)
        , m_former(sides.before.inventory.catalog)
        , m_result{sides.after.inventory.catalog, m_former.schema}
    {
    }

    Reversal run();

private:
    QSet<ObjectName> findTouched();
    void releaseNewRelations();
    Table *counterpartOf(const Table &former);
    bool isLeftOut(const Table &former);
    bool hasTakenName(const Table &former, const Table &existing) const;
    void settleSerial(Column &former, Table *table) const;
    bool usesHooks() const
    {
        return m_result.current.hasDropHook || m_result.current.hasRestoreHook;
    }

    const UndoSides &m_sides;
    const Catalog &m_former;
    Reversal m_result;
};

QSet<ObjectName> Reverser::findTouched()
{
    QSet<ObjectName> touched;
    for (const Difference &difference :
         differencesOf(itemsOf(m_former.schema), itemsOf(m_result.current.schema))) {
        touched << difference.object;
        for (const PropertyChange &change : difference.properties) {
            if (hasNoWayBack(change))
                m_result.remarks << notRestored(
                    difference.name(),
                    Tr::tr("Its \"%1\" may not come back as it was.").arg(change.name));
        }
    }
    return touched;
}

// The diff drops what is owned and undeclared, but nothing that has to do with partitions.
void Reverser::releaseNewRelations()
{
    QSet<ObjectName> former;
    for (const Table &table : m_former.schema.tables)
        former << table.name << m_sides.renames.tables.value(table.name);
    Catalog &current = m_result.current;
    for (Table &table : current.schema.tables) {
        // It may be where a hook keeps a dropped table.
        if (former.contains(table.name) || (usesHooks() && !isOwned(table.name, m_sides.after)))
            continue;
        m_result.made << table.name;
        table.partitioning.reset();
        if (former.contains(current.parents.value(table.name)))
            current.parents.remove(table.name);
    }
    for (const StoredView &view : std::as_const(current.schema.storedViews)) {
        if (!findNamed(m_former.schema.storedViews, view.name))
            m_result.made << view.name;
    }
}

Table *Reverser::counterpartOf(const Table &former)
{
    QList<Table> &tables = m_result.current.schema.tables;
    Table *renamed = findNamed(tables, ObjectName{former.name.schema, former.oldName});
    return renamed ? renamed : findNamed(tables, former.name);
}

bool Reverser::hasTakenName(const Table &former, const Table &existing) const
{
    const auto bothExist = [&existing](const Column &column) {
        return findNamed(existing.columns, column.oldName)
               && findNamed(existing.columns, column.name);
    };
    return (existing.name != former.name && findNamed(m_result.current.schema.tables, former.name))
           || std::ranges::any_of(former.columns, bothExist);
}

// A partition comes back through its parent.
bool Reverser::isLeftOut(const Table &former)
{
    if (const Table *existing = counterpartOf(former)) {
        if (!hasTakenName(former, *existing))
            return false;
        m_result.remarks << notRestored(
            existing->name.toText(),
            Tr::tr("A former name is in use again, so it stays as it is."));
        return true;
    }
    const Table *parent = findNamed(m_former.schema.tables, m_former.parents.value(former.name));
    return (parent && parent->partitioning)
           || (usesHooks() && !isOwned(former.name, m_sides.before));
}

// To the diff, a serial is a column that gets a sequence of the server's choosing, and that takes
// it along when it stops being one.
void Reverser::settleSerial(Column &former, Table *table) const
{
    Column *now = table ? findNamed(table->columns, former.oldName) : nullptr;
    if (table && !now)
        now = findNamed(table->columns, former.name);
    if (now && now->serial) {
        now->serial = former.serial || !findNamed(m_former.schema.sequences, now->sequence);
    } else if (former.serial && now && !now->identity
               && findNamed(m_result.current.schema.sequences, former.sequence)) {
        former.serial = false;
    } else if (former.serial) {
        former.defaultSql.clear();
        if (now && !now->identity)
            now->sequence = {}; // One that it shares would pass for its own.
    }
}

Reversal Reverser::run()
{
    const QSet<ObjectName> touched = findTouched();
    releaseNewRelations();
    Schema &desired = m_result.desired;
    desired.tables.removeIf(
        [&touched](const Table &table) { return !touched.contains(table.name); });
    for (Table &table : desired.tables)
        nameWhatItWasRenamedTo(table, m_sides.renames);
    desired.tables.removeIf([this](const Table &table) { return isLeftOut(table); });
    for (Table &table : desired.tables) {
        Table *existing = counterpartOf(table);
        dropInheritedParts(table);
        for (Column &column : table.columns)
            settleSerial(column, existing);
        if (existing)
            clearNewComments(table, *existing);
    }

    const QSet<ObjectName> ofColumns = columnSequencesOf(m_former.schema);
    desired.sequences.removeIf(
        [&ofColumns](const Sequence &sequence) { return ofColumns.contains(sequence.name); });
    clearNewComments(desired.storedViews, m_result.current.schema.storedViews);
    if (usesHooks())
        m_result.remarks << notRestored(
            {}, Tr::tr("A table that a hook dropped or restored may not come back as it was."));
    return m_result;
}

} // namespace

Reversal reversalOf(const UndoSides &sides)
{
    return Reverser(sides).run();
}

bool isOwned(const ObjectName &table, const DatabaseSnapshot &database)
{
    const ObjectName parent = database.inventory.catalog.parents.value(table);
    return std::ranges::any_of(database.tracking.ownership, [&](const Ownership &row) {
        return row.relation == table || row.relation == parent;
    });
}

QSet<ObjectName> columnSequencesOf(const Schema &schema)
{
    QSet<ObjectName> names;
    for (const Table &table : schema.tables) {
        for (const Column &column : table.columns) {
            if (column.serial || column.identity)
                names << column.sequence;
        }
    }
    return names;
}

} // namespace Quench
