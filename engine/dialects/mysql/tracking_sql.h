#pragma once

#include "engine/plan/tracking.h"

namespace Quench::MySql {

constexpr auto trackingPrefix = "SchemaSmith_";
constexpr auto migrationsTable = "SchemaSmith_CompletedMigrationScripts";
constexpr auto ownershipTable = "SchemaSmith_ProductOwnership";
constexpr auto checksumsTable = "SchemaSmith_QuenchScriptChecksums";
// It exists only while foreign keys that no package declares are taken down for a change.
constexpr auto liftedKeysTable = "SchemaSmith_QuenchLiftedKeys";

QStringList createTrackingSql(const Tracking &tracking);
QStringList recordMigrationSql(const Tracking &tracking, const QString &product,
                               const AppliedMigration &migration);
QStringList forgetMigrationSql(const Tracking &tracking, const QString &product,
                               const AppliedMigration &migration);
QString claimSql(const Tracking &tracking, const QList<Ownership> &rows);
QString releaseSql(const QList<Ownership> &rows);

} // namespace Quench::MySql
