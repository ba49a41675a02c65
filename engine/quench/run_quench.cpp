#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/quench/database_runner.h"
#include "engine/quench/fleet.h"
#include "engine/quench/script_runner.h"
#include "engine/quench/server_group.h"

#include <QElapsedTimer>

#include <algorithm>

namespace Quench {
namespace {

bool wentWrong(const DatabaseReport &database)
{
    return database.outcome != Outcome::Succeeded && database.outcome != Outcome::Skipped;
}

class ProductRun
{
public:
    ProductRun(const QuenchContext &context, RunReport &report)
        : m_context(context)
        , m_servers(context)
        , m_journal(m_admin)
        , m_report(report)
    {
    }

    void run();

private:
    Status runAll();
    Status checkDatabaseFilter() const;
    Status runTemplates();
    Status runTemplate(const PreparedTemplate &prepared);
    Status runOnServer(const Session &admin, const PreparedTemplate &prepared);
    Status runScripts(Stage stage);
    Status finish();

    const QuenchContext &m_context;
    ServerGroup m_servers;
    Session &m_admin = m_servers.primary();
    Journal m_journal;
    RunReport &m_report;
    QStringList m_found;
    std::vector<std::pair<ScriptPlan, std::unique_ptr<ScriptRunner>>> m_scripts; // For each server.
};

void ProductRun::run()
{
    const Status opened = m_servers.open(Purpose::Deploy);
    Diagnostics found = opened.diagnostics();
    if (opened.ok()) {
        m_admin.log(LogLevel::Info, Tr::tr("Quenching %1 on %2 %3")
                                        .arg(m_context.product().name, m_admin.server().name,
                                             m_admin.server().version));
        found << runAll().diagnostics();
    }
    m_admin.log(found);
    m_report.diagnostics << m_admin.redacted(found);
    m_report.applied = m_journal.applied();
}

Status ProductRun::runAll()
{
    if (Status checked = checkDatabaseFilter(); !checked.ok())
        return checked;
    for (Session *admin : m_servers.all()) {
        if (Status evaluated = admin->evaluateQueryTokens(); !evaluated.ok())
            return evaluated;
        const ScriptPlan scripts = planProductScripts(*admin);
        if (hasErrors(scripts.diagnostics))
            return scripts.diagnostics;
        m_scripts.emplace_back(scripts, std::make_unique<ScriptRunner>(*admin, m_journal));
    }
    if (Status ran = runScripts(Stage::ProductBefore); !ran.ok())
        return ran;
    if (Status ran = runTemplates();
        !ran.ok() || std::ranges::any_of(m_report.databases, wentWrong))
        return ran;
    return finish();
}

Status ProductRun::runScripts(Stage stage)
{
    for (const auto &[scripts, runner] : m_scripts) {
        if (Status ran = runner->runInOrder(scripts.jobsToRun(stage)); !ran.ok())
            return ran;
    }
    return {};
}

// A misspelled name is caught before any change, unless a template's databases are yet to be made.
Status ProductRun::checkDatabaseFilter() const
{
    if (m_context.options().databases.isEmpty())
        return {};
    QStringList found;
    for (const PreparedTemplate &prepared : m_context.templates()) {
        if (prepared.source->identification.sql.isEmpty())
            continue;
        for (const Session *admin : m_servers.serving(prepared.source->servers)) {
            const Result<QStringList> databases = identifyDatabases(*admin, *prepared.source);
            if (!databases.ok() || (databases->isEmpty() && prepared.source->required))
                return {};
            found << *databases;
        }
    }
    return unmatchedDatabases(m_context.options(), found);
}

Status ProductRun::runTemplates()
{
    for (const PreparedTemplate &prepared : m_context.templates()) {
        const qsizetype first = m_report.databases.size();
        if (Status ran = runTemplate(prepared); !ran.ok())
            return ran;
        const bool failed = std::ranges::any_of(m_report.databases.mid(first), wentWrong);
        if (!failed
            || (prepared.source->continueOnDatabaseFailure && !m_context.stop().stop_requested()))
            continue;
        if (&prepared == &m_context.templates().last())
            return {};
        return note("template.not-run",
                    Tr::tr("The templates after %1 did not run.").arg(prepared.source->folder));
    }
    return unmatchedDatabases(m_context.options(), m_found);
}

// Its databases are looked for only now: an earlier template may have made them.
Status ProductRun::runTemplate(const PreparedTemplate &prepared)
{
    const Template &source = *prepared.source;
    if (source.identification.sql.isEmpty()) {
        m_admin.log(LogLevel::Info, Tr::tr("Skipping the template %1: it has no identification "
                                           "script")
                                        .arg(source.folder));
        return {};
    }
    const QList<Session *> servers = m_servers.serving(source.servers);
    if (servers.isEmpty())
        m_admin.log(LogLevel::Info, Tr::tr("Skipping the template %1: it is for secondary servers, "
                                           "and there are none")
                                        .arg(source.folder));
    for (const Session *admin : servers) {
        if (Status ran = runOnServer(*admin, prepared); !ran.ok())
            return ran;
    }
    return {};
}

Status ProductRun::runOnServer(const Session &admin, const PreparedTemplate &prepared)
{
    const Template &source = *prepared.source;
    const Result<QStringList> found = identifyDatabases(admin, source);
    if (!found.ok())
        return found.diagnostics();
    if (found->isEmpty() && source.required)
        return noDatabaseFound(source);
    m_found << *found;

    const QStringList chosen = chosenDatabases(*found, m_context.options());
    announceDatabases(admin, source, chosen);
    m_report.databases << forEachDatabase(
        chosen, m_context.options().jobs, [&](const QString &database) {
            return deployDatabase(admin.context(), prepared, database);
        });
    return {};
}

Status ProductRun::finish()
{
    if (Status ran = runScripts(Stage::ProductAfter); !ran.ok())
        return ran;
    const InlineScript &stamp = m_context.product().versionStamp;
    Status stamped;
    if (!m_context.isNarrowed())
        stamped = m_scripts.front().second->runStamp(stamp, Stage::ProductVersionStamp);
    else if (!stamp.sql.isEmpty())
        stamped = note("product.not-stamped",
                       Tr::tr("The product is not stamped, as only part of it was deployed."),
                       stamp.location);
    if (!stamped.ok())
        return stamped;
    for (const Session *admin : m_servers.all()) {
        Checkpoint::remove(admin->context(), {});
        for (const DatabaseReport &database : std::as_const(m_report.databases))
            Checkpoint::remove(admin->context(), {database.templateFolder, database.database});
    }
    return stamped;
}

Outcome outcomeOf(const RunReport &report)
{
    const auto any = [&report](Outcome outcome) {
        return std::ranges::find(report.databases, outcome, &DatabaseReport::outcome)
               != report.databases.end();
    };
    if (any(Outcome::Stopped) || Fault::is(report.diagnostics, Fault::stopped))
        return Outcome::Stopped;
    if (!hasErrors(report.diagnostics) && std::ranges::none_of(report.databases, wentWrong))
        return Outcome::Succeeded;
    const bool began = !report.applied.isEmpty() || any(Outcome::Succeeded) || any(Outcome::Failed);
    return began ? Outcome::Failed : Outcome::Refused;
}

} // namespace

RunReport runQuench(const QuenchRequest &request)
{
    QElapsedTimer timer;
    timer.start();
    RunReport report{request.package.product.name, request.target.toUrl()};
    QuenchContext context(request);
    report.diagnostics = context.prepare();
    if (!hasErrors(report.diagnostics))
        ProductRun(context, report).run();
    report.outcome = outcomeOf(report);
    report.duration = std::chrono::milliseconds(timer.elapsed());
    return report;
}

} // namespace Quench
