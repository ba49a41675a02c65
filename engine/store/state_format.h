#pragma once

#include "engine/state/snapshot.h"

#include <mutex>

namespace Quench {

inline constexpr int stateFormatVersion = 1;

// The same state gives the same bytes. A section that an earlier database has too is named only.
QByteArray stateToJson(const StoredState &state);
Result<StoredState> readStateFile(const QString &file);

// Lets the databases of a fleet share the memory of what they have in common. For any thread.
class SnapshotPool
{
public:
    void share(DatabaseSnapshot &snapshot);

private:
    std::mutex m_mutex;
    QHash<QByteArray, DatabaseSnapshot> m_first; // By the digest of a section.
};

} // namespace Quench
