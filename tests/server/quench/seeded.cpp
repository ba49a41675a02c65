#include "tests/server/quench/seeded.h"

namespace Quench::Testing {

void seed(const Scenario &scenario, const Seeded &table, QByteArray rows)
{
    QStringList columns;
    QStringList indexes;
    QStringList keys;
    for (const QString &column : table.columns.split(", ")) {
        const QString name = column.section(' ', 0, 0);
        const QString type = column.section(' ', 1).section('>', 0, 0);
        columns << QString("{`Name`: `%1`, `DataType`: `%2`, `Nullable`: %3}")
                       .arg(name, type.section('?', 0, 0), type.endsWith('?') ? "true" : "false");
        if (name == "id")
            indexes << "{`Name`: `" + table.name
                           + "_pkey`, `PrimaryKey`: true, `IndexColumns`: `id`}";
        if (column.contains('>'))
            keys << QString("{`Name`: `%1_%2`, `Columns`: `%2`, `RelatedTable`: `%3`, "
                            "`RelatedColumns`: `id`, `DeleteAction`: `%4`}")
                        .arg(table.name, name, column.section('>', 1), table.onDelete);
    }
    if (!table.moreIndexes.isEmpty())
        indexes << table.moreIndexes;
    const QString json =
        QString("`Columns`: [%1], `Indexes`: [%2], `ForeignKeys`: [%3], "
                "`ContentFile`: `%4.tabledata`, `MergeType`: `%5`")
            .arg(columns.join(','), indexes.join(','), keys.join(','), table.name, table.mergeType);
    scenario.writeTable(table.name, json.toUtf8() + table.moreKeys);
    scenario.write(table.name + ".tabledata", '[' + rows.replace('`', '"') + ']');
}

QStringList deliveriesOf(const QList<Step> &steps)
{
    QStringList lines;
    for (const Step &step : steps) {
        if (!step.delivery || step.delivery->pass != 1)
            continue;
        const std::optional<RowCounts> &counts = step.delivery->counts;
        QString text = " ?";
        if (step.action == StepAction::Skip)
            text = " =";
        else if (counts)
            text = QString(" +%1 ~%2 -%3")
                       .arg(counts->inserts)
                       .arg(counts->updates)
                       .arg(counts->deletes);
        lines << step.object.name + text;
    }
    return lines;
}

QStringList rowsOf(const Scenario &scenario, const QString &table)
{
    return scenario.db.rows("SELECT * FROM " + table + " AS t ORDER BY t::text COLLATE \"C\"");
}

} // namespace Quench::Testing
