#pragma once

#include "engine/extract/extraction.h"
#include "engine/scratch/scratch_server.h"

// CREATE statements or a schema dump become a package. A throwaway database reads them.
namespace Quench {

struct ImportRequest
{
    Platform platform = Platform::PostgreSql;
    QStringList sources;    // SQL files, and folders of *.sql at any depth.
    QString folder;         // A package to add to, or the place of a new one.
    ExtractOptions options; // The name that is left empty is the SQL's database, or the folder's.
    ScratchOptions scratch;
};

// What the SQL adds to the folder or changes in it. Nothing is written.
Result<Extraction> readSqlFiles(const ImportRequest &request);

// The same, and it is written. What the SQL does not mention stays.
Result<Extraction> importSqlFiles(const ImportRequest &request);

} // namespace Quench
