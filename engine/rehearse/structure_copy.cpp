#include "engine/rehearse/structure_copy.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/scratch/inventory_package.h"

namespace Quench {
namespace {

// Each of these gives the name of what it removed, or nothing.
template<typename Parts>
QString removePartAt(Parts &parts, const SourceLocation &place)
{
    for (qsizetype i = 0; i < parts.size(); ++i) {
        if (parts[i].declared.location == place)
            return parts.takeAt(i).name;
    }
    return {};
}

template<typename Objects>
QString removeObjectIn(Objects &objects, const QString &file)
{
    for (qsizetype i = 0; i < objects.size(); ++i) {
        if (objects[i].declared.location.file == file)
            return objects.takeAt(i).name.toText();
    }
    return {};
}

QString removeDeclaredAt(Schema &schema, const SourceLocation &place)
{
    for (Table &table : schema.tables) {
        const QString part =
            removePartAt(table.foreignKeys, place) + removePartAt(table.checks, place)
            + removePartAt(table.indexes, place) + removePartAt(table.statistics, place);
        if (!part.isEmpty())
            return table.name.toText() + '.' + part;
    }
    return removeObjectIn(schema.tables, place.file)
           + removeObjectIn(schema.storedViews, place.file)
           + removeObjectIn(schema.domains, place.file) + removePartAt(schema.events, place);
}

QString removeScript(Template &part, const QString &path)
{
    for (ScriptFolder &folder : part.folders) {
        for (qsizetype i = 0; i < folder.scripts.size(); ++i) {
            if (folder.scripts[i].path == path)
                return folder.scripts.takeAt(i).trackingPath.chopped(QStringView(u".sql").size());
        }
    }
    return {};
}

} // namespace

QList<Shortfall> leaveOutWhatReachesOut(Inventory &inventory, const ScratchServer &scratch)
{
    QList<Shortfall> left;
    const auto leaves = [&](const QString &object, const QString &sql) {
        const QString other = scratch.otherDatabaseNamedIn(sql);
        if (scratch.rules().reachesOtherServer(sql))
            left << Shortfall{{}, object, Tr::tr("It may reach another server.")};
        else if (!other.isEmpty())
            left << Shortfall{
                {},
                object,
                Tr::tr("It names %1, another database of the scratch server.").arg(other)};
        return !left.isEmpty() && left.last().object == object;
    };
    inventory.scripted.removeIf([&](const ScriptedObject &object) {
        return leaves(QString(object.name.toText() + ' ' + object.qualifier).trimmed(), object.sql);
    });
    inventory.declared.tables.removeIf([&](const Table &table) {
        return leaves(table.name.toText(), "ENGINE = " + table.engine);
    });
    inventory.declared.events.removeIf(
        [&](const ScheduledEvent &event) { return leaves(event.name, event.definitionSql); });
    return left;
}

StructureCopy::StructureCopy(const ScratchServer &scratch, QString database)
    : m_scratch(scratch)
    , m_database(std::move(database))
{
}

Status StructureCopy::prepare(const Inventory &inventory)
{
    Result<Package> package = packageOf(inventory, m_scratch.dialect(), m_database);
    if (package.ok())
        m_package = std::move(*package);
    return package.diagnostics();
}

Diagnostics StructureCopy::errorsOfQuench(const Template &part) const
{
    QuenchRequest request{.package = m_package,
                          .target = m_scratch.target(),
                          .options = {.allowDataLoss = true,
                                      .checkpointDirectory = m_checkpoints.path(),
                                      .createTracking = false,
                                      .trackMigrations = false},
                          .stop = m_scratch.options().stop};
    request.package.templates = {part};
    const RunReport report = runQuench(request);
    Diagnostics errors = report.diagnostics + report.databases.value(0).diagnostics;
    errors.removeIf([](const Diagnostic &problem) { return problem.severity != Severity::Error; });
    return errors;
}

// Each quench goes on from where the last one failed.
Result<QList<Shortfall>> StructureCopy::makeWhatWorks(Template &part) const
{
    QList<Shortfall> removed;
    while (true) {
        const Diagnostics errors = errorsOfQuench(part);
        if (errors.isEmpty())
            return removed;
        const qsizetype before = removed.size();
        for (const Diagnostic &failure : errors) {
            const QString object = removeScript(part, failure.location.file)
                                   + removeDeclaredAt(part.schema, failure.location);
            if (!object.isEmpty())
                removed << Shortfall{{}, object, failure.message};
        }
        if (removed.size() == before || Fault::endsTheRun(errors))
            return errors;
    }
}

// What fails here fails again in makeAll(), or else only needed what is left out.
Status StructureCopy::makeBareTables()
{
    Template bare = m_package.templates.value(0);
    bare.folders.removeIf([](const ScriptFolder &folder) { return folder.slot != Slot::Objects; });
    bare.schema.storedViews.clear();
    bare.schema.events.clear();
    for (Table &table : bare.schema.tables) {
        table.foreignKeys.clear();
        table.checks.clear();
        table.forceRowSecurity = false;
    }
    return makeWhatWorks(bare).diagnostics();
}

Status StructureCopy::makeAll()
{
    Template whole = m_package.templates.value(0);
    const Result<QList<Shortfall>> removed = makeWhatWorks(whole);
    if (removed.ok())
        m_notCopied = *removed;
    return removed.diagnostics();
}

} // namespace Quench
