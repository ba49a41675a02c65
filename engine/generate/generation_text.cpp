#include "engine/generate/generation_text.h"

#include "engine/base/tr.h"
#include "engine/package/tools/schema_tools.h"

#include <algorithm>

namespace Quench {

QString generatedStateLabel(GeneratedState state)
{
    const QStringList labels{Tr::tr("new"), Tr::tr("changed"), Tr::tr("unchanged"),
                             Tr::tr("removed"), Tr::tr("made for each quench")};
    return labels.at(int(state));
}

QString generationSummary(const Package &package, const Generation &generation)
{
    if (!package.tools)
        return Tr::tr("Nothing to generate: the package has no %1.").arg(schemaToolsFileName);
    if (!package.tools->enabled)
        return Tr::tr("Nothing to generate: %1 is not enabled.").arg(package.tools->file);
    using S = GeneratedState;
    QStringList counts;
    for (const S state : {S::New, S::Changed, S::Stale, S::Unchanged, S::Transient}) {
        const qint64 count = std::ranges::count(generation.files, state, &GeneratedFile::state);
        if (count > 0)
            counts << groupedNumber(count) + ' ' + generatedStateLabel(state);
    }
    if (!counts.isEmpty())
        return Tr::tr("Generated scripts: %1.").arg(counts.join(", "));
    return Tr::tr("Nothing to generate. Code is made for soft-delete tables, which have the "
                  "column %1.")
        .arg(package.tools->columns.active);
}

} // namespace Quench
