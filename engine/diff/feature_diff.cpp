#include "engine/base/tr.h"
#include "engine/diff/diff_builder.h"

#include <algorithm>

// A table's compression, system versioning and change data capture.
namespace Quench {
namespace {

constexpr qsizetype mostCaptureInstances = 2;

// Its name, if it is to be dropped or lifted.
QStringList disturbedPrimaryKey(const DiffBuilder &builder, const Table &current)
{
    const QSet<QString> dropped = builder.impacts.value(current.name).droppedIndexes;
    for (const Index &index : current.indexes) {
        if (index.kind == IndexKind::PrimaryKey && dropped.contains(index.name))
            return {index.name};
    }
    return {};
}

// A history table stores a computed column's values, and loses them when that is dropped.
void refuseWhileVersioned(DiffBuilder &builder, const Table &current, const Table &desired)
{
    QStringList parts = disturbedPrimaryKey(builder, current);
    for (const Column &column : desired.columns) {
        const Column *old = findNamed(current.columns, column.name);
        const bool gainsTrait =
            old && ((column.sparse && !old->sparse) || (column.rowGuid && !old->rowGuid));
        if (gainsTrait || column.isGenerated() != (old && old->isGenerated()))
            parts << column.name;
    }
    parts << (builder.impacts.value(desired.name).rebuiltColumns
              + liftedForRenames(builder, current))
                 .values();
    parts.removeDuplicates();
    if (parts.isEmpty())
        return;
    parts.sort();
    builder.obstruct(desired.name,
                     error("table.versioned",
                           Tr::tr("%1 cannot be changed so while the table is system-versioned.")
                               .arg(parts.join(", ")),
                           desired.declared.location),
                     Tr::tr("In a Before migration, set SYSTEM_VERSIONING = OFF, change the table "
                            "and its history table alike, and set it on again."));
}

void diffVersioning(DiffBuilder &builder, const Table &current, const Table &desired)
{
    if (desired.temporal && current.temporal)
        refuseWhileVersioned(builder, current, desired);
    else if (desired.temporal)
        builder.add(Phase::StartFeatures, desired.name, SetVersioning{true});
    else if (current.temporal)
        builder.add(Phase::StopFeatures, desired.name, SetVersioning{false});
}

// Those marked, with the primary key; or all, if none is.
QStringList columnsToCapture(const Table &table)
{
    const bool all =
        table.enableCdcAllColumns || std::ranges::none_of(table.columns, &Column::enableCdc);
    QStringList key;
    for (const Index &index : table.indexes) {
        for (const IndexKey &part :
             index.kind == IndexKind::PrimaryKey ? index.keys : QList<IndexKey>())
            key << part.column;
    }
    QStringList names;
    for (const Column &column : table.columns) {
        if (!column.isGenerated() && (all || column.enableCdc || key.contains(column.name)))
            names << column.name;
    }
    return names;
}

// An instance cannot take in more columns. A second one starts beside it, and its readers go on.
void diffCapture(DiffBuilder &builder, const Table &current, const Table &desired)
{
    if (desired.enableCdc == false && current.enableCdc == true)
        builder.add(Phase::StopFeatures, desired.name, StopCapture{});
    if (desired.enableCdc != true)
        return;
    const QStringList wanted = columnsToCapture(desired);
    const auto capturesAll = [&wanted](const CaptureInstance &instance) {
        return std::ranges::all_of(
            wanted, [&instance](const QString &name) { return instance.columns.contains(name); });
    };
    const bool unreadable = current.enableCdc == true && current.captures.isEmpty();
    if (unreadable || std::ranges::any_of(current.captures, capturesAll))
        return;
    if (current.captures.size() < mostCaptureInstances)
        builder.add(Phase::StartFeatures, desired.name, StartCapture{wanted});
    else
        builder.warn(desired.name,
                     warning("table.capture-full",
                             Tr::tr("Some columns are not captured, and the table already has two "
                                    "capture instances. Disable the older once it has been read."),
                             desired.declared.location));
}

void refuseRenamesOfCaptured(DiffBuilder &builder, const Table &current, const Table &desired)
{
    for (const QString &name : builder.pair.renames().columns.value(desired.name)) {
        const auto captures = [&name](const CaptureInstance &instance) {
            return instance.columns.contains(name);
        };
        if (std::ranges::any_of(current.captures, captures))
            builder.obstruct(desired.name,
                             error("column.captured",
                                   Tr::tr("A column cannot be renamed to %1 while its changes are "
                                          "captured.")
                                       .arg(name),
                                   desired.declared.location),
                             Tr::tr("Set EnableCDC to false for one quench first."));
    }
}

void refuseKeyChangeOfCaptured(DiffBuilder &builder, const Table &current, const Table &desired)
{
    if (current.enableCdc != true || desired.enableCdc == false)
        return;
    for (const QString &key : disturbedPrimaryKey(builder, current)) {
        builder.obstruct(
            desired.name,
            error(
                "table.captured",
                Tr::tr(
                    "The primary key %1 cannot be changed while the table's changes are captured.")
                    .arg(key),
                desired.declared.location),
            Tr::tr("Set EnableCDC to false for one quench first."));
    }
}

} // namespace

void diffFeatures(DiffBuilder &builder, const Table &current, const Table &desired)
{
    if (builder.pair.currentTable(desired.name) && !desired.compression.isEmpty()
        && current.compression != desired.compression)
        builder.add(Phase::AlterTables, desired.name,
                    SetCompression{std::nullopt, current.compression, desired.compression});
    diffVersioning(builder, current, desired);
    diffCapture(builder, current, desired);
    refuseRenamesOfCaptured(builder, current, desired);
    refuseKeyChangeOfCaptured(builder, current, desired);
}

} // namespace Quench
