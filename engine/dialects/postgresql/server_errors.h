#pragma once

#include "engine/dialects/postgresql/answer.h"

namespace Quench::Postgres {

// With a code of faults.h, and the line within `sql` where the server names a position.
Diagnostic serverError(const Answer &answer, const QString &sql);

// Where the server was when it failed: a line of a function, or a row of a COPY.
QString errorContext(const Answer &answer);

QString noticeText(const pg_result *notice);

} // namespace Quench::Postgres
