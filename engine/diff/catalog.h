#pragma once

#include "engine/model/schema.h"

#include <QHash>
#include <QMultiMap>
#include <QSet>

namespace Quench {

// A relation, or one column or constraint of it.
struct Reference
{
    ObjectName relation;
    QString column;
    QString constraint;
    bool storesRows = false; // In a column of the relation's row type.
};

// ColumnSettings are the grants and the like that go with a column when it is generated anew.
enum class DependentKind {
    View,
    StoredView,
    Trigger,
    Rule,
    Policy,
    Routine,
    ColumnSettings,
    Other
};

// Something that stands in the way of a change, with the server's own SQL to put it back.
struct Dependent
{
    DependentKind kind = DependentKind::Other; // Other cannot be put back.
    QString description;                       // "view sales.open_invoice"
    ObjectName object; // The view or routine itself, or the relation that it hangs on.
    QString name;      // Of a trigger, rule or policy.
    ObjectName usedAs; // What the uses of others call this view or routine.
    QList<Reference> uses;
    QString dropSql;
    QStringList createSql;
    QStringList detailSql; // Defaults, comments and grants that need the same columns.
    QStringList indexSql;
    QStringList accessSql; // Owner, grants and comment.
    bool holdsRows = false;

    bool isRelation() const
    {
        return kind == DependentKind::View || kind == DependentKind::StoredView;
    }
};

// What a database holds, as far as one template is concerned.
struct Catalog
{
    // Also holds a stub, with foreign keys only, for each outside table that refers to one inside.
    Schema schema;
    QSet<QString> schemaNames;
    QSet<ObjectName> otherRelations; // Of the names asked for, those that are views and the like.
    QMultiMap<ObjectName, ObjectName> parents; // Of partitions and of tables that inherit.
    bool hasDropHook = false;
    bool hasRestoreHook = false;
    QString collation;                         // What a new table gets, where tables have one.
    QHash<QString, QString> defaultCollations; // By character set.
    bool eventsHidden = false;                 // The role may not see them.
    // Stubs with the foreign keys that an unfinished quench took down, where DDL commits at once.
    std::optional<QList<Table>> liftedKeys;

    // Read only once it is known that something changes.
    QList<Dependent> dependents;
};

// The objects that this template may drop once it no longer declares them.
struct OwnedObjects
{
    QSet<ObjectName> relations;
    QSet<ObjectName> protectedRelations; // PreventDrop, as stored in the database.
    QHash<ObjectName, QSet<QString>> indexes;
};

// What a server can do, where shared code has to choose.
struct Capabilities
{
    bool transactionalDdl = false;
    bool altersGeneratedExpression = false;
    bool caseInsensitiveNames = false;
    bool caseSensitiveTables = false; // In spite of that.
    // False: indexes, constraints and generated columns block a column's change or rename.
    bool altersColumnsInUse = true;
    bool altersIdentity = true;
    // A generated column has the type of its expression, and becomes ordinary by being copied.
    bool infersGeneratedColumns = false;
    bool clustersRows = false;       // A clustered index holds the rows, and is not a mere mark.
    bool ownershipOnObjects = false; // As extended properties, which come and go with them.
    bool keysSurviveResize = true;   // A foreign key may stay while its columns change length.
    bool onlineIsStrict = false;     // An online step that would block writes fails instead.
};

} // namespace Quench
