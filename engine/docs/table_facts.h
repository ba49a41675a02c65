#pragma once

#include "engine/model/table.h"

namespace Quench {

QStringList keyTextsOf(const Index &index); // Each a column's name or an expression.
QStringList primaryKeyOf(const Table &table);

// Whether a key or an unfiltered unique index lets no two rows agree in all these columns.
bool areUnique(const Table &table, const QStringList &columns);

// The place of the first foreign key that has the column; negative if none has.
qsizetype foreignKeyWith(const Table &table, const QString &column);

// The table's own, then those that stand in its columns.
QList<CheckConstraint> allChecksOf(const Table &table);

QString actionWords(KeyAction action); // "SET NULL"

// What the brackets of a type say.
struct TypeParts
{
    std::optional<int> maxLength;
    std::optional<int> precision;
    std::optional<int> scale;
    bool isMaxLength = false;
};

TypeParts partsOfType(const QString &type);

} // namespace Quench
