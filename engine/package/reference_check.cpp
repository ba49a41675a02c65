#include "engine/base/spelling.h"
#include "engine/base/tr.h"
#include "engine/package/schema_check.h"

namespace Quench {
namespace {

class ReferenceChecker
{
public:
    ReferenceChecker(Schema &schema, const PlatformRules &rules)
        : m_nameCase(rules.facts().nameCase)
    {
        for (Table &table : schema.tables)
            m_tables[folded(table.name)] << &table;
    }

    void check(Table &table)
    {
        m_table = &table;
        if (table.columns.isEmpty())
            return; // A policy reports it.
        checkIndexes();
        for (ForeignKey &link : table.foreignKeys) {
            expectColumns(link.columns, link.declared);
            checkRelatedTable(link);
        }
        for (const Delivery &delivery : std::as_const(table.deliveries)) {
            for (const MatchColumn &match : delivery.matchColumns)
                expectColumns({match.name}, delivery.declared);
        }
        if (table.partitioning)
            expectKeys(table.partitioning->keys, table.declared);
    }

    Diagnostics problems() const { return m_problems; }

private:
    ObjectName folded(const ObjectName &name) const
    {
        if (m_nameCase == Qt::CaseSensitive)
            return name;
        return {name.schema.toCaseFolded(), name.name.toCaseFolded()};
    }

    const Column *findColumn(const Table &table, const QString &name) const
    {
        const auto found = std::ranges::find_if(table.columns, [&](const Column &column) {
            return column.name.size() == name.size() && column.name.compare(name, m_nameCase) == 0;
        });
        return found == table.columns.end() ? nullptr : &*found;
    }

    // The columns of a temporal table's period are there without being listed.
    static bool isImplied(const Table &table, const QString &name)
    {
        return table.temporal
               && QStringList{"ValidFrom", "ValidTo"}.contains(name, Qt::CaseInsensitive);
    }

    void report(Diagnostic problem, const Declaration &declared)
    {
        problem.location = declared.location;
        problem.object = m_table->name.toText();
        m_problems << problem;
    }

    void reportMissing(const Table &table, const QString &name, const Declaration &declared)
    {
        QStringList names;
        for (const Column &column : table.columns)
            names << column.name;
        Diagnostic problem =
            error("schema.unknown-column",
                  Tr::tr("Table %1 has no column \"%2\".").arg(table.name.toText(), name));
        problem.hint = spellingHint(name, names);
        if (names.contains(name, Qt::CaseInsensitive))
            problem.hint += ' ' + Tr::tr("Case matters in names on this platform.");
        report(problem, declared);
    }

    void expectColumn(const QString &name, const Declaration &declared)
    {
        if (!name.isEmpty() && findColumn(*m_table, name) == nullptr && !isImplied(*m_table, name))
            reportMissing(*m_table, name, declared);
    }

    void expectColumns(const QStringList &names, const Declaration &declared)
    {
        for (const QString &name : names)
            expectColumn(name, declared);
    }

    void expectKeys(const QList<IndexKey> &keys, const Declaration &declared)
    {
        for (const IndexKey &key : keys)
            expectColumn(key.column, declared);
    }

    void checkIndexes()
    {
        for (const Index &index : std::as_const(m_table->indexes)) {
            expectKeys(index.keys, index.declared);
            expectColumns(index.includeColumns, index.declared);
            if (index.kind == IndexKind::PrimaryKey && index.declared.gate.isEmpty())
                requireValues(index);
        }
        for (const Statistics &statistics : std::as_const(m_table->statistics))
            expectKeys(statistics.keys, statistics.declared);
        for (const XmlIndex &index : std::as_const(m_table->xmlIndexes))
            expectColumn(index.column, index.declared);
    }

    // The server makes them NOT NULL, which would otherwise show as a change in every plan.
    void requireValues(const Index &primaryKey)
    {
        for (Column &column : m_table->columns) {
            const bool inKey =
                std::ranges::count(primaryKey.keys, column.name, &IndexKey::column) > 0;
            if (inKey && std::exchange(column.nullable, false)) {
                report(warning("schema.nullable",
                               Tr::tr("\"%1\" is in the primary key, so it will be NOT NULL.")
                                   .arg(column.name)),
                       column.declared);
            }
        }
    }

    // A table that the template does not declare may still be in the database.
    void checkRelatedTable(ForeignKey &link)
    {
        const QList<Table *> variants = m_tables.value(folded(link.relatedTable));
        if (variants.isEmpty() || variants.first()->columns.isEmpty())
            return;
        link.relatedTable = variants.first()->name;
        for (QString &name : link.relatedColumns) {
            const Column *column = nullptr;
            for (const Table *variant : variants)
                column = column != nullptr ? column : findColumn(*variant, name);
            if (column != nullptr)
                name = column->name;
            else
                reportMissing(*variants.first(), name, link.declared);
        }
    }

    Qt::CaseSensitivity m_nameCase;
    QHash<ObjectName, QList<Table *>> m_tables; // Gated variants share a name.
    Table *m_table = nullptr;
    Diagnostics m_problems;
};

} // namespace

Diagnostics checkColumnReferences(Schema &schema, const PlatformRules &rules)
{
    ReferenceChecker checker(schema, rules);
    for (Table &table : schema.tables)
        checker.check(table);
    return checker.problems();
}

} // namespace Quench
