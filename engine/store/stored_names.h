#pragma once

#include "engine/state/snapshot.h"

// How a state file spells each enum, in the order of its values. Released names must stay.
namespace Quench::Stored {

constexpr std::string_view namesOf(Platform /*tag*/)
{
    return "postgresql|mysql|sqlserver";
}

constexpr std::string_view namesOf(IdentityKind /*tag*/)
{
    return "by default|always";
}

constexpr std::string_view namesOf(IndexKind /*tag*/)
{
    return "plain|unique|unique constraint|primary key|exclude";
}

constexpr std::string_view namesOf(KeyAction /*tag*/)
{
    return "no action|restrict|cascade|set null|set default";
}

constexpr std::string_view namesOf(KeyMatch /*tag*/)
{
    return "simple|full|partial";
}

constexpr std::string_view namesOf(PartitionMethod /*tag*/)
{
    return "range|list|hash";
}

constexpr std::string_view namesOf(MergeType /*tag*/)
{
    return "Insert|Insert/Update|Insert/Update/Delete";
}

constexpr std::string_view namesOf(DependentKind /*tag*/)
{
    return "view|stored view|trigger|rule|policy|routine|column settings|other";
}

constexpr std::string_view namesOf(ScriptKind /*tag*/)
{
    return "schema|extension|type|full-text catalog|stop list|XML schema collection|sequence|"
           "function|aggregate|procedure|view|trigger|DDL trigger|rule|trigger function|"
           "window function|collation|text search|operator|attachment|settings";
}

template<typename Enum>
const QStringList &storedNames()
{
    constexpr std::string_view all = namesOf(Enum());
    static const QStringList names =
        QString::fromUtf8(all.data(), qsizetype(all.size())).split('|');
    return names;
}

template<typename Enum>
QString storedName(Enum value)
{
    return storedNames<Enum>().value(static_cast<int>(value));
}

} // namespace Quench::Stored
