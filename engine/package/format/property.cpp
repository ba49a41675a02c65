#include "engine/package/format/property.h"

#include "engine/base/json.h"

namespace Quench::Format {
namespace {

template<typename Member, typename Value>
Property changed(Property property, Member member, const Value &value)
{
    property.*member = value;
    return property;
}

} // namespace

Property Property::on(Platforms only) const
{
    return changed(*this, &Property::platforms, only);
}

Property Property::required() const
{
    return changed(*this, &Property::isRequired, true);
}

Property Property::safeguard() const
{
    return changed(*this, &Property::isSafeguard, true);
}

Property Property::keepEmpty() const
{
    return changed(*this, &Property::emptyIsSet, true);
}

Property Property::byDefault(std::string_view text) const
{
    return changed(*this, &Property::defaultText, text);
}

Property Property::between(qint64 least, qint64 most) const
{
    return changed(changed(*this, &Property::minimum, least), &Property::maximum, most);
}

Property Property::shown(const QString &asLabel, const QString &withHelp) const
{
    return changed(changed(*this, &Property::label, asLabel), &Property::help, withHelp);
}

Property Property::in(Section place) const
{
    return changed(*this, &Property::section, place);
}

Property Property::naming(Refers named) const
{
    return changed(*this, &Property::refers, named);
}

Property Property::inherited() const
{
    return changed(*this, &Property::isInherited, true);
}

Property Property::offering(int count) const
{
    return changed(*this, &Property::offeredChoices, count);
}

Property Property::suggesting(std::string_view values) const
{
    return changed(*this, &Property::suggestions, values);
}

Property key(std::string_view name, Kind kind)
{
    return {.name = name, .kind = kind};
}

Property flag(std::string_view name)
{
    return key(name, Kind::Flag);
}

Property choice(std::string_view name, std::string_view choices)
{
    return {.name = name, .kind = Kind::Choice, .choices = choices};
}

Property object(std::string_view name, const ObjectFormat &members)
{
    return {.name = name, .kind = Kind::Object, .members = &members};
}

Property objects(std::string_view name, const ObjectFormat &members)
{
    return {.name = name, .kind = Kind::ObjectList, .members = &members};
}

Property keyedObjects(std::string_view name, const ObjectFormat &entries)
{
    return {.name = name, .kind = Kind::Object, .entries = &entries};
}

Property irrelevant(std::string_view name)
{
    return {.name = name,
            .kind = Kind::Any,
            .support = Support::Irrelevant,
            .section = Section::WhereSet};
}

Property unsupported(std::string_view name)
{
    return {.name = name,
            .kind = Kind::Any,
            .support = Support::Unsupported,
            .section = Section::WhereSet};
}

const Property *ObjectFormat::find(std::string_view name, Platform platform) const
{
    const Property *foreign = nullptr;
    for (const Property &property : properties) {
        if (property.name.size() != name.size() || !equalsIgnoringCase(property.name, name))
            continue;
        if (property.isOn(platform))
            return &property;
        foreign = &property;
    }
    return foreign;
}

} // namespace Quench::Format
