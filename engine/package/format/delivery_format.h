#pragma once

#include "engine/model/delivery.h"
#include "engine/package/format/shape.h"

namespace Quench::Format {

// The keys of a delivery, which stand either on the table itself or in its DataDelivery.
struct DeliveryKeys
{
    Delivery delivery;
    std::optional<Field> contentFile;
    std::optional<Field> mergeType;
};

void readMatchColumns(Delivery &delivery, const Field &field);

// Unset where the keys ask for no delivery.
std::optional<Delivery> finishDelivery(const DeliveryKeys &keys);

template<auto Member>
inline constexpr auto intoDelivery =
    [](auto &target, const Field &field) { assign(target.delivery.*Member, field); };

// For a T derived from DeliveryKeys.
template<typename T>
Rows<T> deliveryRows()
{
    return {
        {key("ContentFile", Kind::Path).safeguard(),
         [](T &keys, const Field &field) { keys.contentFile = field; }},
        {choice("MergeType", "Insert|Insert/Update|Insert/Update/Delete|Upsert|None").safeguard(),
         [](T &keys, const Field &field) { keys.mergeType = field; }},
        {key("MatchColumns", Kind::NameList).safeguard(),
         [](T &keys, const Field &field) { readMatchColumns(keys.delivery, field); }},
        {key("MergeFilter", Kind::Expression).safeguard(), intoDelivery<&Delivery::filterSql>},
        {flag("MergeDisableTriggers").safeguard(), intoDelivery<&Delivery::disableTriggers>},
        {flag("MergeDisableRules").on(pg), intoDelivery<&Delivery::disableRules>},
        {flag("MergeUpdateDescendents").on(pg), intoDelivery<&Delivery::updateDescendants>},
    };
}

const ObjectFormat &deliveryFormat();
QList<Delivery> readDeliveries(const Field &field);

} // namespace Quench::Format
