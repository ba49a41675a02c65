#pragma once

#include "engine/diff/renames.h"

namespace Quench {

// Both sides of a comparison, with the renames already applied to `current`.
class SchemaPair
{
public:
    SchemaPair(Catalog current, Schema desired, Renames renames);

    const Catalog &current() const { return m_current; }
    const Schema &desired() const { return m_desired; }
    const Renames &renames() const { return m_renames; }

    // Null where there is none.
    const Table *currentTable(const ObjectName &name) const;
    const Table *desiredTable(const ObjectName &name) const;
    bool hasRelation(const ObjectName &name) const; // Of any kind, among the names that were read.

    // Both by the names that the database has now.
    void setSizes(const QHash<ObjectName, TableSize> &sizes);
    void setDependents(QList<Dependent> dependents);

private:
    Catalog m_current;
    Schema m_desired;
    Renames m_renames;
    QHash<ObjectName, qsizetype> m_currentPositions;
    QHash<ObjectName, qsizetype> m_desiredPositions;
};

} // namespace Quench
