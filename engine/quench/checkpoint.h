#pragma once

#include "engine/quench/session.h"

namespace Quench {

// The scripts that an unfinished quench has completed on one database, for a resumed one to skip.
// Tables and migrations need none: the database itself says what is left to do.
//
// The file has a JSON object on each line: first {"formatVersion": 1, …}, then one for each script,
// with its "path" and a "checksum" of its text, so that an edited script runs again.
class Checkpoint
{
public:
    // Reads the file when resuming, and otherwise starts afresh.
    explicit Checkpoint(const Session &session);

    bool has(const Step &script) const;
    void add(const Step &script);

    static void remove(const QuenchContext &context, const EventSource &source);

private:
    void read();

    const Session &m_session;
    QString m_path;
    QSet<QString> m_checksums;
    bool m_writable = true;
};

} // namespace Quench
