#include "engine/diff/schema_pair.h"

namespace Quench {
namespace {

QHash<ObjectName, qsizetype> positionsOf(const QList<Table> &tables)
{
    QHash<ObjectName, qsizetype> positions;
    for (qsizetype i = 0; i < tables.size(); ++i)
        positions.insert(tables[i].name, i);
    return positions;
}

} // namespace

SchemaPair::SchemaPair(Catalog current, Schema desired, Renames renames)
    : m_current(std::move(current))
    , m_desired(std::move(desired))
    , m_renames(std::move(renames))
    , m_currentPositions(positionsOf(m_current.schema.tables))
    , m_desiredPositions(positionsOf(m_desired.tables))
{
}

const Table *SchemaPair::currentTable(const ObjectName &name) const
{
    const qsizetype position = m_currentPositions.value(name, -1);
    return position < 0 ? nullptr : &m_current.schema.tables[position];
}

const Table *SchemaPair::desiredTable(const ObjectName &name) const
{
    const qsizetype position = m_desiredPositions.value(name, -1);
    return position < 0 ? nullptr : &m_desired.tables[position];
}

bool SchemaPair::hasRelation(const ObjectName &name) const
{
    return m_currentPositions.contains(name) || m_current.otherRelations.contains(name);
}

void SchemaPair::setSizes(const QHash<ObjectName, TableSize> &sizes)
{
    for (Table &table : m_current.schema.tables) {
        const auto size = sizes.constFind(m_renames.liveName(table.name));
        if (size != sizes.cend())
            table.size = *size;
    }
}

void SchemaPair::setDependents(QList<Dependent> dependents)
{
    applyRenames(m_renames, dependents);
    m_current.dependents = std::move(dependents);
}

} // namespace Quench
