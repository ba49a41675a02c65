#pragma once

#include "engine/quench/session.h"

namespace Quench {

// Keeps what a run has committed, and tells the front end how far it is.
class Journal
{
public:
    explicit Journal(const Session &session)
        : m_session(session)
    {
    }

    void expect(const QList<Step> &plan);
    void announce(const Step &step) const;
    void record(const QList<Step> &committed);

    // For the report, about what has been committed.
    void warn(const Diagnostics &warnings);
    const Diagnostics &warnings() const { return m_warnings; }

    // For when the transaction around them all has been rolled back.
    void forgetAll() { m_applied.clear(); }

    const QList<Step> &applied() const { return m_applied; }

private:
    const Session &m_session;
    QList<Step> m_applied;
    Diagnostics m_warnings;
    int m_expected = 0;
};

} // namespace Quench
