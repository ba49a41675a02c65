#include "engine/compare/drift.h"

#include "engine/base/tr.h"
#include "engine/quench/capture.h"
#include "engine/quench/fleet.h"
#include "engine/store/state_format.h"
#include "engine/store/state_store.h"

namespace Quench {
namespace {

using Subject = ChangeGroup::Subject;

// A fleet's databases mostly share their data, and then need be compared only once.
class SnapshotComparer
{
public:
    explicit SnapshotComparer(QStringList schemas = {})
        : m_schemas(std::move(schemas))
    {
    }

    QList<Difference> between(const DatabaseSnapshot &before, const DatabaseSnapshot &after)
    {
        const QList<const void *> key = identityOf(before) + identityOf(after);
        auto known = m_known.constFind(key);
        if (known == m_known.cend())
            known = m_known.insert(key, differencesOf(before, after, m_schemas));
        return *known;
    }

private:
    static QList<const void *> identityOf(const DatabaseSnapshot &database)
    {
        const Inventory &inventory = database.inventory;
        const Schema &schema = inventory.catalog.schema;
        return {schema.tables.constData(),
                schema.storedViews.constData(),
                schema.enums.constData(),
                schema.domains.constData(),
                schema.sequences.constData(),
                schema.events.constData(),
                inventory.scripted.constData(),
                inventory.omitted.constData(),
                database.tracking.readable ? database.tracking.migrations.constData() : nullptr};
    }

    QStringList m_schemas;
    QHash<QList<const void *>, QList<Difference>> m_known;
};

// Those of the templates that `part` has.
QStringList databasesFound(const StoredState &state, const StoredState &part)
{
    QStringList names;
    for (const QString &folder : part.templates.keys())
        names << state.templates.value(folder);
    names.removeDuplicates();
    return names;
}

void addStateChanges(ChangeReport &report, const StoredState &before, const StoredState &after,
                     const QuenchOptions &options)
{
    SnapshotComparer comparer(options.schemas);
    for (const DatabaseSnapshot &now : after.databases) {
        if (const DatabaseSnapshot *old = findNamed(before.databases, now.name))
            addChanges(report, {.names = {now.name}, .differences = comparer.between(*old, now)});
        else
            addChanges(report, {Subject::Added, {now.name}});
    }
    const QStringList stillFound = databasesFound(after, after);
    for (const QString &name : chosenDatabases(databasesFound(before, after), options)) {
        if (!stillFound.contains(name))
            addChanges(report, {Subject::Removed, {name}});
    }
}

using AlikeDatabases = QList<const DatabaseSnapshot *>;

QStringList namesOfAll(const AlikeDatabases &databases)
{
    QStringList names;
    for (const DatabaseSnapshot *database : databases)
        names << database->name;
    return names;
}

// The largest group comes first.
QList<AlikeDatabases> groupAlike(const StoredState &state, const QStringList &names,
                                 SnapshotComparer &comparer)
{
    QList<AlikeDatabases> groups;
    for (const DatabaseSnapshot &database : state.databases) {
        if (!names.contains(database.name))
            continue;
        const auto alike = std::ranges::find_if(groups, [&](const AlikeDatabases &group) {
            return comparer.between(*group.first(), database).isEmpty();
        });
        (alike == groups.end() ? groups.emplace_back() : *alike) << &database;
    }
    std::ranges::stable_sort(groups, std::greater(), &AlikeDatabases::size);
    return groups;
}

void addOutliers(ChangeReport &report, const StoredState &state, const QStringList &schemas)
{
    SnapshotComparer comparer(schemas);
    for (const QStringList &names : state.templates) {
        const QList<AlikeDatabases> groups = groupAlike(state, names, comparer);
        for (const AlikeDatabases &group : groups.mid(1)) {
            addChanges(report, {Subject::Outlier, namesOfAll(group), namesOfAll(groups.first()),
                                comparer.between(*groups.first().first(), *group.first())});
        }
    }
}

Diagnostics blindSpotsOf(const StoredState &state)
{
    QStringList kinds;
    for (const DatabaseSnapshot &database : state.databases)
        kinds << kindsHiddenIn(database).values();
    kinds.removeDuplicates();
    kinds.sort();
    if (kinds.isEmpty())
        return {};
    return {warning("drift.unseen",
                    Tr::tr("Not compared, as the role that read them may not see them all: %1.")
                        .arg(kinds.join(", ")))};
}

} // namespace

Result<ChangeReport> findDrift(const QuenchRequest &request, const StateStore *store)
{
    const Result<StoredState> stored = store ? store->load(request.package.product) : StoredState();
    if (!stored.ok())
        return stored.diagnostics();
    SnapshotPool pool;
    const Result<StoredState> live =
        captureState(request, CaptureDepth::Structure, [&pool](CapturedDatabase &database) {
            pool.share(database.snapshot);
            return Status();
        });
    if (!live.ok())
        return live.diagnostics();

    ChangeReport report{.before = store ? store->name() : QString(),
                        .after = request.target.toUrl(),
                        .diagnostics = live.diagnostics() + blindSpotsOf(*live)};
    if (report.diagnostics.isEmpty())
        report.diagnostics = blindSpotsOf(*stored);
    if (store)
        addStateChanges(report, *stored, *live, request.options);
    addOutliers(report, *live, request.options.schemas);
    if (store)
        return report;

    for (const DatabaseSnapshot &database : live->databases)
        report.unchanged << database.name;
    for (const ChangeGroup &group : std::as_const(report.groups))
        report.unchanged.removeIf(
            [&group](const QString &name) { return group.names.contains(name); });
    return report;
}

ChangeReport compareStates(const StoredState &before, const StoredState &after)
{
    ChangeReport report{.diagnostics = blindSpotsOf(before) + blindSpotsOf(after)};
    // Staging and production seldom call their one database the same.
    if (before.databases.size() == 1 && after.databases.size() == 1) {
        addChanges(report, {.names = {after.databases.first().name},
                            .differences = differencesOf(before.databases.first(),
                                                         after.databases.first(), {})});
        return report;
    }
    StoredState whole = after;
    for (const QString &folder : before.templates.keys())
        whole.templates.insert(folder, after.templates.value(folder));
    addStateChanges(report, before, whole, {});
    return report;
}

} // namespace Quench
