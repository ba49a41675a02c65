#include "ui/common/exporting.h"

#include "engine/base/tr.h"
#include "ui/common/background.h"
#include "ui/common/plain_text.h"

#include <QFileDialog>

namespace Quench::Ui {

QString askWhereToSave(QWidget *parent, const QString &baseName, const QStringList &filters)
{
    QFileDialog dialog(parent, Tr::tr("Save As"));
    const auto useSuffixOf = [&dialog](const QString &filter) {
        dialog.setDefaultSuffix(filter.section("*.", -1).chopped(1));
    };
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    useSuffixOf(filters.first());
    dialog.selectFile(baseName + '.' + dialog.defaultSuffix());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, useSuffixOf);
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

void saveInBackground(QWidget *parent, const std::function<Status()> &write)
{
    runInBackground(parent, write, [parent](const Status &written) {
        if (!written.ok())
            showFailure(parent, Tr::tr("The file was not saved."), written.errorText());
    });
}

} // namespace Quench::Ui
