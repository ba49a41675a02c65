#include "engine/base/tr.h"
#include "engine/dialects/postgresql/definitions.h"
#include "engine/dialects/postgresql/render_context.h"
#include "engine/dialects/postgresql/sql_text.h"

namespace Quench::Postgres {
namespace {

QStringList createStoredViewSql(const StoredView &view)
{
    QString sql = "CREATE MATERIALIZED VIEW " + quoted(view.name);
    if (!view.accessMethod.isEmpty())
        sql += " USING " + quoted(view.accessMethod);
    if (!view.tablespace.isEmpty())
        sql += " TABLESPACE " + quoted(view.tablespace);
    QStringList statements{sql + " AS\n" + withoutArrayCasts(view.definitionSql)
                           + (view.withData ? "\nWITH DATA" : "\nWITH NO DATA")};
    for (const Index &index : view.indexes)
        statements << createIndexSql(view.name, index);
    return statements;
}

QStringList storedViewComment(const StoredView &view)
{
    if (!view.comment)
        return {};
    return {commentSql("MATERIALIZED VIEW " + quoted(view.name), *view.comment)};
}

// Each statement that undoes a rename, with the one that makes it again.
QList<std::pair<QString, QString>> renamesUnder(const Renames &renames, const Dependent &dependent)
{
    QList<std::pair<QString, QString>> columns;
    QList<std::pair<QString, QString>> tables;
    for (const Reference &use : dependent.uses) {
        const QString alter = "ALTER TABLE " + quoted(use.relation) + " RENAME ";
        const QString oldColumn = renames.liveName(use.relation, use.column);
        const std::pair<QString, QString> column{
            alter + quoted(use.column) + " TO " + quoted(oldColumn),
            alter + quoted(oldColumn) + " TO " + quoted(use.column)};
        if (oldColumn != use.column && !columns.contains(column))
            columns << column;
        const ObjectName oldTable = renames.liveName(use.relation);
        const std::pair<QString, QString> table{alter + "TO " + quoted(oldTable.name),
                                                "ALTER TABLE " + quoted(oldTable) + " RENAME TO "
                                                    + quoted(use.relation.name)};
        if (oldTable != use.relation && !tables.contains(table))
            tables << table;
    }
    return columns + tables;
}

QStringList restoreAsItWas(const RenderContext &context, const Dependent &dependent)
{
    return underOldNames(context, dependent,
                         dependent.createSql + dependent.indexSql + dependent.accessSql
                             + dependent.detailSql);
}

// The old details name the old columns, so the second try goes without them.
void restoreFromPackage(const QStringList &create, const QStringList &details, Step &step)
{
    step.statements = create + details;
    if (!details.isEmpty())
        step.fallback = create;
}

} // namespace

// The server wrote these statements before the renames. A quench has them written anew afterwards,
// but a plan that is run as a script cannot.
QStringList underOldNames(const RenderContext &context, const Dependent &dependent,
                          QStringList statements)
{
    const auto renames = renamesUnder(context.pair.renames(), dependent);
    for (qsizetype i = renames.size() - 1; i >= 0 && !statements.isEmpty(); --i) {
        statements.prepend(renames[i].first);
        statements.append(renames[i].second);
    }
    return statements;
}

Steps render(const RenderContext &context, const LiftDependent &change)
{
    const Dependent &dependent = change.dependent;
    const QStringList drop{dependent.dropSql};
    const bool tableRenamed = context.pair.renames().liveName(dependent.object) != dependent.object;
    Step step = context.step(tableRenamed ? underOldNames(context, dependent, drop) : drop,
                             Lock::AccessExclusive);
    step.lock = "ACCESS EXCLUSIVE";
    step.before = dependent.createSql.join(";\n");
    return {step};
}

Steps render(const RenderContext &context, const RestoreDependent &change)
{
    const Dependent &dependent = change.dependent;
    const QStringList fromScript = QStringList{change.scriptSql} + dependent.accessSql;
    Step step = context.step(restoreAsItWas(context, dependent), Lock::None);
    if (change.replacement) {
        QStringList details = dependent.detailSql;
        for (const Index &index : change.keptIndexes)
            details << createIndexSql(dependent.object, index);
        restoreFromPackage(createStoredViewSql(*change.replacement) + dependent.accessSql
                               + storedViewComment(*change.replacement),
                           details, step);
    } else if (change.useScript) {
        restoreFromPackage(fromScript, dependent.detailSql, step);
        step.note = Tr::tr("From the package's script, as the old definition no longer works.");
    } else if (!change.scriptSql.isEmpty() && dependent.kind == DependentKind::View) {
        // The old definition has the casts of the old types. With those a column could come back
        // in a type that the script's CREATE OR REPLACE cannot change.
        step.fallback = std::exchange(step.statements, fromScript + dependent.detailSql);
    } else if (!change.scriptSql.isEmpty()) {
        step.fallback = fromScript + dependent.detailSql;
    }
    if (dependent.kind == DependentKind::StoredView)
        step.hazards << Hazard{HazardKind::BlocksReads,
                               Tr::tr("Until its rows are computed anew.")};
    return {step};
}

Steps render(const RenderContext &context, const CreateStoredView &change)
{
    return {context.step(createStoredViewSql(change.view) + storedViewComment(change.view),
                         Lock::None)};
}

} // namespace Quench::Postgres
