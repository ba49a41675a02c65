#pragma once

#include "engine/model/declaration.h"

#include <QStringList>

namespace Quench {

enum class IndexKind { Plain, Unique, UniqueConstraint, PrimaryKey, Exclude };

struct IndexKey
{
    QString column; // Exactly one of column and expression is set.
    QString expression;
    bool descending = false;
    std::optional<bool> nullsFirst; // Unset: first when descending, else last.
    QString collation;              // Unquoted.
    QString operatorClass;          // SQL text.
    QString excludeOperator;        // Only in an exclude constraint.
    int prefixLength = 0;           // MySQL

    // Known only from a catalog: what is in force although the definition need not say it.
    QString impliedCollation;
    QString impliedOperatorClass;
};

// An index, or a constraint that an index enforces.
struct Index
{
    QString name;
    IndexKind kind = IndexKind::Plain;
    QList<IndexKey> keys;
    QStringList includeColumns;
    QString filterSql;
    QString method; // AccessMethod or IndexType, lower case. Empty is the platform's default.
    bool clustered = false;
    int fillFactor = 0; // 0 is the platform's default.
    bool updateFillFactor = false;
    std::optional<QString> comment;
    ExtendedProperties properties;
    Declaration declared;

    // PostgreSQL
    bool nullsNotDistinct = false;
    bool deferrable = false;
    bool initiallyDeferred = false;

    // MySQL. A full-text index has the method "fulltext".
    bool visible = true;
    QString parser;

    // SQL Server
    QString compression;
    bool columnStore = false;

    // Known only from a catalog.
    bool valid = true;
    bool inherited = false;
    bool replicaIdentity = false;
    QStringList storageOptions; // "name=value", without the fill factor.
    QString tablespace;
    ExtendedProperties constraintProperties; // Where a key has its own, beside its index's.

    bool isUnique() const { return kind != IndexKind::Plain && kind != IndexKind::Exclude; }
    bool isConstraint() const { return kind != IndexKind::Plain && kind != IndexKind::Unique; }
};

// SQL Server
struct XmlIndex
{
    QString name;
    QString column;
    bool primary = false;
    QString primaryIndex;
    QString secondaryType;
    std::optional<QString> comment;
    ExtendedProperties properties;
    Declaration declared;
};

// SQL Server
struct FullTextIndex
{
    QString catalog;
    QString keyIndex;
    QStringList columns; // SQL text: each may carry TYPE COLUMN or LANGUAGE.
    QString changeTracking;
    QString stopList;
    Declaration declared;
};

struct Statistics
{
    QString name;
    QString schema;       // PostgreSQL. Empty is the table's.
    QList<IndexKey> keys; // Columns or expressions.
    QStringList kinds;    // PostgreSQL, lower case. Empty is every kind.
    int sampleSize = 0;   // SQL Server
    QString filterSql;    // SQL Server
    Declaration declared;
};

} // namespace Quench
