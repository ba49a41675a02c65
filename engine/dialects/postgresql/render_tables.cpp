#include "engine/dialects/postgresql/definitions.h"
#include "engine/dialects/postgresql/numbering.h"
#include "engine/dialects/postgresql/partition_bounds.h"
#include "engine/dialects/postgresql/sql_text.h"

namespace Quench::Postgres {
namespace {

QString callHook(const QString &procedure, const ObjectName &table)
{
    return QString("CALL \"SchemaSmith\".%1(%2, %3)")
        .arg(quoted(procedure), literal(table.schema), literal(table.name));
}

QString rowSecurityActions(const Table &table)
{
    return QString("%1 ROW LEVEL SECURITY, %2 ROW LEVEL SECURITY")
        .arg(table.rowSecurity ? "ENABLE" : "DISABLE",
             table.forceRowSecurity ? "FORCE" : "NO FORCE");
}

QString tablePropertyAction(const Table &table, TableProperty property)
{
    switch (property) {
    case TableProperty::FillFactor:
        return table.fillFactor > 0 ? QString("SET (fillfactor = %1)").arg(table.fillFactor)
                                    : "RESET (fillfactor)";
    case TableProperty::AccessMethod:
        return "SET ACCESS METHOD " + quoted(table.accessMethod);
    case TableProperty::Persistence:
        return table.unlogged ? "SET UNLOGGED" : "SET LOGGED";
    default:
        return rowSecurityActions(table);
    }
}

bool isDefaultPartition(const Partition &partition)
{
    return partition.boundsSql.compare(u"DEFAULT", Qt::CaseInsensitive) == 0;
}

QString commentSubject(const RenderContext &context, const SetComment &change)
{
    switch (change.subject) {
    case CommentOn::Table:
        return "TABLE " + context.target();
    case CommentOn::StoredView:
        return "MATERIALIZED VIEW " + context.target();
    case CommentOn::Column:
        return "COLUMN " + context.target() + '.' + quoted(change.part);
    case CommentOn::Index:
        return "INDEX " + quoted({context.change.object.schema, change.part});
    case CommentOn::Constraint:
        break;
    }
    return "CONSTRAINT " + quoted(change.part) + " ON " + context.target();
}

} // namespace

Steps render(const RenderContext &context, const CreateSchema &)
{
    return {context.step({"CREATE SCHEMA IF NOT EXISTS " + context.target()}, Lock::None)};
}

Steps render(const RenderContext &context, const CreateTable &change)
{
    const Table &table = change.table;
    const bool hooked = context.pair.current().hasRestoreHook;
    QStringList statements;
    if (hooked)
        statements << callHook("CustomTableRestore", table.name);
    statements << QString("CREATE %1TABLE %2%3 %4")
                      .arg(table.unlogged ? "UNLOGGED " : "", hooked ? "IF NOT EXISTS " : "",
                           context.target(), tableDefinition(table));

    // A table that the hook brought back may have other columns: planning again sees to the rest.
    if (!hooked) {
        statements << commentIfAny("TABLE " + context.target(), table.comment);
        for (const Column &column : table.columns)
            statements << columnExtras(table.name, column);
    }
    if (table.rowSecurity || table.forceRowSecurity)
        statements << context.alterTable() + rowSecurityActions(table);
    return {context.step(statements, Lock::None)};
}

Steps render(const RenderContext &context, const RenameTable &change)
{
    const ObjectName &table = context.change.object;
    QStringList statements{"ALTER TABLE " + quoted(change.from) + " RENAME TO "
                           + quoted(table.name)};
    for (const Column &column : context.current()->columns) {
        if (context.pair.renames().liveName(table, column.name) == column.name)
            statements << renameSequenceSql(context, column);
    }
    Step step = context.step(statements, Lock::AccessExclusive);
    step.before = change.from.toText();
    step.after = table.toText();
    return {step};
}

Steps render(const RenderContext &context, const DropTable &)
{
    const QString drop = context.pair.current().hasDropHook
                             ? callHook("CustomTableDrop", context.change.object)
                             : "DROP TABLE " + context.target();
    Step step = context.step({drop}, Lock::AccessExclusive);
    step.before = context.target() + ' ' + tableDefinition(*context.current());
    context.check(step, [&] { return allRows(context.checked()); });
    return {step};
}

Steps render(const RenderContext &context, const AlterTable &change)
{
    const bool rewrites = change.property == TableProperty::AccessMethod
                          || change.property == TableProperty::Persistence;
    const Lock lock = change.property == TableProperty::FillFactor ? Lock::ShareUpdateExclusive
                                                                   : Lock::AccessExclusive;
    const QString action = tablePropertyAction(*context.desired(), change.property);
    Step step =
        context.step({context.alterTable() + action}, lock, rewrites ? Work::Rewrite : Work::Brief);
    step.before = tablePropertyAction(*context.current(), change.property);
    step.after = action;
    return {step};
}

Steps render(const RenderContext &context, const AddPartition &change)
{
    const Partition &partition = change.partition;
    const QString bounds =
        isDefaultPartition(partition) ? "DEFAULT" : "FOR VALUES " + partition.boundsSql;
    const Table *parent = context.current();
    const bool hasDefault =
        parent && parent->partitioning
        && std::ranges::any_of(parent->partitioning->partitions, isDefaultPartition);
    Step step = context.step({QString("CREATE TABLE %1 PARTITION OF %2 %3")
                                  .arg(quoted(partition.name), context.target(), bounds)},
                             Lock::AccessExclusive, hasDefault ? Work::Scan : Work::Brief);
    const QString belongs =
        hasDefault ? withinBoundsSql(parent->partitioning->keys, partition.boundsSql) : QString();
    if (!belongs.isEmpty())
        context.check(
            step, [&] { return rowsBelongingIn(context.checked(), partition.name.name, belongs); });
    step.after = bounds;
    return {step};
}

Steps render(const RenderContext &context, const SetComment &change)
{
    Step step = context.step({commentSql(commentSubject(context, change), change.desired)},
                             Lock::ShareUpdateExclusive);
    step.before = change.current;
    step.after = change.desired;
    return {step};
}

Steps render(const RenderContext &context, const AddPolicy &change)
{
    const QString definition = policyDefinition(change.policy);
    Step step = context.step({QString("CREATE POLICY %1 ON %2 %3")
                                  .arg(quoted(change.policy.name), context.target(), definition)},
                             Lock::AccessExclusive);
    // The comment of the policy that this one replaces.
    for (const Dependent &old : context.pair.current().dependents) {
        if (old.kind == DependentKind::Policy && old.object == context.change.object
            && old.name == change.policy.name && !old.detailSql.isEmpty())
            step.statements << underOldNames(context, {.uses = {Reference{old.object}}},
                                             old.detailSql);
    }
    step.after = definition;
    return {step};
}

Steps render(const RenderContext &context, const DropPolicy &change)
{
    Step step =
        context.step({"DROP POLICY " + quoted(change.policy.name) + " ON " + context.target()},
                     Lock::AccessExclusive);
    step.before = policyDefinition(change.policy);
    return {step};
}

} // namespace Quench::Postgres
