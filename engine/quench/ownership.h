#pragma once

#include "engine/diff/differ.h"
#include "engine/quench/database_state.h"

namespace Quench {

// Reads the ownership rows of a database for one template.
class OwnershipLedger
{
public:
    explicit OwnershipLedger(const DatabaseState &state);

    // Declared relations that another product owns.
    Diagnostics conflicts() const;

    const OwnedObjects &owned() const { return m_owned; }

    // Claims come before any table changes, and releases after all of them, so that an interrupted
    // quench never forgets what it owns.
    QList<Step> steps(const SchemaPair &pair, const Diff &diff) const;

    // Where ownership is kept on the objects, those that the diff makes get it as they are made.
    void markWhatIsMade(const SchemaPair &pair, Diff &diff) const;

private:
    using Key = std::pair<ObjectName, QString>; // A relation, and an index of it or nothing.

    bool keepsOwnership() const;
    QList<Step> markingSteps(const SchemaPair &pair, const Diff &diff) const;
    bool isOurs(const Ownership &row) const;
    bool isDeclaredElsewhere(const Ownership &row) const;
    bool alsoDeploysHere(const Template &other) const;
    bool wasLeftByAnother(const Ownership &row) const;
    QList<Ownership> declaredRows(const SchemaPair &pair) const;
    QList<Ownership> survivingRows(const SchemaPair &pair, const Diff &diff) const;
    Ownership rowFor(const ObjectName &relation, const QString &index) const;

    const DatabaseState &m_state;
    QHash<ObjectName, ObjectName> m_newNames;
    mutable QHash<QString, bool> m_deploysHere; // By template folder.
    QList<Ownership> m_ours;
    OwnedObjects m_owned;
};

} // namespace Quench
