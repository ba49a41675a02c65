#pragma once

#include "engine/model/schema.h"
#include "engine/package/format/field.h"

// The JSON of tables, their parts and the other declared objects: each format, and its reader.
namespace Quench::Format {

const ObjectFormat &tableFormat();
Table readTable(const Field &object);

const ObjectFormat &columnFormat();
Column readColumn(const Field &object);

const ObjectFormat &indexFormat();
Index readIndex(const Field &object);

const ObjectFormat &excludeConstraintFormat();
Index readExcludeConstraint(const Field &object);

const ObjectFormat &fullTextKeyFormat(); // MySQL
Index readFullTextKey(const Field &object);

const ObjectFormat &fullTextIndexFormat(); // SQL Server
FullTextIndex readFullTextIndex(const Field &object);

const ObjectFormat &xmlIndexFormat();
XmlIndex readXmlIndex(const Field &object);

const ObjectFormat &statisticsFormat();
Statistics readStatistics(const Field &object);

const ObjectFormat &foreignKeyFormat();
ForeignKey readForeignKey(const Field &object);

const ObjectFormat &checkFormat();
CheckConstraint readCheck(const Field &object);

const ObjectFormat &policyFormat();
RowPolicy readPolicy(const Field &object);

const ObjectFormat &partitioningFormat();
Partitioning readPartitioning(const Field &object);

const ObjectFormat &storedViewFormat();
StoredView readStoredView(const Field &object);

const ObjectFormat &enumFormat();
EnumType readEnum(const Field &object);

const ObjectFormat &domainFormat();
DomainType readDomain(const Field &object);

const ObjectFormat &sequenceFormat();
Sequence readSequence(const Field &object);

const ObjectFormat &eventFormat();
ScheduledEvent readEvent(const Field &object);

} // namespace Quench::Format
