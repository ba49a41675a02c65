#include "engine/diff/diff_builder.h"

#include <algorithm>
#include <array>

namespace Quench {
namespace {

constexpr std::array switchesOnByDefault{
    &DropSwitches::tables,      &DropSwitches::columns, &DropSwitches::indexes,
    &DropSwitches::foreignKeys, &DropSwitches::checks,  &DropSwitches::excludeConstraints,
    &DropSwitches::statistics,
};

std::optional<bool> falseWins(std::optional<bool> outer, std::optional<bool> inner)
{
    return outer == false || !inner.has_value() ? outer : inner;
}

QSet<QString> keyColumnsOf(const Index &index)
{
    QSet<QString> columns;
    for (const IndexKey &key : index.keys)
        columns << key.column;
    return columns;
}

bool canStandIn(const Index &candidate, const Index &dropped)
{
    return candidate.isUnique() && candidate.filterSql.isEmpty() && !candidate.deferrable
           && keyColumnsOf(candidate) == keyColumnsOf(dropped);
}

} // namespace

DropSwitches combined(const DropSwitches &outer, const DropSwitches &inner)
{
    DropSwitches result;
    for (const auto member : switchesOnByDefault)
        result.*member = falseWins(outer.*member, inner.*member);
    result.unknownIndexes = falseWins(outer.unknownIndexes, inner.unknownIndexes);
    return result;
}

void DiffBuilder::add(Phase phase, const ObjectName &object, Action action)
{
    diff.changes << Change{phase, object, std::move(action)};
}

void DiffBuilder::obstruct(const ObjectName &object, Diagnostic obstacle, const QString &hint)
{
    obstacle.object = object.toText();
    obstacle.hint = hint;
    diff.obstacles << std::move(obstacle);
}

void DiffBuilder::warn(const ObjectName &object, Diagnostic remark)
{
    remark.object = object.toText();
    diff.warnings << std::move(remark);
}

void DiffBuilder::diffComment(Phase phase, const ObjectName &object, CommentOn subject,
                              const QString &part, const std::optional<QString> &current,
                              const std::optional<QString> &desired)
{
    const QString now = current.value_or(QString());
    if (desired && *desired != now)
        add(phase, object, SetComment{subject, part, now, *desired});
}

DropSwitches DiffBuilder::switchesFor(const Table &desired) const
{
    DropSwitches switches = combined(options.drop, desired.drop);
    for (const auto member : switchesOnByDefault)
        switches.*member = !options.preventDrop && (switches.*member).value_or(true);
    switches.unknownIndexes = !options.preventDrop && switches.unknownIndexes.value_or(false);
    return switches;
}

bool DiffBuilder::mayDrop(const Table &desired, const Index &undeclared) const
{
    const auto isPrimary = [](const Index &index) { return index.kind == IndexKind::PrimaryKey; };
    if (isPrimary(undeclared) && std::ranges::any_of(desired.indexes, isPrimary))
        return true; // A table has one, so this is a change to it.

    const DropSwitches switches = switchesFor(desired);
    if (undeclared.kind == IndexKind::Exclude)
        return switches.excludeConstraints == true;
    const bool owned = options.owned.indexes.value(desired.name).contains(undeclared.name);
    return (owned ? switches.indexes : switches.unknownIndexes) == true;
}

bool DiffBuilder::rebuildEarly(const ObjectName &table, const QString &droppedIndex)
{
    const QList<Index> &existing = pair.currentTable(table)->indexes;
    const Index &dropped = *findNamed(existing, droppedIndex);
    for (Change &change : diff.changes) {
        const auto *added = std::get_if<AddIndex>(&change.action);
        if (added && change.object == table && canStandIn(added->index, dropped)) {
            change.phase = Phase::RestoreConstraints;
            return true;
        }
    }
    return std::ranges::any_of(existing, [&](const Index &index) {
        return !impacts[table].droppedIndexes.contains(index.name) && canStandIn(index, dropped);
    });
}

} // namespace Quench
