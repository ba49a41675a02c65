#include "engine/dialects/sqlserver/definitions.h"
#include "engine/dialects/sqlserver/render_context.h"
#include "engine/dialects/sqlserver/sql_text.h"

namespace Quench::SqlServer {
namespace {

template<typename Constraint>
Step addConstraint(const RenderContext &context, const Constraint &constraint,
                   const QString &definition, bool named)
{
    const QString name = quoted(constraint.name);
    QStringList statements{context.alterTable() + (constraint.validated ? "" : "WITH NOCHECK ")
                           + "ADD " + (named ? "CONSTRAINT " + name + ' ' : QString())
                           + definition};
    if (named)
        statements << addPropertiesSql(context.holder().withPart("CONSTRAINT", constraint.name),
                                       constraint);
    if (constraint.disabled)
        statements << context.alterTable() + "NOCHECK CONSTRAINT " + name;
    Step step = context.step(statements, Lock::SchemaModification,
                             constraint.validated ? Work::Scan : Work::Brief);
    step.after = definition;
    return step;
}

Step dropConstraint(const RenderContext &context, const QString &name, const QString &definition)
{
    Step step = context.step({context.alterTable() + "DROP CONSTRAINT " + quoted(name)});
    step.before = definition;
    return step;
}

// This also enables one that was disabled.
Step validateConstraint(const RenderContext &context, const QString &name)
{
    return context.step({context.alterTable() + "WITH CHECK CHECK CONSTRAINT " + quoted(name)},
                        Lock::SchemaModification, Work::Scan);
}

} // namespace

Steps render(const RenderContext &context, const AddForeignKey &change)
{
    Step step = addConstraint(context, change.key, foreignKeyDefinition(change.key), true);
    if (change.key.validated)
        context.check(step, [&] { return orphansOf(context.checked(), change.key); });
    return {step};
}

Steps render(const RenderContext &context, const DropForeignKey &change)
{
    return {dropConstraint(context, change.key.name, foreignKeyDefinition(change.key))};
}

Steps render(const RenderContext &context, const RenameForeignKey &change)
{
    const ObjectName from{context.change.object.schema, change.from};
    Step step = context.step({renameSql(quoted(from), change.key.name, "OBJECT")});
    step.before = change.from;
    step.after = change.key.name;
    return {step};
}

Steps render(const RenderContext &context, const ValidateForeignKey &change)
{
    Step step = validateConstraint(context, change.key.name);
    context.check(step, [&] { return orphansOf(context.checked(), change.key); });
    return {step};
}

// A column's check that comes back keeps the name that it had.
Steps render(const RenderContext &context, const AddCheck &change)
{
    const CheckConstraint &check = change.check;
    const bool named =
        !check.unnamed || (context.current() && findNamed(context.current()->checks, check.name));
    Step step = addConstraint(context, check, checkDefinition(check), named);
    if (check.validated)
        context.check(step, [&] { return rowsFailing(context.checked(), check); });
    return {step};
}

Steps render(const RenderContext &context, const DropCheck &change)
{
    return {dropConstraint(context, change.check.name, checkDefinition(change.check))};
}

Steps render(const RenderContext &context, const ValidateCheck &change)
{
    Step step = validateConstraint(context, change.check.name);
    context.check(step, [&] { return rowsFailing(context.checked(), change.check); });
    return {step};
}

} // namespace Quench::SqlServer
