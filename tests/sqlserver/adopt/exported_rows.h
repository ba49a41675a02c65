#pragma once

#include "tests/sqlserver/fixture/fixture_server.h"

namespace Quench::Testing {

// Exports a table with a column of each of these types, for which the server answers with `row`.
// Gives the content file, or the failure. The query is among the server's batches.
QByteArray exportOnFixture(FixtureServer &server, const QStringList &types, const Row &row);

} // namespace Quench::Testing
