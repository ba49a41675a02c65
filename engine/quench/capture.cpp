#include "engine/quench/capture.h"

#include "engine/base/tr.h"
#include "engine/dialect/catalog_reader.h"
#include "engine/dialect/faults.h"
#include "engine/quench/fleet.h"
#include "engine/quench/gates.h"
#include "engine/state/content_digest.h"

namespace Quench {
namespace {

using TemplateList = QList<const PreparedTemplate *>;

QList<ObjectName> relationsOf(const Schema &schema)
{
    QList<ObjectName> names;
    for (const Table &table : schema.tables)
        names << table.name;
    for (const StoredView &view : schema.storedViews)
        names << view.name;
    return names;
}

// A counter moves with the rows. All that a plan needs to know is how far it has come.
void settleCounters(Schema &schema, const TemplateList &templates)
{
    for (Table &table : schema.tables) {
        const std::optional<quint64> live = std::exchange(table.autoIncrementValue, std::nullopt);
        for (const PreparedTemplate *prepared : live ? templates : TemplateList()) {
            if (const Table *declared = findNamed(prepared->schema.tables, table.name))
                table.autoIncrementValue = std::min(live, declared->autoIncrementValue);
        }
    }
}

class DatabaseCapture
{
public:
    DatabaseCapture(const QuenchContext &context, const QString &database, TemplateList templates)
        : m_templates(std::move(templates))
        , m_session(context, {m_templates.first()->source->folder, database},
                    m_templates.first()->source->tokens)
        , m_captured{m_session, {.name = database}}
    {
    }

    Result<DatabaseSnapshot> run(CaptureDepth depth, const CaptureVisitor &visit);

private:
    Status read(CaptureDepth depth);
    Status ask(const PreparedTemplate &prepared);
    void remember(const DatabaseState &state, const DatabaseWork &work);

