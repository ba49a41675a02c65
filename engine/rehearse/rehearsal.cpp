#include "engine/rehearse/rehearsal.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/quench/session.h"
#include "engine/rehearse/database_copy.h"
#include "engine/rehearse/stand_in.h"
#include "engine/report/step_text.h"

#include <QElapsedTimer>
#include <QTemporaryDir>
#include <QVersionNumber>

namespace Quench {
namespace {

// A version's last number counts its patches.
QString releaseOf(const ServerInfo &server)
{
    QList<int> numbers = QVersionNumber::fromString(server.version).segments();
    numbers.resize(numbers.size() > 2 ? 2 : 1);
    return server.name + QVersionNumber(numbers).toString();
}

bool usesAdminDatabase(const Product &product, const Plan &plan)
{
    const auto looksForItsOwn = [](const TemplatePlan &part) {
        return std::ranges::any_of(part.databases, &DatabasePlan::fromEmpty);
    };
    return !plan.before.isEmpty() || !plan.after.isEmpty()
           || std::ranges::any_of(product.tokens.tokens(), &Token::isQuery)
           || std::ranges::any_of(plan.templates, looksForItsOwn);
}

// The copy may lack the rows that these rest on, so they are the target's to say.
Diagnostics objectionsOf(const DatabasePlan &database, const QuenchOptions &options)
{
    Diagnostics found = database.diagnostics;
    found.removeIf([](const Diagnostic &problem) { return problem.severity != Severity::Error; });
    for (Diagnostic &problem : found)
        problem.message = Tr::tr("The target refuses this already: %1").arg(problem.message);
    for (const Step &step : database.steps) {
        if (!step.needsConsent() || options.allowDataLoss)
            continue;
        found << warning(
            "rehearse.data-loss",
            Tr::tr("This loses data, so the real quench needs consent: %1").arg(stepTitle(step)),
            step.source);
    }
    for (Diagnostic &problem : found)
        problem.object = QString(database.database + ' ' + problem.object).trimmed();
    return found;
}

class Rehearser
{
public:
    Rehearser(RehearsalRequest request, Rehearsal &result)
        : m_request(std::move(request))
        , m_quench(m_request.quench)
        , m_options{m_request.scratch, m_quench.stop, m_quench.events}
        , m_result(result)
    {
    }

    Status run();
    Diagnostics cleanUp() { return m_scratch ? m_scratch->dropDatabases() : Diagnostics(); }

private:
    Status planOnTarget();
    Status openScratch();
    Status copyDatabases();
    Status copy(const QString &database);
    Status quenchCopy();
    QuenchRequest requestForCopy(const Package &package) const;
    void noteLatecomers(const QuenchRequest &request);
    void restoreNames();

