#pragma once

#include "ui/common/theme.h"
#include "ui/forms/object_editor.h"

#include <QWidget>

namespace Quench::Ui {

// Shows and edits one property of a document, whatever its kind.
class FormPart : public QWidget
{
public:
    FormPart(ObjectEditor &editor, FieldPlace place);

    const FieldPlace &place() const { return m_place; }
    void setObject(const JsonPath &object); // Another of the same format.

    // Whether it needs the whole width of a form.
    virtual bool isWide() const { return false; }
    // Takes the keyboard to a value at or below its place.
    virtual void reveal(const JsonPath &path);

protected:
    ObjectEditor &editor() const { return m_editor; }
    virtual void refresh() = 0;
    virtual void placeChanged() { refresh(); }

private:
    ObjectEditor &m_editor;
    FieldPlace m_place;
};

enum class PartRoom { Page, Inspector };

FormPart *createPart(ObjectEditor &editor, const FieldPlace &place, PartRoom room);

// The worst of some problems, for a tooltip or a line of text, and its tone.
QString problemText(const Diagnostics &problems);
Tone problemTone(const Diagnostics &problems);

} // namespace Quench::Ui
