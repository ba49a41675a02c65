#pragma once

#include "engine/model/table.h"

// What generated code is to do, in no platform's SQL. Names are unquoted.
namespace Quench {

struct SoftTable;

// A foreign key between two soft-delete tables.
struct SoftLink
{
    const SoftTable *child = nullptr;
    const SoftTable *parent = nullptr;
    const ForeignKey *key = nullptr;
    bool copiesUpdater = false;

    bool isSelfReference() const { return child == parent; }
};

struct SoftTable
{
    const Table *table = nullptr;
    QString flag;
    QString activeSql; // Literals that suit the flag's type.
    QString inactiveSql;
    QString updatedBy; // Empty if it has none, like the next.
    QString validFrom;
    QList<SoftLink> guardedParents; // None may be inactive when a row is reactivated.

    const ObjectName &name() const { return table->name; }
};

enum class TriggerKind { Stamp, Cascade, Restrict, Guard, Reactivation };

struct TriggerSpec
{
    TriggerKind kind = TriggerKind::Stamp;
    const SoftTable *on = nullptr;
    QList<SoftLink> links; // To its parents for a guard, else to its children, in order.
    int toleranceMs = 0;
    ObjectName name;

    bool watchesReactivation() const
    {
        return kind == TriggerKind::Guard || kind == TriggerKind::Reactivation;
    }
    // The flag's new value that sets it off.
    const QString &watchedSql() const
    {
        return watchesReactivation() ? on->activeSql : on->inactiveSql;
    }
};

struct ViewSpec
{
    ObjectName name;
    const SoftTable *of = nullptr;
    QString flagSql; // The value that its rows have.
};

struct Referrer
{
    ObjectName table;
    const ForeignKey *key = nullptr;
};

struct PurgedTable
{
    const SoftTable *table = nullptr;
    QList<Referrer> referrers; // A row that one of them refers to is spared.
    int number = 0;            // Counted from 1 through the whole procedure.
};

struct PurgeGroup
{
    QList<PurgedTable> tables;
    bool repeats = false; // Its tables refer to each other, so one pass may free more rows.
};

struct PurgeSpec
{
    ObjectName name;
    int graceDays = 0;
    int batchSize = 0;
    QList<PurgeGroup> groups; // Children before parents.

    QList<PurgedTable> tables() const;
};

// An object that a database has from generated code.
struct DeployedObject
{
    enum class Kind { Trigger, View, Procedure };

    Kind kind = Kind::Trigger;
    ObjectName name;
    QString table; // Of a trigger. Empty where only its function is left.
};

} // namespace Quench
