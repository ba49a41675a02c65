#pragma once

#include "engine/plan/table_load.h"

// What can go wrong in a delivery, in the same words on every platform.
namespace Quench {

Diagnostic duplicateKeyError(const TableLoad &load, const QString &key);
Diagnostic uncounted(const TableLoad &load, const Diagnostic &cause);

// Whether a delete could get past this key without the server objecting.
bool needsCascadeGuard(const InboundKey &inbound);
Diagnostic cascadeError(const TableLoad &load, const InboundKey &inbound, qint64 victims);

// The row of a load's file with that number, without its cells.
ContentRow locateRow(const PackageFiles &files, const TableLoad &load, qint64 rowNumber);

} // namespace Quench
