#pragma once

#include "engine/dialect/connection.h"
#include "engine/dialects/sqlserver/property_sql.h"
#include "engine/dialects/sqlserver/row_checks.h"
#include "engine/diff/change.h"

namespace Quench::SqlServer {

enum class Lock { None, Shared, SchemaModification };

// How long the lock is held: for a moment, or for a time that grows with the table.
enum class Work { Brief, Scan, Rewrite };

// One change, and all that is needed to write its steps.
struct RenderContext
{
    const Change &change;
    const Step &described;
    const SchemaPair &pair;
    const ServerInfo &server;
    bool online = false;

    ObjectName liveObject() const; // By the name that it has when the step runs.
    QString target() const;        // That name, quoted.
    QString alterTable() const;    // "ALTER TABLE name "
    PropertyHolder holder() const;
    const Table *current() const { return pair.currentTable(change.object); }
    const Table *desired() const { return pair.desiredTable(change.object); }
    CheckedTable checked() const { return {pair, change.object}; }

    bool exists() const;
    bool mayHaveRows() const;
    // Its history table, if it is system-versioned when the step runs.
    std::optional<ObjectName> history() const;

    Step step(QStringList statements, Lock lock = Lock::SchemaModification,
              Work work = Work::Brief) const;
    // Adds the check where there may be rows to fail it.
    void check(Step &step, const std::function<RowCheck()> &makeCheck) const;
};

using Steps = QList<Step>;

Steps render(const RenderContext &context, const CreateSchema &change);
Steps render(const RenderContext &context, const CreateTable &change);
Steps render(const RenderContext &context, const RenameTable &change);
Steps render(const RenderContext &context, const DropTable &change);
Steps render(const RenderContext &context, const SetVersioning &change);
Steps render(const RenderContext &context, const StartCapture &change);
Steps render(const RenderContext &context, const StopCapture &change);
Steps render(const RenderContext &context, const SetComment &change);
Steps render(const RenderContext &context, const SetProperty &change);

Steps render(const RenderContext &context, const AddColumn &change);
Steps render(const RenderContext &context, const RenameColumn &change);
Steps render(const RenderContext &context, const DropColumn &change);
Steps render(const RenderContext &context, const AlterColumn &change);
Steps render(const RenderContext &context, const SetColumnTrait &change);

Steps render(const RenderContext &context, const AddIndex &change);
Steps render(const RenderContext &context, const DropIndex &change);
Steps render(const RenderContext &context, const AlterIndex &change);
Steps render(const RenderContext &context, const SetCompression &change);
Steps render(const RenderContext &context, const AddXmlIndex &change);
Steps render(const RenderContext &context, const DropXmlIndex &change);
Steps render(const RenderContext &context, const AddFullTextIndex &change);
Steps render(const RenderContext &context, const DropFullTextIndex &change);
Steps render(const RenderContext &context, const AddStatistics &change);
Steps render(const RenderContext &context, const DropStatistics &change);

Steps render(const RenderContext &context, const AddForeignKey &change);
Steps render(const RenderContext &context, const DropForeignKey &change);
Steps render(const RenderContext &context, const RenameForeignKey &change);
Steps render(const RenderContext &context, const ValidateForeignKey &change);
Steps render(const RenderContext &context, const AddCheck &change);
Steps render(const RenderContext &context, const DropCheck &change);
Steps render(const RenderContext &context, const ValidateCheck &change);

Steps render(const RenderContext &context, const LiftDependent &change);
Steps render(const RenderContext &context, const RestoreDependent &change);
Steps render(const RenderContext &context, const CreateStoredView &change);

template<OneOf<AlterTable, AddPartition, AddPolicy, DropPolicy, CreateEnum, AddEnumLabel,
               CreateDomain, AlterDomain, CreateSequence, AlterSequence, SetEvent>
             Kind>
Steps render(const RenderContext &, const Kind &)
{
    qFatal("No SQL Server package can ask for this change");
}

// Shared between those files. `what` is quoted, and `type` is sp_rename's word for it.
QString renameSql(const QString &what, const QString &newName, const QString &type);
QString versioningSql(const ObjectName &table, const std::optional<ObjectName> &history);

} // namespace Quench::SqlServer
