#pragma once

#include "engine/diff/catalog.h"

#include <variant>

namespace Quench {

// The order of changes. Whatever is taken down only to make way comes back in a Restore phase of
// the same stage, so that no failure can leave it missing.
enum class Phase {
    CreateSchemas,
    Types,

    LiftForRenames,
    RenameTables,
    RenameColumns,
    AddColumns,
    CreateTables,
    RestoreAfterRenames,

    StopFeatures,
    DropForeignKeys,
    LiftDependents,
    DropTables,
    DropConstraints,
    RenameIndexes,
    DropGeneration,
    DropColumns,
    AlterColumns,
    AlterTables,
    RestoreColumns,
    RestoreConstraints,
    RestoreForeignKeys,
    RestoreDependents,
    AddPolicies,

    TightenSources,
    AddGeneratedColumns,
    TightenColumns,
    AddConstraints,
    StartFeatures,

    TightenDeliveredColumns,
    AddForeignKeys,

    LiftStoredViews,
    RestoreStoredViews,
    AddStoredViews,
};

// Starts the name of a constraint that an online change adds and drops again. One that an
// interrupted quench left behind is always dropped.
constexpr QStringView scaffoldingPrefix = u"quench_scaffold_";

struct CreateSchema
{
};

struct CreateTable
{
    Table table;
};

struct RenameTable
{
    ObjectName from;
};

struct DropTable
{
};

enum class TableProperty {
    FillFactor,
    AccessMethod,
    Persistence,
    RowSecurity,
    Engine,
    RowFormat,
    Collation,
    NextNumber,
};

struct AlterTable
{
    TableProperty property;
};

struct AddPartition
{
    Partition partition;
};

struct AddColumn
{
    Column column;
};

struct RenameColumn
{
    QString from;
    QString to;
};

struct DropColumn
{
    Column column;
    bool comesBack = false; // As a generated column.

    bool losesData() const { return !comesBack || !column.isGenerated(); }
};

enum class ColumnProperty {
    Type,    // And collation. The default is set again with it.
    Default, // And the value on update.
    Nullability,
    StopNumbering, // Identity or serial.
    Numbering,
    Generation,
    Storage,
    Compression,
};

struct AlterColumn
{
    ColumnProperty property;
    Column current;
    Column desired;
};

struct AddIndex
{
    Index index;
};

struct DropIndex
{
    Index index;
};

enum class IndexProperty { Name, FillFactor, Clustering, Visibility };

struct AlterIndex
{
    IndexProperty property;
    Index current;
    Index desired;
};

struct AddForeignKey
{
    ForeignKey key;
};

struct DropForeignKey
{
    ForeignKey key;
};

struct RenameForeignKey
{
    QString from;
    ForeignKey key;
};

struct ValidateForeignKey
{
    ForeignKey key;
};

struct AddCheck
{
    CheckConstraint check;
};

struct DropCheck
{
    CheckConstraint check;
};

struct ValidateCheck
{
    CheckConstraint check;
};

struct AddStatistics
{
    Statistics statistics;
};

struct DropStatistics
{
    Statistics statistics;
};

struct AddPolicy
{
    RowPolicy policy;
};

struct DropPolicy
{
    RowPolicy policy;
};

enum class CommentOn { Table, StoredView, Column, Index, Constraint };

struct SetComment
{
    CommentOn subject;
    QString part;
    QString current;
    QString desired;
};

struct LiftDependent
{
    Dependent dependent;
    bool comesBack = true;
};

struct RestoreDependent
{
    Dependent dependent;
    QString scriptSql;      // The package's own CREATE statement for it, if there is one.
    bool useScript = false; // The old definition cannot work: something that it uses is gone.
    std::optional<StoredView> replacement;
    QList<Index> keptIndexes; // Of the replaced view: neither declared nor ours to drop.
};

struct CreateStoredView
{
    StoredView view;
};

struct CreateEnum
{
    EnumType type;
};

struct AddEnumLabel
{
    QString label;
    QString before; // Empty: at the end.
};

struct CreateDomain
{
    DomainType domain;
};

struct AlterDomain
{
    DomainType current;
    DomainType desired;
};

struct CreateSequence
{
    Sequence sequence;
};

struct AlterSequence
{
    Sequence current;
    Sequence desired;
};

enum class ColumnTrait { Sparse, Mask, RowGuid, NotForReplication };

struct SetColumnTrait
{
    ColumnTrait trait;
    Column current;
    Column desired;
};

struct SetCompression
{
    std::optional<Index> index; // Unset: of the table.
    QString current;
    QString desired;
};

struct SetVersioning
{
    bool on = true;
};

struct StartCapture
{
    QStringList columns;
};

struct StopCapture
{
};

struct AddXmlIndex
{
    XmlIndex index;
};

struct DropXmlIndex
{
    XmlIndex index;
};

struct AddFullTextIndex
{
    FullTextIndex index;
};

struct DropFullTextIndex
{
    FullTextIndex index;
};

struct SetProperty
{
    CommentOn subject;
    QString part;
    QString name;
    QString current;
    QString desired;
};

template<typename Type, typename... Types>
concept OneOf = (std::is_same_v<Type, Types> || ...);

// These follow from properties that only SQL Server's packages have.
template<typename Type>
concept SqlServerAction =
    OneOf<Type, SetColumnTrait, SetCompression, SetVersioning, StartCapture, StopCapture,
          AddXmlIndex, DropXmlIndex, AddFullTextIndex, DropFullTextIndex, SetProperty>;

struct SetEvent
{
    std::optional<ScheduledEvent> current;
    ScheduledEvent desired;
};

// A new kind does not compile until it is described and every dialect renders it.
using Action =
    std::variant<CreateSchema, CreateTable, RenameTable, DropTable, AlterTable, AddPartition,
                 AddColumn, RenameColumn, DropColumn, AlterColumn, AddIndex, DropIndex, AlterIndex,
                 AddForeignKey, DropForeignKey, RenameForeignKey, ValidateForeignKey, AddCheck,
                 DropCheck, ValidateCheck, AddStatistics, DropStatistics, AddPolicy, DropPolicy,
                 SetColumnTrait, SetCompression, SetVersioning, StartCapture, StopCapture,
                 AddXmlIndex, DropXmlIndex, AddFullTextIndex, DropFullTextIndex, SetProperty,
                 SetComment, LiftDependent, RestoreDependent, CreateStoredView, CreateEnum,
                 AddEnumLabel, CreateDomain, AlterDomain, CreateSequence, AlterSequence, SetEvent>;

struct Change
{
    Phase phase;
    ObjectName object; // By the name that it has after renames.
    Action action;
};

} // namespace Quench