    TemplateList m_templates;
    Session m_session;
    CapturedDatabase m_captured;
};

Result<DatabaseSnapshot> DatabaseCapture::run(CaptureDepth depth, const CaptureVisitor &visit)
{
    m_session.context().send(DatabaseProgress{m_session.source(), Tr::tr("Reading")});
    Status done = m_session.connect(Purpose::Plan);
    if (done.ok())
        done = m_session.withLockRetries([&] { return read(depth); });
    for (const PreparedTemplate *prepared : std::as_const(m_templates)) {
        if (done.ok() && depth == CaptureDepth::Answers)
            done = ask(*prepared);
    }
    for (const PreparedTemplate *prepared : std::as_const(m_templates))
        withholdSecrets(m_captured.snapshot, prepared->source->tokens);
    sortSnapshot(m_captured.snapshot);
    if (done.ok() && visit)
        done = visit(m_captured);
    if (done.ok())
        return m_captured.snapshot;

    Diagnostics failures = m_session.redacted(done.diagnostics());
    for (Diagnostic &failure : failures)
        failure.object = m_captured.snapshot.name;
    return failures;
}

Status DatabaseCapture::read(CaptureDepth depth)
{
    CatalogReader &catalog = m_session.catalog();
    DatabaseSnapshot &snapshot = m_captured.snapshot;
    snapshot.server = m_session.server();

    Result<Inventory> inventory = catalog.readInventory({});
    if (!inventory.ok())
        return inventory.diagnostics();
    snapshot.inventory = std::move(*inventory);
    snapshot.inventory.declared = {};
    settleCounters(snapshot.inventory.catalog.schema, m_templates);

    const Result<Tracking> tracking = catalog.readTracking(m_session.context().product().name);
    if (tracking.ok())
        snapshot.tracking = *tracking;
    if (!tracking.ok() || depth == CaptureDepth::Structure)
        return tracking.diagnostics();

    const auto dependents = catalog.readDependents(relationsOf(snapshot.inventory.catalog.schema));
    if (dependents.ok())
        snapshot.dependents = *dependents;
    return dependents.diagnostics();
}

// A package that cannot be planned is no reason to keep no state: its plan will say why.
Status DatabaseCapture::ask(const PreparedTemplate &prepared)
{
    DatabaseState state{m_session, prepared};
    DatabaseWork work;
    Status planned = m_session.withLockRetries([&]() -> Status {
        Status ready = state.readTracking();
        if (ready.ok())
            ready = state.applyGates(true);
        Result<TablePlan> tables = ready.ok() ? planTables(state) : ready.diagnostics();
        if (!tables.ok())
            return tables.diagnostics();
        work = {.scripts = planScripts(state), .tables = std::move(*tables)};
        const Result<DeliveryPlan> delivery = planDelivery(state, *work.tables.pair);
        if (delivery.ok())
            work.delivery = *delivery;
        return delivery.diagnostics();
    });
    if (Fault::isCircumstantial(planned.diagnostics()))
        return planned;
    remember(state, work);
    if (work.tables.pair)
        m_captured.work << std::move(work);
    return {};
}

void DatabaseCapture::remember(const DatabaseState &state, const DatabaseWork &work)
{
    KnownAnswers &answers = m_captured.snapshot.answers;
    answers.spellings << work.tables.spellings;
    for (const TableLoad &load : work.delivery.settled)
        answers.deliveries << digestOfLoad(*m_session.context().package().files, load);

    const Template &source = state.source();
    for (const QString &gate : state.openGates)
        answers.gates.insert(withoutSecrets(gate, source.tokens), true);
    for (const QString &gate : state.closedGates)
        answers.gates.insert(withoutSecrets(gate, source.tokens), false);
}

// Fills in the templates of `state`, and gives those of each chosen database.
Result<QMap<QString, TemplateList>> findDatabases(const Session &admin, StoredState &state)
{
    const QuenchContext &context = admin.context();
    QMap<QString, TemplateList> chosen;
    QStringList all;
    for (const PreparedTemplate &prepared : context.templates()) {
        const Template &source = *prepared.source;
        if (source.identification.sql.isEmpty() || !context.serves(source.servers))
            continue;
        Result<QStringList> found = identifyDatabases(admin, source);
        if (!found.ok())
            return found.diagnostics();
        found->sort();
        state.templates.insert(source.folder, *found);
        all << *found;
        for (const QString &database : chosenDatabases(*found, context.options()))
            chosen[database] << &prepared;
    }
    if (const Diagnostics unmatched = unmatchedDatabases(context.options(), all);
        !unmatched.isEmpty())
        return unmatched;
    return chosen;
}

} // namespace

Result<StoredState> captureState(const QuenchRequest &request, CaptureDepth depth,
                                 const CaptureVisitor &visit)
{
    QuenchRequest reading = request;
    reading.options.deliverData = request.options.deliverData && depth == CaptureDepth::Answers;
    QuenchContext context(reading);
    if (const Diagnostics problems = context.prepare(); hasErrors(problems))
        return problems;

    // The validation scripts guard a quench. After one, a baseline's may well say no.
    Session admin(context, {}, context.product().tokens);
    if (const Status connected = admin.connect(Purpose::Plan); !connected.ok())
        return admin.redacted(connected.diagnostics());
    admin.previewQueryTokens();
    StoredState state{context.product().name, context.product().platform, admin.server()};
    const auto chosen = findDatabases(admin, state);
    if (!chosen.ok())
        return chosen.diagnostics();

    context.send(DatabasesFound{{}, chosen->keys()});
    const auto results =
        forEachDatabase(chosen->keys(), reading.options.jobs, [&](const QString &database) {
            return DatabaseCapture(context, database, chosen->value(database)).run(depth, visit);
        });
    if (request.stop.stop_requested())
        return Fault::stopRequested();
    Diagnostics failures;
    for (const Result<DatabaseSnapshot> &result : results) {
        failures << result.diagnostics();
        if (result.ok())
            state.databases << *result;
    }
    return {state, failures};
}

} // namespace Quench
