#include "ui/forms/optional_object_part.h"

#include "engine/base/tr.h"
#include "engine/edit/starters.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/forms/property_form.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace Quench::Ui {

OptionalObjectPart::OptionalObjectPart(ObjectEditor &editor, const FieldPlace &place)
    : FormPart(editor, place)
    , m_toggle(new QPushButton)
    , m_form(new PropertyForm(editor,
                              fieldsAt(place.path(), *place.property->members, editor.platform()),
                              PartRoom::Page))
{
    auto *top = new QHBoxLayout;
    top->setContentsMargins(18, 12, 18, 0);
    top->setSpacing(14);
    top->addWidget(m_toggle);
    top->addWidget(faintLabel(place.property->help), 1);
    QBoxLayout *column = flushColumn(this);
    column->addLayout(top);
    column->addWidget(m_form, 1);
    column->addStretch();
    setFocusProxy(m_toggle);
    connect(m_toggle, &QPushButton::clicked, this, &OptionalObjectPart::toggle);
    showPresence();
}

bool OptionalObjectPart::isPresent() const
{
    const JsonValue *object = editor().find(place().path());
    return object != nullptr && object->kind == JsonKind::Object;
}

void OptionalObjectPart::reveal(const JsonPath &path)
{
    if (!isPresent() || !m_form->reveal(path))
        setFocus();
}

void OptionalObjectPart::refresh()
{
    showPresence();
}

void OptionalObjectPart::showPresence()
{
    const QString text = isPresent() ? Tr::tr("Remove %1") : Tr::tr("Add %1");
    m_toggle->setText(text.arg(place().property->label));
    m_toggle->setEnabled(!editor().isReadOnly());
    m_form->setVisible(isPresent());
}

void OptionalObjectPart::toggle()
{
    editor().document().editJson(
        m_toggle->text(), [this, wasPresent = isPresent()](JsonText &json) {
            if (wasPresent)
                json.remove(place().path());
            else
                json.set(place().path(), starterItem(json, place(), editor().rules()));
        });
}

} // namespace Quench::Ui
