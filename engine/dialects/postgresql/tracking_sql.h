#pragma once

#include "engine/plan/tracking.h"

#include <QStringList>

// The first two tables are SchemaQuench's own, so that a database can be taken over and handed
// back.
namespace Quench::Postgres {

constexpr auto migrationsTable = R"("SchemaSmith"."CompletedMigrationScripts")";
constexpr auto ownershipTable = R"("SchemaSmith"."ProductOwnership")";
constexpr auto checksumsTable = R"("SchemaSmith"."QuenchScriptChecksums")";

QStringList createTrackingSql(const Tracking &tracking);
QStringList recordMigrationSql(const Tracking &tracking, const QString &product,
                               const AppliedMigration &migration);
QStringList forgetMigrationSql(const Tracking &tracking, const QString &product,
                               const AppliedMigration &migration);
QString claimSql(const Tracking &tracking, const QList<Ownership> &rows);
QString releaseSql(const QList<Ownership> &rows);

} // namespace Quench::Postgres
