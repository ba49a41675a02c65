#pragma once

#include "engine/base/result.h"
#include "engine/dialect/row_selection.h"

// What the dialects share in asking for the rows of a selection.
namespace Quench {

struct SelectedColumns
{
    QList<Column> values;
    QList<Column> order;
};

// Fails at a name that the table lacks.
Result<SelectedColumns> selectedColumns(const RowSelection &selection);

QString selectionSql(const QStringList &values, const QString &from, const QString &filter,
                     const QStringList &order);

} // namespace Quench
