#include "engine/report/plan_text.h"

#include "engine/base/tr.h"
#include "engine/report/plan_grouping.h"
#include "engine/report/plan_summary.h"
#include "engine/report/quantities.h"
#include "engine/report/step_text.h"

#include <algorithm>

namespace Quench {
namespace {

void writePlanHeading(TextWriter &out, const Plan &plan)
{
    out.line(0, Tr::tr("Plan for %1").arg(plan.product), Tone::Strong);
    if (plan.target.isEmpty())
        out.line(0, Tr::tr("Against empty databases, with no connection"), Tone::Faint);
    const QString minimum = plan.minimumVersion.isEmpty()
                                ? QString()
                                : Tr::tr("(minimum version %1)").arg(plan.minimumVersion);
    out.line(0, {{plan.target, Tone::Faint}, {plan.serverVersion}, {minimum, Tone::Faint}});
}

void writeProductSteps(TextWriter &out, const Plan &plan, const QList<Step> &steps)
{
    if (steps.isEmpty())
        return;
    out.gap();
    out.line(0, {{Tr::tr("Product"), Tone::Strong}, {plan.adminDatabase}});
    writePlannedSteps(out, 1, steps);
}

QString namesOf(const PlanGroup &group, bool all)
{
    constexpr int namesShown = 8;
    if (group.plan.fromEmpty)
        return Tr::tr("An empty database");
    const qsizetype others = group.databases.size() - namesShown;
    if (all || others <= 1)
        return group.databases.join(", ");
    return Tr::tr("%1 and %2 more")
        .arg(group.databases.first(namesShown).join(", "), groupedNumber(others));
}

Span verdictOn(const PlanGroup &group)
{
    const DatabasePlan &plan = group.plan;
    if (hasErrors(plan.diagnostics))
        return {Tr::tr("refused"), Tone::Danger};
    if (!plan.skipReason.isEmpty())
        return {Tr::tr("skipped: %1").arg(plan.skipReason), Tone::Faint};
    if (!plan.isPending())
        return {Tr::tr("up to date"), Tone::Good};
    const QString changes = changesText(totalsOf(plan.steps));
    const bool isShared = group.databases.size() > 1;
    return {isShared ? Tr::tr("each: %1").arg(changes) : changes, Tone::Caution};
}

void writeTemplate(TextWriter &out, const TemplatePlan &plan)
{
    out.gap();
    const QString state = plan.skipReason.isEmpty() ? databaseCountText(plan.databases.size())
                                                    : Tr::tr("skipped: %1").arg(plan.skipReason);
    out.line(0, {{Tr::tr("Template %1").arg(plan.folder), Tone::Strong}, {state, Tone::Faint}});
    for (const PlanGroup &group : groupEqualPlans(plan)) {
        out.gap();
        out.line(1, {{namesOf(group, out.verbose()), Tone::Strong}, verdictOn(group)});
        writePlannedSteps(out, 2, group.plan.steps);
        out.diagnostics(2, group.plan.diagnostics);
    }
}

bool anyStepMayChange(const Plan &plan)
{
    return std::ranges::any_of(plan.templates, [](const TemplatePlan &templatePlan) {
        return std::ranges::any_of(templatePlan.databases, [](const DatabasePlan &database) {
            return std::ranges::any_of(database.steps, &Step::mayChange);
        });
    });
}

void writePlanSummary(TextWriter &out, const Plan &plan)
{
    const PlanSummary summary = summarize(plan);
    const StepTotals &totals = summary.totals;
    out.line(0, databasesText(summary), summary.refused > 0 ? Tone::Danger : Tone::Strong);
    out.line(1, changesText(totals));
    if (!plan.isPending() && summary.refused == 0)
        out.line(1, Tr::tr("No table change, migration or row change is pending."), Tone::Good);
    out.line(1, countedIfAny(totals.scripts, Tr::tr("%1 script runs every time"),
                             Tr::tr("%1 scripts run every time")));
    if (!totals.hazards.isEmpty())
        out.line(1, Tr::tr("Hazards: %1").arg(hazardsText(totals)), Tone::Caution);
    out.line(1,
             countedIfAny(totals.needConsent, Tr::tr("%1 step loses data and needs consent"),
                          Tr::tr("%1 steps lose data and need consent")),
             Tone::Danger);
}

} // namespace

QString planToText(const Plan &plan, const TextStyle &style)
{
    TextWriter out(style);
    writePlanHeading(out, plan);
    writeProductSteps(out, plan, plan.before);
    for (const TemplatePlan &templatePlan : plan.templates)
        writeTemplate(out, templatePlan);
    writeProductSteps(out, plan, plan.after);

    out.gap();
    if (anyStepMayChange(plan)) {
        out.line(0, Tr::tr("* A script runs first, so the step is planned again and may change."),
                 Tone::Faint);
    }
    out.gap();
    out.diagnostics(0, plan.diagnostics);
    out.gap();
    if (plan.interrupted)
        out.line(0, Tr::tr("Planning was stopped, so this plan is not complete."), Tone::Danger);
    else if (hasErrors(plan.diagnostics))
        out.line(0, Tr::tr("This plan cannot be deployed."), Tone::Danger);
    else
        writePlanSummary(out, plan);
    return out.text();
}

} // namespace Quench