    RehearsalRequest m_request;
    QuenchRequest &m_quench;
    ScratchOptions m_options;
    Rehearsal &m_result;
    Plan m_targetPlan;
    std::unique_ptr<ScratchServer> m_scratch;
    CopyNames m_names;
    QString m_adminCopy;
    QTemporaryDir m_checkpoints;
};

Status Rehearser::run()
{
    for (const auto part : {&Rehearser::planOnTarget, &Rehearser::openScratch,
                            &Rehearser::copyDatabases, &Rehearser::quenchCopy}) {
        if (Status done = (this->*part)(); !done.ok())
            return done;
    }
    restoreNames();
    return {};
}

Status Rehearser::planOnTarget()
{
    const Result<Target> primary = withoutSecondaries(m_quench.target);
    if (!primary.ok())
        return primary.diagnostics();
    if (primary->options != m_quench.target.options)
        m_result.notRehearsed << Shortfall{
            {}, Tr::tr("secondary servers"), Tr::tr("They are not contacted.")};
    m_quench.target = *primary;
    m_options.log(Tr::tr("Planning on the target"));
    QuenchRequest silent = m_quench;
    silent.events = {};
    m_targetPlan = planQuench(silent);
    m_result.targetVersion = m_targetPlan.serverVersion;
    if (m_targetPlan.interrupted)
        return Fault::stopRequested();
    if (hasErrors(m_targetPlan.diagnostics))
        return m_targetPlan.diagnostics;
    m_result.diagnostics << m_targetPlan.diagnostics;
    for (const TemplatePlan &part : std::as_const(m_targetPlan.templates)) {
        for (const DatabasePlan &database : part.databases)
            m_result.diagnostics << objectionsOf(database, m_quench.options);
    }
    return {};
}

Status Rehearser::openScratch()
{
    auto opened = ScratchServer::open(m_quench.target.platform, m_options);
    if (!opened.ok())
        return opened.diagnostics();
    m_scratch = std::move(*opened);
    const Dialect &dialect = m_scratch->dialect();
    const auto origin =
        dialect.connect(m_quench.target, {.database = adminDatabaseOf(m_quench.target, dialect),
                                          .readOnly = true,
                                          .stop = m_quench.stop});
    const Result<Rows> identity =
        origin.ok() ? (*origin)->run(m_scratch->rules().facts().identitySql) : origin.diagnostics();
    if (!identity.ok())
        return identity.diagnostics();
    if (firstValue(*identity) == m_scratch->identity())
        return error(
            "scratch.is-target",
            Tr::tr("The scratch server is the target itself, which a rehearsal only reads."));
    const ServerInfo &server = m_scratch->server();
    m_result.scratchVersion = server.name + ' ' + server.version;
    m_result.versionsDiffer = releaseOf(server) != releaseOf((*origin)->server());
    if (m_result.versionsDiffer)
        m_result.diagnostics << warning(
            "rehearse.version",
            Tr::tr("The copy is on %1, but the target is %2, and may act otherwise.")
                .arg(m_result.scratchVersion, m_result.targetVersion));
    return {};
}

// The product's own scripts never run in a database that a lent server already had.
Status Rehearser::copyDatabases()
{
    for (const TemplatePlan &part : std::as_const(m_targetPlan.templates)) {
        for (const QString &database : databasesOf(part)) {
            if (Status copied = copy(database); !copied.ok())
                return copied;
        }
    }
    const QString admin = m_targetPlan.adminDatabase;
    const bool isSystem = m_scratch->rules().facts().systemDatabases.contains(admin);
    if (!isSystem && usesAdminDatabase(m_quench.package.product, m_targetPlan)) {
        if (Status copied = copy(admin); !copied.ok())
            return copied;
    }
    const Result<QString> name =
        m_names.contains(admin) ? m_names[admin] : m_scratch->createDatabase(admin);
    if (name.ok())
        m_adminCopy = *name;
    return name.diagnostics();
}

Status Rehearser::copy(const QString &database)
{
    if (m_names.contains(database))
        return {};
    const Result<DatabaseCopy> made = copyDatabase(m_request, database, *m_scratch);
    if (made.ok()) {
        m_names.insert(database, made->name);
        m_result.notCopied << made->notCopied;
    }
    return made.diagnostics();
}

// No data of a copy is worth keeping, so it needs no consent.
QuenchRequest Rehearser::requestForCopy(const Package &package) const
{
    QuenchRequest request{package, m_scratch->target(), m_quench.options, m_quench.events,
                          m_quench.stop};
    request.target.database = m_adminCopy;
    QuenchOptions &options = request.options;
    options.allowDataLoss = true;
    options.resume = false;
    options.checkpointDirectory = m_checkpoints.path();
    if (options.shard.count > 1 || !options.databases.isEmpty()) {
        options.databases.clear();
        for (const TemplatePlan &part : m_targetPlan.templates) {
            for (const QString &database : databasesOf(part))
                options.databases << m_names[database];
        }
    }
    options.shard = {};
    return request;
}

Status Rehearser::quenchCopy()
{
    const Result<StandIn> standIn = standInFor(m_quench.package, m_targetPlan, m_names, *m_scratch);
    if (!standIn.ok())
        return standIn.diagnostics();
    m_result.notRehearsed << standIn->notRehearsed;
    QuenchRequest request = requestForCopy(standIn->package);
    m_result.run = runQuench(request);
    for (DatabaseReport &database : m_result.run->databases) {
        database.diagnostics.removeIf([&standIn](const Diagnostic &problem) {
            return problem.severity != Severity::Error
                   && standIn->emptied.contains(problem.location.file);
        });
    }
    if (m_result.run->outcome != Outcome::Succeeded)
        return {};
    m_options.log(Tr::tr("Planning a second time"));
    request.events = {};
    m_result.secondPlan = planQuench(request);
    if (m_scratch->isPrivate() && request.options.databases.isEmpty())
        noteLatecomers(request);
    return {};
}

// Databases that the quench itself has made, beside those that the template had on the target.
void Rehearser::noteLatecomers(const QuenchRequest &request)
{
    const auto admin = m_scratch->connect(m_adminCopy);
    for (const Template &part : admin.ok() ? m_quench.package.templates : QList<Template>()) {
        const auto plan =
            std::ranges::find(m_targetPlan.templates, part.folder, &TemplatePlan::folder);
        const QString sql =
            part.tokens
                .resolve(part.identification.sql, m_scratch->rules().rules(), Secrets::Reveal)
                .text;
        if (plan == m_targetPlan.templates.end() || sql.isEmpty()
            || m_scratch->rules().reachesOtherServer(sql))
            continue;
        const Result<Rows> found = (*admin)->probe({{sql}}).first();
        for (const Row &row : found.ok() ? *found : Rows()) {
            const QString name = firstValue({row});
            const auto isIt = [&](const DatabaseReport &one) { return one.database == name; };
            if (name != request.target.database && !m_scratch->hadDatabase(name)
                && !m_names.contains(name)
                && std::ranges::none_of(m_result.run.value_or(RunReport()).databases, isIt))
                m_result.notRehearsed
                    << Shortfall{name, Tr::tr("template %1").arg(part.folder),
                                 Tr::tr("It finds this database only once the quench has begun.")};
        }
    }
}

void Rehearser::restoreNames()
{
    const auto restore = [this](QString &name) { name = m_names.key(name, name); };
    if (m_result.run) {
        for (DatabaseReport &database : m_result.run->databases)
            restore(database.database);
    }
    if (m_result.secondPlan) {
        for (TemplatePlan &part : m_result.secondPlan->templates) {
            for (DatabasePlan &database : part.databases)
                restore(database.database);
        }
    }
}

// The copy lacks rows, or a table that the quench changed is not quite as the target has it.
bool provesLittle(const RunReport &run, const QList<Shortfall> &notCopied)
{
    QSet<QString> changed;
    for (const DatabaseReport &database : run.databases) {
        for (const Step &step : database.applied) {
            if (step.kind == StepKind::Structure)
                changed << "table " + step.object.toText();
        }
    }
    return std::ranges::any_of(notCopied, [&changed](const Shortfall &shortfall) {
        return shortfall.lacksRows || changed.contains(shortfall.object);
    });
}

Verdict verdictOf(const Rehearsal &rehearsal, bool wasStopped)
{
    if (wasStopped)
        return Verdict::Stopped;
    if (!rehearsal.run)
        return Verdict::NotRun;
    if (!rehearsal.secondPlan || hasErrors(rehearsal.diagnostics))
        return Verdict::Failed;
    const bool isEmpty = !rehearsal.secondPlan->isPending() && !rehearsal.secondPlan->hasErrors();
    if (!isEmpty)
        return Verdict::Unsettled;
    return provesLittle(*rehearsal.run, rehearsal.notCopied) ? Verdict::Partial : Verdict::Passed;
}

} // namespace

Rehearsal rehearse(const RehearsalRequest &request)
{
    QElapsedTimer timer;
    timer.start();
    const Product &product = request.quench.package.product;
    Rehearsal result{.product = product.name,
                     .platform = product.platform,
                     .target = request.quench.target.toUrl(),
                     .copiedRows = request.copiesRows};
    Rehearser rehearser(request, result);
    const Status ran = rehearser.run();
    result.diagnostics << ran.diagnostics() << rehearser.cleanUp();
    result.verdict = verdictOf(result, request.quench.stop.stop_requested());
    result.duration = std::chrono::milliseconds(timer.elapsed());
    return result;
}

} // namespace Quench
