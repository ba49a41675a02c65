#include "engine/base/tr.h"
#include "engine/package/format/shared_rows.h"
#include "engine/package/format/sql_fragments.h"
#include "engine/package/format/table_format.h"

namespace Quench::Format {
namespace {

const Shape<StoredView> &storedViewShape()
{
    using V = StoredView;
    static const Shape<V> shape{
        objectNameRows<V>(),
        {
            {key("Definition", Kind::Query).required(), into<&V::definitionSql>},
            {flag("WithData").on(pg).byDefault("true"), into<&V::withData>},
            {key("Tablespace", Kind::Name).on(pg), into<&V::tablespace>},
            {key("AccessMethod", Kind::Name).on(pg), intoLowerCase<&V::accessMethod>},
            {objects("Indexes", indexFormat()).safeguard(), eachInto<&V::indexes, readIndex>},
            {unsupported("PreventDrop").safeguard()},
        },
        commentRows<V>(),
        declarationRows<V>(),
    };
    return shape;
}

void readLabels(EnumType &type, const Field &field)
{
    type.labels = field.list();
    QSet<QString> seen;
    for (const QString &label : std::as_const(type.labels)) {
        if (seen.contains(label))
            field.report(
                error("schema.duplicate", Tr::tr("The label \"%1\" is listed twice.").arg(label)));
        if (const QString message = describeLongName(label, field.context().rules);
            !message.isEmpty())
            field.report(error("schema.name", message));
        seen << label;
    }
}

const Shape<EnumType> &enumShape()
{
    static const Shape<EnumType> shape{
        objectNameRows<EnumType>(),
        {{key("Values", Kind::TextList).required(), readLabels}, {unsupported("Description")}},
        declarationRows<EnumType>(),
    };
    return shape;
}

const Shape<DomainType> &domainShape()
{
    using D = DomainType;
    static const Shape<D> shape{
        objectNameRows<D>(),
        {
            {key("DataType", Kind::Type).required(), into<&D::type>},
            {flag("NotNull").safeguard(), into<&D::notNull>},
            {key("Default", Kind::Expression).safeguard(), into<&D::defaultSql>},
            {objects("CheckConstraints", checkFormat()).safeguard(),
             eachInto<&D::checks, readCheck>},
            {unsupported("Description")},
        },
        declarationRows<D>(),
    };
    return shape;
}

const Shape<Sequence> &sequenceShape()
{
    using S = Sequence;
    static const Shape<S> shape{
        objectNameRows<S>(),
        {
            {key("DataType", Kind::Type).byDefault("bigint"), into<&S::type>},
            {key("Start", Kind::Integer), into<&S::start>},
            {key("Increment", Kind::Integer).byDefault("1").safeguard(), into<&S::increment>},
            {key("MinValue", Kind::Integer), into<&S::minValue>},
            {key("MaxValue", Kind::Integer), into<&S::maxValue>},
            {key("Cache", Kind::Integer)
                 .byDefault("1")
                 .between(1, std::numeric_limits<qint64>::max()),
             into<&S::cache>},
            {flag("Cycle"), into<&S::cycle>},
            {unsupported("Description")},
        },
        declarationRows<S>(),
    };
    return shape;
}

void finishSequence(Sequence &sequence, const Field &object)
{
    const qint64 least = sequence.minValue.value_or(std::numeric_limits<qint64>::min());
    const qint64 most = sequence.maxValue.value_or(std::numeric_limits<qint64>::max());
    const qint64 start = sequence.start.value_or(least);
    if (sequence.increment == 0)
        object.report(error("schema.conflict", Tr::tr("Increment cannot be 0.")));
    if (least >= most || start < least || start > most) {
        object.report(error("schema.conflict",
                            Tr::tr("MinValue must be below MaxValue, and Start between them.")));
    }
}

const Shape<ScheduledEvent> &eventShape()
{
    using E = ScheduledEvent;
    static const Shape<E> shape{
        {
            {key("Name", Kind::Name).required(), into<&E::name>},
            {key("Definition", Kind::Script).required(), into<&E::definitionSql>},
            {choice("ScheduleType", "EVERY|AT").byDefault("EVERY"),
             [](E &event, const Field &field) { event.recurring = field.choiceIndex() == 0; }},
            {key("Interval", Kind::Expression), into<&E::interval>},
            {key("ExecuteAt", Kind::Expression), into<&E::executeAt>},
            {key("Starts", Kind::Expression), into<&E::starts>},
            {key("Ends", Kind::Expression), into<&E::ends>},
            {choice("Status", "ENABLE|DISABLE|DISABLE ON SLAVE").byDefault("ENABLE").safeguard(),
             into<&E::status>},
            {flag("Preserve"), into<&E::preserve>},
            {key("Comment"), into<&E::comment>},
        },
        declarationRows<E>(),
    };
    return shape;
}

void finishEvent(ScheduledEvent &event, const Field &object)
{
    if ((event.recurring ? event.interval : event.executeAt).isEmpty()) {
        object.report(error(
            "json.missing-key",
            Tr::tr("\"%1\" is missing or empty.").arg(event.recurring ? "Interval" : "ExecuteAt")));
    }
}

} // namespace

const ObjectFormat &storedViewFormat()
{
    return storedViewShape();
}

StoredView readStoredView(const Field &object)
{
    return storedViewShape().read(object, inDefaultSchema<StoredView>(object));
}

const ObjectFormat &enumFormat()
{
    return enumShape();
}

EnumType readEnum(const Field &object)
{
    return enumShape().read(object, inDefaultSchema<EnumType>(object));
}

const ObjectFormat &domainFormat()
{
    return domainShape();
}

DomainType readDomain(const Field &object)
{
    return domainShape().read(object, inDefaultSchema<DomainType>(object));
}

const ObjectFormat &sequenceFormat()
{
    return sequenceShape();
}

Sequence readSequence(const Field &object)
{
    return sequenceShape().read(object, inDefaultSchema<Sequence>(object), finishSequence);
}

const ObjectFormat &eventFormat()
{
    return eventShape();
}

ScheduledEvent readEvent(const Field &object)
{
    return eventShape().read(object, {}, finishEvent);
}

} // namespace Quench::Format
