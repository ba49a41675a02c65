#pragma once

#include "engine/dialect/connection.h"
#include "engine/dialects/postgresql/row_checks.h"
#include "engine/diff/change.h"

namespace Quench::Postgres {

enum class Lock { None, ShareUpdateExclusive, Share, ShareRowExclusive, AccessExclusive };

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

    QString target() const;     // The quoted name of the object.
    QString alterTable() const; // "ALTER TABLE name "
    const Table *current() const { return pair.currentTable(change.object); }
    const Table *desired() const { return pair.desiredTable(change.object); }
    CheckedTable checked() const { return {pair, change.object}; }

    bool exists() const;
    bool mayHaveRows() const;
    bool isPartitioned() const;

    // Whether to use the forms that let writes go on. Not while the table is locked for an ALTER.
    bool goesOnline() const;

    Step step(QStringList statements, Lock lock, Work work = Work::Brief) const;
    // Adds the check where there may be rows to fail it.
    void check(Step &step, const std::function<RowCheck()> &makeCheck) const;
};

using Steps = QList<Step>;

Steps render(const RenderContext &context, const CreateSchema &change);
Steps render(const RenderContext &context, const CreateTable &change);
Steps render(const RenderContext &context, const RenameTable &change);
Steps render(const RenderContext &context, const DropTable &change);
Steps render(const RenderContext &context, const AlterTable &change);
Steps render(const RenderContext &context, const AddPartition &change);
Steps render(const RenderContext &context, const SetComment &change);
Steps render(const RenderContext &context, const AddPolicy &change);
Steps render(const RenderContext &context, const DropPolicy &change);

Steps render(const RenderContext &context, const AddColumn &change);
Steps render(const RenderContext &context, const RenameColumn &change);
Steps render(const RenderContext &context, const DropColumn &change);
Steps render(const RenderContext &context, const AlterColumn &change);

Steps render(const RenderContext &context, const AddIndex &change);
Steps render(const RenderContext &context, const DropIndex &change);
Steps render(const RenderContext &context, const AlterIndex &change);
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

Steps render(const RenderContext &context, const CreateEnum &change);
Steps render(const RenderContext &context, const AddEnumLabel &change);
Steps render(const RenderContext &context, const CreateDomain &change);
Steps render(const RenderContext &context, const AlterDomain &change);
Steps render(const RenderContext &context, const CreateSequence &change);
Steps render(const RenderContext &context, const AlterSequence &change);

template<typename Kind>
    requires SqlServerAction<Kind> || std::is_same_v<Kind, SetEvent>
Steps render(const RenderContext &, const Kind &)
{
    qFatal("No PostgreSQL package can ask for this change");
}

// Shared between those files.
QStringList columnExtras(const ObjectName &table, const Column &column);
QStringList createIndexSql(const ObjectName &table, const Index &index);
QStringList underOldNames(const RenderContext &context, const Dependent &dependent,
                          QStringList statements);
Steps renderNotNull(const RenderContext &context, const Column &column);

} // namespace Quench::Postgres
