#include "engine/diff/diff_builder.h"
#include "engine/diff/sql_names.h"

namespace Quench {
namespace {

bool samePolicy(const RowPolicy &current, const RowPolicy &desired)
{
    return current.permissive == desired.permissive && current.command == desired.command
           && current.roles == desired.roles && current.usingSql == desired.usingSql
           && current.withCheckSql == desired.withCheckSql;
}

bool policyReads(const DiffBuilder &builder, const RowPolicy &policy, const QSet<QString> &columns)
{
    return mentionsAny(builder.rules, policy.usingSql, columns)
           || mentionsAny(builder.rules, policy.withCheckSql, columns);
}

} // namespace

// Old and new policies change places in one stage, so that no row is ever exposed in between.
void diffPolicies(DiffBuilder &builder, const Table &current, const Table &desired)
{
    if (!desired.policies)
        return;
    const QSet<QString> disturbed = builder.impacts.value(desired.name).disturbedColumns();
    QSet<QString> kept;
    for (const RowPolicy &policy : current.policies.value_or(QList<RowPolicy>())) {
        const RowPolicy *wanted = findNamed(*desired.policies, policy.name);
        const bool unchanged =
            wanted && samePolicy(policy, *wanted) && !policyReads(builder, policy, disturbed);
        if (unchanged || (!wanted && builder.options.preventDrop)) {
            kept << policy.name;
            continue;
        }
        builder.add(Phase::LiftDependents, desired.name, DropPolicy{policy});
        builder.impacts[desired.name].droppedPolicies << policy.name;
    }
    for (const RowPolicy &policy : *desired.policies) {
        if (!kept.contains(policy.name))
            builder.add(Phase::AddPolicies, desired.name, AddPolicy{policy});
    }
}

} // namespace Quench
