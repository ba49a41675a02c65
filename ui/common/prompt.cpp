#include "ui/common/prompt.h"

#include "engine/report/text_style.h"
#include "ui/common/plain_text.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>

namespace Quench::Ui {

void prompt(QWidget *parent, const Prompt &request, QObject *owner,
            const std::function<void(const std::optional<QString> &)> &done)
{
    auto *dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setMinimumWidth(420);
    auto *field = new QLineEdit;
    field->setAccessibleName(request.question);
    field->setEchoMode(request.secret ? QLineEdit::Password : QLineEdit::Normal);
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);

    auto *column = new QVBoxLayout(dialog);
    column->addWidget(plainLabel(oneLine(request.question)));
    column->addWidget(field);
    if (!request.context.isEmpty())
        column->addWidget(faintLabel(oneLine(request.context)));
    column->addWidget(buttons);

    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(dialog, &QDialog::finished, owner, [field, done](int result) {
        done(result == QDialog::Accepted ? std::optional(field->text()) : std::nullopt);
    });
    dialog->open();
}

} // namespace Quench::Ui
