#pragma once

#include "engine/model/column.h"
#include "engine/model/constraint.h"
#include "engine/model/delivery.h"
#include "engine/model/index.h"

namespace Quench {

enum class PartitionMethod { Range, List, Hash };

struct Partition
{
    ObjectName name;
    // "FROM (…) TO (…)", "IN (…)", "WITH (MODULUS 4, REMAINDER 0)" or "DEFAULT".
    QString boundsSql;
    Declaration declared;
};

struct Partitioning
{
    PartitionMethod method = PartitionMethod::Range;
    QList<IndexKey> keys;
    QList<Partition> partitions;
};

struct TableSize
{
    qint64 bytes = 0;
    qint64 estimatedRows = -1; // Negative when the server has no estimate.

    bool operator==(const TableSize &) const = default;
};

// The columns between which a SQL Server row is valid, and where its earlier versions go.
struct SystemPeriod
{
    QString start;
    QString end;
    ObjectName history; // Empty while versioning is off.
};

struct CaptureInstance
{
    QString name;
    QStringList columns;
};

struct Table
{
    ObjectName name;
    QList<Column> columns;
    QList<Index> indexes; // Keys, exclude constraints and MySQL's full-text indexes too.
    QList<ForeignKey> foreignKeys;
    QList<CheckConstraint> checks;
    QList<Statistics> statistics;
    QList<Delivery> deliveries;
    std::optional<QString> comment;
    ExtendedProperties properties;
    QString oldName;
    QString category;
    QStringList suppressed; // Codes of the policies that do not apply to it.
    bool preventDrop = false;
    bool updateFillFactor = false;
    DropSwitches drop;
    Declaration declared;

    // PostgreSQL
    int fillFactor = 0;
    QString accessMethod; // Lower case. Empty is not compared.
    bool unlogged = false;
    bool rowSecurity = false;
    bool forceRowSecurity = false;
    std::optional<QList<RowPolicy>> policies; // Unset leaves the table's policies alone.
    std::optional<Partitioning> partitioning;

    // MySQL
    QString engine;
    QString rowFormat;
    QString characterSet;
    QString collation;
    std::optional<quint64> autoIncrementValue;

    // SQL Server
    QString compression;
    bool temporal = false;
    std::optional<bool> enableCdc;
    bool enableCdcAllColumns = false;
    QList<XmlIndex> xmlIndexes;
    QList<FullTextIndex> fullTextIndexes; // More than one only as gated variants.

    // Known only from a catalog.
    std::optional<TableSize> size;
    bool hasDescendants = false;
    bool hasTriggers = false; // Enabled ones of the user's own, not those behind keys.
    bool hasRules = false;
    QStringList triggers; // The enabled ones, where they are disabled by name.
    std::optional<SystemPeriod> period;
    QList<CaptureInstance> captures;
};

// The item of that name, or null. The pointer lives as long as the list is left unchanged.
template<typename List, typename Name>
auto *findNamed(List &items, const Name &name)
{
    for (auto &item : items) {
        if (item.name == name)
            return &item;
    }
    return static_cast<decltype(&*items.begin())>(nullptr);
}

} // namespace Quench
