#pragma once

#include "engine/diff/renames.h"

namespace Quench {

// Where a server ignores the case of names, what it has takes the package's spelling, so that the
// rest can match names exactly. A name that the package does not have stays as it is.
class DeclaredCase
{
public:
    explicit DeclaredCase(const Schema &desired, bool caseSensitiveTables = false);

    ObjectName relation(const ObjectName &name) const;
    // An index or constraint of a relation.
    QString part(const ObjectName &relation, const QString &name) const;

    void apply(Catalog &catalog, const PlatformRules &rules) const;
    void apply(QList<Dependent> &dependents) const;

private:
    using Spellings = QHash<QString, QString>; // By the name in lower case.

    ObjectName folded(const ObjectName &name) const;
    void learn(const Table &table, const QString &name);
    void applyToParts(Table &table) const;

    bool m_caseSensitiveTables;
    Spellings m_schemas;
    QHash<ObjectName, ObjectName> m_relations;
    QHash<ObjectName, Spellings> m_columns;
    QHash<ObjectName, Spellings> m_parts;
};

} // namespace Quench
