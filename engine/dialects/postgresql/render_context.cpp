#include "engine/dialects/postgresql/render_context.h"

#include "engine/base/tr.h"
#include "engine/dialects/postgresql/sql_text.h"

namespace Quench::Postgres {
namespace {

QString lockName(Lock lock)
{
    switch (lock) {
    case Lock::ShareUpdateExclusive:
        return "SHARE UPDATE EXCLUSIVE";
    case Lock::Share:
        return "SHARE";
    case Lock::ShareRowExclusive:
        return "SHARE ROW EXCLUSIVE";
    case Lock::AccessExclusive:
        return "ACCESS EXCLUSIVE";
    case Lock::None:
        break;
    }
    return {};
}

QList<Hazard> hazardsOfWork(Lock lock, Work work)
{
    QList<Hazard> hazards;
    if (work == Work::Rewrite)
        hazards << Hazard{HazardKind::RewritesTable, Tr::tr("Writes every row and index anew.")};
    const QString until = work == Work::Rewrite ? Tr::tr("Until the table is rewritten.")
                                                : Tr::tr("Until every row has been read.");
    if (lock == Lock::AccessExclusive)
        hazards << Hazard{HazardKind::BlocksReads, until};
    if (lock >= Lock::Share)
        hazards << Hazard{HazardKind::BlocksWrites, until};
    return hazards;
}

} // namespace

QString RenderContext::target() const
{
    return quoted(change.object);
}

QString RenderContext::alterTable() const
{
    return "ALTER TABLE " + target() + ' ';
}

bool RenderContext::exists() const
{
    return current() || findNamed(pair.current().schema.storedViews, change.object);
}

bool RenderContext::mayHaveRows() const
{
    const Table *table = current();
    return table && table->size ? table->size->bytes > 0 : exists();
}

bool RenderContext::isPartitioned() const
{
    return current() && current()->partitioning;
}

bool RenderContext::goesOnline() const
{
    return online && mayHaveRows() && described.stage != Stage::ModifiedTables;
}

Step RenderContext::step(QStringList statements, Lock lock, Work work) const
{
    Step made = described;
    made.statements = std::move(statements);
    if (exists())
        made.lock = lockName(lock);
    if (work != Work::Brief && mayHaveRows())
        made.hazards << hazardsOfWork(lock, work);
    return made;
}

void RenderContext::check(Step &step, const std::function<RowCheck()> &makeCheck) const
{
    if (mayHaveRows())
        step.rowChecks << makeCheck();
}

} // namespace Quench::Postgres
