#include "engine/package/format/delivery_format.h"

#include "engine/base/tr.h"
#include "engine/package/format/key_list.h"
#include "engine/package/format/shared_rows.h"

namespace Quench::Format {
namespace {

struct DeliveryBlock : DeliveryKeys
{
    Declaration declared;
    std::optional<Delivery> finished;
};

void readContentEncoding(DeliveryBlock & /*block*/, const Field &field)
{
    if (field.choiceIndex() == 0)
        return;
    Diagnostic problem =
        error("json.unsupported", Tr::tr("Content files in XML are not supported."));
    problem.hint = Tr::tr("Extract the rows as JSON, and remove ContentEncoding.");
    field.report(problem);
}

const Shape<DeliveryBlock> &deliveryShape()
{
    static const Shape<DeliveryBlock> shape{
        deliveryRows<DeliveryBlock>(),
        {
            {choice("ContentEncoding", "Json|Xml")
                 .in(Section::WhereSet)
                 .offering(1)
                 .shown(Tr::tr("Encoding"), Tr::tr("Only JSON is supported.")),
             readContentEncoding},
            {key("TimeZone")
                 .on(my)
                 .shown(Tr::tr("Time zone"),
                        Tr::tr("The zone in which the file's timestamps are written.")),
             intoDelivery<&Delivery::timeZone>},
        },
        declarationRows<DeliveryBlock>(),
    };
    return shape;
}

std::optional<Delivery> readDeliveryBlock(const Field &object)
{
    const auto finish = [](DeliveryBlock &block, const Field & /*object*/) {
        block.delivery.declared = block.declared;
        block.finished = finishDelivery(block);
    };
    return deliveryShape().read(object, {}, finish).finished;
}

std::optional<MergeType> readMergeType(const Field &field)
{
    const QString type = field.text();
    if (type == "None")
        return std::nullopt;
    if (type == "Insert")
        return MergeType::Insert;
    return type == "Insert/Update/Delete" ? MergeType::InsertUpdateDelete : MergeType::InsertUpdate;
}

} // namespace

void readMatchColumns(Delivery &delivery, const Field &field)
{
    for (const QString &item : field.list()) {
        const bool nullSafe = item.startsWith('*');
        delivery.matchColumns << MatchColumn{
            readColumnName(field, item.mid(nullSafe ? 1 : 0).trimmed()), nullSafe};
    }
}

std::optional<Delivery> finishDelivery(const DeliveryKeys &keys)
{
    if (!keys.mergeType) {
        if (keys.contentFile) {
            keys.contentFile->report(warning(
                "delivery.incomplete", Tr::tr("No rows are delivered, as there is no MergeType.")));
        }
        return std::nullopt;
    }
    const auto type = readMergeType(*keys.mergeType);
    if (!type)
        return std::nullopt;
    if (!keys.contentFile) {
        keys.mergeType->report(warning(
            "delivery.incomplete", Tr::tr("No rows are delivered, as there is no ContentFile.")));
        return std::nullopt;
    }
    const Field &file = *keys.contentFile;
    const auto path =
        file.context().tree.locate(file.context().folder, file.text(), EntryKind::File);
    if (!path.ok()) {
        file.report(path.diagnostics().first());
        return std::nullopt;
    }
    Delivery delivery = keys.delivery;
    delivery.mergeType = *type;
    delivery.contentFile = *path;
    if (delivery.declared.location.file.isEmpty())
        delivery.declared.location = file.location();
    return delivery;
}

const ObjectFormat &deliveryFormat()
{
    return deliveryShape();
}

QList<Delivery> readDeliveries(const Field &field)
{
    QList<Delivery> deliveries;
    for (const std::optional<Delivery> &delivery : field.items(readDeliveryBlock)) {
        if (delivery)
            deliveries << *delivery;
    }
    const auto isUngated = [](const Delivery &delivery) {
        return delivery.declared.gate.isEmpty();
    };
    if (deliveries.size() > 1 && std::ranges::any_of(deliveries, isUngated))
        field.refuse(
            Tr::tr("Where a table has several deliveries, each needs a ShouldApplyExpression."));
    return deliveries;
}

} // namespace Quench::Format
