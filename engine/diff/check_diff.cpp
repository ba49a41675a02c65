#include "engine/diff/diff_builder.h"
#include "engine/diff/sql_names.h"

namespace Quench {
namespace {

void rebuildCheck(DiffBuilder &builder, const ObjectName &table, const CheckConstraint &current,
                  CheckConstraint desired, Phase phase)
{
    builder.add(Phase::DropConstraints, table, DropCheck{current});
    if (!desired.comment)
        desired.comment = current.comment;
    builder.add(phase, table, AddCheck{desired});
}

void diffDeclaredCheck(DiffBuilder &builder, const Table &table, const CheckConstraint &desired)
{
    const CheckConstraint *current = findNamed(table.checks, desired.name);
    if (!current) {
        builder.add(Phase::AddConstraints, table.name, AddCheck{desired});
        return;
    }
    if (current->inherited)
        return;
    const QSet<QString> disturbed = builder.impacts.value(table.name).disturbedColumns();
    if (current->expression != desired.expression) {
        rebuildCheck(builder, table.name, *current, desired, Phase::AddConstraints);
    } else if (mentionsAny(builder.rules, current->expression, disturbed)) {
        rebuildCheck(builder, table.name, *current, desired, Phase::RestoreConstraints);
    } else {
        if (desired.validated && !current->validated)
            builder.add(Phase::AddConstraints, table.name, ValidateCheck{desired});
        builder.diffComment(Phase::AddConstraints, table.name, CommentOn::Constraint, desired.name,
                            current->comment, desired.comment);
    }
}

} // namespace

void diffChecks(DiffBuilder &builder, const Table &current, const Table &desired)
{
    for (const CheckConstraint &check : desired.checks)
        diffDeclaredCheck(builder, current, check);

    const Impact impact = builder.impacts.value(desired.name);
    for (const CheckConstraint &check : current.checks) {
        if (check.inherited || findNamed(desired.checks, check.name))
            continue;
        const bool unwanted =
            builder.switchesFor(desired).checks == true || check.name.startsWith(scaffoldingPrefix);
        if (unwanted || readsAny(builder.rules, check.expression, impact.droppedColumns))
            builder.add(Phase::DropConstraints, desired.name, DropCheck{check});
        else if (mentionsAny(builder.rules, check.expression, impact.bareColumns()))
            rebuildCheck(builder, desired.name, check, check, Phase::RestoreConstraints);
    }
}

} // namespace Quench
