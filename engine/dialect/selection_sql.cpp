#include "engine/dialect/selection_sql.h"

#include "engine/base/tr.h"

namespace Quench {

Result<SelectedColumns> selectedColumns(const RowSelection &selection)
{
    QList<Column> found;
    for (const QString &name : selection.columns + selection.orderBy) {
        const Column *column = findNamed(selection.table.columns, name);
        if (!column) {
            Diagnostic failure =
                error("export.column", Tr::tr("The table has no column \"%1\".").arg(name));
            failure.object = selection.table.name.toText();
            return failure;
        }
        found << *column;
    }
    const qsizetype count = selection.columns.size();
    return SelectedColumns{found.first(count), found.sliced(count)};
}

// A filter may end in a comment.
QString selectionSql(const QStringList &values, const QString &from, const QString &filter,
                     const QStringList &order)
{
    QString sql = "SELECT " + (values.isEmpty() ? "1" : values.join(", ")) + "\nFROM " + from;
    if (!filter.trimmed().isEmpty())
        sql += "\nWHERE (" + filter + "\n)";
    return order.isEmpty() ? sql : sql + "\nORDER BY " + order.join(", ");
}

} // namespace Quench
