#pragma once

#include "engine/dialects/sqlserver/property_sql.h"
#include "engine/model/schema.h"

// How each part of a table is written.
namespace Quench::SqlServer {

QString typeWithCollation(const Column &column);
QString encryptionSql(const Column &column);
QString maskSql(const Column &column);
QString defaultConstraintSql(const Column &column, const QString &constraintName = {});
QString columnDefinition(const Column &column);

// `options` are added to its own WITH list.
QString indexDefinition(const ObjectName &relation, const Index &index,
                        const QStringList &options = {});
// With its properties.
QStringList createIndexSql(const PropertyHolder &relation, const Index &index,
                           const QStringList &options = {});
QString xmlIndexDefinition(const ObjectName &table, const XmlIndex &index);
QString fullTextDefinition(const ObjectName &table, const FullTextIndex &index);
QString statisticsDefinition(const ObjectName &table, const Statistics &statistics);

QString foreignKeyDefinition(const ForeignKey &key);
QString checkDefinition(const CheckConstraint &check);

// In brackets of its own, which a comment at its end cannot swallow.
QString bracketed(const QString &expression);

} // namespace Quench::SqlServer
