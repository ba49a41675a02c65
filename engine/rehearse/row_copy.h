#pragma once

#include "engine/dialect/inventory.h"
#include "engine/plan/table_load.h"
#include "engine/rehearse/rehearsal.h"

#include <QTemporaryDir>

namespace Quench {

// The rows of a database on their way to its copy, in files that only this user can read. A table
// whose rows cannot be copied is listed, and the others go on.
class RowCopy
{
public:
    // In an open transaction.
    Status read(Connection &origin, const Inventory &inventory, const ScratchOptions &options);
    Status write(Connection &copy);

    const QList<Shortfall> &notCopied() const { return m_notCopied; }

private:
    Status readTable(Connection &origin, const Table &table);
    Status unlessFatal(const ObjectName &table, const Status &outcome);

    QTemporaryDir m_folder;
    QList<TableLoad> m_loads;
    QList<Shortfall> m_notCopied;
};

} // namespace Quench
