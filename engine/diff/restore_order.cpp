#include "engine/diff/diff_builder.h"
#include "engine/diff/sql_names.h"

// What comes back from the package's text, not as it was, may need things that are new.
namespace Quench {
namespace {

QString newTextOf(const Change &change)
{
    if (const auto *created = std::get_if<CreateStoredView>(&change.action))
        return created->view.definitionSql;
    const auto *restored = std::get_if<RestoreDependent>(&change.action);
    if (!restored)
        return {};
    return restored->replacement ? restored->replacement->definitionSql : restored->scriptSql;
}

bool mayNeedColumn(const DiffBuilder &builder, const Change &change, const Change &addition)
{
    if (const auto *added = std::get_if<AddPolicy>(&change.action))
        return mentionsAny(builder.rules, added->policy.usingSql + ' ' + added->policy.withCheckSql,
                           {std::get<AddColumn>(addition.action).column.name});
    if (change.phase == Phase::RestoreConstraints)
        return change.object == addition.object;
    return mentionsAny(builder.rules, newTextOf(change), {addition.object.name});
}

void addGeneratedColumnsEarly(DiffBuilder &builder)
{
    QList<const Change *> early;
    for (const Change &change : builder.diff.changes) {
        if (change.phase >= Phase::RestoreConstraints && change.phase <= Phase::AddPolicies)
            early << &change;
    }
    for (Change &change : builder.diff.changes) {
        const auto needsIt = [&](const Change *other) {
            return mayNeedColumn(builder, *other, change);
        };
        if (change.phase == Phase::AddGeneratedColumns && std::ranges::any_of(early, needsIt))
            change.phase = Phase::RestoreColumns;
    }
}

ObjectName providedBy(const Change &change)
{
    const auto *restored = std::get_if<RestoreDependent>(&change.action);
    return restored ? restored->dependent.usedAs : change.object;
}

QList<qsizetype> providersFor(const DiffBuilder &builder, const Change &change,
                              const QMap<ObjectName, qsizetype> &providers)
{
    QList<qsizetype> needed;
    const QString text = newTextOf(change);
    for (const auto &[name, position] : providers.asKeyValueRange()) {
        if (text.contains(name.name, Qt::CaseInsensitive)
            && mentionsAny(builder.rules, text, {name.name}))
            needed << position;
    }
    const auto *restored = std::get_if<RestoreDependent>(&change.action);
    if (!restored || restored->replacement)
        return needed;
    for (const Reference &use : restored->dependent.uses) {
        if (providers.contains(use.relation))
            needed << providers[use.relation];
    }
    return needed;
}

// Names that only look like uses can close a circle. In one the order so far stays, which is right
// for all that comes back as it was.
void orderByUse(DiffBuilder &builder, Phase phase)
{
    QList<Change> changes;
    QMap<ObjectName, qsizetype> providers;
    for (const Change &change : std::as_const(builder.diff.changes)) {
        if (change.phase != phase)
            continue;
        if (!providedBy(change).name.isEmpty())
            providers.insert(providedBy(change), changes.size());
        changes << change;
    }
    Prerequisites prerequisites;
    for (const Change &change : std::as_const(changes))
        prerequisites << providersFor(builder, change, providers);
    QList<qsizetype> order = orderedNodes(prerequisites);
    for (Change &change : builder.diff.changes) {
        if (change.phase == phase)
            change = changes[order.takeFirst()];
    }
}

} // namespace

void orderRestores(DiffBuilder &builder)
{
    addGeneratedColumnsEarly(builder);
    orderByUse(builder, Phase::RestoreDependents);
    orderByUse(builder, Phase::RestoreStoredViews);
}

} // namespace Quench
