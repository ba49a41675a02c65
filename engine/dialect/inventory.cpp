#include "engine/dialect/inventory.h"

#include <algorithm>

namespace Quench {
namespace {

template<typename T>
void sortByName(QList<T> &objects)
{
    std::ranges::stable_sort(objects,
                             [](const T &left, const T &right) { return left.name < right.name; });
}

void sortObjects(Schema &schema)
{
    sortByName(schema.tables);
    sortByName(schema.storedViews);
    sortByName(schema.enums);
    sortByName(schema.domains);
    sortByName(schema.sequences);
    sortByName(schema.events);
}

} // namespace

void sortInventory(Inventory &inventory)
{
    sortObjects(inventory.catalog.schema);
    sortObjects(inventory.declared);
    std::ranges::stable_sort(
        inventory.scripted, [](const ScriptedObject &left, const ScriptedObject &right) {
            return std::tie(left.kind, left.name) < std::tie(right.kind, right.name);
        });
    std::ranges::sort(inventory.omitted, [](const Omission &left, const Omission &right) {
        return std::tie(left.object, left.reason) < std::tie(right.object, right.reason);
    });
}

} // namespace Quench
