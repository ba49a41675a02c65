#pragma once

namespace Quench {

// When a folder's scripts run, in the order of a quench. A product has only Before and After.
enum class Slot {
    Before,
    Objects,
    BetweenTablesAndKeys,
    AfterTablesScripts,
    AfterTablesObjects,
    TableData,
    After,
};

// Scripts of these slots run once, in order. Those of the others run every time, with retries.
constexpr bool isMigrationSlot(Slot slot)
{
    return slot != Slot::Objects && slot != Slot::AfterTablesObjects && slot != Slot::TableData;
}

} // namespace Quench
