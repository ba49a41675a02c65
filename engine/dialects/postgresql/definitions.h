#pragma once

#include "engine/model/schema.h"

// The SQL that defines each kind of object, as it stands in CREATE and ALTER statements.
namespace Quench::Postgres {

QString typeWithCollation(const Column &column);
QString identityClause(const Column &column);
QString columnDefinition(const Column &column);
QString tableDefinition(const Table &table); // From the opening bracket on.

QString keyValue(const IndexKey &key);
QString indexDefinition(const Index &index);      // From USING on.
QString constraintDefinition(const Index &index); // From PRIMARY KEY, UNIQUE or EXCLUDE on.
QString deferral(bool deferrable, bool initiallyDeferred);
QString excludeOperator(const IndexKey &key);

QString foreignKeyDefinition(const ForeignKey &key);
QString checkDefinition(const CheckConstraint &check);
QString statisticsDefinition(const Statistics &statistics);
QString policyDefinition(const RowPolicy &policy);
QString sequenceOptions(const Sequence &sequence);
QString domainDefinition(const DomainType &domain);

QString commentSql(const QString &subject, const QString &text);

// Nothing where there is no comment to set.
QStringList commentIfAny(const QString &subject, const std::optional<QString> &text);

} // namespace Quench::Postgres
