#include "engine/base/tr.h"
#include "engine/dialects/postgresql/inventory/inventory_reader.h"
#include "engine/dialects/postgresql/normalizer.h"

namespace Quench::Postgres {
namespace {

// What the server would choose anyway is left out.
Identity withoutImpliedOptions(const Identity &full, const SqlType &type)
{
    const auto unless = [](auto value, auto usual) {
        return value == usual ? std::nullopt : value;
    };
    const Identity usual = withImpliedOptions({.increment = full.increment}, type);
    const bool rises = full.increment.value_or(1) > 0;
    return {.kind = full.kind,
            .start = unless(full.start, rises ? full.minValue : full.maxValue),
            .increment = unless(full.increment, 1),
            .minValue = unless(full.minValue, usual.minValue),
            .maxValue = unless(full.maxValue, usual.maxValue),
            .cache = unless(full.cache, 1),
            .cycle = unless(full.cycle, false)};
}

void trimSequence(Sequence &sequence)
{
    const Identity options = withoutImpliedOptions({.start = sequence.start,
                                                    .increment = sequence.increment,
                                                    .minValue = sequence.minValue,
                                                    .maxValue = sequence.maxValue},
                                                   parseType(sequence.type));
    sequence.start = options.start;
    sequence.minValue = options.minValue;
    sequence.maxValue = options.maxValue;
}

void dropCopies(Table &table)
{
    table.indexes.removeIf([&table](const Index &index) {
        return index.inherited || (!index.valid && !table.partitioning);
    });
    table.checks.removeIf(std::mem_fn(&CheckConstraint::inherited));
    table.foreignKeys.removeIf(std::mem_fn(&ForeignKey::inherited));
}

bool isCopyOf(const Column &column, const Column &model)
{
    return column.name == model.name && column.nullable == model.nullable
           && column.defaultSql == model.defaultSql && column.storage == model.storage
           && column.compression == model.compression && !column.comment;
}

// Whether it is just what naming it among its parent's partitions makes.
bool isPlainPartition(const Table &table, const Table &parent)
{
    const bool hasOwnParts = !table.indexes.isEmpty() || !table.checks.isEmpty()
                             || !table.foreignKeys.isEmpty() || !table.statistics.isEmpty()
                             || (table.policies && !table.policies->isEmpty());
    const bool hasOwnSettings = table.comment || table.fillFactor != 0 || table.unlogged
                                || table.rowSecurity || table.accessMethod != u"heap";
    return !hasOwnParts && !hasOwnSettings && !table.partitioning
           && std::ranges::equal(table.columns, parent.columns, isCopyOf);
}

class Declarer
{
public:
    explicit Declarer(Schema &schema)
        : m_schema(schema)
    {
    }

    void foldPartitions();
    void foldSerials();

    QSet<ObjectName> folded; // Partitions and sequences that a table's JSON implies.

private:
    bool isSerial(const Table &table, const Column &column) const;

    Schema &m_schema;
    QHash<ObjectName, const Sequence *> m_sequences;
    QStringList m_otherDraws; // Defaults that use a sequence which is not their column's own.
};

// A partition with something of its own stays a table, and a script attaches it.
void Declarer::foldPartitions()
{
    QHash<ObjectName, Table *> tables;
    for (Table &table : m_schema.tables)
        tables.insert(table.name, &table);
    for (Table &parent : m_schema.tables) {
        if (!parent.partitioning)
            continue;
        parent.partitioning->partitions.removeIf([&](const Partition &partition) {
            Table *table = tables.value(partition.name);
            if (table && isPlainPartition(*table, parent))
                folded << partition.name;
            return !folded.contains(partition.name);
        });
    }
    m_schema.tables.removeIf([this](const Table &table) { return folded.contains(table.name); });
}

// A sequence that others draw on must be there before any table.
bool Declarer::isSerial(const Table &table, const Column &column) const
{
    const Sequence *sequence = m_sequences.value(column.sequence);
    const ObjectName usualName{table.name.schema, table.name.name + '_' + column.name + "_seq"};
    if (!column.serial || column.nullable || !sequence || sequence->name != usualName)
        return false;
    const auto drawsOnIt = [&usualName](const QString &sql) {
        return sql.contains(usualName.name);
    };
    return sequence->type == column.type && !sequence->start && !sequence->minValue
           && !sequence->maxValue && sequence->increment == 1 && sequence->cache == 1
           && !sequence->cycle && std::ranges::none_of(m_otherDraws, drawsOnIt);
}

void Declarer::foldSerials()
{
    static const QHash<QString, QString> serialTypes{
        {"smallint", "smallserial"}, {"integer", "serial"}, {"bigint", "bigserial"}};
    for (const Sequence &sequence : std::as_const(m_schema.sequences))
        m_sequences.insert(sequence.name, &sequence);
    for (const Table &table : std::as_const(m_schema.tables)) {
        for (const Column &column : table.columns) {
            if (!column.serial && column.defaultSql.contains(u"nextval("))
                m_otherDraws << column.defaultSql;
        }
    }
    for (Table &table : m_schema.tables) {
        for (Column &column : table.columns) {
            column.serial = column.serial && isSerial(table, column);
            if (!column.serial)
                continue;
            folded << column.sequence;
            column.type = serialTypes.value(column.type);
            column.defaultSql.clear();
        }
    }
    m_schema.sequences.removeIf([this](const Sequence &one) { return folded.contains(one.name); });
}

// A CheckExpression gets such a name.
void markColumnChecks(Table &table)
{
    const QString prefix = "CK_" + table.name.name + '_';
    for (CheckConstraint &check : table.checks) {
        const QString column = check.name.mid(prefix.size());
        check.unnamed = check.name.startsWith(prefix) && findNamed(table.columns, column);
        check.column = check.unnamed ? column : QString();
    }
}

void trimColumns(Table &table)
{
    for (Column &column : table.columns) {
        if (column.storage == column.typeStorage)
            column.storage.clear();
        if (column.identity && column.sequence.name.isEmpty())
            column.identity.reset(); // A partition shows its parent's.
        if (column.identity)
            column.identity = withoutImpliedOptions(*column.identity, parseType(column.type));
    }
}

} // namespace

void declareCatalog(const Catalog &catalog, Inventory &inventory)
{
    Schema &schema = inventory.declared = catalog.schema;
    schema.tables.removeIf([&inventory](const Table &table) {
        const bool isStub = !table.policies;
        if (!isStub && table.columns.isEmpty())
            inventory.omitted << Omission{"table " + table.name.toText(),
                                          Tr::tr("A package's table needs a column.")};
        return table.columns.isEmpty();
    });
    std::ranges::for_each(schema.tables, dropCopies);
    std::ranges::for_each(schema.sequences, trimSequence);
    for (const ScriptedObject &object : std::as_const(inventory.scripted)) {
        if (object.kind == ScriptKind::View)
            schema.storedViews.removeIf(
                [&object](const StoredView &view) { return view.name == object.name; });
    }
    Declarer declarer(schema);
    declarer.foldPartitions();
    declarer.foldSerials();
    std::ranges::for_each(schema.tables, trimColumns);
    std::ranges::for_each(schema.tables, markColumnChecks);
    inventory.scripted.removeIf([&declarer](const ScriptedObject &object) {
        return object.kind == ScriptKind::Attachment && declarer.folded.contains(object.name);
    });
}

} // namespace Quench::Postgres
