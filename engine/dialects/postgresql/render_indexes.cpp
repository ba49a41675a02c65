#include "engine/base/tr.h"
#include "engine/dialects/postgresql/definitions.h"
#include "engine/dialects/postgresql/render_context.h"
#include "engine/dialects/postgresql/sql_text.h"

#include <algorithm>

namespace Quench::Postgres {
namespace {

QString indexName(const ObjectName &table, const Index &index)
{
    return quoted({table.schema, index.name});
}

QString buildIndexSql(const ObjectName &table, const Index &index, bool concurrently)
{
    return QString("CREATE %1INDEX %2%3 ON %4 %5")
        .arg(index.isUnique() ? "UNIQUE " : "", concurrently ? "CONCURRENTLY " : "",
             quoted(index.name), quoted(table), indexDefinition(index));
}

QString addConstraintClause(const ObjectName &table, const Index &index)
{
    return "ALTER TABLE " + quoted(table) + " ADD CONSTRAINT " + quoted(index.name) + ' ';
}

QStringList indexExtras(const ObjectName &table, const Index &index)
{
    const QString alter = "ALTER TABLE " + quoted(table);
    QStringList statements;
    if (index.clustered)
        statements << alter + " CLUSTER ON " + quoted(index.name);
    if (index.replicaIdentity)
        statements << alter + " REPLICA IDENTITY USING INDEX " + quoted(index.name);
    const QString subject = index.isConstraint()
                                ? "CONSTRAINT " + quoted(index.name) + " ON " + quoted(table)
                                : "INDEX " + indexName(table, index);
    return statements << commentIfAny(subject, index.comment);
}

QString shownIndex(const Index &index)
{
    if (index.isConstraint())
        return constraintDefinition(index);
    return (index.isUnique() ? "UNIQUE INDEX " : "INDEX ") + indexDefinition(index);
}

// Without an equality among its keys, the check compares every row with every other.
bool canCheckExclusion(const RenderContext &context, const Index &index)
{
    constexpr qint64 smallTable = 1 << 20;
    const bool joinsByEquality = std::ranges::any_of(
        index.keys, [](const IndexKey &key) { return key.excludeOperator == "="; });
    const std::optional<TableSize> &size = context.described.tableSize;
    return joinsByEquality || (size && size->bytes <= smallTable);
}

void addIndexChecks(const RenderContext &context, const Index &index, Step &step)
{
    if (index.isUnique())
        context.check(step, [&] { return duplicatesUnder(context.checked(), index); });
    else if (index.kind == IndexKind::Exclude && canCheckExclusion(context, index))
        context.check(step, [&] { return conflictsUnder(context.checked(), index); });
    else if (index.kind == IndexKind::Exclude && context.mayHaveRows())
        step.hazards << Hazard{HazardKind::MayFail,
                               Tr::tr("The table is too large to look for conflicts beforehand.")};
}

Steps buildConcurrently(const RenderContext &context, const Index &index)
{
    const ObjectName &table = context.change.object;
    Step build =
        context.step({buildIndexSql(table, index, true)}, Lock::ShareUpdateExclusive, Work::Scan);
    build.commit = Commit::Autocommit;

    QStringList rest = indexExtras(table, index);
    if (index.isConstraint())
        rest.prepend(addConstraintClause(table, index)
                     + (index.kind == IndexKind::PrimaryKey ? "PRIMARY KEY" : "UNIQUE")
                     + " USING INDEX " + quoted(index.name)
                     + deferral(index.deferrable, index.initiallyDeferred));
    if (rest.isEmpty())
        return {build};
    Step complete = context.step(rest, Lock::AccessExclusive);
    complete.summary = Tr::tr("Complete %1").arg(index.name);
    complete.commit = Commit::Separately;
    return {build, complete};
}

} // namespace

QStringList createIndexSql(const ObjectName &table, const Index &index)
{
    const QString create = index.isConstraint()
                               ? addConstraintClause(table, index) + constraintDefinition(index)
                               : buildIndexSql(table, index, false);
    return QStringList{create} + indexExtras(table, index);
}

Steps render(const RenderContext &context, const AddIndex &change)
{
    const Index &index = change.index;
    const bool canBeConcurrent = index.kind != IndexKind::Exclude && !context.isPartitioned();
    Steps steps;
    if (context.goesOnline() && canBeConcurrent)
        steps = buildConcurrently(context, index);
    else
        steps << context.step(createIndexSql(context.change.object, index),
                              index.isConstraint() ? Lock::AccessExclusive : Lock::Share,
                              Work::Scan);
    if (context.goesOnline() && !canBeConcurrent)
        steps.first().note = Tr::tr("PostgreSQL cannot build this one concurrently.");
    steps.first().after = shownIndex(index);
    addIndexChecks(context, index, steps.first());
    return steps;
}

Steps render(const RenderContext &context, const DropIndex &change)
{
    const Index &index = change.index;
    const QString drop = index.isConstraint()
                             ? context.alterTable() + "DROP CONSTRAINT " + quoted(index.name)
                             : "DROP INDEX " + indexName(context.change.object, index);
    Step step = context.step({drop}, Lock::AccessExclusive);
    step.before = shownIndex(index);
    if (!index.valid)
        step.note = Tr::tr("It is invalid: a concurrent build did not finish.");
    return {step};
}

Steps render(const RenderContext &context, const AlterIndex &change)
{
    const ObjectName &table = context.change.object;
    const Index &desired = change.desired;
    QString sql;
    switch (change.property) {
    case IndexProperty::Name:
        sql = "ALTER INDEX " + indexName(table, change.current) + " RENAME TO "
              + quoted(desired.name);
        break;
    case IndexProperty::FillFactor:
        sql = "ALTER INDEX " + indexName(table, desired)
              + (desired.fillFactor > 0 ? QString(" SET (fillfactor = %1)").arg(desired.fillFactor)
                                        : " RESET (fillfactor)");
        break;
    default:
        sql = context.alterTable()
              + (desired.clustered ? "CLUSTER ON " + quoted(desired.name) : "SET WITHOUT CLUSTER");
        break;
    }
    Step step = context.step({sql}, Lock::ShareUpdateExclusive);
    step.before = change.current.name + ' ' + shownIndex(change.current);
    step.after = desired.name + ' ' + shownIndex(desired);
    return {step};
}

Steps render(const RenderContext &context, const AddStatistics &change)
{
    const Statistics &statistics = change.statistics;
    const QString definition = statisticsDefinition(statistics);
    Step step = context.step(
        {QString("CREATE STATISTICS %1 %2 FROM %3")
             .arg(quoted({statistics.schema, statistics.name}), definition, context.target())},
        Lock::ShareUpdateExclusive);
    step.after = definition;
    return {step};
}

Steps render(const RenderContext &context, const DropStatistics &change)
{
    const Statistics &statistics = change.statistics;
    Step step = context.step({"DROP STATISTICS " + quoted({statistics.schema, statistics.name})},
                             Lock::ShareUpdateExclusive);
    step.before = statisticsDefinition(statistics);
    return {step};
}

} // namespace Quench::Postgres
