#include "engine/quench/journal.h"

#include <algorithm>

namespace Quench {

void Journal::expect(const QList<Step> &plan)
{
    m_expected = static_cast<int>(std::ranges::count_if(
        plan, [](const Step &step) { return step.action != StepAction::Skip; }));
}

void Journal::announce(const Step &step) const
{
    const QString object = step.object.toText();
    const QString activity = object.isEmpty() ? step.summary : object + ": " + step.summary;
    m_session.log(step.kind == StepKind::Bookkeeping ? LogLevel::Detail : LogLevel::Info, activity,
                  step.source);
    if (m_expected == 0)
        return;
    // Planning again can add steps, so the count is not passed.
    const int done = std::min(static_cast<int>(m_applied.size()), m_expected - 1);
    m_session.context().send(DatabaseProgress{m_session.source(), activity, done, m_expected});
}

void Journal::warn(const Diagnostics &warnings)
{
    m_session.log(warnings);
    m_warnings << warnings;
}

void Journal::record(const QList<Step> &committed)
{
    m_applied << committed;
}

} // namespace Quench
