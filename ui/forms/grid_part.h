#pragma once

#include "ui/forms/form_part.h"
#include "ui/forms/grid_model.h"

class QBoxLayout;
class QLabel;
class QToolButton;

namespace Quench::Ui {

class GridView;

// A grid with the buttons that add, remove and move its rows, and a line of help below it.
class GridPart : public FormPart
{
public:
    GridPart(ObjectEditor &editor, const FieldPlace &place, std::unique_ptr<GridModel> model,
             PartRoom room);
    ~GridPart() override;
    Q_DISABLE_COPY_MOVE(GridPart)

    bool isWide() const override { return true; }
    void reveal(const JsonPath &path) override;
    void fillPage(); // It is all that its page shows, and not one row of a form.

protected:
    GridModel &model() const { return *m_model; }
    GridView &view() const { return *m_view; }
    int currentItem() const; // Or -1.
    void addBeside(QWidget *details);
    void showHelp(const QString &title, const QString &help);

    void refresh() override;
    void placeChanged() override;
    virtual void currentChanged();

private:
    QLayout *createButtons(PartRoom room);
    void add();
    void duplicate();
    void remove();
    void moveBy(int rows);
    void showCurrent();

    std::unique_ptr<GridModel> m_model;
    GridView *m_view;
    QBoxLayout *m_column;
    QWidget *m_gridSide;
    QLabel *m_help;
    QToolButton *m_add = nullptr;
    QToolButton *m_duplicate = nullptr;
    QToolButton *m_remove = nullptr;
    QToolButton *m_up = nullptr;
    QToolButton *m_down = nullptr;
};

} // namespace Quench::Ui
