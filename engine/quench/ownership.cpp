#include "engine/quench/ownership.h"

#include "engine/base/tr.h"
#include "engine/quench/fleet.h"

#include <algorithm>

namespace Quench {
namespace {

const QList<Index> *indexesOf(const Schema &schema, const ObjectName &relation)
{
    if (const Table *table = findNamed(schema.tables, relation))
        return &table->indexes;
    const StoredView *view = findNamed(schema.storedViews, relation);
    return view ? &view->indexes : nullptr;
}

bool declares(const Template &source, const Ownership &row)
{
    const QList<Index> *indexes = indexesOf(source.schema, row.relation);
    return indexes && (row.index.isEmpty() || findNamed(*indexes, row.index));
}

const QList<Index> *currentIndexes(const SchemaPair &pair, const ObjectName &relation)
{
    const Table *table = pair.currentTable(relation);
    return table ? &table->indexes : indexesOf(pair.current().schema, relation);
}

QStringList indexesLeftOut(const SchemaPair &pair, const RestoreDependent &restored)
{
    QStringList names;
    if (!restored.replacement)
        return names;
    for (const Index &index : *currentIndexes(pair, restored.replacement->name)) {
        if (!findNamed(restored.keptIndexes, index.name))
            names << index.name;
    }
    return names;
}

// The relations and indexes that a diff takes away, or gives another name.
QSet<std::pair<ObjectName, QString>> removedBy(const SchemaPair &pair, const Diff &diff)
{
    QSet<std::pair<ObjectName, QString>> removed;
    for (const Change &change : diff.changes) {
        const auto *lifted = std::get_if<LiftDependent>(&change.action);
        const auto *altered = std::get_if<AlterIndex>(&change.action);
        if (std::holds_alternative<DropTable>(change.action) || (lifted && !lifted->comesBack))
            removed.insert({change.object, {}});
        else if (const auto *dropped = std::get_if<DropIndex>(&change.action))
            removed.insert({change.object, dropped->index.name});
        else if (altered && altered->property == IndexProperty::Name)
            removed.insert({change.object, altered->current.name});
        if (const auto *restored = std::get_if<RestoreDependent>(&change.action)) {
            for (const QString &index : indexesLeftOut(pair, *restored))
                removed.insert({change.object, index});
        }
    }
    return removed;
}

QList<Index> asIndexes(const QList<XmlIndex> &xmlIndexes)
{
    QList<Index> indexes;
    for (const XmlIndex &index : xmlIndexes)
        indexes << Index{.name = index.name};
    return indexes;
}

Step ownershipStep(Stage stage, const QString &summary, const QStringList &statements)
{
    return {.stage = stage,
            .kind = StepKind::Bookkeeping,
            .summary = summary,
            .statements = statements};
}

} // namespace

OwnershipLedger::OwnershipLedger(const DatabaseState &state)
    : m_state(state)
{
    // Rows may bear a table's old name until the quench that renames it has ended.
    for (const Table &table : state.desired.tables) {
        const ObjectName oldName{table.name.schema, table.oldName};
        if (!table.oldName.isEmpty() && !findNamed(state.desired.tables, oldName))
            m_newNames.insert(oldName, table.name);
    }
    for (const Ownership &row : state.tracking.ownership) {
        if (!isOurs(row))
            continue;
        m_ours << row;
        if (!row.index.isEmpty())
            m_owned.indexes[m_newNames.value(row.relation, row.relation)] << row.index;
        else
            m_owned.relations << row.relation;
        if (row.index.isEmpty() && row.preventDrop)
            m_owned.protectedRelations << row.relation;
    }
    // The indexes go with a renamed table even where a new one takes its old name.
    for (const Table &table : state.desired.tables) {
        const QSet<QString> moved = m_owned.indexes.value({table.name.schema, table.oldName});
        if (!moved.isEmpty())
            m_owned.indexes[table.name] += moved;
    }
}

bool OwnershipLedger::isOurs(const Ownership &row) const
{
    const QStringList &schemas = m_state.session.options().schemas;
    return row.product == m_state.productName()
           && (row.templateName.isEmpty() || row.templateName == m_state.source().name)
           && (schemas.isEmpty() || schemas.contains(row.relation.schema))
           && !isDeclaredElsewhere(row);
}

// A row without a template, or with a name that two share, may be another template's. So may one
// whose file has moved to another template of the same database.
bool OwnershipLedger::isDeclaredElsewhere(const Ownership &row) const
{
    const auto isRival = [&](const Template &other) {
        return &other != &m_state.source() && declares(other, row)
               && !declares(m_state.source(), row)
               && (row.templateName.isEmpty() || row.templateName == other.name
                   || alsoDeploysHere(other));
    };
    return std::ranges::any_of(m_state.session.context().package().templates, isRival);
}

// So seldom needed that it may have a connection of its own. In doubt it does, and nothing is
// dropped.
bool OwnershipLedger::alsoDeploysHere(const Template &other) const
{
    if (other.identification.sql.isEmpty())
        return false;
    if (!m_deploysHere.contains(other.folder)) {
        const QuenchContext &context = m_state.session.context();
        Session admin(context, {}, context.product().tokens);
        const Status connected = admin.connect(Purpose::Plan);
        const Result<QStringList> found =
            connected.ok() ? identifyDatabases(admin, other) : connected.diagnostics();
        m_deploysHere.insert(other.folder,
                             !found.ok() || found->contains(m_state.session.database()));
    }
    return m_deploysHere.value(other.folder);
}

// The template that the row names is gone, or no longer declares the object.
bool OwnershipLedger::wasLeftByAnother(const Ownership &row) const
{
    if (row.product != m_state.productName() || row.templateName.isEmpty()
        || row.templateName == m_state.source().name)
        return false;
    return std::ranges::none_of(m_state.session.context().package().templates,
                                [&row](const Template &other) {
                                    return other.name == row.templateName && declares(other, row);
                                });
}

Diagnostics OwnershipLedger::conflicts() const
{
    Diagnostics problems;
    if (m_state.source().indexOnly)
        return problems;
    for (const Ownership &row : m_state.tracking.ownership) {
        if (!row.index.isEmpty() || row.product == m_state.productName())
            continue;
        const ObjectName name = m_newNames.value(row.relation, row.relation);
        const Table *table = findNamed(m_state.desired.tables, name);
        const StoredView *view = findNamed(m_state.desired.storedViews, name);
        if (!table && !view)
            continue;
        Diagnostic conflict =
            error("ownership.conflict", Tr::tr("It belongs to the product %1.").arg(row.product),
                  (table ? table->declared : view->declared).location);
        conflict.object = row.relation.toText();
        conflict.hint = Tr::tr("Remove it from one of the two products, and its row from the "
                               "ownership table.");
        problems << conflict;
    }
    return problems;
}

Ownership OwnershipLedger::rowFor(const ObjectName &relation, const QString &index) const
{
    return {relation, index, m_state.productName(), m_state.source().name};
}

QList<Ownership> OwnershipLedger::declaredRows(const SchemaPair &pair) const
{
    QList<Ownership> rows;
    const auto addIndexes = [&](const ObjectName &relation, const QList<Index> &indexes) {
        for (const Index &index : indexes)
            rows << rowFor(relation, index.name);
    };
    for (const Table &table : pair.desired().tables) {
        if (!m_state.source().indexOnly) {
            rows << rowFor(table.name, {});
            rows.last().preventDrop = table.preventDrop && m_state.tracking.ownershipHasPreventDrop;
        }
        if (!m_state.source().indexOnly || pair.currentTable(table.name))
            addIndexes(table.name, table.indexes + asIndexes(table.xmlIndexes));
    }
    for (const StoredView &view : pair.desired().storedViews) {
        const qsizetype first = rows.size();
        rows << rowFor(view.name, {});
        addIndexes(view.name, view.indexes);
        for (qsizetype i = first; i < rows.size(); ++i)
            rows[i].ofView = true;
    }
    return rows;
}

// What is ours and stays, declared or not.
QList<Ownership> OwnershipLedger::survivingRows(const SchemaPair &pair, const Diff &diff) const
{
    const QSet<Key> removed = removedBy(pair, diff);
    QList<Ownership> rows;
    for (Ownership row : m_ours) {
        row.relation = m_newNames.value(row.relation, row.relation);
        const QList<Index> *indexes = currentIndexes(pair, row.relation);
        const bool exists = indexes && (row.index.isEmpty() || findNamed(*indexes, row.index));
        if (exists && !removed.contains({row.relation, {}})
            && !removed.contains({row.relation, row.index}))
            rows << row;
    }
    return rows;
}

bool OwnershipLedger::keepsOwnership() const
{
    const Tracking tracking = m_state.futureTracking();
    return tracking.hasOwnership && tracking.readable && m_state.session.options().updateTables;
}

QList<Step> OwnershipLedger::steps(const SchemaPair &pair, const Diff &diff) const
{
    if (!keepsOwnership())
        return {};
    if (m_state.session.server().capabilities.ownershipOnObjects)
        return markingSteps(pair, diff);
    const Tracking tracking = m_state.futureTracking();
    QHash<Key, const Ownership *> stored;
    for (const Ownership &row : tracking.ownership)
        stored.insert({row.relation, row.index}, &row);

    QSet<Key> wanted;
    QList<Ownership> claims;
    QList<Ownership> outdated;
    for (const Ownership &row : declaredRows(pair) + survivingRows(pair, diff)) {
        const Key key{row.relation, row.index};
        if (wanted.contains(key))
            continue;
        wanted << key;
        const Ownership *existing = stored.value(key);
        if (existing
            && (wasLeftByAnother(*existing)
                || (row.index.isEmpty() && existing->preventDrop != row.preventDrop)))
            outdated << row;
        else if (existing)
            continue;
        claims << row;
    }
    QList<Ownership> releases = m_ours;
    releases.removeIf(
        [&](const Ownership &row) { return wanted.contains({row.relation, row.index}); });

    const Renderer &renderer = m_state.session.renderer();
    QList<Step> steps;
    if (!claims.isEmpty()) {
        steps << ownershipStep(Stage::MissingTables, Tr::tr("Record ownership"),
                               {renderer.claim(tracking, claims)});
        if (!outdated.isEmpty())
            steps.last().statements.prepend(renderer.release(outdated));
    }
    if (!releases.isEmpty())
        steps << ownershipStep(Stage::StoredViews, Tr::tr("Release ownership of what is gone"),
                               {renderer.release(releases)});
    return steps;
}

} // namespace Quench
