#include "ui/forms/form_part.h"

#include "ui/forms/field_parts.h"
#include "ui/forms/grid_part.h"
#include "ui/forms/map_model.h"
#include "ui/forms/object_list_part.h"
#include "ui/forms/optional_object_part.h"
#include "ui/forms/overrides_part.h"
#include "ui/forms/text_list_model.h"

namespace Quench::Ui {
namespace {

const Diagnostic &worstOf(const Diagnostics &problems)
{
    return *std::ranges::max_element(problems, {}, &Diagnostic::severity);
}

} // namespace

FormPart::FormPart(ObjectEditor &editor, FieldPlace place)
    : m_editor(editor)
    , m_place(std::move(place))
{
    connect(&editor, &ObjectEditor::changed, this, [this] { refresh(); });
}

void FormPart::setObject(const JsonPath &object)
{
    if (std::exchange(m_place.object, object) != object)
        placeChanged();
}

void FormPart::reveal(const JsonPath & /*path*/)
{
    setFocus();
}

FormPart *createPart(ObjectEditor &editor, const FieldPlace &place, PartRoom room)
{
    switch (place.property->kind) {
    case Format::Kind::ObjectList:
        return new ObjectListPart(editor, place, room);
    case Format::Kind::TextList:
        return new GridPart(editor, place, std::make_unique<TextListModel>(editor, place), room);
    case Format::Kind::Object:
        if (place.property->members)
            return new OptionalObjectPart(editor, place);
        if (place.property->entries)
            return new OverridesPart(editor, place, room);
        return new GridPart(editor, place, std::make_unique<MapModel>(editor, place), room);
    default:
        return createFieldPart(editor, place);
    }
}

QString problemText(const Diagnostics &problems)
{
    if (problems.isEmpty())
        return {};
    const Diagnostic &worst = worstOf(problems);
    return QString(worst.message + ' ' + worst.hint).trimmed();
}

Tone problemTone(const Diagnostics &problems)
{
    return problems.isEmpty() ? Tone::Faint : toneOf(worstOf(problems).severity);
}

} // namespace Quench::Ui
