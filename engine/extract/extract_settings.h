#pragma once

#include "engine/extract/extract.h"
#include "engine/settings/settings.h"

namespace Quench {

// SchemaTongs' and DataTongs' settings, as a request. Its target has no host if they name no
// server. Without a file, those tools' own are looked for.
Result<ExtractRequest> loadExtractSettings(const SettingsSources &sources);

// Each takes its choices in any case.
std::optional<MergeType> parseMergeType(const QString &text);
std::optional<OrphanMode> parseOrphanMode(const QString &text);

} // namespace Quench
