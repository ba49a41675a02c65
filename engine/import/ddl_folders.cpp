#include "engine/import/ddl_folders.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/rules_registry.h"
#include "engine/extract/token_text.h"
#include "engine/import/ddl_conflicts.h"
#include "engine/import/ddl_runner.h"
#include "engine/import/schema_source.h"
#include "engine/package/package_tree.h"
#include "engine/package/policy/schema_policy.h"
#include "engine/quench/quench.h"
#include "engine/scratch/inventory_package.h"

namespace Quench {
namespace {

bool isUnread(const Template &owner)
{
    return !owner.ddlFolders.isEmpty() && !owner.ddlIsRead;
}

Status addFolders(DdlText &text, const Package &package, const Template &owner)
{
    const PackageTree tree(*package.files);
    const PlatformRules &rules = rulesFor(package.product.platform);
    Diagnostics problems;
    QStringList paths;
    for (const QString &folder : owner.ddlFolders)
        paths << tree.filesUnder(folder, ".sql", problems);
    paths.removeDuplicates();
    for (const QString &path : std::as_const(paths)) {
        const Result<QString> sql = package.files->readText(path);
        problems << sql.diagnostics();
        if (sql.ok())
            problems << text.add(path, owner.tokens.resolve(*sql, rules, Secrets::Reveal).text)
                            .diagnostics();
    }
    return hasErrors(problems) ? problems : problems + text.finish().diagnostics();
}

// What makes the template's other objects in an empty database.
QList<DumpStatement> groundworkOf(const Package &package, Template owner, const ScratchRules &rules)
{
    QList<Script> scripts;
    for (const ScriptFolder &folder : std::exchange(owner.folders, {})) {
        if (folder.slot == Slot::Objects || folder.slot == Slot::AfterTablesObjects)
            scripts << folder.scripts;
    }
    owner.ddlIsRead = true;
    owner.identification.sql = "SELECT 1"; // A template without one is not planned.
    Package alone{package.files, package.product, {owner}};
    alone.product.folders.clear();
    const Plan plan = planFromEmpty(
        alone, {.allowDataLoss = true, .createTracking = false, .deliverData = false});
    for (const Step &step : plan.templates.value(0).databases.value(0).steps) {
        for (const QString &sql :
             step.kind == StepKind::Structure ? step.statements : QStringList())
            scripts << Script{.batches = {Batch{sql}}};
    }
    QList<DumpStatement> statements;
    for (const Script &script : std::as_const(scripts))
        statements << statementsOfScript(script, owner.tokens, rules);
    statements.removeIf([](const DumpStatement &statement) { return !isToRun(statement.role); });
    return statements;
}

void keepOnlyDdl(Inventory &inventory, const DdlOutline &ddl, const OtherDeclarations &others)
{
    const auto isOthers = [&](const ObjectName &name) {
        return others.has(name) && ddl.creationOf(name) == nullptr;
    };
    const auto ofOthers = [&isOthers](const auto &object) { return isOthers(object.name); };
    Schema &schema = inventory.declared;
    schema.tables.removeIf(ofOthers);
    schema.storedViews.removeIf(ofOthers);
    schema.enums.removeIf(ofOthers);
    schema.domains.removeIf(ofOthers);
    schema.sequences.removeIf(ofOthers);
    schema.events.removeIf([&](const ScheduledEvent &event) { return isOthers({{}, event.name}); });
    inventory.scripted.removeIf(ofOthers);
}

template<typename Parts>
void placeAllAt(Parts &parts, const SourceLocation &location)
{
    for (auto &part : parts)
        part.declared.location = location;
}

// The files that the part was loaded from exist only in memory.
void pointAtDdl(SchemaPart &part, const DdlOutline &ddl, const SourceLocation &fallback,
                const ScratchRules &rules)
{
    const auto placeOf = [&](const ObjectName &name) {
        const Mention *mention = ddl.creationOf(name);
        return mention ? mention->location : fallback;
    };
    forEachDeclared(part.schema, [&](const ObjectName &name, Declaration &declared) {
        declared.location = placeOf(name);
    });
    for (Table &table : part.schema.tables) {
        placeAllAt(table.columns, table.declared.location);
        placeAllAt(table.indexes, table.declared.location);
        placeAllAt(table.foreignKeys, table.declared.location);
        placeAllAt(table.checks, table.declared.location);
        placeAllAt(table.statistics, table.declared.location);
    }
    for (ScriptFolder &folder : part.folders) {
        for (Script &script : folder.scripts) {
            DdlOutline own(rules.rules());
            own.add(statementsOfScript(script, {}, rules), {});
            const SourceLocation place = placeOf((own.creations() + own.changes()).value(0).name);
            script.path = place.file;
            for (Batch &batch : script.batches)
                batch.line = std::max(place.line, 1);
        }
    }
}

class DdlFolderSource final : public SchemaSource
{
public:
    explicit DdlFolderSource(ScratchServer &server)
        : m_server(server)
    {
    }

