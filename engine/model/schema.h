#pragma once

#include "engine/model/table.h"

namespace Quench {

// A PostgreSQL materialized view or a SQL Server indexed view.
struct StoredView
{
    ObjectName name;
    QString definitionSql; // The SELECT.
    bool withData = true;
    QString tablespace;
    QString accessMethod;
    QList<Index> indexes;
    std::optional<QString> comment;
    ExtendedProperties properties;
    Declaration declared;

    QList<Column> columns; // Known only from a catalog.
};

struct EnumType
{
    ObjectName name;
    QStringList labels;
    Declaration declared;
};

struct DomainType
{
    ObjectName name;
    QString type;
    bool notNull = false;
    QString defaultSql;
    QList<CheckConstraint> checks;
    Declaration declared;
};

struct Sequence
{
    ObjectName name;
    QString type = "bigint";
    std::optional<qint64> start;
    qint64 increment = 1;
    std::optional<qint64> minValue;
    std::optional<qint64> maxValue;
    qint64 cache = 1;
    bool cycle = false;
    Declaration declared;
};

// MySQL
struct ScheduledEvent
{
    QString name;
    QString definitionSql;
    bool recurring = true;
    QString interval;
    QString executeAt;
    QString starts;
    QString ends;
    QString status = "ENABLE";
    bool preserve = false;
    QString comment;
    Declaration declared;
};

// What a template declares, or what a database holds.
struct Schema
{
    QList<Table> tables;
    QList<StoredView> storedViews;
    QList<EnumType> enums;
    QList<DomainType> domains;
    QList<Sequence> sequences;
    QList<ScheduledEvent> events;
};

} // namespace Quench
