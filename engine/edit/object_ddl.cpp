#include "engine/edit/object_ddl.h"

#include "engine/base/tr.h"
#include "engine/package/object_kinds.h"
#include "engine/quench/quench.h"

#include <QSet>

namespace Quench {
namespace {

template<typename Object>
QList<Object> declaredIn(QList<Object> objects, const QString &file)
{
    objects.removeIf(
        [&file](const Object &object) { return object.declared.location.file != file; });
    return objects;
}

// With the types and the tables that it may refer to.
Schema partOfSchema(const Schema &whole, const QString &file)
{
    Schema part{.storedViews = declaredIn(whole.storedViews, file),
                .enums = whole.enums,
                .domains = whole.domains,
                .sequences = declaredIn(whole.sequences, file),
                .events = declaredIn(whole.events, file)};
    QSet<ObjectName> related;
    for (const Table &table : whole.tables) {
        if (table.declared.location.file != file)
            continue;
        part.tables << table;
        for (const ForeignKey &key : table.foreignKeys)
            related << key.relatedTable;
    }
    for (const Table &table : whole.tables) {
        if (related.contains(table.name) && !findNamed(part.tables, table.name))
            part.tables << table;
    }
    for (Table &table : part.tables)
        table.deliveries.clear();
    return part;
}

Package partOfPackage(const Package &whole, const Template &owner, const QString &file)
{
    Package part{.files = whole.files};
    part.product = {.name = whole.product.name,
                    .file = whole.product.file,
                    .platform = whole.product.platform,
                    .tokens = whole.product.tokens};
    part.templates << Template{.folder = owner.folder,
                               .name = owner.name,
                               .file = owner.file,
                               .identification = {"SELECT 1"}, // It is not run.
                               .tokens = owner.tokens,
                               .schema = partOfSchema(owner.schema, file)};
    return part;
}

} // namespace

Result<QString> ddlOfFile(const Package &package, const QString &file)
{
    Diagnostics errors = package.problems;
    errors.removeIf([&file](const Diagnostic &problem) {
        return problem.location.file != file || problem.severity != Severity::Error;
    });
    if (!errors.isEmpty())
        return errors;
    const Template *owner = templateHolding(package, file);
    if (!owner)
        return error("ddl.unlisted", Tr::tr("The product does not deploy this file's template."));

    const Plan plan = planFromEmpty(partOfPackage(package, *owner, file), {});
    Diagnostics problems = plan.diagnostics;
    QString sql;
    const QList<DatabasePlan> databases = plan.templates.value(0).databases;
    for (const DatabasePlan &database : databases) {
        problems << database.diagnostics;
        for (const Step &step : database.steps) {
            if (step.kind == StepKind::Structure && step.source.file == file
                && !step.statements.isEmpty())
                sql += step.statements.join(";\n") + ";\n";
        }
    }
    if (hasErrors(problems))
        return problems;
    return sql.trimmed();
}

} // namespace Quench