    Result<SchemaPart> read(const Package &package, const Template &owner) override;

private:
    Result<SchemaPart> partOf(const Inventory &inventory) const;

    ScratchServer &m_server;
};

Result<SchemaPart> DdlFolderSource::read(const Package &package, const Template &owner)
{
    DdlText text(package.product.platform);
    const OtherDeclarations others(owner, package.product.platform);
    Diagnostics problems = addFolders(text, package, owner).diagnostics();
    problems << others.conflictsWith(text.outline());
    if (hasErrors(problems))
        return problems;
    Result<Inventory> inventory = inventoryOfDdl(
        m_server, text, [&] { return groundworkOf(package, owner, m_server.rules()); });
    problems << inventory.diagnostics();
    if (!inventory.ok())
        return problems;
    keepOnlyDdl(*inventory, text.outline(), others);
    for (const Omission &omission : std::as_const(inventory->omitted)) {
        problems << warning(
            "ddl.not-deployed",
            Tr::tr("This is not deployed as the DDL has it. %1").arg(omission.reason),
            {owner.file});
        problems.last().object = omission.object;
    }
    Result<SchemaPart> part = partOf(*inventory);
    if (!part.ok())
        return problems + part.diagnostics();
    pointAtDdl(*part, text.outline(), {owner.file}, m_server.rules());
    return {std::move(*part), problems};
}

// By way of a package, so that it deploys exactly as an imported one would.
Result<SchemaPart> DdlFolderSource::partOf(const Inventory &inventory) const
{
    const Result<Package> package = packageOf(inventory, m_server.dialect(), "DDL");
    if (!package.ok())
        return package.diagnostics();
    const Template made = package->templates.value(0);
    SchemaPart part{made.schema, made.folders};
    if (const Token *braces = made.tokens.find(bracesToken))
        part.tokens << *braces;
    part.folders.removeIf([](const ScriptFolder &folder) { return folder.scripts.isEmpty(); });
    return part;
}

} // namespace

bool hasUnreadDdl(const Package &package)
{
    return std::ranges::any_of(package.templates, isUnread);
}

Result<Package> withDdlRead(Package package, const ScratchOptions &options)
{
    if (!hasUnreadDdl(package) || hasErrors(package.problems))
        return package;
    const auto server = ScratchServer::open(package.product.platform, options);
    if (!server.ok())
        return server.diagnostics();
    const PlatformRules &rules = rulesFor(package.product.platform);
    DdlFolderSource source(**server);
    for (Template &owner : package.templates) {
        if (!isUnread(owner))
            continue;
        const Result<SchemaPart> part = source.read(package, owner);
        if (Fault::endsTheRun(part.diagnostics()))
            return part.diagnostics();
        Diagnostics problems = part.diagnostics();
        if (part.ok())
            problems << combine(owner, *part, rules);
        owner.ddlIsRead = part.ok();
        for (Diagnostic &problem : problems) {
            problem.message = owner.tokens.redact(problem.message);
            if (!package.problems.contains(problem))
                package.problems << problem;
        }
    }
    package.problems << (*server)->dropDatabases();
    applySchemaPolicies(package, rules);
    return package;
}

} // namespace Quench
