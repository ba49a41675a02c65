#include "engine/package/package.h"

namespace Quench {

const TokenSet &Package::tokensFor(const QString &path) const
{
    const QString clean = cleanPackagePath(path).value_or(path);
    const auto isIn = [&clean](const QString &folder) {
        return clean.startsWith(folder + '/', Qt::CaseInsensitive);
    };
    for (const Template &owner : templates) {
        if (isIn(owner.file.section('/', 0, -2)))
            return owner.tokens;
    }
    // Templates may share a script folder that lies outside their own.
    for (const Template &owner : templates) {
        if (std::ranges::any_of(owner.folders, isIn, &ScriptFolder::path))
            return owner.tokens;
    }
    return product.tokens;
}

} // namespace Quench
