#pragma once

#include "engine/model/table.h"

namespace Quench {

// The rows of a table that are to become a content file.
struct RowSelection
{
    Table table; // As the catalog gives it.
    QStringList columns;
    QStringList orderBy; // Empty for any order.
    QString filterSql;
};

} // namespace Quench
