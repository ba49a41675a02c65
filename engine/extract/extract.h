#pragma once

#include "engine/dialect/dialect.h"
#include "engine/edit/file_history.h"
#include "engine/extract/extraction.h"

// A live database becomes a package. The database is only read.
namespace Quench {

struct ExtractRequest
{
    Target target;  // Its `database` is the one to read.
    QString folder; // A package, an empty folder or none yet. Empty: compare with nothing.
    ExtractOptions options;
    QList<TokenOverride> tokens; // For the package that is there.
    std::stop_token stop;
    std::function<void(const QString &message)> onProgress;
    const Dialect *dialect = nullptr; // Null is that of the target's platform.
};

// The differences between the database and the folder, which is left as it is. Rows are streamed
// into temporary files.
Result<Extraction> readDatabase(const ExtractRequest &request);

// Those that the login may connect to, without the server's own.
Result<QStringList> userDatabases(const Target &target, const std::stop_token &stop = {});

// The paths of all that is added or changed, and of the orphans if the mode deletes them.
QStringList pathsToWrite(const Extraction &extraction, OrphanMode orphans);

QStringList withWhatTheyNeed(const Extraction &extraction, const QStringList &chosen);

// Writes the chosen differences and what they need. A chosen orphan is deleted. Fails before it
// writes anything if a file has changed since it was read.
Status writeExtraction(const Extraction &extraction, const QString &folder,
                       const QStringList &chosen);

// The same as an edit that can be undone, and the check to make before it.
Status checkUnchanged(const Extraction &extraction, const QString &folder,
                      const QStringList &chosen);
PackageEdit editOf(const Extraction &extraction, const QStringList &chosen);

// Drops the orphans' objects, for databases that still have them. Empty if there are none.
QString cleanupSql(const Extraction &extraction);

} // namespace Quench
