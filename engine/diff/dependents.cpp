#include "engine/base/tr.h"
#include "engine/diff/diff_builder.h"
#include "engine/diff/sql_names.h"
#include "engine/diff/unspoken.h"

#include <algorithm>

namespace Quench {
namespace {

// Why a dependent has to go, in rising order of how early.
enum class Cause { None, StoredView, Table };

struct Lift
{
    const Dependent *dependent = nullptr;
    Cause cause = Cause::None;
    QString missing; // Something that it uses and that will not come back.
};

class DependentLifter
{
public:
    explicit DependentLifter(DiffBuilder &builder)
        : m_builder(builder)
    {
    }

    void run();

private:
    QList<const Dependent *> innermostFirst() const;
    QList<Lift> findLifts(const QList<const Dependent *> &dependents);
    bool noteViewsNeededEarly(const QList<Lift> &lifts);
    bool goesAnyway(const Dependent &dependent) const;
    Lift assess(const Dependent &dependent);
    void assessUse(const Reference &use, Lift &lift);
    void restore(const Lift &lift);
    void replace(const StoredView &declared, RestoreDependent &action);
    bool isRemoved(const Dependent &dependent) const;
    const StoredView *declaredView(const Dependent &dependent) const;

    DiffBuilder &m_builder;
    QHash<ObjectName, Cause> m_lifted;
    QSet<ObjectName> m_neededEarly; // Declared stored views that come back with the tables.
};

void DependentLifter::run()
{
    const QList<const Dependent *> dependents = innermostFirst();
    QList<Lift> lifts = findLifts(dependents);
    while (noteViewsNeededEarly(lifts))
        lifts = findLifts(dependents);
    for (Change &change : m_builder.diff.changes) {
        if (std::holds_alternative<CreateStoredView>(change.action)
            && m_neededEarly.contains(change.object))
            change.phase = Phase::RestoreDependents;
    }

    for (qsizetype i = lifts.size() - 1; i >= 0; --i) {
        const Dependent &dependent = *lifts[i].dependent;
        const bool early = lifts[i].cause == Cause::Table;
        if (!dependent.dropSql.isEmpty())
            m_builder.add(early ? Phase::LiftDependents : Phase::LiftStoredViews, dependent.object,
                          LiftDependent{dependent, !isRemoved(dependent)});
    }
    for (const Lift &lift : std::as_const(lifts)) {
        if (!isRemoved(*lift.dependent))
            restore(lift);
    }
}

QList<Lift> DependentLifter::findLifts(const QList<const Dependent *> &dependents)
{
    QList<Lift> lifts;
    for (const Dependent *dependent : dependents) {
        const Lift lift = goesAnyway(*dependent) ? Lift() : assess(*dependent);
        if (lift.cause == Cause::None)
            continue;
        lifts << lift;
        if (!dependent->usedAs.name.isEmpty())
            m_lifted.insert(dependent->usedAs, lift.cause);
    }
    return lifts;
}

// A view's new definition may use views that are new or redefined too. False once none is left.
bool DependentLifter::noteViewsNeededEarly(const QList<Lift> &lifts)
{
    const qsizetype known = m_neededEarly.size();
    for (const Lift &lift : lifts) {
        if (lift.cause == Cause::Table && declaredView(*lift.dependent))
            m_neededEarly << lift.dependent->object;
    }
    const QList<StoredView> &declared = m_builder.pair.desired().storedViews;
    for (const StoredView &user : declared) {
        if (!m_neededEarly.contains(user.name))
            continue;
        for (const StoredView &used : declared) {
            if (mentionsAny(m_builder.rules, user.definitionSql, {used.name.name}))
                m_neededEarly << used.name;
        }
    }
    return m_neededEarly.size() > known;
}

const StoredView *DependentLifter::declaredView(const Dependent &dependent) const
{
    if (dependent.kind != DependentKind::StoredView)
        return nullptr;
    return findNamed(m_builder.pair.desired().storedViews, dependent.object);
}

QList<const Dependent *> DependentLifter::innermostFirst() const
{
    const QList<Dependent> &all = m_builder.pair.current().dependents;
    QHash<ObjectName, qsizetype> usable;
    for (qsizetype i = 0; i < all.size(); ++i) {
        if (!all[i].usedAs.name.isEmpty())
            usable.insert(all[i].usedAs, i);
    }
    Prerequisites prerequisites(all.size());
    for (qsizetype i = 0; i < all.size(); ++i) {
        for (const Reference &use : all[i].uses) {
            if (usable.contains(use.relation))
                prerequisites[i] << usable[use.relation];
        }
    }
    QList<const Dependent *> ordered;
    for (const qsizetype position : orderedNodes(prerequisites))
        ordered << &all[position];
    return ordered;
}

bool DependentLifter::goesAnyway(const Dependent &dependent) const
{
    if (dependent.name.isEmpty())
        return false;
    const Impact impact = m_builder.impacts.value(dependent.object);
    return impact.dropped
           || (dependent.kind == DependentKind::Policy
               && impact.droppedPolicies.contains(dependent.name));
}

bool DependentLifter::isRemoved(const Dependent &dependent) const
{
    return dependent.isRelation() && m_builder.impacts.value(dependent.object).dropped;
}

Lift DependentLifter::assess(const Dependent &dependent)
{
    Lift lift{&dependent};
    const Impact own = m_builder.impacts.value(dependent.object);
    if (dependent.kind == DependentKind::ColumnSettings)
        return {&dependent,
                own.rebuiltColumns.contains(dependent.name) ? Cause::Table : Cause::None};
    if (dependent.isRelation() && (own.dropped || own.redefined))
        lift.cause = Cause::StoredView;
    for (const Reference &use : dependent.uses)
        assessUse(use, lift);
    if (lift.cause != Cause::None && m_neededEarly.contains(dependent.usedAs))
        lift.cause = Cause::Table;
    return lift;
}

void DependentLifter::assessUse(const Reference &use, Lift &lift)
{
    const Impact impact = m_builder.impacts.value(use.relation);
    const bool isTable = m_builder.pair.currentTable(use.relation) != nullptr;
    const bool losesKey = impact.droppedIndexes.contains(use.constraint);
    lift.cause = std::max(lift.cause, m_lifted.value(use.relation, Cause::None));
    const bool losesColumn = impact.disturbedColumns().contains(use.column)
                             || (use.storesRows && !impact.retypedColumns.isEmpty());
    if (isTable && (impact.dropped || losesKey || losesColumn))
        lift.cause = Cause::Table;

    if (impact.dropped)
        lift.missing = use.relation.toText();
    else if (impact.droppedColumns.contains(use.column))
        lift.missing = use.relation.toText() + '.' + use.column;
    else if (losesKey && !m_builder.rebuildEarly(use.relation, use.constraint))
        lift.missing = use.constraint;
}

// The old definition would keep the casts of the old types, so the declared one is always used.
void DependentLifter::replace(const StoredView &declared, RestoreDependent &action)
{
    const StoredView &old = *findNamed(m_builder.pair.current().schema.storedViews, declared.name);
    StoredView view = declared;
    view.withData = declared.withData || action.dependent.holdsRows;
    if (view.tablespace.isEmpty())
        view.tablespace = old.tablespace;
    for (const Index &index : old.indexes) {
        if (Index *namesake = findNamed(view.indexes, index.name))
            *namesake = withUnspoken(*namesake, index);
        else if (!m_builder.mayDrop(Table{.name = view.name}, index))
            action.keptIndexes << index;
    }
    action.replacement = view;
    m_builder.diff.changes.removeIf([&view](const Change &change) {
        const bool ofTheOldView = change.phase == Phase::AddStoredViews
                                  || std::holds_alternative<DropIndex>(change.action);
        return ofTheOldView && change.object == view.name;
    });
}

void DependentLifter::restore(const Lift &lift)
{
    const Dependent &dependent = *lift.dependent;
    RestoreDependent action{dependent};
    if (const StoredView *declared = declaredView(dependent))
        replace(*declared, action);
    else if (m_builder.options.scriptFor)
        action.scriptSql = m_builder.options.scriptFor(dependent);
    action.useScript = !lift.missing.isEmpty() && !action.replacement;

    if (dependent.kind == DependentKind::Other
        || (action.useScript && action.scriptSql.isEmpty())) {
        const QString message =
            lift.missing.isEmpty()
                ? Tr::tr("%1 is in the way and cannot be put back.").arg(dependent.description)
                : (m_builder.renaming
                       ? Tr::tr(
                             "%1 is to get its name by a rename, but %2 is bound to the old one.")
                       : Tr::tr("%1 is to be dropped, but %2 uses it."))
                      .arg(lift.missing, dependent.description);
        m_builder.obstruct({}, error("dependent.in-the-way", message),
                           Tr::tr("Drop or change it in a Before migration."));
        return;
    }
    const bool early = lift.cause == Cause::Table;
    m_builder.add(early ? Phase::RestoreDependents : Phase::RestoreStoredViews, dependent.object,
                  action);
}

} // namespace

void liftDependents(DiffBuilder &builder)
{
    DependentLifter(builder).run();
}

} // namespace Quench
