#pragma once

#include "engine/dialect/inventory.h"
#include "engine/rehearse/rehearsal.h"

#include <QTemporaryDir>

namespace Quench {

// Takes out, and lists, whatever could act beyond the copy once it is there.
QList<Shortfall> leaveOutWhatReachesOut(Inventory &inventory, const ScratchServer &scratch);

// Makes what an inventory holds in a new database, by a quench that tracks nothing. An object that
// this server refuses is listed, and the others go on.
class StructureCopy
{
public:
    StructureCopy(const ScratchServer &scratch, QString database);

    Status prepare(const Inventory &inventory);
    // Without what would judge, change or store their rows.
    Status makeBareTables();
    Status makeAll();

    const QList<Shortfall> &notCopied() const { return m_notCopied; }

private:
    Diagnostics errorsOfQuench(const Template &part) const;
    Result<QList<Shortfall>> makeWhatWorks(Template &part) const;

    const ScratchServer &m_scratch;
    QString m_database;
    Package m_package;
    QTemporaryDir m_checkpoints;
    QList<Shortfall> m_notCopied;
};

} // namespace Quench
