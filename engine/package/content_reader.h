#pragma once

#include "engine/package/package.h"

#include <functional>
#include <string>
#include <vector>

namespace Quench {

enum class CellKind { Null, Boolean, Number, String, Nested };

struct Cell
{
    CellKind kind = CellKind::Null; // Also where the row lacks the key.
    // UTF-8: "true" or "false", a number's own digits, a string unescaped, or nested JSON as text.
    std::string text;
};

struct ContentRow
{
    qint64 number = 0; // Counted from 1.
    int line = 0;
    std::vector<Cell> cells; // One for each column asked for.
};

struct ContentSummary
{
    qint64 rowCount = 0;
    QStringList presentColumns; // Of those asked for, the ones that some row has, in that order.
    QStringList unknownKeys;    // Keys that name no column asked for.
};

// The row is reused for the next one. A failure ends the reading and is passed on.
using RowVisitor = std::function<Status(const ContentRow &)>;

// Streams a content file in bounded memory. A key names the column spelled like it, or else the
// only one that differs from it by case.
Result<ContentSummary> readContent(const PackageFiles &files, const QString &path,
                                   const QStringList &columns, const RowVisitor &visitor);

// Reads every content file that the package delivers, for its faults.
Diagnostics checkContentFiles(const Package &package);

} // namespace Quench
