#pragma once

#include "ui/forms/grid_part.h"

namespace Quench::Ui {

class ObjectListModel;
class PropertyForm;

// A list of objects: their main properties in a grid, and the current one's others beside it.
class ObjectListPart : public GridPart
{
public:
    ObjectListPart(ObjectEditor &editor, const FieldPlace &place, PartRoom room);

    void reveal(const JsonPath &path) override;

protected:
    void currentChanged() override;

private:
    ObjectListModel &objects() const;
    void showDetails();

    PropertyForm *m_details = nullptr; // Null where the grid shows all.
};

} // namespace Quench::Ui
