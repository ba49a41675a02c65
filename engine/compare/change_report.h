#pragma once

#include "engine/compare/differences.h"

namespace Quench {

// Templates or databases that differ in the same way.
struct ChangeGroup
{
    enum class Subject {
        Changed, // From the old package or state to the new.
        Added,   // It has no differences: only the new side has it.
        Removed, // Likewise the old.
        Outlier, // From `norm` to these.
    };

    Subject subject = Subject::Changed;
    QStringList names;
    QStringList norm; // The most numerous like databases of the outliers' template.
    QList<Difference> differences;
};

// The outcome of drift, and of comparing two packages or two states.
struct ChangeReport
{
    QString before; // What was compared, for people.
    QString after;
    QList<ChangeGroup> groups;
    QStringList unchanged;
    Diagnostics diagnostics; // With an error here, the comparison is not complete.

    bool hasChanges() const;
    bool hasOutliers() const;
};

// Joins those that have equal differences, and notes the one that has none.
void addChanges(ChangeReport &report, const ChangeGroup &group);

} // namespace Quench
