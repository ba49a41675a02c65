#pragma once

#include "engine/package/package_files.h"
#include "engine/plan/table_load.h"

// A content file travels as lists of VALUES, which every driver and compatibility level takes.
namespace Quench::SqlServer {

struct Portion
{
    QString sql; // A query with the load's columns in their staged types, after [quench_row].
    qint64 firstRow = 0;
    qint64 lastRow = 0;
};

Status readPortions(const TableLoad &load, const PackageFiles &files,
                    const std::function<Status(const Portion &)> &visit);

// Text stays Unicode until it is written, so that a character which would be lost can be found.
QString stagedType(const Column &column);
QString collationOf(const Column &column); // Empty for what is not text.

// The server does not say which row of a portion it could not read.
Diagnostic aboutPortion(Diagnostic failure, const TableLoad &load, const Portion &portion);

} // namespace Quench::SqlServer
