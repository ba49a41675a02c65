#pragma once

#include <QString>

class QFormLayout;
class QWidget;

namespace Quench::Ui {

// Adds a labelled row, and gives the field the label as its accessible name.
void addField(QFormLayout *form, const QString &label, QWidget *field);

} // namespace Quench::Ui
