#include "engine/base/tr.h"
#include "engine/dialects/sqlserver/definitions.h"
#include "engine/dialects/sqlserver/normalizer.h"
#include "engine/dialects/sqlserver/render_context.h"
#include "engine/dialects/sqlserver/sql_text.h"

namespace Quench::SqlServer {
namespace {

constexpr qsizetype longestCaptureName = 100;

QString hookSql(const QString &procedure, const ObjectName &table)
{
    return QString("EXEC [SchemaSmith].[%1] %2, %3")
        .arg(procedure, literal(table.schema), literal(table.name));
}

QString createTableSql(const Table &table)
{
    QStringList columns;
    for (const Column &column : table.columns)
        columns << columnDefinition(column);
    QString sql =
        "CREATE TABLE " + quoted(table.name) + " (\n    " + columns.join(",\n    ") + "\n)";
    if (table.compression.isEmpty() || table.compression == "NONE")
        return sql;
    return sql + " WITH (DATA_COMPRESSION = " + table.compression + ')';
}

// Rows that are there already count as valid since long ago. The present time would lie in the
// future of the transaction that then turns versioning on, which the server refuses.
QString addPeriodSql(const RenderContext &context)
{
    const QString period =
        QString("PERIOD FOR SYSTEM_TIME ([%1], [%2])").arg(periodStart, periodEnd);
    const Table *table = context.current();
    if (table && std::ranges::count_if(table->columns, isPeriodName, &Column::name) == 2)
        return context.alterTable() + "ADD " + period;
    return context.alterTable()
           + QString("ADD\n"
                     "    [%1] datetime2(7) GENERATED ALWAYS AS ROW START NOT NULL "
                     "DEFAULT ('1900-01-01T00:00:00'),\n"
                     "    [%2] datetime2(7) GENERATED ALWAYS AS ROW END NOT NULL "
                     "DEFAULT ('9999-12-31T23:59:59.9999999'),\n    %3")
                 .arg(periodStart, periodEnd, period);
}

QString keptHistoryNote(const ObjectName &history)
{
    return Tr::tr("Its history stays in %1.").arg(history.toText());
}

QString freeCaptureName(const RenderContext &context)
{
    const ObjectName &table = context.change.object;
    const QString name = (table.schema + '_' + table.name).left(longestCaptureName - 2);
    return context.current() && findNamed(context.current()->captures, name) ? name + "_2" : name;
}

QString captureArguments(const ObjectName &table, const QString &instance)
{
    return QString("@source_schema = %1, @source_name = %2, @capture_instance = %3")
        .arg(literal(table.schema), literal(table.name), literal(instance));
}

// A key's comment and properties are those of its index.
PropertyHolder holderOfPart(const RenderContext &context, CommentOn subject, const QString &part)
{
    if (subject == CommentOn::Table || subject == CommentOn::StoredView)
        return context.holder();
    if (subject == CommentOn::Column)
        return context.holder().withPart("COLUMN", part);
    const bool isIndex = subject == CommentOn::Index
                         || (context.desired() && findNamed(context.desired()->indexes, part));
    return context.holder().withPart(isIndex ? "INDEX" : "CONSTRAINT", part);
}

} // namespace

Steps render(const RenderContext &context, const CreateSchema &)
{
    return {context.step({"CREATE SCHEMA " + context.target()})};
}

Steps render(const RenderContext &context, const CreateTable &change)
{
    const Table &table = change.table;
    QStringList statements{createTableSql(table)};
    statements << addPropertiesSql(context.holder(), table);
    for (const Column &column : table.columns)
        statements << addPropertiesSql(context.holder().withPart("COLUMN", column.name), column);
    if (context.pair.current().hasRestoreHook)
        statements = QStringList{hookSql("CustomTableRestore", table.name),
                                 "IF OBJECT_ID(" + literal(context.target()) + ") IS NULL\nBEGIN\n"
                                     + statements.join(";\n") + ";\nEND"};
    Step step = context.step(statements);
    step.after = createTableSql(table);
    return {step};
}

Steps render(const RenderContext &context, const RenameTable &change)
{
    Step step =
        context.step({renameSql(quoted(change.from), context.change.object.name, "OBJECT")});
    step.before = change.from.name;
    step.after = context.change.object.name;
    return {step};
}

Steps render(const RenderContext &context, const DropTable &)
{
    const ObjectName &table = context.change.object;
    Step step = context.step({context.pair.current().hasDropHook ? hookSql("CustomTableDrop", table)
                                                                 : "DROP TABLE " + quoted(table)});
    if (const std::optional<ObjectName> history = context.history()) {
        step.statements.prepend(versioningSql(table, std::nullopt));
        step.note = keptHistoryNote(*history);
    }
    step.before = createTableSql(*context.current());
    context.check(step, [&] { return allRows(context.checked()); });
    return {step};
}

Steps render(const RenderContext &context, const SetVersioning &change)
{
    const ObjectName &table = context.change.object;
    if (!change.on) {
        Step step = context.step({versioningSql(table, std::nullopt),
                                  context.alterTable() + "DROP PERIOD FOR SYSTEM_TIME"});
        step.note = keptHistoryNote(*context.history());
        return {step};
    }
    QStringList statements;
    if (!context.current() || !context.current()->period)
        statements << addPeriodSql(context);
    statements << versioningSql(table, ObjectName{table.schema, table.name + "_Hist"});
    return {context.step(statements, Lock::SchemaModification, Work::Scan)};
}

// The procedures make jobs of SQL Server Agent, and manage their own transactions.
Steps render(const RenderContext &context, const StartCapture &change)
{
    Step step = context.step(
        {"IF NOT EXISTS (SELECT 1 FROM sys.databases WHERE name = DB_NAME() AND is_cdc_enabled = 1)"
         "\n    EXEC sys.sp_cdc_enable_db",
         "EXEC sys.sp_cdc_enable_table "
             + captureArguments(context.change.object, freeCaptureName(context))
             + ", @role_name = NULL, @captured_column_list = "
             + literal(quotedList(change.columns))});
    step.commit = Commit::Autocommit;
    if (context.current() && !context.current()->captures.isEmpty())
        step.note = Tr::tr("The instance %1 lacks some of the columns. It goes on beside the new "
                           "one, until you disable it.")
                        .arg(context.current()->captures.first().name);
    return {step};
}

Steps render(const RenderContext &context, const StopCapture &)
{
    Step step = context.step(
        {"EXEC sys.sp_cdc_disable_table " + captureArguments(context.change.object, "all")});
    step.commit = Commit::Autocommit;
    return {step};
}

Steps render(const RenderContext &context, const SetComment &change)
{
    const PropertyHolder holder = holderOfPart(context, change.subject, change.part);
    const QString name = descriptionProperty.toString();
    Step step =
        context.step({change.desired.isEmpty() ? dropPropertySql(holder, name)
                                               : setPropertySql(holder, name, change.desired)});
    step.before = change.current;
    step.after = change.desired;
    return {step};
}

Steps render(const RenderContext &context, const SetProperty &change)
{
    Step step = context.step({setPropertySql(holderOfPart(context, change.subject, change.part),
                                             change.name, change.desired)});
    step.before = change.current.isEmpty() ? QString() : change.name + " = " + change.current;
    step.after = change.name + " = " + change.desired;
    return {step};
}

} // namespace Quench::SqlServer
