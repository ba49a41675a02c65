#pragma once

#include "engine/base/tr.h"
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
        {key("ContentFile", Kind::Path)
             .safeguard()
             .in(Section::Delivery)
             .naming(Refers::ContentFile)
             .shown(Tr::tr("Content file"), Tr::tr("A JSON list with an object for each row. The "
                                                   "path is relative to the template.")),
         [](T &keys, const Field &field) { keys.contentFile = field; }},
        {choice("MergeType", "Insert|Insert/Update|Insert/Update/Delete|None|Upsert|NONE")
             .safeguard()
             .in(Section::Delivery)
             .offering(4)
             .shown(Tr::tr("Merge type"),
                    Tr::tr("Whether a quench only adds missing rows, also corrects changed ones, "
                           "or also deletes those that the file lacks.")),
         [](T &keys, const Field &field) { keys.mergeType = field; }},
        {key("MatchColumns", Kind::NameList)
             .safeguard()
             .in(Section::Delivery)
             .naming(Refers::OwnColumns)
             .shown(Tr::tr("Match columns"),
                    Tr::tr("They tell which row is which. Left out, the table's key does. A * "
                           "before a name lets NULL match NULL.")),
         [](T &keys, const Field &field) { readMatchColumns(keys.delivery, field); }},
        {key("MergeFilter", Kind::Expression)
             .safeguard()
             .in(Section::Delivery)
             .naming(Refers::OwnColumns)
             .shown(Tr::tr("Delete only where"),
                    Tr::tr("A SQL condition that limits the rows which may be deleted.")),
         intoDelivery<&Delivery::filterSql>},
        {flag("MergeDisableTriggers")
             .safeguard()
             .in(Section::Delivery)
             .shown(Tr::tr("Disable triggers"),
                    Tr::tr("The table's triggers do not fire for delivered rows.")),
         intoDelivery<&Delivery::disableTriggers>},
        {flag("MergeDisableRules")
             .on(pg)
             .in(Section::Delivery)
             .shown(Tr::tr("Disable rules"),
                    Tr::tr("The table's rules do not apply to delivered rows.")),
         intoDelivery<&Delivery::disableRules>},
        {flag("MergeUpdateDescendents")
             .on(pg)
             .in(Section::Delivery)
             .shown(Tr::tr("Include descendants"),
                    Tr::tr("Also match the rows of tables that inherit from this one.")),
         intoDelivery<&Delivery::updateDescendants>},
    };
}

const ObjectFormat &deliveryFormat();
QList<Delivery> readDeliveries(const Field &field);

} // namespace Quench::Format
