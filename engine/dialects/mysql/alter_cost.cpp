#include "engine/dialects/mysql/alter_cost.h"

#include "engine/base/tr.h"
#include "engine/dialects/mysql/conversion.h"

namespace Quench::MySql {
namespace {

bool isVirtual(const Column &column)
{
    return column.isGenerated() && !column.generatedStored;
}

bool locksWhileBuilt(const Index &index)
{
    return index.method == u"fulltext" || index.method == u"spatial";
}

} // namespace

Cost costOfAdding(const Column &column, const Flavour &flavour)
{
    if (isVirtual(column))
        return Cost::VirtualColumn;
    if (column.identity || column.isGenerated() || column.defaultSql.startsWith('('))
        return Cost::Copy;
    // MariaDB adds a check for JSON, and MySQL has no value to give to old rows.
    const SqlType type = parseType(column.type);
    if (flavour.mariaDb
            ? type.family == TypeFamily::Json && !column.nullable
            : !column.defaultSql.isEmpty() && (type.isLong() || type.family == TypeFamily::Json))
        return Cost::Copy;
    return flavour.mariaDb || flavour.mySqlSince(8, 0, 12) ? Cost::Column : Cost::Rebuild;
}

Cost costOfDropping(const Column &column, const Flavour &flavour)
{
    if (isVirtual(column))
        return Cost::VirtualColumn;
    return flavour.mariaDb || flavour.mySqlSince(8, 0, 29) ? Cost::Column : Cost::Rebuild;
}

Cost costOfChanging(const Column &current, const Column &desired)
{
    const bool startsNumbering = desired.identity && !current.identity;
    const bool stopsNumbering = current.identity && !desired.identity;
    if (startsNumbering || stopsNumbering || current.isGenerated() || desired.isGenerated()
        || Conversion(current, desired).copiesTable())
        return Cost::Copy;
    if (current.nullable != desired.nullable)
        return desired.type.startsWith(u"timestamp") && !desired.nullable ? Cost::Copy
                                                                          : Cost::Rebuild;
    return current.type == desired.type ? Cost::Instant : Cost::InPlace;
}

Cost costOfAdding(const Index &index)
{
    if (locksWhileBuilt(index))
        return Cost::LockingBuild;
    return index.kind == IndexKind::PrimaryKey ? Cost::Rebuild : Cost::InPlace;
}

QList<Cost> costsTogether(QList<Cost> costs, const Table &table)
{
    const auto any = [&costs](auto test) { return std::ranges::any_of(costs, test); };
    const bool builds = any([](Cost cost) { return cost >= Cost::InPlace; });
    const bool mixed = any([](Cost cost) { return cost != Cost::VirtualColumn; });
    const bool rebuildLocks = std::ranges::any_of(table.indexes, locksWhileBuilt);
    for (Cost &cost : costs) {
        if (cost == Cost::Column && (builds || rebuildLocks || table.rowFormat == u"compressed"))
            cost = Cost::Rebuild;
        if ((cost == Cost::VirtualColumn && mixed) || (cost == Cost::Rebuild && rebuildLocks)
            || (cost != Cost::Instant && !table.engine.isEmpty() && table.engine != u"innodb"))
            cost = Cost::Copy;
    }
    return costs;
}

QString lockOf(Cost cost)
{
    if (cost == Cost::Copy)
        return "COPY, LOCK=SHARED";
    if (cost == Cost::LockingBuild)
        return "INPLACE, LOCK=SHARED";
    return cost >= Cost::InPlace ? "INPLACE, LOCK=NONE" : "METADATA";
}

QList<Hazard> hazardsOf(Cost cost)
{
    switch (cost) {
    case Cost::Copy:
        return {{HazardKind::RewritesTable, Tr::tr("Copies the table.")},
                {HazardKind::BlocksWrites, Tr::tr("Until the table is copied.")}};
    case Cost::LockingBuild:
        return {{HazardKind::BlocksWrites, Tr::tr("Until the index is built.")}};
    case Cost::Rebuild:
        return {{HazardKind::RewritesTable,
                 Tr::tr("Rebuilds the table in place, while writes go on.")}};
    default:
        return {};
    }
}

} // namespace Quench::MySql
