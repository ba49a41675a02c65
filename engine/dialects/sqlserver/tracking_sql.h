#pragma once

#include "engine/model/declaration.h"
#include "engine/plan/tracking.h"

#include <QStringList>

// See Renderer.
namespace Quench::SqlServer {

constexpr QStringView migrationsTable = u"[SchemaSmith].[CompletedMigrationScripts]";
constexpr QStringView checksumsTable = u"[SchemaSmith].[QuenchScriptChecksums]";

QStringList createTrackingSql(const Tracking &tracking);
QStringList recordMigrationSql(const Tracking &tracking, const QString &product,
                               const AppliedMigration &migration);
QStringList forgetMigrationSql(const Tracking &tracking, const QString &product,
                               const AppliedMigration &migration);

ExtendedProperties ownerMarksOf(const Ownership &row);
QString claimSql(const QList<Ownership> &rows);
QString releaseSql(const QList<Ownership> &rows);

} // namespace Quench::SqlServer
