#pragma once

#include "engine/extract/extract.h"
#include "tests/sqlserver/fixture/fixture_server.h"

namespace Quench::Testing {

// Lets an inventory find what the fixture holds now.
void prepareSurvey(FixtureServer &server, const QHash<QString, Rows> &answers = {});

// Extracts the fixture into the folder. Its catalog gives the relations, and `answers` the rows of
// the other queries, by their names.
Result<Extraction> extractFixture(FixtureServer &server, const QString &folder,
                                  const QHash<QString, Rows> &answers = {});

// An object of every kind that is a script, as the server's catalog views would show it.
QHash<QString, Rows> scriptedAnswers();

} // namespace Quench::Testing
