#include "engine/generate/retirement.h"

#include "engine/base/tr.h"
#include "engine/dialects/code_writer_registry.h"
#include "engine/dialects/rules_registry.h"
#include "engine/diff/catalog.h"
#include "engine/generate/definitions.h"
#include "engine/generate/generate.h"
#include "engine/generate/specs.h"

#include <algorithm>

namespace Quench {
namespace {

constexpr auto markPrefix = "generated_";

DeployedObject deployedObjectOf(const Row &row)
{
    const auto cell = [&row](qsizetype column) { return row.value(column).value_or(QString()); };
    return {DeployedObject::Kind(cell(0).toInt()), {cell(1), cell(2)}, cell(3)};
}

QString dropSummary(const DeployedObject &object)
{
    const QStringList forms{Tr::tr("Drop trigger %1, which is no longer generated"),
                            Tr::tr("Drop view %1, which is no longer generated"),
                            Tr::tr("Drop procedure %1, which is no longer generated")};
    return forms.at(int(object.kind)).arg(object.name.toText());
}

// Whoever calls one of these would from now on delete this template's rows.
Diagnostics foreignPurges(const Rows &anyones, const Rows &own,
                          const QHash<ObjectName, SourceLocation> &defined,
                          const PlatformRules &rules)
{
    Diagnostics warnings;
    for (const Row &row : anyones) {
        const DeployedObject object = deployedObjectOf(row);
        const auto script = defined.constFind(lookupName(object.name, rules));
        if (object.kind != DeployedObject::Kind::Procedure || script == defined.cend()
            || own.contains(row))
            continue;
        warnings << warning(
            "generate.foreign",
            Tr::tr("This replaces %1, which was generated for another product or template.")
                .arg(object.name.toText()),
            *script);
        warnings.last().hint =
            Tr::tr("Unless that is a former name of this one, set another purge.procedureName.");
    }
    return warnings;
}

} // namespace

QString markOf(const Product &product, const Template &owner)
{
    return markPrefix + shortDigest(product.name + '\n' + owner.name);
}

Result<QList<RetiredObject>> findRetiredObjects(Connection &connection, const Package &package,
                                                const Template &owner, const QStringList &schemas)
{
    QList<RetiredObject> retired;
    if (!generatesCode(package) || owner.indexOnly)
        return retired;
    const CodeWriter &writer = codeWriterFor(package.product.platform);
    const PlatformRules &rules = rulesFor(package.product.platform);
    const Result<Rows> rows =
        connection.run(writer.markedObjectsQuery(markOf(package.product, owner)));
    if (!rows.ok())
        return rows.diagnostics();

    const QHash<ObjectName, SourceLocation> defined = definitionsIn(owner, rules);
    for (const Row &row : *rows) {
        const DeployedObject object = deployedObjectOf(row);
        if (defined.contains(lookupName(object.name, rules))
            || (!schemas.isEmpty() && !schemas.contains(object.name.schema)))
            continue;
        const Result<QList<Batch>> batches = rules.split(writer.drop(object), package.tools->file);
        if (!batches.ok())
            return batches.diagnostics();
        // A plan shows a script by its tracking path.
        retired << RetiredObject{object, {package.tools->file, dropSummary(object), *batches}};
    }
    const Result<Rows> anyones = connection.run(writer.markedObjectsQuery(markPrefix));
    if (!anyones.ok())
        return anyones.diagnostics();
    return {retired, foreignPurges(*anyones, *rows, defined, rules)};
}

bool isRetired(const Dependent &dependent, const QList<RetiredObject> &retired)
{
    const bool isTrigger = dependent.kind == DependentKind::Trigger;
    const ObjectName name =
        isTrigger ? ObjectName{dependent.object.schema, dependent.name} : dependent.object;
    const auto kind = isTrigger ? DeployedObject::Kind::Trigger : DeployedObject::Kind::View;
    return (isTrigger || dependent.kind == DependentKind::View)
           && std::ranges::any_of(retired, [&](const RetiredObject &one) {
                  return one.object.kind == kind && one.object.name == name;
              });
}

} // namespace Quench
