#include "engine/compare/package_changes.h"

#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"
#include "engine/compare/drift.h"
#include "engine/dialect/dialect.h"
#include "engine/dialects/dialect_registry.h"
#include "engine/dialects/rules_registry.h"
#include "engine/diff/renames.h"
#include "engine/package/package_loader.h"
#include "engine/package/policy/policy_settings.h"
#include "engine/package/tools/schema_tools.h"
#include "engine/state/content_digest.h"
#include "engine/store/state_format.h"
#include "engine/tokens/secrets.h"

#include <QFileInfo>

namespace Quench {
namespace {

QString flagText(bool flag)
{
    return flag ? "true" : "false";
}

ComparedItem fileItem(const QString &kind, const QString &name, const QString &sql)
{
    return {.kind = kind, .object = {{}, name}, .sql = sql};
}

QList<ComparedItem> scriptItems(const QList<ScriptFolder> &folders)
{
    QList<ComparedItem> items;
    for (const ScriptFolder &folder : folders) {
        for (const Script &script : folder.scripts) {
            QStringList batches;
            for (const Batch &batch : script.batches)
                batches << batch.sql.trimmed();
            const bool once = isMigrationSlot(folder.slot) && !script.always
                              && script.trackingPath != script.path;
            items << fileItem(once ? "migration" : "script", script.trackingPath,
                              batches.join(";\n"));
            if (!folder.declared.gate.isEmpty())
                items.last().properties.append({"gate", folder.declared.gate});
        }
    }
    return items;
}

QList<ComparedItem> tokenItems(const TokenSet &tokens, bool ofTemplate)
{
    QList<ComparedItem> items;
    for (const Token &token : tokens.tokens()) {
        if (token.origin == TokenOrigin::Automatic
            || ofTemplate != (token.origin == TokenOrigin::Template))
            continue;
        const QString value = token.value.value_or(token.querySql);
        items << fileItem("token", token.name,
                          token.isSecret() ? secretMask.toString() : tokens.redact(value));
    }
    return items;
}

void addDropSwitches(const DropSwitches &drop, QList<ItemProperty> &properties)
{
    const QList<ComparedItem> carrier = itemsOf(Schema{.tables = {Table{.drop = drop}}});
    properties << carrier.first().properties;
}

QList<ComparedItem> inlineItems(const QList<std::pair<QString, InlineScript>> &scripts)
{
    QList<ComparedItem> items;
    for (const auto &[key, script] : scripts) {
        if (!script.sql.isEmpty())
            items << fileItem("script", key, script.sql);
    }
    return items;
}

QList<ItemProperty> policyProperties(const PolicySettings &settings)
{
    static const QStringList levelNames{"Off", "Warning", "Error"};
    QStringList codes = settings.levels.keys();
    codes.sort();
    QList<ItemProperty> properties{{"namePattern", settings.namePattern},
                                   {"requiredColumns", settings.requiredColumns.join(", ")},
                                   {"bannedTypes", settings.bannedTypes.join(", ")}};
    for (const QString &code : std::as_const(codes))
        properties.append({code, levelNames.value(int(settings.levels.value(code)))});
    return properties;
}

QList<ComparedItem> productItems(const Package &package)
{
    static const QStringList eventNames{"Create", "Alter", "Drop"};
    const Product &product = package.product;
    QStringList order;
    for (const Template &part : package.templates)
        order << part.folder;
    ComparedItem settings{.kind = "settings",
                          .object = {{}, "Product.json"},
                          .properties = {{"name", product.name},
                                         {"minimumVersion", product.minimumVersion},
                                         {"templateOrder", order.join(", ")}}};
    addDropSwitches(product.drop, settings.properties);
    settings.properties << policyProperties(policiesOf(product));

    QList<ComparedItem> items{settings};
    if (const auto text =
            package.tools ? package.files->readText(package.tools->file) : Diagnostics();
        text.ok())
        items << fileItem("settings", package.tools->file, withUnixLineEnds(*text));
    for (const TableHook &hook : policiesOf(product).hooks) {
        items << ComparedItem{.kind = "plan transform",
                              .object = {{}, eventNames.value(int(hook.on)) + ' ' + hook.tables},
                              .properties = {{"before", hook.beforeSql}, {"after", hook.afterSql}}};
    }
    return items + scriptItems(product.folders) + tokenItems(product.tokens, false)
           + inlineItems({{"ValidationScript", product.validation},
                          {"BaselineValidationScript", product.baselineValidation},
                          {"VersionStampScript", product.versionStamp}});
}

QList<ComparedItem> contentItems(const Schema &schema, const PackageFiles &files)
{
    QList<ComparedItem> items;
    for (const Table &table : schema.tables) {
        for (const Delivery &delivery : table.deliveries) {
            items << ComparedItem{
                .kind = "rows",
                .object = table.name,
                .properties = {{"content", digestOfFile(files, delivery.contentFile).left(19)}}};
        }
    }
    return items;
}

QList<ComparedItem> templateItems(const Package &package, const Template &part,
                                  const Schema &schema)
{
    if (part.folder.isEmpty())
        return {};
    ComparedItem settings{
        .kind = "settings",
        .object = {{}, "Template.json"},
        .properties = {{"name", part.name},
                       {"required", flagText(part.required)},
                       {"skipIfReadOnly", flagText(part.skipIfReadOnly)},
                       {"updateFillFactor", flagText(part.updateFillFactor)},
                       {"indexOnly", flagText(part.indexOnly)},
                       {"continueOnDatabaseFailure", flagText(part.continueOnDatabaseFailure)}}};
    addDropSwitches(part.drop, settings.properties);

    DatabaseSnapshot shown{.inventory = {.catalog = {schema}}};
    withholdSecrets(shown, part.tokens);
    return QList{settings} + itemsOf(shown.inventory.catalog.schema)
           + contentItems(schema, *package.files) + scriptItems(part.folders)
           + tokenItems(part.tokens, true)
           + inlineItems({{"DatabaseIdentificationScript", part.identification},
                          {"BaselineValidationScript", part.baselineValidation},
                          {"VersionStampScript", part.versionStamp}});
}

QList<Difference> renameDifferences(const Renames &renames, const Schema &renamed)
{
    QList<Difference> differences;
    const auto add = [&](const QString &kind, const ObjectName &table, const QString &part,
                         const QString &from, const QString &to) {
        if (from != to)
            differences.append({DifferenceKind::Renamed, kind, table, part, {{"name", from, to}}});
    };
    for (const Table &table : renamed.tables) {
        add("table", table.name, {}, renames.liveName(table.name).name, table.name.name);
        for (const Column &column : table.columns) {
            add("column", table.name, column.name, renames.liveName(table.name, column.name),
                column.name);
        }
    }
    return differences;
}

QList<Difference> templateDifferences(const Package &before, const Template &old,
                                      const Package &after, const Template &now)
{
    const Dialect &dialect = dialectFor(after.product.platform);
    Schema oldSchema = dialect.normalized(old.schema);
    const Schema newSchema = dialect.normalized(now.schema);
    const Renames renames = findRenames(oldSchema, newSchema);
    applyRenames(renames, dialect.rules(), oldSchema);
    return renameDifferences(renames, oldSchema)
           + differencesOf(templateItems(before, old, oldSchema),
                           templateItems(after, now, newSchema));
}

Template templateIn(const Package &package, const QString &folder)
{
    const auto found = std::ranges::find(package.templates, folder, &Template::folder);
    return found == package.templates.end() ? Template() : *found;
}

bool isStateFile(const QString &path)
{
    const QFileInfo file(path);
    return file.isFile() && file.suffix().compare("zip", Qt::CaseInsensitive) != 0
           && file.fileName().compare("Product.json", Qt::CaseInsensitive) != 0;
}

// Its faults name the package too, as there are two.
Result<Package> loadForComparing(const QString &path, const PackageCompleter &complete)
{
    const Result<Package> loaded = loadPackage(path, rulesFor);
    Result<Package> package = loaded.ok() && complete ? complete(*loaded) : loaded;
    if (!package.ok())
        return package;
    Diagnostics errors;
    for (Diagnostic problem : std::as_const(package->problems)) {
        problem.location.file = joinPath(package->files->root(), problem.location.file);
        if (problem.severity == Severity::Error && !problem.code.startsWith("policy."))
            errors << problem;
    }
    return errors.isEmpty() ? package : errors;
}

Diagnostic otherPlatform(Platform before, Platform after)
{
    return error("compare.platform",
                 Tr::tr("One is for %1 and the other for %2.")
                     .arg(rulesFor(before).displayName(), rulesFor(after).displayName()));
}

Result<ChangeReport> compareStateFiles(const QString &before, const QString &after)
{
    const Result<StoredState> old = readStateFile(before);
    const Result<StoredState> now = readStateFile(after);
    if (!old.ok() || !now.ok())
        return old.diagnostics() + now.diagnostics();
    if (old->platform != now->platform)
        return otherPlatform(old->platform, now->platform);
    return compareStates(*old, *now);
}

Result<ChangeReport> comparePackagePaths(const QString &before, const QString &after,
                                         const PackageCompleter &complete)
{
    const Result<Package> old = loadForComparing(before, complete);
    const Result<Package> now = loadForComparing(after, complete);
    if (!old.ok() || !now.ok())
        return old.diagnostics() + now.diagnostics();
    if (old->product.platform != now->product.platform)
        return otherPlatform(old->product.platform, now->product.platform);
    return comparePackages(*old, *now);
}

} // namespace

ChangeReport comparePackages(const Package &before, const Package &after)
{
    ChangeReport report;
    const QList<Difference> ofProduct = differencesOf(productItems(before), productItems(after));
    if (!ofProduct.isEmpty())
        report.groups.append({.names = {Tr::tr("Product")}, .differences = ofProduct});

    QStringList folders;
    for (const Template &part : after.templates + before.templates)
        folders << part.folder;
    folders.removeDuplicates();
    for (const QString &folder : std::as_const(folders)) {
        addChanges(report, {.names = {folder},
                            .differences = templateDifferences(before, templateIn(before, folder),
                                                               after, templateIn(after, folder))});
    }
    return report;
}

Result<ChangeReport> comparePaths(const QString &before, const QString &after,
                                  const PackageCompleter &complete)
{
    for (const QString &path : {before, after}) {
        if (!QFileInfo::exists(path))
            return error("file.missing", Tr::tr("There is no such file or folder."), {path});
    }
    if (isStateFile(before) != isStateFile(after)) {
        Diagnostic mixed = error("compare.mixed", Tr::tr("Give two packages, or two state files."));
        mixed.hint = Tr::tr("To see what a package would change in a state, plan it from that.");
        return mixed;
    }
    Result<ChangeReport> report = isStateFile(before)
                                      ? compareStateFiles(before, after)
                                      : comparePackagePaths(before, after, complete);
    if (report.ok()) {
        report->before = before;
        report->after = after;
    }
    return report;
}

} // namespace Quench
