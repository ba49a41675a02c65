#include "ui/objects/sections.h"

#include "engine/base/tr.h"
#include "ui/forms/property_form.h"

namespace Quench::Ui {
namespace {

// Extended properties are too rare for a tab.
bool needsOwnTab(const FieldPlace &field)
{
    const bool isMap = field.property->kind == Format::Kind::Object;
    return field.property->members != nullptr || (isMap && field.key() != "ExtendedProperties");
}

// The sections of the tools' settings hold whether or not they are written out.
PageSection ownTabOf(const FieldPlace &field, ObjectKind kind, Platform platform)
{
    const Format::Property &property = *field.property;
    if (kind != ObjectKind::SchemaTools || property.members == nullptr)
        return {property.label, PageSection::Layout::OnePart, {field}};
    return {property.label, PageSection::Layout::Form,
            fieldsAt(field.path(), *property.members, platform)};
}

} // namespace

QList<PageSection> sectionsOf(ObjectKind kind, Platform platform)
{
    PageSection general{Tr::tr("General")};
    PageSection scripts{Tr::tr("Validation and stamp")};
    PageSection delivery{Tr::tr("Data"), PageSection::Layout::Delivery};
    QList<PageSection> lists;
    for (const FieldPlace &field : inFormOrder(fieldsAt({}, factsOf(kind).format(), platform))) {
        if (field.property->section == Format::Section::Delivery)
            delivery.fields << field;
        else if (field.property->section == Format::Section::Scripts)
            scripts.fields << field;
        else if (needsOwnTab(field))
            lists << ownTabOf(field, kind, platform);
        else
            general.fields << field;
    }
    QList<PageSection> sections = QList{general} + lists + QList{scripts, delivery};
    sections.removeIf([](const PageSection &section) { return section.fields.isEmpty(); });
    return sections;
}

} // namespace Quench::Ui
