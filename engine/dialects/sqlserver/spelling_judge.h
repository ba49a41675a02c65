#pragma once

#include "engine/dialects/sqlserver/wire.h"
#include "engine/diff/spelling.h"

namespace Quench::SqlServer {

// Whether two texts differ only in spaces, comments, the case and quoting of words, and the
// brackets that the server puts around a number.
bool sameWords(const QString &left, const QString &right);

// A declared type may leave out its schema.
bool sameType(const QString &current, const QString &declared);

// See CatalogReader::compare().
Result<QList<Sameness>> judgeSpellings(Wire &wire, const QList<SpellingQuestion> &questions);

} // namespace Quench::SqlServer
