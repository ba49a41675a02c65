#include "ui/run/run_labels.h"

#include "engine/base/tr.h"
#include "engine/report/quantities.h"
#include "ui/plan/plan_labels.h"

namespace Quench::Ui {

QString runHeadline(const RunReport &report, const QString &targetName)
{
    const QString time = durationText(report.duration);
    switch (report.outcome) {
    case Outcome::Succeeded:
    case Outcome::Skipped:
        return Tr::tr("Quench succeeded on %1 in %2").arg(targetName, time);
    case Outcome::Refused:
        return Tr::tr("Quench refused on %1").arg(targetName);
    case Outcome::Stopped:
        return Tr::tr("Quench stopped on %1 after %2").arg(targetName, time);
    case Outcome::Failed:
        break;
    }
    return Tr::tr("Quench failed on %1 after %2").arg(targetName, time);
}

QString outcomeCounts(const RunReport &report)
{
    QMap<Outcome, qint64> counts;
    for (const DatabaseReport &database : report.databases)
        ++counts[database.outcome];
    QStringList parts;
    for (const auto &[outcome, count] : counts.asKeyValueRange()) {
        parts << outcomeLabel(outcome) + ": "
                     + counted(count, Tr::tr("%1 database"), Tr::tr("%1 databases"));
    }
    return parts.isEmpty() ? Tr::tr("No database was reached.") : parts.join(" · ");
}

QString appliedLabel(const Step &step)
{
    if (!step.delivery || !step.delivery->counts || !step.delivery->counts->any())
        return stepLabel(step);
    return stepLabel(step) + " (" + deliveredRowsText(*step.delivery->counts) + ')';
}

} // namespace Quench::Ui
