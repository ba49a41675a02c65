#include "engine/base/tr.h"
#include "engine/dialects/sqlserver/conversion.h"
#include "engine/dialects/sqlserver/definitions.h"
#include "engine/dialects/sqlserver/render_context.h"
#include "engine/dialects/sqlserver/sql_text.h"

namespace Quench::SqlServer {
namespace {

QString alterColumnSql(const RenderContext &context, const Column &column)
{
    return context.alterTable() + "ALTER COLUMN " + quoted(column.name) + ' ';
}

QStringList columnPropertiesSql(const RenderContext &context, const Column &column)
{
    return addPropertiesSql(context.holder().withPart("COLUMN", column.name), column);
}

// The server gives a history table a default of its own when a required column is added.
QString dropHistoryDefaultSql(const ObjectName &history, const QString &column)
{
    return QString("DECLARE @drop nvarchar(max) = (SELECT %1 + QUOTENAME(name)\n"
                   "    FROM sys.default_constraints WHERE parent_object_id = OBJECT_ID(%2)\n"
                   "        AND COL_NAME(parent_object_id, parent_column_id) = %3);\n"
                   "IF @drop IS NOT NULL EXEC (@drop)")
        .arg(literal("ALTER TABLE " + quoted(history) + " DROP CONSTRAINT "),
             literal(quoted(history)), literal(column));
}

QStringList dropDefaultSql(const RenderContext &context, const Column &column)
{
    if (column.defaultName.isEmpty())
        return {};
    return {context.alterTable() + "DROP CONSTRAINT " + quoted(column.defaultName)};
}

QStringList liftDefaultsSql(const RenderContext &context, const Column &column)
{
    QStringList statements = dropDefaultSql(context, column);
    if (const std::optional<ObjectName> history = context.history())
        statements << dropHistoryDefaultSql(*history, column.name);
    return statements;
}

// A package has no name for a default, so one that a user gave it is kept.
QStringList addDefaultSql(const RenderContext &context, const Column &current,
                          const Column &desired)
{
    if (desired.defaultSql.isEmpty())
        return {};
    const bool keepsName = current.defaultIsNamed || !current.defaultProperties.isEmpty();
    const QString name = keepsName ? current.defaultName : QString();
    return QStringList{context.alterTable() + "ADD " + defaultConstraintSql(desired, name) + " FOR "
                       + quoted(desired.name)}
           + addPropertiesSql(context.holder().withPart("CONSTRAINT", name),
                              current.defaultProperties);
}

// ALTER COLUMN says the whole column again: what it leaves out is lost, encryption too, and so is
// the mask. The traits that the column is about to gain have steps of their own.
QStringList restateSql(const RenderContext &context, const AlterColumn &change, bool nullable)
{
    const Column &desired = change.desired;
    const bool late = context.change.phase > Phase::AlterTables;
    const QString head = alterColumnSql(context, desired);
    QStringList statements{
        head + typeWithCollation(desired)
        + (desired.encryptionType.isEmpty() ? QString() : ' ' + encryptionSql(desired))
        + (desired.sparse && change.current.sparse ? " SPARSE" : "")
        + (nullable ? " NULL" : " NOT NULL")};
    if (desired.rowGuid && (late || change.current.rowGuid)) {
        statements.prepend(head + "DROP ROWGUIDCOL");
        statements << head + "ADD ROWGUIDCOL";
    }
    if (!desired.maskFunction.isEmpty())
        statements << head + "ADD " + maskSql(desired);
    return statements;
}

// A column that is to be NOT NULL becomes so in a step of its own, once its rows are checked.
Step changeType(const RenderContext &context, const AlterColumn &change)
{
    const Column &current = change.current;
    const Column &desired = change.desired;
    const bool rewrites = Conversion(current, desired).rewritesTable();
    Step step = context.step(liftDefaultsSql(context, current)
                                 + restateSql(context, change, current.nullable)
                                 + addDefaultSql(context, current, desired),
                             Lock::SchemaModification, rewrites ? Work::Rewrite : Work::Brief);
    if (context.mayHaveRows())
        step.rowChecks << conversionChecks(context.checked(), current, desired);
    if (const std::optional<ObjectName> history = context.history())
        step.rowChecks << conversionChecks(context.checked(), current, desired, *history);
    return step;
}

Step changeNullability(const RenderContext &context, const AlterColumn &change)
{
    const QString &name = change.desired.name;
    if (change.desired.nullable)
        return context.step(restateSql(context, change, true));
    Step step =
        context.step(restateSql(context, change, false), Lock::SchemaModification, Work::Rewrite);
    context.check(step, [&] { return nullsIn(context.checked(), name); });
    if (const std::optional<ObjectName> history = context.history())
        step.rowChecks << nullsInHistory(context.checked(), *history, name);
    return step;
}

// No statement takes the expression off a column, so its values move to a new one of its name.
Step keepComputedValues(const RenderContext &context, const Column &current)
{
    const QString spare = scaffoldingPrefix.toString() + "values";
    const QString type = typeWithCollation(current);
    const QString triggers = quotedList(context.current()->triggers);
    QStringList copy{"UPDATE " + context.target() + " SET " + quoted(spare) + " = "
                     + quoted(current.name)};
    if (!triggers.isEmpty()) {
        copy.prepend(context.alterTable() + "DISABLE TRIGGER " + triggers);
        copy << context.alterTable() + "ENABLE TRIGGER " + triggers;
    }
    QStringList statements{context.alterTable() + "ADD " + quoted(spare) + ' ' + type + " NULL"};
    statements << copy << context.alterTable() + "DROP COLUMN " + quoted(current.name)
               << renameSql(context.target() + '.' + quoted(spare), current.name, "COLUMN");
    if (!current.nullable)
        statements << alterColumnSql(context, current) + type + " NOT NULL";
    Step step = context.step(statements + columnPropertiesSql(context, current),
                             Lock::SchemaModification, Work::Rewrite);
    step.note = Tr::tr("The column keeps its values, and moves to the end of the table.");
    return step;
}

// A history table takes these only by hand, as ordinary columns.
QStringList aroundVersioning(const RenderContext &context, const Column &column, const QString &add)
{
    const std::optional<ObjectName> history = context.history();
    if (!history || !(column.identity || column.sparse || column.rowGuid))
        return {add};
    Column copy{.name = column.name,
                .type = column.type,
                .nullable = column.nullable,
                .defaultSql = column.identity ? "0" : column.defaultSql,
                .collation = column.collation};
    return {versioningSql(context.change.object, std::nullopt), add,
            "ALTER TABLE " + quoted(*history) + " ADD " + columnDefinition(copy),
            versioningSql(context.change.object, history)};
}

// Enterprise editions keep a constant default in the catalog, and leave the rows alone.
Work workOfAdding(const RenderContext &context, const Column &column)
{
    if (column.isGenerated())
        return column.generatedStored ? Work::Rewrite : Work::Brief;
    const bool isConstant = !column.defaultSql.contains(u"new", Qt::CaseInsensitive)
                            && !column.defaultSql.contains(u"next", Qt::CaseInsensitive)
                            && valueTypeOf(column).length != unlimited;
    const bool fills = !column.nullable && !(isConstant && context.server.buildsOnline);
    return fills || column.identity || column.rowVersion ? Work::Rewrite : Work::Brief;
}

} // namespace

Steps render(const RenderContext &context, const AddColumn &change)
{
    const Column &column = change.column;
    const QString add = context.alterTable() + "ADD " + columnDefinition(column);
    Step step =
        context.step(aroundVersioning(context, column, add) + columnPropertiesSql(context, column),
                     Lock::SchemaModification, workOfAdding(context, column));
    step.after = columnDefinition(column);
    if (column.isGenerated() && column.generatedStored && !column.nullable)
        context.check(step, [&] { return nullsIn(context.checked(), column.name); });
    return {step};
}

// A computed column cannot be renamed: it is dropped before the renames, and added after them.
Steps render(const RenderContext &context, const RenameColumn &change)
{
    if (findNamed(context.current()->columns, change.to)->isGenerated())
        return {};
    Step step = context.step(
        {renameSql(context.target() + '.' + quoted(change.from), change.to, "COLUMN")});
    step.before = change.from;
    step.after = change.to;
    return {step};
}

Steps render(const RenderContext &context, const DropColumn &change)
{
    const Column &column = change.column;
    const QString name = context.change.phase == Phase::LiftForRenames
                             ? context.pair.renames().liveName(context.change.object, column.name)
                             : column.name;
    Step step = context.step(liftDefaultsSql(context, column)
                             << context.alterTable() + "DROP COLUMN " + quoted(name));
    step.before = columnDefinition(column);
    if (const std::optional<ObjectName> history = context.history())
        step.note = Tr::tr("It is dropped from %1 too.").arg(history->toText());
    if (change.losesData())
        context.check(step, [&] { return valuesIn(context.checked(), column.name); });
    return {step};
}

Steps render(const RenderContext &context, const AlterColumn &change)
{
    Step step;
    if (change.property == ColumnProperty::Type)
        step = changeType(context, change);
    else if (change.property == ColumnProperty::Nullability)
        step = changeNullability(context, change);
    else if (change.property == ColumnProperty::Generation)
        step = keepComputedValues(context, change.current);
    else if (change.property == ColumnProperty::Default)
        step = context.step(dropDefaultSql(context, change.current)
                            + addDefaultSql(context, change.current, change.desired));
    else
        qFatal("No SQL Server package can ask for this change");
    step.before = columnDefinition(change.current);
    step.after = columnDefinition(change.desired);
    return {step};
}

Steps render(const RenderContext &context, const SetColumnTrait &change)
{
    const Column &column = change.desired;
    const auto toggle = [](bool on, const QString &words) {
        return (on ? "ADD " : "DROP ") + words;
    };
    QString action = toggle(column.notForReplication, "NOT FOR REPLICATION");
    if (change.trait == ColumnTrait::Sparse)
        action = toggle(column.sparse, "SPARSE");
    else if (change.trait == ColumnTrait::RowGuid)
        action = toggle(column.rowGuid, "ROWGUIDCOL");
    else if (change.trait == ColumnTrait::Mask)
        action = column.maskFunction.isEmpty() ? "DROP MASKED" : "ADD " + maskSql(column);
    Step step = context.step({alterColumnSql(context, column) + action}, Lock::SchemaModification,
                             change.trait == ColumnTrait::Sparse ? Work::Rewrite : Work::Brief);
    if (action == "DROP MASKED")
        step.note = Tr::tr("Everyone who may read the column will see its values.");
    step.before = columnDefinition(change.current);
    step.after = columnDefinition(column);
    return {step};
}

} // namespace Quench::SqlServer
