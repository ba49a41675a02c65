#pragma once

#include "ui/forms/grid_part.h"

class QTabWidget;

namespace Quench::Ui {

class PropertyForm;

// The overrides of schema-tools.json: their keys in a grid, and the current one's settings beside.
class OverridesPart : public GridPart
{
public:
    OverridesPart(ObjectEditor &editor, const FieldPlace &place, PartRoom room);

    void reveal(const JsonPath &path) override;

protected:
    void currentChanged() override;

private:
    struct SectionForm
    {
        QString key;
        PropertyForm *form;
    };

    void showSettings();

    QTabWidget *m_tabs;
    QList<SectionForm> m_sections;
};

} // namespace Quench::Ui
