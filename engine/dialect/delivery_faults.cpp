#include "engine/dialect/delivery_faults.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"

namespace Quench {

Diagnostic duplicateKeyError(const TableLoad &load, const QString &key)
{
    Diagnostic failure =
        error("delivery.duplicate-key",
              Tr::tr("More than one row has (%1) = %2.").arg(load.matchNames().join(", "), key),
              {load.delivery.contentFile});
    failure.hint = Tr::tr("Remove the repeats, or set MatchColumns to columns that tell the rows "
                          "apart.");
    return failure;
}

Diagnostic uncounted(const TableLoad &load, const Diagnostic &cause)
{
    return warning("delivery.uncounted",
                   Tr::tr("The changes cannot be counted yet: %1").arg(cause.message),
                   {load.delivery.contentFile});
}

bool needsCascadeGuard(const InboundKey &inbound)
{
    const KeyAction action = inbound.key.onDelete;
    return !inbound.inPlace || (action != KeyAction::NoAction && action != KeyAction::Restrict);
}

Diagnostic cascadeError(const TableLoad &load, const InboundKey &inbound, qint64 victims)
{
    const QString message = inbound.inPlace
                                ? Tr::tr("Deleting the rows that the file lacks would also "
                                         "delete or change %1 of %2, through %3.")
                                : Tr::tr("Deleting the rows that the file lacks would leave %1 "
                                         "of %2 without a parent under %3.");
    Diagnostic failure = error("delivery.cascade",
                               message.arg(counted(victims, Tr::tr("%1 row"), Tr::tr("%1 rows")),
                                           inbound.table.toText(), inbound.key.name),
                               {load.delivery.contentFile});
    failure.hint = Tr::tr("Keep those rows in the file, spare them by MergeFilter, or see to "
                          "their children in a migration.");
    return failure;
}

// A server counts rows; the line is found by reading the file again.
ContentRow locateRow(const PackageFiles &files, const TableLoad &load, qint64 rowNumber)
{
    ContentRow place{.number = rowNumber};
    std::ignore = readContent(files, load.delivery.contentFile, {}, [&](const ContentRow &row) {
        place.line = row.line;
        return row.number < rowNumber ? Status() : Fault::stopRequested();
    });
    return place;
}

} // namespace Quench
