#include "engine/rehearse/row_copy.h"

#include "engine/base/tr.h"
#include "engine/dialect/data_loader.h"
#include "engine/dialect/faults.h"
#include "engine/dialect/row_selection.h"

namespace Quench {
namespace {

bool isWrittenByServer(const Table &table, const Column &column)
{
    const bool isOfPeriod =
        table.period && (column.name == table.period->start || column.name == table.period->end);
    return column.isGenerated() || column.rowVersion || isOfPeriod;
}

Status loadInto(Connection &copy, const TableLoad &load, const PackageFiles &files)
{
    const DeliveryGroup group{{load}};
    DataLoader &loader = copy.loader();
    if (Status started = loader.start(group); !started.ok())
        return started;
    const Status copied = loader.copyIntoTable(load, files);
    return copied.ok() ? loader.finish(group) : copied;
}

} // namespace

Status RowCopy::read(Connection &origin, const Inventory &inventory, const ScratchOptions &options)
{
    if (!m_folder.isValid())
        return error("export.write",
                     Tr::tr("Cannot write the rows: %1").arg(m_folder.errorString()));
    QSet<ObjectName> declared;
    for (const Table &table : inventory.declared.tables)
        declared << table.name;
    for (const Table &table : inventory.catalog.schema.tables) {
        if (!declared.contains(table.name))
            continue;
        options.log(Tr::tr("Reading the rows of %1").arg(table.name.toText()));
        if (Status read = unlessFatal(table.name, readTable(origin, table)); !read.ok())
            return read;
    }
    return {};
}

Status RowCopy::readTable(Connection &origin, const Table &table)
{
    TableLoad load{
        .table = table.name,
        .delivery = {.contentFile = QString::number(m_loads.size()), .timeZone = "+00:00"},
        .columns = table.columns};
    load.columns.removeIf(
        [&table](const Column &column) { return isWrittenByServer(table, column); });
    QFile file(m_folder.filePath(load.delivery.contentFile));
    if (!file.open(QIODevice::WriteOnly | QIODevice::Unbuffered))
        return error("export.write", Tr::tr("Cannot write the rows: %1").arg(file.errorString()));
    const Result<qint64> count = origin.loader().exportRows({table, load.columnNames()}, file);
    if (count.ok() && *count > 0) {
        load.rowsInFile = *count;
        m_loads << load;
    }
    return count.diagnostics();
}

Status RowCopy::write(Connection &copy)
{
    const auto files = openPackageFiles(m_folder.path());
    if (!files.ok())
        return files.diagnostics();
    for (const TableLoad &load : std::as_const(m_loads)) {
        const Status loaded = inTransaction(copy, [&] { return loadInto(copy, load, **files); });
        QFile::remove(m_folder.filePath(load.delivery.contentFile));
        if (Status outcome = unlessFatal(load.table, loaded); !outcome.ok())
            return outcome;
    }
    return {};
}

Status RowCopy::unlessFatal(const ObjectName &table, const Status &outcome)
{
    const Diagnostics &failures = outcome.diagnostics();
    if (outcome.ok() || Fault::endsTheRun(failures) || Fault::is(failures, "export.write"))
        return outcome;
    m_notCopied << Shortfall{
        {}, Tr::tr("rows of %1").arg(table.toText()), failures.first().message, true};
    return {};
}

} // namespace Quench
