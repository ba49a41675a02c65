#pragma once

#include "engine/state/snapshot.h"
#include "engine/store/model_fields.h"

namespace Quench::Stored {

template<typename Visitor>
void describe(Visitor &visit, Tag<Reference> /*tag*/)
{
    static_assert(hasMembers<Reference, 4>);
    visit("relation", &Reference::relation);
    visit("column", &Reference::column);
    visit("constraint", &Reference::constraint);
    visit("storesRows", &Reference::storesRows);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Dependent> /*tag*/)
{
    static_assert(hasMembers<Dependent, 12>);
    visit("kind", &Dependent::kind);
    visit("description", &Dependent::description);
    visit("object", &Dependent::object);
    visit("name", &Dependent::name);
    visit("usedAs", &Dependent::usedAs);
    visit("uses", &Dependent::uses);
    visit("drop", &Dependent::dropSql);
    visit("create", &Dependent::createSql);
    visit("details", &Dependent::detailSql);
    visit("indexes", &Dependent::indexSql);
    visit("access", &Dependent::accessSql);
    visit("holdsRows", &Dependent::holdsRows);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Catalog> /*tag*/)
{
    static_assert(hasMembers<Catalog, 11>); // Not stored: dependents.
    visit("objects", &Catalog::schema);
    visit("schemaNames", &Catalog::schemaNames);
    visit("otherRelations", &Catalog::otherRelations);
    visit("parents", &Catalog::parents);
    visit("hasDropHook", &Catalog::hasDropHook);
    visit("hasRestoreHook", &Catalog::hasRestoreHook);
    visit("collation", &Catalog::collation);
    visit("defaultCollations", &Catalog::defaultCollations);
    visit("eventsHidden", &Catalog::eventsHidden);
    visit("liftedKeys", &Catalog::liftedKeys);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<ScriptedObject> /*tag*/)
{
    static_assert(hasMembers<ScriptedObject, 5>);
    visit("kind", &ScriptedObject::kind);
    visit("name", &ScriptedObject::name);
    visit("qualifier", &ScriptedObject::qualifier);
    visit("sql", &ScriptedObject::sql);
    visit("drop", &ScriptedObject::dropSql);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Omission> /*tag*/)
{
    static_assert(hasMembers<Omission, 3>);
    visit("object", &Omission::object);
    visit("reason", &Omission::reason);
    visit("concernsAccess", &Omission::concernsAccess);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Inventory> /*tag*/)
{
    static_assert(hasMembers<Inventory, 6>); // Not stored: declared.
    visit("catalog", &Inventory::catalog);
    visit("scripted", &Inventory::scripted);
    visit("omitted", &Inventory::omitted);
    visit("unseen", &Inventory::unseen);
    visit("hidesTables", &Inventory::hidesTables);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<AppliedMigration> /*tag*/)
{
    static_assert(hasMembers<AppliedMigration, 4>);
    visit("path", &AppliedMigration::path);
    visit("slot", &AppliedMigration::storedSlot);
    visit("template", &AppliedMigration::templateName);
    visit("checksum", &AppliedMigration::checksum);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Ownership> /*tag*/)
{
    static_assert(hasMembers<Ownership, 6>);
    visit("relation", &Ownership::relation);
    visit("index", &Ownership::index);
    visit("product", &Ownership::product);
    visit("template", &Ownership::templateName);
    visit("preventDrop", &Ownership::preventDrop);
    visit("ofView", &Ownership::ofView);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Tracking> /*tag*/)
{
    static_assert(hasMembers<Tracking, 11>);
    visit("hasSchema", &Tracking::hasSchema);
    visit("hasMigrations", &Tracking::hasMigrations);
    visit("hasOwnership", &Tracking::hasOwnership);
    visit("hasChecksums", &Tracking::hasChecksums);
    visit("migrationsHaveTemplate", &Tracking::migrationsHaveTemplate);
    visit("migrationsHaveSchema", &Tracking::migrationsHaveSchema);
    visit("ownershipHasTemplate", &Tracking::ownershipHasTemplate);
    visit("ownershipHasPreventDrop", &Tracking::ownershipHasPreventDrop);
    visit("readable", &Tracking::readable);
    visit("migrations", &Tracking::migrations);
    visit("ownership", &Tracking::ownership);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<Capabilities> /*tag*/)
{
    static_assert(hasMembers<Capabilities, 11>);
    visit("transactionalDdl", &Capabilities::transactionalDdl);
    visit("altersGeneratedExpression", &Capabilities::altersGeneratedExpression);
    visit("caseInsensitiveNames", &Capabilities::caseInsensitiveNames);
    visit("caseSensitiveTables", &Capabilities::caseSensitiveTables);
    visit("altersColumnsInUse", &Capabilities::altersColumnsInUse);
    visit("altersIdentity", &Capabilities::altersIdentity);
    visit("infersGeneratedColumns", &Capabilities::infersGeneratedColumns);
    visit("clustersRows", &Capabilities::clustersRows);
    visit("ownershipOnObjects", &Capabilities::ownershipOnObjects);
    visit("keysSurviveResize", &Capabilities::keysSurviveResize);
    visit("onlineIsStrict", &Capabilities::onlineIsStrict);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<ServerInfo> /*tag*/)
{
    static_assert(hasMembers<ServerInfo, 11>); // Not stored: readOnly, instance.
    visit("name", &ServerInfo::name);
    visit("version", &ServerInfo::version);
    visit("majorVersion", &ServerInfo::majorVersion);
    visit("capabilities", &ServerInfo::capabilities);
    visit("releaseYear", &ServerInfo::releaseYear);
    visit("compatibilityLevel", &ServerInfo::compatibilityLevel);
    visit("buildsOnline", &ServerInfo::buildsOnline);
    visit("hasFullText", &ServerInfo::hasFullText);
    visit("showsDefinitions", &ServerInfo::showsDefinitions);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<KnownSpelling> /*tag*/)
{
    static_assert(hasMembers<KnownSpelling, 3>);
    visit("catalog", &KnownSpelling::catalog);
    visit("declared", &KnownSpelling::declared);
    visit("unsure", &KnownSpelling::unsure);
}

template<typename Visitor>
void describe(Visitor &visit, Tag<KnownAnswers> /*tag*/)
{
    static_assert(hasMembers<KnownAnswers, 3>);
    visit("spellings", &KnownAnswers::spellings);
    visit("gates", &KnownAnswers::gates);
    visit("deliveries", &KnownAnswers::deliveries);
}

} // namespace Quench::Stored
