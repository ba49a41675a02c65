#pragma once

#include "engine/base/tr.h"
#include "engine/package/format/shape.h"

namespace Quench::Format {

QString readGate(const Field &field);
void readExtendedProperties(std::optional<QString> &comment, ExtendedProperties &others,
                            const Field &field);

// For a T with `declared`.
template<typename T>
Rows<T> declarationRows()
{
    return {
        {key("ShouldApplyExpression", Kind::Query)
             .safeguard()
             .shown(Tr::tr("Only where"),
                    Tr::tr("A SQL condition. Where it is false this counts as not declared, so an "
                           "existing one is dropped.")),
         [](T &target, const Field &field) { target.declared.gate = readGate(field); }},
        {key("VariantName")
             .shown(Tr::tr("Variant"),
                    Tr::tr("Tells apart objects of one name that have different conditions.")),
         [](T &target, const Field &field) { target.declared.variant = field.text(); }},
    };
}

// For a T with `comment`. Description comes last, since it wins.
template<typename T>
Rows<T> commentRows()
{
    return {
        {key("Comment")
             .on(my)
             .in(Section::WhereSet)
             .shown(Tr::tr("Comment"), Tr::tr("Another name for Description.")),
         into<&T::comment>},
        {key("ExtendedProperties", Kind::Object)
             .on(ms)
             .shown(Tr::tr("Extended properties"),
                    Tr::tr("Named values that are stored with the object. MS_Description is its "
                           "description.")),
         [](T &target, const Field &field) {
             readExtendedProperties(target.comment, target.properties, field);
         }},
        {key("Description")
             .on(pg)
             .keepEmpty()
             .shown(Tr::tr("Description"),
                    Tr::tr("Stored as the object's comment. An empty one removes the comment.")),
         into<&T::comment>},
        {key("Description")
             .on(my | ms)
             .shown(Tr::tr("Description"), Tr::tr("Stored as the object's comment.")),
         into<&T::comment>},
    };
}

// For a T whose `name` is an ObjectName.
template<typename T>
Rows<T> objectNameRows()
{
    return {
        {key("Schema", Kind::Name)
             .on(pg | ms)
             .safeguard()
             .in(Section::Main)
             .naming(Refers::Schema)
             .shown(Tr::tr("Schema"), Tr::tr("Left out, it is the platform's default schema.")),
         [](T &target, const Field &field) { target.name.schema = field.text(); }},
        {key("Name", Kind::Name)
             .required()
             .in(Section::Main)
             .shown(Tr::tr("Name"), Tr::tr("The name in the database.")),
         [](T &target, const Field &field) { target.name.name = field.text(); }},
    };
}

template<typename T>
T inDefaultSchema(const Field &object)
{
    T target;
    target.name.schema = object.context().rules.defaultSchema();
    return target;
}

template<auto Switch>
inline constexpr auto intoDrop =
    [](auto &target, const Field &field) { target.drop.*Switch = field.flag(); };

// For a T with `drop`.
template<typename T>
Rows<T> dropRows()
{
    const auto dropSwitch = [](std::string_view name) {
        return flag(name).safeguard().inherited().in(Section::Drops);
    };
    return {
        {dropSwitch("DropTablesRemovedFromProduct")
             .shown(Tr::tr("Drop tables"),
                    Tr::tr("Drop the product's tables that are no longer declared. Unless some "
                           "level says no, they are dropped, with your consent.")),
         intoDrop<&DropSwitches::tables>},
        {dropSwitch("DropColumnsRemovedFromProduct")
             .shown(Tr::tr("Drop columns"),
                    Tr::tr("Drop columns that are no longer declared, with your consent.")),
         intoDrop<&DropSwitches::columns>},
        {dropSwitch("DropIndexesRemovedFromProduct")
             .shown(Tr::tr("Drop indexes"),
                    Tr::tr("Drop the product's indexes that are no longer declared.")),
         intoDrop<&DropSwitches::indexes>},
        {dropSwitch("DropForeignKeysRemovedFromProduct")
             .shown(Tr::tr("Drop foreign keys"),
                    Tr::tr("Drop foreign keys that are no longer declared.")),
         intoDrop<&DropSwitches::foreignKeys>},
        {dropSwitch("DropCheckConstraintsRemovedFromProduct")
             .shown(Tr::tr("Drop checks"),
                    Tr::tr("Drop check constraints that are no longer declared.")),
         intoDrop<&DropSwitches::checks>},
        {dropSwitch("DropExcludeConstraintsRemovedFromProduct")
             .shown(Tr::tr("Drop exclusions"),
                    Tr::tr("Drop exclude constraints that are no longer declared.")),
         intoDrop<&DropSwitches::excludeConstraints>},
        {dropSwitch("DropStatisticsRemovedFromProduct")
             .shown(Tr::tr("Drop statistics"),
                    Tr::tr("Drop statistics that are no longer declared.")),
         intoDrop<&DropSwitches::statistics>},
        {dropSwitch("DropUnknownIndexes")
             .shown(Tr::tr("Drop unknown indexes"),
                    Tr::tr("Also drop indexes that the product never declared. They stay unless "
                           "some level says yes and none says no.")),
         intoDrop<&DropSwitches::unknownIndexes>},
        {unsupported("DropPeriodsRemovedFromProduct")},
        {unsupported("RebuildPolicy")},
        {unsupported("OnlineApply").byDefault("Off")},
    };
}

} // namespace Quench::Format
