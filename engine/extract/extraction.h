#pragma once

#include "engine/dialect/inventory.h"
#include "engine/extract/extract_options.h"

namespace Quench {

class Dialect;

enum class FileState {
    Added,
    Changed,
    Orphaned, // The database has no such object.
};

// A file that the database gives otherwise than the package has it.
struct FileDifference
{
    FileState state = FileState::Added;
    QString path;   // Relative to the package root.
    QString kind;   // For people: "Table". Empty for the package's own files, such as Product.json.
    QString object; // Likewise: "sales.invoice".
    QByteArray before;
    QByteArray after;
    QString dropSql;   // Of an orphan's object, where that is known.
    QStringList needs; // Paths of the differences that must be written along with this one.

    // A content file may be of any size, so it is not in `before` and `after`.
    QString stagedFile; // Holds its rows.
    QByteArray formerDigest;
    qint64 rowCount = 0;
};

struct Extraction
{
    QList<FileDifference> differences; // By path.
    int unchanged = 0;                 // Objects whose files are as they should be.
    QList<Omission> omitted;
    QString templateFolder;                 // Relative to the package root.
    std::shared_ptr<const void> stagedRows; // The staged files last as long as this does.
};

// The files that say what the inventory holds. Needs no server and writes nothing. With an
// `existing` package, only what differs from it, as the smallest edits.
Result<Extraction> extractFiles(const Inventory &inventory, const Dialect &dialect,
                                const ExtractOptions &options, const Package *existing = nullptr);

// The package as it is once the extraction is written, for loadPackage(). It is in memory, over
// the files of the existing package if there is one. Orphans stay.
std::shared_ptr<const PackageFiles> filesOf(const Extraction &extraction,
                                            std::shared_ptr<const PackageFiles> existing = {});

} // namespace Quench
