#pragma once

#include "engine/extract/extraction.h"

#include <QJsonObject>

namespace Quench {

// "3 new, 1 changed, 40 unchanged", of objects and content files.
QString extractionSummary(const Extraction &extraction);

// The fields of a JSON document. `written` are the paths that were written or deleted.
QJsonObject extractionFields(const Extraction &extraction, const QStringList &written);

} // namespace Quench
