#include "engine/package/package_source.h"

namespace Quench {
namespace {

std::optional<QString> reported(const Result<QString> &found, const SourceLocation &location,
                                Diagnostics &problems)
{
    if (found.ok())
        return *found;
    Diagnostic problem = found.diagnostics().first();
    if (!location.file.isEmpty())
        problem.location = location;
    problems << problem;
    return std::nullopt;
}

} // namespace

std::optional<QString> PackageSource::find(const QString &folder, const QString &path,
                                           EntryKind kind, const SourceLocation &location) const
{
    return reported(tree.locate(folder, path, kind), location, problems);
}

std::optional<QString> PackageSource::findIfPresent(const QString &folder, const QString &path,
                                                    EntryKind kind,
                                                    const SourceLocation &location) const
{
    const auto found = tree.locate(folder, path, kind);
    return isMissingFile(found.diagnostics()) ? std::nullopt : reported(found, location, problems);
}

} // namespace Quench
