#pragma once

#include <QStringList>

// The PostgreSQL that random schemas are made of. In an expression, @ stands for a column.
namespace Quench::Testing {

// Any value of a family's rows can be cast to any of its types.
struct RandomFamily
{
    QList<QStringList> types; // Each in several spellings.
    QString value;            // Distinct for each row number n.
    QStringList defaults;
    QStringList predicates;  // True of every value and default.
    QStringList expressions; // Immutable, and castable to every type of the family.
    QString indexMethod;     // One beside btree.
};

enum RandomFamilyId { Integers, Numbers, Texts, Moments, Documents, Lists, Flags, Uuids, Families };

const RandomFamily &randomFamily(int id);

} // namespace Quench::Testing
