#include "ui/common/forms.h"

#include <QFormLayout>
#include <QWidget>

namespace Quench::Ui {

void addField(QFormLayout *form, const QString &label, QWidget *field)
{
    field->setAccessibleName(QString(label).remove('&'));
    form->addRow(label, field);
}

} // namespace Quench::Ui
