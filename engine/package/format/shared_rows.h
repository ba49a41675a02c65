#pragma once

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
        {key("ShouldApplyExpression", Kind::Query).safeguard(),
         [](T &target, const Field &field) { target.declared.gate = readGate(field); }},
        {key("VariantName"),
         [](T &target, const Field &field) { target.declared.variant = field.text(); }},
    };
}

// For a T with `comment`. Description comes last, since it wins.
template<typename T>
Rows<T> commentRows()
{
    return {
        {key("Comment").on(my), into<&T::comment>},
        {key("ExtendedProperties", Kind::Object).on(ms),
         [](T &target, const Field &field) {
             readExtendedProperties(target.comment, target.properties, field);
         }},
        {key("Description").on(pg).keepEmpty(), into<&T::comment>},
        {key("Description").on(my | ms), into<&T::comment>},
    };
}

// For a T whose `name` is an ObjectName.
template<typename T>
Rows<T> objectNameRows()
{
    return {
        {key("Schema", Kind::Name).on(pg | ms).safeguard(),
         [](T &target, const Field &field) { target.name.schema = field.text(); }},
        {key("Name", Kind::Name).required(),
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
    const auto dropSwitch = [](std::string_view name) { return flag(name).safeguard(); };
    return {
        {dropSwitch("DropTablesRemovedFromProduct"), intoDrop<&DropSwitches::tables>},
        {dropSwitch("DropColumnsRemovedFromProduct"), intoDrop<&DropSwitches::columns>},
        {dropSwitch("DropIndexesRemovedFromProduct"), intoDrop<&DropSwitches::indexes>},
        {dropSwitch("DropForeignKeysRemovedFromProduct"), intoDrop<&DropSwitches::foreignKeys>},
        {dropSwitch("DropCheckConstraintsRemovedFromProduct"), intoDrop<&DropSwitches::checks>},
        {dropSwitch("DropExcludeConstraintsRemovedFromProduct"),
         intoDrop<&DropSwitches::excludeConstraints>},
        {dropSwitch("DropStatisticsRemovedFromProduct"), intoDrop<&DropSwitches::statistics>},
        {dropSwitch("DropUnknownIndexes"), intoDrop<&DropSwitches::unknownIndexes>},
        {unsupported("DropPeriodsRemovedFromProduct")},
        {unsupported("RebuildPolicy")},
        {unsupported("OnlineApply").byDefault("Off")},
    };
}

} // namespace Quench::Format
