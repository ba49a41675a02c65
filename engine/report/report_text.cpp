#include "engine/report/report_text.h"

#include "engine/base/tr.h"
#include "engine/report/plan_summary.h"
#include "engine/report/quantities.h"
#include "engine/report/step_text.h"

#include <algorithm>

namespace Quench {
namespace {

bool isUnfinished(Outcome outcome)
{
    return outcome == Outcome::Failed || outcome == Outcome::Stopped;
}

QString appliedText(const QList<Step> &steps)
{
    const StepTotals totals = totalsOf(steps);
    const QString changes = listText(
        {changesText({.tableChanges = totals.tableChanges, .migrations = totals.migrations}),
         deliveredRowsText(totals.rows)});
    return listText({changes.isEmpty() ? Tr::tr("no changes") : changes,
                     countedIfAny(totals.scripts, Tr::tr("%1 script"), Tr::tr("%1 scripts"))});
}

QString resultText(const DatabaseReport &database)
{
    if (database.outcome == Outcome::Skipped)
        return database.skipReason;
    if (database.applied.isEmpty() && database.outcome != Outcome::Succeeded)
        return Tr::tr("nothing was applied");
    return appliedText(database.applied);
}

void writeDatabaseReport(TextWriter &out, const DatabaseReport &database, qsizetype nameWidth)
{
    out.line(1, {{database.database.leftJustified(nameWidth), Tone::Strong},
                 {outcomeLabel(database.outcome), toneOf(database.outcome)},
                 {resultText(database)},
                 {durationText(database.duration), Tone::Faint}});
    if (!database.applied.isEmpty() && (out.verbose() || isUnfinished(database.outcome))) {
        out.line(2, Tr::tr("Applied:"));
        writeAppliedSteps(out, 3, database.applied);
    }
    out.diagnostics(2, database.diagnostics);
}

void writeDatabaseReports(TextWriter &out, const QList<DatabaseReport> &databases)
{
    qsizetype nameWidth = 0;
    for (const DatabaseReport &database : databases)
        nameWidth = std::max(nameWidth, database.database.size());

    QString heading;
    for (const DatabaseReport &database : databases) {
        if (std::exchange(heading, database.templateFolder) != database.templateFolder) {
            out.gap();
            out.line(0, Tr::tr("Template %1").arg(heading), Tone::Strong);
        }
        writeDatabaseReport(out, database, nameWidth);
    }
}

QString outcomesText(const QList<DatabaseReport> &databases)
{
    const auto part = [&databases](Outcome outcome, const QString &text) {
        return countedIfAny(std::ranges::count(databases, outcome, &DatabaseReport::outcome), text,
                            text);
    };
    if (databases.isEmpty())
        return databaseCountText(0);
    return databaseCountText(databases.size()) + ": "
           + listText({part(Outcome::Succeeded, Tr::tr("%1 succeeded")),
                       part(Outcome::Skipped, Tr::tr("%1 skipped")),
                       part(Outcome::Refused, Tr::tr("%1 refused")),
                       part(Outcome::Failed, Tr::tr("%1 failed")),
                       part(Outcome::Stopped, Tr::tr("%1 stopped"))});
}

} // namespace

QString reportToText(const RunReport &report, const TextStyle &style)
{
    TextWriter out(style);
    out.line(0, Tr::tr("Quench of %1").arg(report.product), Tone::Strong);
    out.line(0, report.target, Tone::Faint);
    if (!report.applied.isEmpty()) {
        out.gap();
        writeAppliedSteps(out, 0, report.applied);
    }
    writeDatabaseReports(out, report.databases);
    out.gap();
    out.diagnostics(0, report.diagnostics);
    out.gap();
    out.line(0, {{outcomeLabel(report.outcome), toneOf(report.outcome)},
                 {outcomesText(report.databases)},
                 {durationText(report.duration), Tone::Faint}});
    return out.text();
}

} // namespace Quench
