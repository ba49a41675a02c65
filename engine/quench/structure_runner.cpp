#include "engine/quench/structure_runner.h"

#include "engine/base/tr.h"
#include "engine/quench/diff_policies.h"
#include "engine/quench/row_review.h"
#include "engine/quench/step_runner.h"

#include <algorithm>

namespace Quench {
namespace {

// Later stages leave the work of earlier ones to the next quench, so that a column which one
// migration adds for another is not dropped between them. They do only what their own steps need.
bool isNeededLate(const Step &leftover, const QSet<std::pair<ObjectName, QString>> &dueParts)
{
    if (leftover.stage < Stage::ModifiedTables)
        return leftover.action == StepAction::Create;
    return dueParts.contains({leftover.object, leftover.part})
           || leftover.part.startsWith(scaffoldingPrefix);
}

bool mayLoseData(const Step &step)
{
    return step.needsConsent() || std::ranges::any_of(step.rowChecks, [](const RowCheck &check) {
               return check.effect == RowCheckEffect::LosesData && !check.count;
           });
}

} // namespace

StructureRunner::StructureRunner(DatabaseState &state, Journal &journal, TablePlan plan)
    : m_state(state)
    , m_journal(journal)
    , m_plan(std::move(plan))
{
    for (const Step &step : std::as_const(m_plan.steps)) {
        if (mayLoseData(step))
            m_foreseenLosses << consentKey({}, step);
    }
}

Status StructureRunner::run(Stage stage, Stage settledThrough)
{
    return m_state.session.withLockRetries([&] {
        Status status = attempt(stage, settledThrough);
        m_stale = m_stale || !status.ok();
        return status;
    });
}

Status StructureRunner::attempt(Stage stage, Stage settledThrough)
{
    // Checks were written for the tables as they stood, so open ones need a new plan too.
    const bool recheck = !m_pairIsLive && std::ranges::any_of(stepsDueAt(stage), hasOpenChecks);
    if (Status planned = m_stale || recheck ? replan() : Status(); !planned.ok())
        return planned;
    if (stage == Stage::ModifiedTables && hasErrors(m_plan.obstacles))
        return m_plan.obstacles;

    QList<Step> steps = stepsDueAt(stage);
    if (Status reviewed = review(steps); !reviewed.ok())
        return reviewed;
    if (Status checked = steps.isEmpty() ? Status() : checkAhead(stage, settledThrough);
        !checked.ok())
        return checked;
    m_pairIsLive = m_pairIsLive && steps.isEmpty();
    if (Status ran = runSteps(m_state.session, m_journal, steps); !ran.ok())
        return ran;
    m_doneThrough = stage;

    // What must be put back later was read under the old names; and the hook may have brought back
    // a table that is not as declared.
    const bool hookRan = m_plan.pair->current().hasRestoreHook && !steps.isEmpty();
    m_stale = stage == Stage::MissingTables && (hookRan || !m_plan.pair->renames().isEmpty());
    return {};
}

// A constraint is not dropped if the rows would keep its successor out.
Status StructureRunner::checkAhead(Stage stage, Stage settledThrough) const
{
    if (settledThrough <= stage)
        return {};
    QList<Step> later = m_plan.steps;
    later.removeIf([&](const Step &step) {
        return step.stage <= stage || step.stage > settledThrough || !hasOpenChecks(step);
    });
    return review(later);
}

Status StructureRunner::replan()
{
    if (Status read = m_state.readTracking(); !read.ok())
        return read;
    Result<TablePlan> plan = planTables(m_state, m_plan.pair.get());
    if (!plan.ok())
        return plan.diagnostics();
    m_plan = std::move(*plan);
    m_stale = false;
    m_pairIsLive = true;
    m_doneThrough.reset();
    return {};
}

QList<Step> StructureRunner::stepsDueAt(Stage stage) const
{
    QSet<std::pair<ObjectName, QString>> dueParts;
    for (const Step &step : m_plan.steps) {
        if (step.stage == stage)
            dueParts.insert({step.object, step.part});
    }
    const auto isDue = [&](const Step &step) {
        const bool isOpen = step.stage <= stage && (!m_doneThrough || step.stage > *m_doneThrough);
        return isOpen && step.action != StepAction::Skip
               && (step.stage == stage || stage <= Stage::ModifiedTables
                   || isNeededLate(step, dueParts));
    };
    // Steps that share a statement are due together.
    QList<Step> due;
    for (auto first = m_plan.steps.begin(); first != m_plan.steps.end();) {
        const auto end = std::find_if(first + 1, m_plan.steps.end(), [](const Step &step) {
            return step.commit != Commit::Joined;
        });
        if (std::any_of(first, end, isDue))
            std::copy(first, end, std::back_inserter(due));
        first = end;
    }
    return due;
}

// Nothing can mend the rows now, and what has become destructive since the plan stops the run.
Status StructureRunner::review(QList<Step> &steps) const
{
    if (std::ranges::any_of(steps, hasOpenChecks)) {
        for (Step &step : steps) {
            for (RowCheck &check : step.rowChecks)
                check.count = check.effect == RowCheckEffect::Informs ? check.count : std::nullopt;
        }
        if (Status asked = askRowChecks(m_state.session, steps, Moment::AtTheStep); !asked.ok())
            return asked;
    }
    Diagnostics problems;
    for (const Step &step : std::as_const(steps))
        problems << judgeRowChecks(step, false);
    Diagnostics breaches = applyDiffPolicies(m_state, steps); // The plan gave the warnings.
    breaches.removeIf([](const Diagnostic &breach) { return breach.severity != Severity::Error; });
    problems << breaches;
    if (problems.isEmpty())
        problems = unforeseenLosses(steps);
    return problems.isEmpty() ? missingConsent(m_state.session, steps) : problems;
}

// Even consent to every loss is only to those that a plan could have shown.
Diagnostics StructureRunner::unforeseenLosses(const QList<Step> &steps) const
{
    Diagnostics problems;
    for (const Step &step : steps) {
        if (!step.needsConsent() || m_foreseenLosses.contains(consentKey({}, step)))
            continue;
        problems << Diagnostic{
            .code = "consent.unforeseen",
            .message = Tr::tr("%1 loses data, and was not in the plan: a script has changed the "
                              "database since.")
                           .arg(step.summary),
            .location = step.source,
            .object = step.object.toText(),
            .hint = Tr::tr("Review a new plan, which will show it, and quench again.")};
    }
    return problems;
}

Result<std::shared_ptr<const SchemaPair>> StructureRunner::freshPair()
{
    if (m_stale || !m_pairIsLive) {
        if (const Status planned = replan(); !planned.ok())
            return planned.diagnostics();
    }
    return m_plan.pair;
}

} // namespace Quench
