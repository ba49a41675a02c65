#pragma once

#include "engine/extract/extract.h"
#include "engine/quench/quench.h"
#include "tests/support/package_builder.h"

namespace Quench::Testing {

// A folder that a database is extracted into. A check returns what is wrong, or nothing.
class Extracted
{
public:
    Extracted(Target server, const QString &database);

    // Writes what the mode for orphans calls for.
    QString faultOfExtracting();
    // "+ Tables/a.json" and the like, or the errors. Writes nothing.
    QStringList differences();
    QString omissions() const;

    QString faultOfDeploying(const QString &database) const;
    QString faultOfPlanning(const QString &database) const; // Nothing may be pending.

    // In the template's folder.
    QString read(const QString &path) const;
    void write(const QString &path, const QString &text) const;

    PackageBuilder folder;
    ExtractRequest request;
    Result<Extraction> last = Extraction();

private:
    Result<QuenchRequest> aimedAt(const QString &database) const;
};

// A file that lies beside the tests.
QString ferryScript(const QString &platform);

} // namespace Quench::Testing
