#include "engine/dialects/postgresql/conversion.h"
#include "engine/dialects/postgresql/definitions.h"
#include "engine/dialects/postgresql/numbering.h"
#include "engine/dialects/postgresql/rules.h"
#include "engine/dialects/postgresql/sql_text.h"
#include "engine/diff/sql_names.h"

namespace Quench::Postgres {
namespace {

// A default that is the same for every row is only noted in the catalog. The text cannot say
// whether a function is volatile, so any that is not known to be steady counts as such.
bool fillsEveryRow(const Column &column)
{
    if (column.identity || column.serial || (column.isGenerated() && column.generatedStored))
        return true;
    static const QStringList steady{
        "now",     "current_timestamp", "transaction_timestamp", "timezone", "cast", "varchar",
        "varying", "numeric",           "current_setting"};
    const QList<Lexeme> lexemes = significantLexemes(rules(), column.defaultSql);
    for (qsizetype i = 1; i < lexemes.size(); ++i) {
        const Lexeme &name = lexemes[i - 1];
        if (lexemes[i].text == u"(" && name.kind != LexemeKind::Symbol
            && !steady.contains(name.text, Qt::CaseInsensitive))
            return true;
    }
    return false;
}

QString alterColumnClause(const Column &column)
{
    return "ALTER COLUMN " + quoted(column.name) + ' ';
}

QString defaultAction(const Column &column)
{
    return column.defaultSql.isEmpty() ? "DROP DEFAULT" : "SET DEFAULT " + column.defaultSql;
}

Step briefAlter(const RenderContext &context, const Column &column, const QString &action)
{
    return context.step({context.alterTable() + alterColumnClause(column) + action},
                        Lock::AccessExclusive);
}

// USING does not apply to the old default, so that goes first and the declared one comes last.
QStringList changeTypeSql(const RenderContext &context, const AlterColumn &change)
{
    const Column &current = change.current;
    const Column &desired = change.desired;
    const bool keepsNextval =
        (desired.serial || desired.identity) && !current.sequence.name.isEmpty();
    const QString clause = alterColumnClause(desired);
    QStringList actions;
    if (!current.defaultSql.isEmpty() && !keepsNextval)
        actions << clause + "DROP DEFAULT";
    actions << clause + "TYPE " + typeWithCollation(desired)
                   + Conversion(current, desired).usingClause(quoted(desired.name));
    if (!desired.defaultSql.isEmpty())
        actions << clause + defaultAction(desired);

    QStringList statements{context.alterTable() + actions.join(",\n    ")};
    if (current.serial && desired.serial)
        statements << "ALTER SEQUENCE " + quoted(sequenceOf(context, current)) + " AS "
                          + desired.type;
    return statements;
}

// The server keeps these through a change of the column's values, and they may no longer hold.
QList<RowCheck> checksOfLastingKeys(const RenderContext &context, const QString &column)
{
    QList<RowCheck> checks;
    const auto columnsOf = [](const Index &index) {
        QStringList names;
        for (const IndexKey &key : index.keys)
            names << key.column;
        return names;
    };
    for (const Index &index : context.current()->indexes) {
        const Index *declared = findNamed(context.desired()->indexes, index.name);
        const bool lasts = declared && declared->kind == index.kind
                           && declared->filterSql == index.filterSql
                           && columnsOf(*declared) == columnsOf(index);
        if (lasts && index.isUnique() && keysNameAny(index.keys, {column}))
            checks << duplicatesUnder(context.checked(), *declared);
    }
    return checks;
}

QList<RowCheck> checksOfNewExpression(const RenderContext &context, const AlterColumn &change)
{
    const QString &column = change.desired.name;
    QList<RowCheck> checks = checksOfLastingKeys(context, column);
    for (const CheckConstraint &check : context.current()->checks) {
        const CheckConstraint *declared = findNamed(context.desired()->checks, check.name);
        if (declared && declared->expression == check.expression && check.validated
            && mentionsAny(rules(), check.expression, {column}))
            checks << rowsFailing(context.checked(), check.name, check.expression);
    }
    if (!change.current.nullable && !change.desired.nullable)
        checks << nullsIn(context.checked(), column);
    return checks;
}

Step changeType(const RenderContext &context, const AlterColumn &change)
{
    Work work = Work::Brief;
    if (Conversion(change.current, change.desired).rewritesTable())
        work = Work::Rewrite;
    else if (change.current.collation != change.desired.collation)
        work = Work::Scan; // Its indexes are built anew.
    Step step = context.step(changeTypeSql(context, change), Lock::AccessExclusive, work);
    if (!context.mayHaveRows())
        return step;
    step.rowChecks = conversionChecks(context.checked(), change.current, change.desired,
                                      context.server.majorVersion);
    if (!step.rowChecks.isEmpty() && step.rowChecks.last().effect == RowCheckEffect::LosesData)
        step.rowChecks << checksOfLastingKeys(context, change.desired.name);
    return step;
}

Step changeGeneration(const RenderContext &context, const AlterColumn &change)
{
    const Column &desired = change.desired;
    if (!desired.isGenerated())
        return briefAlter(context, desired, "DROP EXPRESSION");
    Step step = context.step({context.alterTable() + alterColumnClause(desired)
                              + "SET EXPRESSION AS (" + desired.generatedSql + ')'},
                             Lock::AccessExclusive, Work::Rewrite);
    if (context.mayHaveRows())
        step.rowChecks = checksOfNewExpression(context, change);
    return step;
}

Steps alterColumnSteps(const RenderContext &context, const AlterColumn &change)
{
    const Column &desired = change.desired;
    switch (change.property) {
    case ColumnProperty::Type:
        return {changeType(context, change)};
    case ColumnProperty::Default:
        return {briefAlter(context, desired, defaultAction(desired))};
    case ColumnProperty::Nullability:
        return desired.nullable ? Steps{briefAlter(context, desired, "DROP NOT NULL")}
                                : renderNotNull(context, desired);
    case ColumnProperty::StopNumbering:
        return {context.step(stopNumberingSql(context, change.current), Lock::AccessExclusive)};
    case ColumnProperty::Numbering:
        return {
            context.step(numberingSql(context, change.current, desired), Lock::AccessExclusive)};
    case ColumnProperty::Generation:
        return {changeGeneration(context, change)};
    case ColumnProperty::Storage:
        return {briefAlter(context, desired, "SET STORAGE " + desired.storage)};
    case ColumnProperty::Compression:
        break;
    }
    const QString method = desired.compression.isEmpty() ? "default" : quoted(desired.compression);
    return {briefAlter(context, desired, "SET COMPRESSION " + method)};
}

QString shownColumn(const Column &column, ColumnProperty property)
{
    const QString definition = columnDefinition(column);
    return property == ColumnProperty::Storage ? definition + " STORAGE " + column.storage
                                               : definition;
}

} // namespace

// What a column's definition has no room for, before PostgreSQL 16.
QStringList columnExtras(const ObjectName &table, const Column &column)
{
    QStringList statements;
    if (!column.storage.isEmpty() && column.storage != column.typeStorage)
        statements << "ALTER TABLE " + quoted(table) + ' ' + alterColumnClause(column)
                          + "SET STORAGE " + column.storage;
    return statements << commentIfAny("COLUMN " + quoted(table) + '.' + quoted(column.name),
                                      column.comment);
}

Steps render(const RenderContext &context, const AddColumn &change)
{
    const QString definition = columnDefinition(change.column);
    Step step = context.step(QStringList{context.alterTable() + "ADD COLUMN " + definition}
                                 + columnExtras(context.change.object, change.column),
                             Lock::AccessExclusive,
                             fillsEveryRow(change.column) ? Work::Rewrite : Work::Brief);
    step.after = definition;
    return {step};
}

Steps render(const RenderContext &context, const RenameColumn &change)
{
    QStringList statements{context.alterTable() + "RENAME COLUMN " + quoted(change.from) + " TO "
                           + quoted(change.to)};
    statements << renameSequenceSql(context, *findNamed(context.current()->columns, change.to));
    Step step = context.step(statements, Lock::AccessExclusive);
    step.before = change.from;
    step.after = change.to;
    return {step};
}

Steps render(const RenderContext &context, const DropColumn &change)
{
    Step step = context.step({context.alterTable() + "DROP COLUMN " + quoted(change.column.name)},
                             Lock::AccessExclusive);
    step.before = columnDefinition(change.column);
    if (change.losesData())
        context.check(step, [&] { return valuesIn(context.checked(), change.column.name); });
    return {step};
}

Steps render(const RenderContext &context, const AlterColumn &change)
{
    Steps steps = alterColumnSteps(context, change);
    for (Step &step : steps) {
        step.before = shownColumn(change.current, change.property);
        step.after = shownColumn(change.desired, change.property);
    }
    return steps;
}

} // namespace Quench::Postgres
