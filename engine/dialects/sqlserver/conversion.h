#pragma once

#include "engine/dialects/sqlserver/types.h"

namespace Quench::SqlServer {

// What ALTER COLUMN does to the values of a column. The SQL is of a value, and never fails.
class Conversion
{
public:
    Conversion(const Column &current, const Column &desired);

    bool keepsEveryValue() const;
    bool rewritesTable() const;

    QString newValue(const QString &value) const;
    // True of a value that the server would refuse, or would have to cut.
    QString doesNotFit(const QString &value) const;
    // True of one that it would take and alter: round, or replace characters of.
    QString comesOutDifferent(const QString &value) const;

private:
    bool isLongEnough() const;
    QString source(const QString &value) const;
    QString cast(const QString &value, const QString &type) const;

    SqlType m_from;
    SqlType m_to;
    QString m_collation; // The new one, with its COLLATE, if text is to have another.
};

} // namespace Quench::SqlServer
