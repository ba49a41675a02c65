#include "engine/dialects/sqlserver/render_context.h"

#include "engine/base/tr.h"
#include "engine/dialects/sqlserver/sql_text.h"

namespace Quench::SqlServer {
namespace {

QList<Hazard> hazardsOfWork(Lock lock, Work work)
{
    QList<Hazard> hazards;
    if (work == Work::Rewrite)
        hazards << Hazard{HazardKind::RewritesTable, Tr::tr("Writes every row anew.")};
    const QString until = work == Work::Rewrite ? Tr::tr("Until the table is rewritten.")
                                                : Tr::tr("Until every row has been read.");
    if (lock == Lock::SchemaModification)
        hazards << Hazard{HazardKind::BlocksReads, until};
    if (lock != Lock::None)
        hazards << Hazard{HazardKind::BlocksWrites, until};
    return hazards;
}

} // namespace

ObjectName RenderContext::liveObject() const
{
    return change.phase <= Phase::RenameTables ? pair.renames().liveName(change.object)
                                               : change.object;
}

QString RenderContext::target() const
{
    return quoted(liveObject());
}

QString RenderContext::alterTable() const
{
    return "ALTER TABLE " + target() + ' ';
}

PropertyHolder RenderContext::holder() const
{
    return {change.object, current() || desired() ? "TABLE" : "VIEW"};
}

bool RenderContext::exists() const
{
    return current() || findNamed(pair.current().schema.storedViews, change.object);
}

bool RenderContext::mayHaveRows() const
{
    const Table *table = current();
    if (!table || !table->size)
        return exists();
    return table->size->bytes > 0 || table->size->estimatedRows > 0; // In memory it has no pages.
}

std::optional<ObjectName> RenderContext::history() const
{
    const bool stopped = change.phase > Phase::StopFeatures && desired() && !desired()->temporal;
    if (!current() || !current()->temporal || stopped)
        return std::nullopt;
    return current()->period->history;
}

Step RenderContext::step(QStringList statements, Lock lock, Work work) const
{
    Step made = described;
    made.statements = std::move(statements);
    if (exists() && lock != Lock::None)
        made.lock = lock == Lock::Shared ? "S" : "Sch-M";
    if (work != Work::Brief && mayHaveRows())
        made.hazards << hazardsOfWork(lock, work);
    return made;
}

// What comes back around a rename meets the rows that it had.
void RenderContext::check(Step &step, const std::function<RowCheck()> &makeCheck) const
{
    if (current() && mayHaveRows() && change.phase != Phase::RestoreAfterRenames)
        step.rowChecks << makeCheck();
}

// The new name is taken as it is, brackets and all.
QString renameSql(const QString &what, const QString &newName, const QString &type)
{
    return QString("EXEC sys.sp_rename %1, %2, '%3'").arg(literal(what), literal(newName), type);
}

QString versioningSql(const ObjectName &table, const std::optional<ObjectName> &history)
{
    return "ALTER TABLE " + quoted(table) + " SET (SYSTEM_VERSIONING = "
           + (history ? "ON (HISTORY_TABLE = " + quoted(*history) + "))" : "OFF)");
}

} // namespace Quench::SqlServer
