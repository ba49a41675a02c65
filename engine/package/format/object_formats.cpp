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
            {key("Definition", Kind::Query)
                 .required()
                 .in(Section::Main)
                 .shown(Tr::tr("Definition"), Tr::tr("The SELECT whose result is stored.")),
             into<&V::definitionSql>},
            {flag("WithData")
                 .on(pg)
                 .byDefault("true")
                 .shown(Tr::tr("With data"), Tr::tr("Fill the view when it is created.")),
             into<&V::withData>},
            {key("Tablespace", Kind::Name)
                 .on(pg)
                 .shown(Tr::tr("Tablespace"), Tr::tr("Where it is stored.")),
             into<&V::tablespace>},
            {key("AccessMethod", Kind::Name)
                 .on(pg)
                 .shown(Tr::tr("Access method"), Tr::tr("How it is stored.")),
             intoLowerCase<&V::accessMethod>},
            {objects("Indexes", indexFormat())
                 .safeguard()
                 .shown(Tr::tr("Indexes"), Tr::tr("Indexes on the stored result.")),
             eachInto<&V::indexes, readIndex>},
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
        {{key("Values", Kind::TextList)
              .required()
              .in(Section::Main)
              .shown(
                  Tr::tr("Labels"),
                  Tr::tr(
                      "In their sort order. A deployed type can gain labels, but not lose them.")),
          readLabels},
         {unsupported("Description")}},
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
            {key("DataType", Kind::Type)
                 .required()
                 .in(Section::Main)
                 .shown(Tr::tr("Type"), Tr::tr("The SQL type that the domain narrows.")),
             into<&D::type>},
            {flag("NotNull")
                 .safeguard()
                 .in(Section::Main)
                 .shown(Tr::tr("Not null"), Tr::tr("Columns of this domain must have a value.")),
             into<&D::notNull>},
            {key("Default", Kind::Expression)
                 .safeguard()
                 .in(Section::Main)
                 .shown(Tr::tr("Default"), Tr::tr("SQL for the value of a new row.")),
             into<&D::defaultSql>},
            {objects("CheckConstraints", checkFormat())
                 .safeguard()
                 .shown(Tr::tr("Checks"),
                        Tr::tr("Conditions that every value must meet. VALUE stands for it.")),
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
            {key("DataType", Kind::Type)
                 .byDefault("bigint")
                 .in(Section::Main)
                 .suggesting("bigint|integer|smallint")
                 .shown(Tr::tr("Type"), Tr::tr("The type of its numbers.")),
             into<&S::type>},
            {key("Start", Kind::Integer)
                 .in(Section::Main)
                 .shown(Tr::tr("Start"), Tr::tr("The first number.")),
             into<&S::start>},
            {key("Increment", Kind::Integer)
                 .byDefault("1")
                 .safeguard()
                 .in(Section::Main)
                 .shown(Tr::tr("Increment"),
                        Tr::tr("The step between numbers. It may be negative.")),
             into<&S::increment>},
            {key("MinValue", Kind::Integer).shown(Tr::tr("Minimum"), Tr::tr("The least number.")),
             into<&S::minValue>},
            {key("MaxValue", Kind::Integer)
                 .shown(Tr::tr("Maximum"), Tr::tr("The greatest number.")),
             into<&S::maxValue>},
            {key("Cache", Kind::Integer)
                 .byDefault("1")
                 .between(1, std::numeric_limits<qint64>::max())
                 .shown(Tr::tr("Cache"), Tr::tr("How many numbers a session takes at once.")),
             into<&S::cache>},
            {flag("Cycle").shown(Tr::tr("Cycle"), Tr::tr("Start again when the numbers run out.")),
             into<&S::cycle>},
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
            {key("Name", Kind::Name)
                 .required()
                 .in(Section::Main)
                 .shown(Tr::tr("Name"), Tr::tr("The event's name.")),
             into<&E::name>},
            {key("Definition", Kind::Script)
                 .required()
                 .in(Section::Main)
                 .shown(Tr::tr("Definition"), Tr::tr("The statement that the event runs.")),
             into<&E::definitionSql>},
            {choice("ScheduleType", "EVERY|AT")
                 .byDefault("EVERY")
                 .in(Section::Main)
                 .shown(Tr::tr("Schedule"), Tr::tr("Whether it runs again and again, or once.")),
             [](E &event, const Field &field) { event.recurring = field.choiceIndex() == 0; }},
            {key("Interval", Kind::Expression)
                 .in(Section::Main)
                 .shown(Tr::tr("Every"), Tr::tr("The time between runs, such as 1 DAY.")),
             into<&E::interval>},
            {key("ExecuteAt", Kind::Expression)
                 .in(Section::Main)
                 .shown(Tr::tr("At"), Tr::tr("When an event that runs once is due.")),
             into<&E::executeAt>},
            {key("Starts", Kind::Expression)
                 .shown(Tr::tr("Starts"), Tr::tr("When the first run is due.")),
             into<&E::starts>},
            {key("Ends", Kind::Expression)
                 .shown(Tr::tr("Ends"), Tr::tr("No run starts after this.")),
             into<&E::ends>},
            {choice("Status", "ENABLE|DISABLE|DISABLE ON SLAVE")
                 .byDefault("ENABLE")
                 .safeguard()
                 .shown(Tr::tr("Status"), Tr::tr("A disabled event exists, but does not run.")),
             into<&E::status>},
            {flag("Preserve")
                 .shown(Tr::tr("Preserve"), Tr::tr("Keep the event after its last run.")),
             into<&E::preserve>},
            {key("Comment").shown(Tr::tr("Comment"), Tr::tr("Stored with the event.")),
             into<&E::comment>},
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
