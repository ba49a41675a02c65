#include "engine/base/tr.h"
#include "engine/dialects/sqlserver/definitions.h"
#include "engine/dialects/sqlserver/render_context.h"
#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/dialects/sqlserver/types.h"

#include <algorithm>

namespace Quench::SqlServer {
namespace {

// Why a build that was asked to be online cannot be; empty if it can.
QString obstacleToOnline(const RenderContext &context, const Index &index)
{
    if (!context.server.buildsOnline)
        return Tr::tr("Not online: this edition of the server cannot do that.");
    if (context.described.stage != Stage::IndexesAndConstraints)
        return Tr::tr("Not online: it is part of a larger change to the table.");
    const auto isLegacy = [](const Column &column) { return valueTypeOf(column).isLegacyLob(); };
    if (index.columnStore
        || (index.clustered && std::ranges::any_of(context.current()->columns, isLegacy)))
        return Tr::tr("Not online: the server cannot build this kind of index so.");
    return {};
}

// An online build commits by itself, since it takes its last, brief lock until then.
Step buildStep(const RenderContext &context, const Index &index,
               const std::function<QStringList(const QStringList &options)> &statements)
{
    const bool wanted = context.online && context.current() && context.mayHaveRows();
    const QString obstacle = wanted ? obstacleToOnline(context, index) : QString();
    const Work work = index.clustered ? Work::Rewrite : Work::Scan;
    if (wanted && obstacle.isEmpty()) {
        Step step = context.step(statements({"ONLINE = ON"}), Lock::None, work);
        step.commit = Commit::Separately;
        return step;
    }
    const bool blocksReads = index.clustered || index.isConstraint()
                             || !std::holds_alternative<AddIndex>(context.change.action);
    Step step =
        context.step(statements({}), blocksReads ? Lock::SchemaModification : Lock::Shared, work);
    step.note = obstacle;
    return step;
}

Step rebuildStep(const RenderContext &context, const Index &index, const QString &option)
{
    const QString head = index.name.isEmpty() ? context.alterTable()
                                              : "ALTER INDEX " + quoted(index.name) + " ON "
                                                    + context.target() + ' ';
    return buildStep(context, index, [&](const QStringList &options) {
        return QStringList{head + "REBUILD WITH (" + (QStringList{option} + options).join(", ")
                           + ')'};
    });
}

QString dropIndexSql(const RenderContext &context, const QString &name)
{
    return "DROP INDEX " + quoted(name) + " ON " + context.target();
}

Step withBefore(Step step, const QString &definition)
{
    step.before = definition;
    return step;
}

} // namespace

Steps render(const RenderContext &context, const AddIndex &change)
{
    const Index &index = change.index;
    // A clustered index would take over the compression of the rows.
    const bool decompresses = index.clustered && index.compression == "NONE" && context.current()
                              && context.current()->compression != "NONE";
    Step step = buildStep(context, index, [&](QStringList options) {
        if (decompresses)
            options << "DATA_COMPRESSION = NONE";
        return createIndexSql(context.holder(), index, options);
    });
    step.after = indexDefinition(context.change.object, index);
    if (index.isUnique())
        context.check(step, [&] { return duplicatesUnder(context.checked(), index); });
    return {step};
}

Steps render(const RenderContext &context, const DropIndex &change)
{
    const Index &index = change.index;
    const QString sql = index.isConstraint()
                            ? context.alterTable() + "DROP CONSTRAINT " + quoted(index.name)
                            : dropIndexSql(context, index.name);
    return {withBefore(context.step({sql}, Lock::SchemaModification,
                                    index.clustered ? Work::Rewrite : Work::Brief),
                       indexDefinition(context.change.object, index))};
}

Steps render(const RenderContext &context, const AlterIndex &change)
{
    const Index &desired = change.desired;
    constexpr int fullPages = 100;
    const int fill = desired.fillFactor == 0 ? fullPages : desired.fillFactor;
    Step step = change.property == IndexProperty::Name
                    ? context.step({renameSql(context.target() + '.' + quoted(change.current.name),
                                              desired.name, "INDEX")})
                    : rebuildStep(context, desired, "FILLFACTOR = " + QString::number(fill));
    step.after = indexDefinition(context.change.object, desired);
    return {withBefore(step, indexDefinition(context.change.object, change.current))};
}

Steps render(const RenderContext &context, const SetCompression &change)
{
    Step step = rebuildStep(context, change.index.value_or(Index{.clustered = true}),
                            "DATA_COMPRESSION = " + change.desired);
    step.after = change.desired;
    return {withBefore(step, change.current)};
}

Steps render(const RenderContext &context, const AddXmlIndex &change)
{
    const QString sql = xmlIndexDefinition(context.change.object, change.index);
    const PropertyHolder holder = context.holder().withPart("INDEX", change.index.name);
    Step step = context.step(QStringList{sql} + addPropertiesSql(holder, change.index),
                             Lock::SchemaModification, Work::Scan);
    step.after = sql;
    return {step};
}

Steps render(const RenderContext &context, const DropXmlIndex &change)
{
    return {withBefore(context.step({dropIndexSql(context, change.index.name)}),
                       xmlIndexDefinition(context.change.object, change.index))};
}

Steps render(const RenderContext &context, const AddFullTextIndex &change)
{
    Step step = context.step({fullTextDefinition(context.change.object, change.index)});
    step.after = step.statements.first();
    step.commit = Commit::Autocommit;
    if (context.mayHaveRows())
        step.note = Tr::tr("The server fills it in the background; searches miss rows until then.");
    return {step};
}

Steps render(const RenderContext &context, const DropFullTextIndex &change)
{
    Step step = context.step({"DROP FULLTEXT INDEX ON " + context.target()});
    step.commit = Commit::Autocommit;
    return {withBefore(step, fullTextDefinition(context.change.object, change.index))};
}

Steps render(const RenderContext &context, const AddStatistics &change)
{
    Step step =
        context.step({statisticsDefinition(context.change.object, change.statistics)}, Lock::None);
    step.after = step.statements.first();
    return {step};
}

Steps render(const RenderContext &context, const DropStatistics &change)
{
    return {withBefore(context.step({"DROP STATISTICS " + context.target() + '.'
                                     + quoted(change.statistics.name)}),
                       statisticsDefinition(context.change.object, change.statistics))};
}

} // namespace Quench::SqlServer
