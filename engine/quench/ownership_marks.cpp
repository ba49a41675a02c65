#include "engine/base/tr.h"
#include "engine/quench/ownership.h"

// The ledger where ownership is a property of each object. It follows a rename and goes with a
// drop, so nothing is ever released.
namespace Quench {
namespace {

// Calls `visit` with the name of each index that the change makes, or an empty one for the relation
// itself, and with its properties.
template<typename ChangeType, typename Visitor>
void forEachMade(ChangeType &change, const Visitor &visit)
{
    const auto visitView = [&visit](auto &view) {
        visit(QString(), view.properties);
        for (auto &index : view.indexes)
            visit(index.name, index.properties);
    };
    if (auto *table = std::get_if<CreateTable>(&change.action))
        visit(QString(), table->table.properties);
    else if (auto *index = std::get_if<AddIndex>(&change.action))
        visit(index->index.name, index->index.properties);
    else if (auto *xml = std::get_if<AddXmlIndex>(&change.action))
        visit(xml->index.name, xml->index.properties);
    else if (auto *view = std::get_if<CreateStoredView>(&change.action))
        visitView(view->view);
    else if (auto *restored = std::get_if<RestoreDependent>(&change.action);
             restored && restored->replacement)
        visitView(*restored->replacement);
}

} // namespace

void OwnershipLedger::markWhatIsMade(const SchemaPair &pair, Diff &diff) const
{
    if (!m_state.session.server().capabilities.ownershipOnObjects || !keepsOwnership())
        return;
    QHash<Key, Ownership> declared;
    for (const Ownership &row : declaredRows(pair))
        declared.insert({row.relation, row.index}, row);
    for (Change &change : diff.changes) {
        forEachMade(change, [&](const QString &index, ExtendedProperties &properties) {
            if (const auto row = declared.constFind({change.object, index}); row != declared.cend())
                properties.insert(m_state.session.renderer().ownerMarks(*row));
        });
    }
}

// Last of all, when everything has its declared name.
QList<Step> OwnershipLedger::markingSteps(const SchemaPair &pair, const Diff &diff) const
{
    QHash<Key, bool> marked; // With whether PreventDrop is set.
    for (const Ownership &row : m_state.tracking.ownership)
        marked.insert({pair.renames().tables.value(row.relation, row.relation), row.index},
                      row.preventDrop);
    QSet<Key> made;
    for (const Change &change : diff.changes) {
        forEachMade(change, [&](const QString &index, const ExtendedProperties &) {
            made.insert({change.object, index});
        });
    }
    QList<Ownership> claims = declaredRows(pair);
    claims.removeIf([&](const Ownership &row) {
        const Key key{row.relation, row.index};
        return made.contains(key) || marked.value(key, !row.preventDrop) == row.preventDrop;
    });
    if (claims.isEmpty())
        return {};
    return {Step{.stage = Stage::StoredViews,
                 .kind = StepKind::Bookkeeping,
                 .summary = Tr::tr("Record ownership"),
                 .statements = {m_state.session.renderer().claim(m_state.tracking, claims)}}};
}

} // namespace Quench
