#pragma once

#include "engine/rehearse/rehearsal.h"

namespace Quench {

struct DatabaseCopy
{
    QString name; // On the scratch server.
    QList<Shortfall> notCopied;
};

// Copies one database of the target, over a read-only connection: its structure, its tracking rows
// for the product, its sequences' positions, the server's roles, and on request its rows.
Result<DatabaseCopy> copyDatabase(const RehearsalRequest &request, const QString &database,
                                  ScratchServer &scratch);

} // namespace Quench
