#pragma once

#include "ui/forms/form_part.h"

#include <QScrollArea>

class QGridLayout;
class QLabel;

namespace Quench::Ui {

// Some properties of one object, each with its label, and its help or its problem.
class PropertyForm : public QScrollArea
{
public:
    PropertyForm(ObjectEditor &editor, const QList<FieldPlace> &fields, PartRoom room);

    void setObject(const JsonPath &object);
    bool reveal(const JsonPath &path);                        // False if it has no part for that.
    const FormPart *partHolding(const QWidget *widget) const; // Or null.

private:
    struct Row
    {
        QLabel *label;
        FormPart *part;
        QLabel *note;
    };

    void addHeading(Format::Section section);
    void addRow(const FieldPlace &field);
    void refreshRows();

    ObjectEditor &m_editor;
    PartRoom m_room;
    QGridLayout *m_grid;
    QList<Row> m_rows;
};

// Those of the fields that forms show, by section.
QList<FieldPlace> inFormOrder(QList<FieldPlace> fields);

void setLabelTone(QLabel &label, Tone tone);

} // namespace Quench::Ui
