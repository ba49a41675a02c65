#pragma once

#include "engine/dialects/postgresql/types.h"
#include "engine/model/column.h"

namespace Quench::Postgres {

// How the values of a column get from one type to another. `value` is SQL for an old value.
class Conversion
{
public:
    Conversion(const Column &current, const Column &desired);

    bool rewritesTable() const;
    bool keepsEveryValue() const;

    QString newValue(const QString &value) const;

    // Empty where the server converts by itself. That is preferred: it refuses a string that is too
    // long, where a cast would cut it.
    QString usingClause(const QString &value) const;

    // A predicate for a value that the new type cannot take; empty if only trying can tell.
    QString doesNotFit(const QString &value) const;

    // A predicate for a value that would come out different; empty if none can.
    QString comesOutDifferent(const QString &value) const;

    bool goesThroughText() const { return m_route == Route::Text; }

private:
    enum class Route { Assignment, Boolean, Text };

    Route chooseRoute() const;
    bool onlyLoosens() const;
    bool hasLengthLimit() const;

    SqlType m_from;
    SqlType m_to;
    bool m_sameType;
    Route m_route;
};

} // namespace Quench::Postgres
