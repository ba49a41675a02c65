#include "engine/rehearse/database_copy.h"

#include "engine/base/tr.h"
#include "engine/dialect/bundled_query.h"
#include "engine/dialect/catalog_reader.h"
#include "engine/dialect/faults.h"
#include "engine/rehearse/row_copy.h"
#include "engine/rehearse/structure_copy.h"

namespace Quench {
namespace {

// SQL that the target wrote for its copy, in answer to one of the scratch_*.sql queries.
struct Adjustment
{
    QString object;
    QString sql; // Empty if the role may not see enough to write it.
    bool isServerWide = false;
};

class DatabaseCopier
{
public:
    DatabaseCopier(const RehearsalRequest &request, QString database, ScratchServer &scratch)
        : m_request(request)
        , m_database(std::move(database))
        , m_scratch(scratch)
        , m_facts(scratch.rules().facts())
    {
    }

    Result<DatabaseCopy> run();

private:
    Status readOrigin();
    Status readRows(Connection &origin);
    QList<Adjustment> ask(Connection &origin, const QString &query, const QString &subject);
    Status createCopy();
    Status fillCopy();
    Status adjust(const QList<Adjustment> &adjustments);
    Status writeTracking();
    void miss(const QString &object, const QString &reason);

    const RehearsalRequest &m_request;
    QString m_database;
    ScratchServer &m_scratch;
    const ScratchFacts &m_facts;
    Inventory m_inventory;
    Tracking m_tracking;
    QString m_creationClause;
    QList<Adjustment> m_groundwork;
    QList<Adjustment> m_positions;
    RowCopy m_rows;
    DatabaseCopy m_copy;
};

Result<DatabaseCopy> DatabaseCopier::run()
{
    m_scratch.options().log(Tr::tr("Copying %1").arg(m_database));
    const std::initializer_list<std::function<Status()>> order{
        [this] { return readOrigin(); },         [this] { return createCopy(); },
        [this] { return adjust(m_groundwork); }, [this] { return fillCopy(); },
        [this] { return adjust(m_positions); },  [this] { return writeTracking(); }};
    for (const auto &part : order) {
        Diagnostics failures = part().diagnostics();
        if (!hasErrors(failures))
            continue;
        for (Diagnostic &failure : failures) {
            failure.location = {};
            failure.message = Tr::tr("Cannot copy %1: %2").arg(m_database, failure.message);
        }
        return failures;
    }
    for (Shortfall &shortfall : m_copy.notCopied)
        shortfall.database = m_database;
    return m_copy;
}

void DatabaseCopier::miss(const QString &object, const QString &reason)
{
    m_copy.notCopied << Shortfall{{}, object, reason};
}

// All at once, so that the target's connection does not wait on the copy.
Status DatabaseCopier::readOrigin()
{
    const QuenchRequest &quench = m_request.quench;
    const auto connection =
        m_scratch.dialect().connect(quench.target, {.database = m_database,
                                                    .readOnly = true,
                                                    .lockTimeout = quench.options.lockTimeout,
                                                    .stop = quench.stop});
    if (!connection.ok())
        return connection.diagnostics();
    Connection &origin = **connection;
    Result<Inventory> inventory = origin.catalog().readInventory({});
    const Result<Tracking> tracking = origin.catalog().readTracking(quench.package.product.name);
    if (!inventory.ok() || !tracking.ok())
        return inventory.ok() ? tracking.diagnostics() : inventory.diagnostics();
    if (!tracking->readable)
        return error("rehearse.tracking", Tr::tr("This login may not read the tracking tables."));
    m_inventory = std::move(*inventory);
    m_tracking = *tracking;
    for (const Omission &omission : std::as_const(m_inventory.omitted)) {
        if (!omission.concernsAccess) // No copy has owners and grants, as each report says.
            miss(omission.object, omission.reason);
    }
    m_copy.notCopied << leaveOutWhatReachesOut(m_inventory, m_scratch);

    m_creationClause = ask(origin, "scratch_database", Tr::tr("collation")).value(0).object;
    m_groundwork = ask(origin, "scratch_settings", Tr::tr("settings"));
    if (m_scratch.isPrivate() || !m_facts.rolesAreServerWide)
        m_groundwork << ask(origin, "scratch_roles", Tr::tr("roles"));
    else
        miss(Tr::tr("roles"), Tr::tr("They would outlast the rehearsal on the scratch server."));
    Status read = m_request.copiesRows ? readRows(origin) : Status();
    m_positions = ask(origin, "scratch_positions", Tr::tr("positions of sequences"));
    return read;
}

Status DatabaseCopier::readRows(Connection &origin)
{
    if (Status begun = origin.begin(); !begun.ok())
        return begun;
    Status read =
        m_facts.snapshotSql.isEmpty() ? Status() : origin.run(m_facts.snapshotSql).diagnostics();
    if (read.ok())
        read = m_rows.read(origin, m_inventory, m_scratch.options());
    origin.rollback();
    return read;
}

QList<Adjustment> DatabaseCopier::ask(Connection &origin, const QString &query,
                                      const QString &subject)
{
    const Result<Rows> rows = origin.run(bundledQuery(m_facts.queryFolder, query));
    if (!rows.ok()) {
        miss(subject, rows.diagnostics().first().message);
        return {};
    }
    QList<Adjustment> adjustments;
    for (const Row &row : *rows)
        adjustments << Adjustment{row.value(0).value_or(""), row.value(1).value_or(""),
                                  row.value(2) == "1"};
    return adjustments;
}

Status DatabaseCopier::createCopy()
{
    Result<QString> name = m_scratch.createDatabase(m_database, m_creationClause);
    if (!name.ok() && !Fault::endsTheRun(name.diagnostics())) {
        miss(Tr::tr("collation"), name.diagnostics().first().message);
        name = m_scratch.createDatabase(m_database);
    }
    if (name.ok())
        m_copy.name = *name;
    return name.diagnostics();
}

// Rows go in while there are no keys to order them, and no triggers to change them.
Status DatabaseCopier::fillCopy()
{
    StructureCopy structure(m_scratch, m_copy.name);
    if (Status prepared = structure.prepare(m_inventory); !prepared.ok())
        return prepared;
    if (m_request.copiesRows) {
        if (Status made = structure.makeBareTables(); !made.ok())
            return made;
        const auto connection = m_scratch.connect(m_copy.name);
        if (Status written =
                connection.ok() ? m_rows.write(**connection) : connection.diagnostics();
            !written.ok())
            return written;
    }
    Status made = structure.makeAll();
    m_copy.notCopied << structure.notCopied() << m_rows.notCopied();
    return made;
}

Status DatabaseCopier::adjust(const QList<Adjustment> &adjustments)
{
    const auto connection = m_scratch.connect(m_copy.name);
    if (!connection.ok())
        return connection.diagnostics();
    for (const Adjustment &adjustment : adjustments) {
        if (adjustment.sql.isEmpty()) {
            miss(adjustment.object, Tr::tr("This login may not see it."));
        } else if (adjustment.isServerWide && !m_scratch.isPrivate()) {
            miss(adjustment.object, Tr::tr("It would hold for the whole scratch server."));
        } else if (const Result<Rows> ran = (*connection)->run(adjustment.sql); !ran.ok()) {
            if (Fault::endsTheRun(ran.diagnostics()))
                return ran.diagnostics();
            miss(adjustment.object, ran.diagnostics().first().message);
        }
    }
    return {};
}

// The same tables as the target has, so that the quench creates the same ones.
Status DatabaseCopier::writeTracking()
{
    const auto renderer = m_scratch.dialect().renderer(m_scratch.server(), false);
    const Tracking made{.hasSchema = m_tracking.hasSchema,
                        .hasMigrations = m_tracking.hasMigrations,
                        .hasOwnership = m_tracking.hasOwnership,
                        .hasChecksums = m_tracking.hasChecksums};
    QStringList statements = renderer->createTracking({.hasSchema = !made.hasSchema,
                                                       .hasMigrations = !made.hasMigrations,
                                                       .hasOwnership = !made.hasOwnership,
                                                       .hasChecksums = !made.hasChecksums});
    for (const AppliedMigration &migration : std::as_const(m_tracking.migrations))
        statements << renderer->recordMigration(made, m_request.quench.package.product.name,
                                                migration);
    if (!m_tracking.ownership.isEmpty())
        statements << renderer->claim(made, m_tracking.ownership);
    const auto connection = m_scratch.connect(m_copy.name);
    if (!connection.ok() || statements.isEmpty())
        return connection.diagnostics();
    return inTransaction(**connection, [&] {
        const std::optional<BatchFailure> failure = (*connection)->runAll(statements);
        return failure ? Status(failure->diagnostic) : Status();
    });
}

} // namespace

Result<DatabaseCopy> copyDatabase(const RehearsalRequest &request, const QString &database,
                                  ScratchServer &scratch)
{
    return DatabaseCopier(request, database, scratch).run();
}

} // namespace Quench
