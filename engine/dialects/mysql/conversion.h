#pragma once

#include "engine/dialects/mysql/types.h"

namespace Quench::MySql {

// What ALTER TABLE does to a column's values when its type or collation changes.
class Conversion
{
public:
    Conversion(const Column &current, const Column &desired);

    // Otherwise only the table's definition changes.
    bool copiesTable() const;
    bool keepsEveryValue() const;

    // Conditions on a value that is not NULL. Empty where none can meet them.
    QString doesNotFit(const QString &value) const;
    QString comesOutDifferent(const QString &value) const;

private:
    bool onlyAppendsLabels() const;
    bool changesCharacterSet() const;
    QString misfitAsNumber(const QString &value) const;
    QString misfitAsString(const QString &value) const;
    QString misfitAsLabels(const QString &value) const;
    QString misfitAsTime(const QString &value) const;
    QString differenceAsString(const QString &value) const;
    QString differenceAsLabels(const QString &value) const;

    Column m_current;
    Column m_desired;
    SqlType m_from;
    SqlType m_to;
};

} // namespace Quench::MySql
