#include "engine/base/tr.h"
#include "engine/diff/diff_builder.h"
#include "engine/diff/ordering.h"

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
    bool goesAnyway(const Dependent &dependent) const;
    Lift assess(const Dependent &dependent);
    void assessUse(const Reference &use, Lift &lift);
    void restore(const Lift &lift);
    bool isRemoved(const Dependent &dependent) const;

    DiffBuilder &m_builder;
    QHash<ObjectName, Cause> m_liftedRelations;
};

void DependentLifter::run()
{
    QList<Lift> lifts;
    for (const Dependent *dependent : innermostFirst()) {
        const Lift lift = goesAnyway(*dependent) ? Lift() : assess(*dependent);
        if (lift.cause == Cause::None)
            continue;
        lifts << lift;
        if (dependent->isRelation())
            m_liftedRelations.insert(dependent->object, lift.cause);
    }
    for (qsizetype i = lifts.size() - 1; i >= 0; --i) {
        const Dependent &dependent = *lifts[i].dependent;
        const bool early = lifts[i].cause == Cause::Table;
        if (dependent.kind != DependentKind::Other)
            m_builder.add(early ? Phase::LiftDependents : Phase::LiftStoredViews, dependent.object,
                          LiftDependent{dependent, !isRemoved(dependent)});
    }
    for (const Lift &lift : std::as_const(lifts)) {
        if (!isRemoved(*lift.dependent))
            restore(lift);
    }
}

QList<const Dependent *> DependentLifter::innermostFirst() const
{
    const QList<Dependent> &all = m_builder.pair.current().dependents;
    QHash<ObjectName, qsizetype> views;
    for (qsizetype i = 0; i < all.size(); ++i) {
        if (all[i].isRelation())
            views.insert(all[i].object, i);
    }
    Prerequisites prerequisites(all.size());
    for (qsizetype i = 0; i < all.size(); ++i) {
        for (const Reference &use : all[i].uses) {
            if (views.contains(use.relation))
                prerequisites[i] << views[use.relation];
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
    if (dependent.isRelation() && (own.dropped || own.redefined))
        lift.cause = Cause::StoredView;
    for (const Reference &use : dependent.uses)
        assessUse(use, lift);
    return lift;
}

void DependentLifter::assessUse(const Reference &use, Lift &lift)
{
    const Impact impact = m_builder.impacts.value(use.relation);
    const bool isTable = m_builder.pair.currentTable(use.relation) != nullptr;
    const bool losesKey = impact.droppedIndexes.contains(use.constraint);
    lift.cause = std::max(lift.cause, m_liftedRelations.value(use.relation, Cause::None));
    if (isTable && (impact.dropped || losesKey || impact.disturbedColumns().contains(use.column)))
        lift.cause = Cause::Table;

    if (impact.dropped)
        lift.missing = use.relation.toText();
    else if (impact.droppedColumns.contains(use.column))
        lift.missing = use.relation.toText() + '.' + use.column;
    else if (losesKey && !m_builder.rebuildEarly(use.relation, use.constraint))
        lift.missing = use.constraint;
}

void DependentLifter::restore(const Lift &lift)
{
    const Dependent &dependent = *lift.dependent;
    RestoreDependent action{dependent};
    if (dependent.isRelation() && m_builder.impacts.value(dependent.object).redefined)
        action.replacement = *findNamed(m_builder.pair.desired().storedViews, dependent.object);
    else if (m_builder.options.scriptFor)
        action.scriptSql = m_builder.options.scriptFor(dependent);
    action.useScript = !lift.missing.isEmpty() && !action.replacement;

    if (dependent.kind == DependentKind::Other
        || (action.useScript && action.scriptSql.isEmpty())) {
        const QString message =
            lift.missing.isEmpty()
                ? Tr::tr("%1 is in the way and cannot be put back.").arg(dependent.description)
                : Tr::tr("%1 is to be dropped, but %2 uses it.")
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
