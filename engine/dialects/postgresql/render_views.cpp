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
    QStringList statements{sql + " AS\n" + view.definitionSql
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

} // namespace

Steps render(const RenderContext &context, const LiftDependent &change)
{
    Step step = context.step({change.dependent.dropSql}, Lock::AccessExclusive);
    step.lock = "ACCESS EXCLUSIVE";
    step.before = change.dependent.createSql.join(";\n");
    return {step};
}

Steps render(const RenderContext &context, const RestoreDependent &change)
{
    const Dependent &dependent = change.dependent;
    const QStringList asItWas = dependent.createSql + dependent.detailSql + dependent.accessSql;
    // A view's details name its old columns, which its script may have changed.
    const QStringList fromScript = QStringList{change.scriptSql} + dependent.accessSql
                                   + (dependent.isRelation() ? QStringList() : dependent.detailSql);
    Step step = context.step(asItWas, Lock::None);
    if (change.replacement) {
        step.statements = createStoredViewSql(*change.replacement) + dependent.accessSql
                          + storedViewComment(*change.replacement);
    } else if (change.useScript) {
        step.statements = fromScript;
        step.note = Tr::tr("From the package's script, as the old definition no longer works.");
    } else if (!change.scriptSql.isEmpty()) {
        step.fallback = fromScript;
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
