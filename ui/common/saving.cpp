#include "ui/common/saving.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"

#include <QFileDialog>

namespace Quench::Ui {

void saveTextAs(QWidget *parent, const QString &suggestedName, const QString &filter,
                const QString &text)
{
    const QString path =
        QFileDialog::getSaveFileName(parent, Tr::tr("Save As"), suggestedName, filter);
    if (path.isEmpty())
        return;
    if (const Status written = writeAtomically(path, text.toUtf8()); !written.ok())
        showFailure(parent, Tr::tr("The file was not saved."), written.errorText());
}

} // namespace Quench::Ui
