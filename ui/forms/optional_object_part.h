#pragma once

#include "ui/forms/form_part.h"

class QPushButton;

namespace Quench::Ui {

class PropertyForm;

// An object that a file may leave out, such as a table's partitioning.
class OptionalObjectPart : public FormPart
{
public:
    OptionalObjectPart(ObjectEditor &editor, const FieldPlace &place);

    bool isWide() const override { return true; }
    void reveal(const JsonPath &path) override;

protected:
    void refresh() override;

private:
    bool isPresent() const;
    void showPresence();
    void toggle();

    QPushButton *m_toggle;
    PropertyForm *m_form;
};

} // namespace Quench::Ui
