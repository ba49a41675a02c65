#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/quench/database_runner.h"
#include "engine/quench/fleet.h"
#include "engine/quench/script_jobs.h"
#include "engine/quench/server_group.h"
#include "engine/state/snapshot.h"

#include <algorithm>

namespace Quench {
namespace {

bool runsScript(const Step &step)
{
    return step.action == StepAction::Run && step.kind != StepKind::Bookkeeping;
}

class ProductPlanner
{
public:
    ProductPlanner(const QuenchContext &context, Plan &plan)
        : m_context(context)
        , m_servers(context)
        , m_plan(plan)
    {
    }

    void planOnServer();
    void planWithoutServer();

private:
    void planProduct();
    TemplatePlan planTemplate(const PreparedTemplate &prepared);
    void planDatabases(const Session &admin, const PreparedTemplate &prepared, TemplatePlan &plan);
    bool mayYetBeFound(const Template &source, bool scriptFailed) const;

    const QuenchContext &m_context;
    ServerGroup m_servers;
    Session &m_admin = m_servers.primary();
    Plan &m_plan;
    QStringList m_found;
    bool m_anyUnknown = false;
};

void ProductPlanner::planOnServer()
{
    m_plan.target = m_context.target().toUrl();
    m_plan.diagnostics << m_servers.open(Purpose::Plan).diagnostics();
    if (!m_admin.server().name.isEmpty())
        m_plan.serverVersion = m_admin.server().name + ' ' + m_admin.server().version;
    if (!hasErrors(m_plan.diagnostics)) {
        for (Session *admin : m_servers.all())
            admin->previewQueryTokens();
        planProduct();
        if (!m_anyUnknown && !hasErrors(m_plan.diagnostics))
            m_plan.diagnostics << unmatchedDatabases(m_context.options(), m_found);
    }
    m_plan.diagnostics = m_admin.redacted(m_plan.diagnostics);
}

void ProductPlanner::planWithoutServer()
{
    m_admin.assume(m_context.dialect().assumedServer());
    planProduct();
}

void ProductPlanner::planProduct()
{
    m_plan.adminDatabase = m_admin.database();
    for (const Session *admin : m_servers.all()) {
        const ScriptPlan scripts = planProductScripts(*admin);
        m_plan.diagnostics << scripts.diagnostics;
        for (const ScriptJob &job : scripts.jobs)
            (job.stage == Stage::ProductBefore ? m_plan.before : m_plan.after)
                << stepFor(job, *admin);
    }

    if (const InlineScript &stamp = m_context.product().versionStamp; !stamp.sql.isEmpty()) {
        Step step = stampStep(stamp, Stage::ProductVersionStamp, m_admin);
        if (m_context.isNarrowed()) {
            step.action = StepAction::Skip;
            step.note = Tr::tr("only part of the product is deployed");
        }
        m_plan.after << step;
    }
    for (const PreparedTemplate &prepared : m_context.templates()) {
        if (!m_context.stop().stop_requested())
            m_plan.templates << planTemplate(prepared);
    }
}

TemplatePlan ProductPlanner::planTemplate(const PreparedTemplate &prepared)
{
    TemplatePlan plan{prepared.source->folder, prepared.source->name};
    const StoredState *state = m_context.state();
    if (prepared.source->identification.sql.isEmpty()) {
        plan.skipReason = Tr::tr("it has no identification script");
    } else if (state && !state->templates.contains(plan.folder)
               && m_context.serves(prepared.source->servers)) {
        plan.databases << previewFromEmpty(m_context, prepared, m_admin.server());
        plan.databases.last().diagnostics.prepend(
            note("template.not-yet-known", Tr::tr("The state does not have this template. This is "
                                                  "the plan for an empty database.")));
    } else if (m_admin.isConnected() || state) {
        const QList<Session *> servers = m_servers.serving(prepared.source->servers);
        for (const Session *admin : servers)
            planDatabases(*admin, prepared, plan);
        if (servers.isEmpty())
            plan.skipReason = Tr::tr("it is for secondary servers, and there are none");
        else if (!plan.databases.isEmpty())
            plan.skipReason.clear();
    } else {
        plan.databases << previewFromEmpty(m_context, prepared, m_admin.server());
    }
    return plan;
}

void ProductPlanner::planDatabases(const Session &admin, const PreparedTemplate &prepared,
                                   TemplatePlan &plan)
{
    const Template &source = *prepared.source;
    const Result<QStringList> found = identifyDatabases(admin, source);
    const bool nothingFound =
        found.ok() ? found->isEmpty() : Fault::is(found.diagnostics(), Fault::server);
    if (nothingFound && mayYetBeFound(source, !found.ok())) {
        m_anyUnknown = true;
        plan.databases << previewFromEmpty(admin.context(), prepared, admin.server());
        plan.databases.last().diagnostics.prepend(
            note("template.not-yet-known",
                 Tr::tr("No database is found yet, but a script that runs first may create one. "
                        "This is the plan for an empty database."),
                 source.identification.location));
        return;
    }
    m_plan.diagnostics << found.diagnostics();
    if (!found.ok())
        return;
    if (found->isEmpty() && source.required)
        m_plan.diagnostics << noDatabaseFound(source);
    m_found << *found;

    const QStringList chosen = chosenDatabases(*found, m_context.options());
    if (chosen.isEmpty())
        plan.skipReason = found->isEmpty() ? Tr::tr("it finds no database")
                                           : Tr::tr("none of its databases is chosen");
    announceDatabases(admin, source, chosen);
    plan.databases << forEachDatabase(
        chosen, m_context.options().jobs, [&](const QString &database) {
            return previewDatabase(admin.context(), prepared, database);
        });
}

// Scripts that run every time have had their chance before, so they excuse only what would
// otherwise be an error.
bool ProductPlanner::mayYetBeFound(const Template &source, bool scriptFailed) const
{
    const bool wouldBeError = source.required || scriptFailed;
    const auto mayCreate = [wouldBeError](const Step &step) {
        return runsScript(step) && (wouldBeError || step.kind == StepKind::Migration);
    };
    for (const TemplatePlan &earlier : m_plan.templates) {
        for (const DatabasePlan &database : earlier.databases) {
            if (std::ranges::any_of(database.steps, mayCreate))
                return true;
        }
    }
    return std::ranges::any_of(m_plan.before, mayCreate);
}

Plan emptyPlanFor(const Product &product)
{
    return {.product = product.name,
            .platform = product.platform,
            .minimumVersion = product.minimumVersion};
}

} // namespace

Plan planQuench(const QuenchRequest &request)
{
    Plan plan = emptyPlanFor(request.package.product);
    QuenchContext context(request);
    plan.diagnostics = context.prepare();
    if (!hasErrors(plan.diagnostics))
        ProductPlanner(context, plan).planOnServer();
    plan.interrupted = request.stop.stop_requested();
    return plan;
}

Plan planFromState(const Package &package, const QuenchOptions &options, const StoredState &state,
                   const QString &origin)
{
    Plan plan = emptyPlanFor(package.product);
    const QuenchRequest request{package, {.platform = state.platform}, options};
    QuenchContext context(request, &state);
    plan.diagnostics = context.prepare();
    if (!hasErrors(plan.diagnostics))
        ProductPlanner(context, plan).planOnServer();
    plan.target = "state:" + origin;
    plan.diagnostics << note("state.offline",
                             Tr::tr("No server was asked: rows were not checked, and an expression "
                                    "that is new to the state counts as a change."));
    return plan;
}

Plan planFromEmpty(const Package &package, const QuenchOptions &options)
{
    Plan plan = emptyPlanFor(package.product);
    const QuenchRequest request{package, {.platform = package.product.platform}, options};
    QuenchContext context(request);
    plan.diagnostics = context.prepare();
    if (!hasErrors(plan.diagnostics))
        ProductPlanner(context, plan).planWithoutServer();
    return plan;
}

} // namespace Quench
