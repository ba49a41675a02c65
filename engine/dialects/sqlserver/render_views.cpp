#include "engine/base/tr.h"
#include "engine/dialects/sqlserver/definitions.h"
#include "engine/dialects/sqlserver/render_context.h"
#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/diff/unspoken.h"

namespace Quench::SqlServer {
namespace {

QStringList createViewSql(const StoredView &view)
{
    const PropertyHolder holder{view.name, "VIEW"};
    QStringList statements{"CREATE VIEW " + quoted(view.name) + " WITH SCHEMABINDING AS\n"
                           + view.definitionSql};
    statements << addPropertiesSql(holder, view);
    for (const Index &index : view.indexes)
        statements << createIndexSql(holder, index);
    return statements;
}

Hazard indexingHazard()
{
    return {HazardKind::BlocksWrites, Tr::tr("To its tables, until the view's rows are stored.")};
}

StoredView withWhatItHad(const RenderContext &context, const RestoreDependent &change)
{
    StoredView view = *change.replacement;
    const StoredView &old = *findNamed(context.pair.current().schema.storedViews, view.name);
    view.comment = view.comment ? view.comment : old.comment;
    view.properties = withKeptProperties(view.properties, old.properties);
    view.indexes << change.keptIndexes;
    return view;
}

} // namespace

Steps render(const RenderContext &context, const LiftDependent &change)
{
    Step step = context.step({change.dependent.dropSql});
    step.before = change.dependent.createSql.value(0);
    return {step};
}

// What hangs on its columns may not fit a new definition, and is then left off.
Steps render(const RenderContext &context, const RestoreDependent &change)
{
    const Dependent &old = change.dependent;
    QStringList bare{change.scriptSql};
    QStringList whole = (change.useScript ? bare : old.createSql) + old.indexSql;
    if (change.replacement)
        whole = bare = createViewSql(withWhatItHad(context, change));

    Step step = context.step(whole + old.accessSql + old.detailSql, Lock::None);
    const QStringList fallback = bare + old.accessSql;
    if (!bare.first().isEmpty() && fallback != step.statements)
        step.fallback = fallback;
    step.before = old.createSql.value(0);
    step.after = whole.first();
    if (old.holdsRows || change.replacement)
        step.hazards << indexingHazard();
    return {step};
}

Steps render(const RenderContext &context, const CreateStoredView &change)
{
    Step step = context.step(createViewSql(change.view));
    step.after = step.statements.first();
    if (!context.pair.current().schema.tables.isEmpty())
        step.hazards << indexingHazard();
    return {step};
}

} // namespace Quench::SqlServer
