#pragma once

#include "engine/model/schema.h"
#include "engine/store/described.h"

namespace Quench::Stored {

template<typename Visitor>
void describe(Visitor &visit, Tag<ObjectName> /*tag*/)
{
    static_assert(hasMembers<ObjectName, 2>);
    visit("schema", &ObjectName::schema);
    visit("name", &ObjectName::name);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Declaration> /*tag*/)
{
    static_assert(hasMembers<Declaration, 3>); // Not stored: location.
    visit("gate", &Declaration::gate);
    visit("variant", &Declaration::variant);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<DropSwitches> /*tag*/)
{
    static_assert(hasMembers<DropSwitches, 8>);
    visit("tables", &DropSwitches::tables);
    visit("columns", &DropSwitches::columns);
    visit("indexes", &DropSwitches::indexes);
    visit("foreignKeys", &DropSwitches::foreignKeys);
    visit("checks", &DropSwitches::checks);
    visit("excludeConstraints", &DropSwitches::excludeConstraints);
    visit("statistics", &DropSwitches::statistics);
    visit("unknownIndexes", &DropSwitches::unknownIndexes);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Identity> /*tag*/)
{
    static_assert(hasMembers<Identity, 7>);
    visit("kind", &Identity::kind);
    visit("start", &Identity::start);
    visit("increment", &Identity::increment);
    visit("minValue", &Identity::minValue);
    visit("maxValue", &Identity::maxValue);
    visit("cache", &Identity::cache);
    visit("cycle", &Identity::cycle);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Column> /*tag*/)
{
    static_assert(hasMembers<Column, 36>);
    visit("name", &Column::name);
    visit("type", &Column::type);
    visit("nullable", &Column::nullable);
    visit("default", &Column::defaultSql);
    visit("collation", &Column::collation);
    visit("identity", &Column::identity);
    visit("generated", &Column::generatedSql);
    visit("generatedStored", &Column::generatedStored);
    visit("comment", &Column::comment);
    visit("properties", &Column::properties);
    visit.derived("oldName", &Column::oldName);
    visit("declared", &Column::declared);
    visit("storage", &Column::storage);
    visit("compression", &Column::compression);
    visit("serial", &Column::serial);
    visit("characterSet", &Column::characterSet);
    visit("onUpdate", &Column::onUpdateSql);
    visit("check", &Column::checkSql);
    visit("sparse", &Column::sparse);
    visit("enableCdc", &Column::enableCdc);
    visit("rowGuid", &Column::rowGuid);
    visit.derived("rowVersion", &Column::rowVersion);
    visit("notForReplication", &Column::notForReplication);
    visit("maskFunction", &Column::maskFunction);
    visit("encryptionType", &Column::encryptionType);
    visit("encryptionKey", &Column::encryptionKey);
    visit("encryptionAlgorithm", &Column::encryptionAlgorithm);
    visit("inherited", &Column::inherited);
    visit.derived("typeStorage", &Column::typeStorage);
    visit.derived("typeCollation", &Column::typeCollation);
    visit.derived("baseType", &Column::baseType);
    visit.derived("sequence", &Column::sequence);
    visit("unspoken", &Column::unspokenSql);
    visit.derived("defaultName", &Column::defaultName);
    visit.derived("defaultIsNamed", &Column::defaultIsNamed);
    visit("defaultProperties", &Column::defaultProperties);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<ForeignKey> /*tag*/)
{
    static_assert(hasMembers<ForeignKey, 19>);
    visit("name", &ForeignKey::name);
    visit("columns", &ForeignKey::columns);
    visit("relatedTable", &ForeignKey::relatedTable);
    visit("relatedColumns", &ForeignKey::relatedColumns);
    visit("onDelete", &ForeignKey::onDelete);
    visit("onUpdate", &ForeignKey::onUpdate);
    visit("match", &ForeignKey::match);
    visit("deferrable", &ForeignKey::deferrable);
    visit("initiallyDeferred", &ForeignKey::initiallyDeferred);
    visit("validated", &ForeignKey::validated);
    visit("comment", &ForeignKey::comment);
    visit("properties", &ForeignKey::properties);
    visit("declared", &ForeignKey::declared);
    visit("inherited", &ForeignKey::inherited);
    visit.derived("relatedIndex", &ForeignKey::relatedIndex);
    visit.derived("impliedIndex", &ForeignKey::impliedIndex);
    visit("setNullColumns", &ForeignKey::setNullColumns);
    visit("disabled", &ForeignKey::disabled);
    visit("notForReplication", &ForeignKey::notForReplication);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<CheckConstraint> /*tag*/)
{
    static_assert(hasMembers<CheckConstraint, 11>);
    visit("name", &CheckConstraint::name);
    visit("expression", &CheckConstraint::expression);
    visit("validated", &CheckConstraint::validated);
    visit("comment", &CheckConstraint::comment);
    visit("properties", &CheckConstraint::properties);
    visit("declared", &CheckConstraint::declared);
    visit("column", &CheckConstraint::column);
    visit.derived("unnamed", &CheckConstraint::unnamed);
    visit("inherited", &CheckConstraint::inherited);
    visit("disabled", &CheckConstraint::disabled);
    visit("notForReplication", &CheckConstraint::notForReplication);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<RowPolicy> /*tag*/)
{
    static_assert(hasMembers<RowPolicy, 7>);
    visit("name", &RowPolicy::name);
    visit("permissive", &RowPolicy::permissive);
    visit("command", &RowPolicy::command);
    visit("roles", &RowPolicy::roles);
    visit("using", &RowPolicy::usingSql);
    visit("withCheck", &RowPolicy::withCheckSql);
    visit("declared", &RowPolicy::declared);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<IndexKey> /*tag*/)
{
    static_assert(hasMembers<IndexKey, 10>);
    visit("column", &IndexKey::column);
    visit("expression", &IndexKey::expression);
    visit("descending", &IndexKey::descending);
    visit("nullsFirst", &IndexKey::nullsFirst);
    visit("collation", &IndexKey::collation);
    visit("operatorClass", &IndexKey::operatorClass);
    visit("excludeOperator", &IndexKey::excludeOperator);
    visit("prefixLength", &IndexKey::prefixLength);
    visit.derived("impliedCollation", &IndexKey::impliedCollation);
    visit.derived("impliedOperatorClass", &IndexKey::impliedOperatorClass);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Index> /*tag*/)
{
    static_assert(hasMembers<Index, 25>);
    visit("name", &Index::name);
    visit("kind", &Index::kind);
    visit("keys", &Index::keys);
    visit("includeColumns", &Index::includeColumns);
    visit("filter", &Index::filterSql);
    visit("method", &Index::method);
    visit("clustered", &Index::clustered);
    visit("fillFactor", &Index::fillFactor);
    visit("updateFillFactor", &Index::updateFillFactor);
    visit("comment", &Index::comment);
    visit("properties", &Index::properties);
    visit("declared", &Index::declared);
    visit("nullsNotDistinct", &Index::nullsNotDistinct);
    visit("deferrable", &Index::deferrable);
    visit("initiallyDeferred", &Index::initiallyDeferred);
    visit("visible", &Index::visible);
    visit("parser", &Index::parser);
    visit("compression", &Index::compression);
    visit("columnStore", &Index::columnStore);
    visit("valid", &Index::valid);
    visit("inherited", &Index::inherited);
    visit("replicaIdentity", &Index::replicaIdentity);
    visit("storageOptions", &Index::storageOptions);
    visit("tablespace", &Index::tablespace);
    visit("constraintProperties", &Index::constraintProperties);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<XmlIndex> /*tag*/)
{
    static_assert(hasMembers<XmlIndex, 8>);
    visit("name", &XmlIndex::name);
    visit("column", &XmlIndex::column);
    visit("primary", &XmlIndex::primary);
    visit("primaryIndex", &XmlIndex::primaryIndex);
    visit("secondaryType", &XmlIndex::secondaryType);
    visit("comment", &XmlIndex::comment);
    visit("properties", &XmlIndex::properties);
    visit("declared", &XmlIndex::declared);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<FullTextIndex> /*tag*/)
{
    static_assert(hasMembers<FullTextIndex, 6>);
    visit("catalog", &FullTextIndex::catalog);
    visit("keyIndex", &FullTextIndex::keyIndex);
    visit("columns", &FullTextIndex::columns);
    visit("changeTracking", &FullTextIndex::changeTracking);
    visit("stopList", &FullTextIndex::stopList);
    visit("declared", &FullTextIndex::declared);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Statistics> /*tag*/)
{
    static_assert(hasMembers<Statistics, 7>);
    visit("name", &Statistics::name);
    visit("schema", &Statistics::schema);
    visit("keys", &Statistics::keys);
    visit("kinds", &Statistics::kinds);
    visit("sampleSize", &Statistics::sampleSize);
    visit("filter", &Statistics::filterSql);
    visit("declared", &Statistics::declared);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<MatchColumn> /*tag*/)
{
    static_assert(hasMembers<MatchColumn, 2>);
    visit("name", &MatchColumn::name);
    visit("nullSafe", &MatchColumn::nullSafe);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Delivery> /*tag*/)
{
    static_assert(hasMembers<Delivery, 9>);
    visit("contentFile", &Delivery::contentFile);
    visit("mergeType", &Delivery::mergeType);
    visit("matchColumns", &Delivery::matchColumns);
    visit("filter", &Delivery::filterSql);
    visit("disableTriggers", &Delivery::disableTriggers);
    visit("disableRules", &Delivery::disableRules);
    visit("updateDescendants", &Delivery::updateDescendants);
    visit("timeZone", &Delivery::timeZone);
    visit("declared", &Delivery::declared);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Partition> /*tag*/)
{
    static_assert(hasMembers<Partition, 3>);
    visit("name", &Partition::name);
    visit("bounds", &Partition::boundsSql);
    visit("declared", &Partition::declared);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Partitioning> /*tag*/)
{
    static_assert(hasMembers<Partitioning, 3>);
    visit("method", &Partitioning::method);
    visit("keys", &Partitioning::keys);
    visit("partitions", &Partitioning::partitions);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<SystemPeriod> /*tag*/)
{
    static_assert(hasMembers<SystemPeriod, 3>);
    visit("start", &SystemPeriod::start);
    visit("end", &SystemPeriod::end);
    visit("history", &SystemPeriod::history);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<CaptureInstance> /*tag*/)
{
    static_assert(hasMembers<CaptureInstance, 2>);
    visit("name", &CaptureInstance::name);
    visit("columns", &CaptureInstance::columns);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Table> /*tag*/)
{
    static_assert(hasMembers<Table, 41>); // Not stored: size.
    visit("name", &Table::name);
    visit("comment", &Table::comment);
    visit("properties", &Table::properties);
    visit.derived("oldName", &Table::oldName);
    visit("category", &Table::category);
    visit("suppressed", &Table::suppressed);
    visit("preventDrop", &Table::preventDrop);
    visit("updateFillFactor", &Table::updateFillFactor);
    visit("drop", &Table::drop);
    visit("declared", &Table::declared);
    visit("fillFactor", &Table::fillFactor);
    visit("accessMethod", &Table::accessMethod);
    visit("unlogged", &Table::unlogged);
    visit("rowSecurity", &Table::rowSecurity);
    visit("forceRowSecurity", &Table::forceRowSecurity);
    visit("engine", &Table::engine);
    visit("rowFormat", &Table::rowFormat);
    visit("characterSet", &Table::characterSet);
    visit("collation", &Table::collation);
    visit.derived("autoIncrementValue", &Table::autoIncrementValue);
    visit("compression", &Table::compression);
    visit("temporal", &Table::temporal);
    visit("enableCdc", &Table::enableCdc);
    visit("enableCdcAllColumns", &Table::enableCdcAllColumns);
    visit.derived("hasDescendants", &Table::hasDescendants);
    visit.derived("hasTriggers", &Table::hasTriggers);
    visit.derived("hasRules", &Table::hasRules);
    visit.derived("triggers", &Table::triggers);
    visit("period", &Table::period);
    visit("captures", &Table::captures);
    visit("columns", &Table::columns);
    visit("indexes", &Table::indexes);
    visit("foreignKeys", &Table::foreignKeys);
    visit("checks", &Table::checks);
    visit("statistics", &Table::statistics);
    visit("deliveries", &Table::deliveries);
    visit("policies", &Table::policies);
    visit("partitioning", &Table::partitioning);
    visit("xmlIndexes", &Table::xmlIndexes);
    visit("fullTextIndexes", &Table::fullTextIndexes);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<StoredView> /*tag*/)
{
    static_assert(hasMembers<StoredView, 10>);
    visit("name", &StoredView::name);
    visit("definition", &StoredView::definitionSql);
    visit("withData", &StoredView::withData);
    visit("tablespace", &StoredView::tablespace);
    visit("accessMethod", &StoredView::accessMethod);
    visit("comment", &StoredView::comment);
    visit("properties", &StoredView::properties);
    visit("declared", &StoredView::declared);
    visit("indexes", &StoredView::indexes);
    visit.derived("columns", &StoredView::columns);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<EnumType> /*tag*/)
{
    static_assert(hasMembers<EnumType, 3>);
    visit("name", &EnumType::name);
    visit("labels", &EnumType::labels);
    visit("declared", &EnumType::declared);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<DomainType> /*tag*/)
{
    static_assert(hasMembers<DomainType, 6>);
    visit("name", &DomainType::name);
    visit("type", &DomainType::type);
    visit("notNull", &DomainType::notNull);
    visit("default", &DomainType::defaultSql);
    visit("checks", &DomainType::checks);
    visit("declared", &DomainType::declared);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Sequence> /*tag*/)
{
    static_assert(hasMembers<Sequence, 9>);
    visit("name", &Sequence::name);
    visit("type", &Sequence::type);
    visit("start", &Sequence::start);
    visit("increment", &Sequence::increment);
    visit("minValue", &Sequence::minValue);
    visit("maxValue", &Sequence::maxValue);
    visit("cache", &Sequence::cache);
    visit("cycle", &Sequence::cycle);
    visit("declared", &Sequence::declared);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<ScheduledEvent> /*tag*/)
{
    static_assert(hasMembers<ScheduledEvent, 11>);
    visit("name", &ScheduledEvent::name);
    visit("definition", &ScheduledEvent::definitionSql);
    visit("recurring", &ScheduledEvent::recurring);
    visit("interval", &ScheduledEvent::interval);
    visit("executeAt", &ScheduledEvent::executeAt);
    visit("starts", &ScheduledEvent::starts);
    visit("ends", &ScheduledEvent::ends);
    visit("status", &ScheduledEvent::status);
    visit("preserve", &ScheduledEvent::preserve);
    visit("comment", &ScheduledEvent::comment);
    visit("declared", &ScheduledEvent::declared);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Schema> /*tag*/)
{
    static_assert(hasMembers<Schema, 6>);
    visit("tables", &Schema::tables);
    visit("storedViews", &Schema::storedViews);
    visit("enums", &Schema::enums);
    visit("domains", &Schema::domains);
    visit("sequences", &Schema::sequences);
    visit("events", &Schema::events);
}

} // namespace Quench::Stored
