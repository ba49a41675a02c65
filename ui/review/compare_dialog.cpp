#include "ui/review/compare_dialog.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"
#include "ui/options/path_field.h"

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace Quench::Ui {
namespace {

PathField *createSide(const QString &name, const QString &path)
{
    auto *field = new PathField(name, Tr::tr("A package folder, a ZIP or a state file"));
    field->setPath(path);
    field->addChooser(Tr::tr("Folder…"), [name](QWidget *parent, const QString &current) {
        return QFileDialog::getExistingDirectory(parent, name, current);
    });
    field->addChooser(Tr::tr("File…"), [name](QWidget *parent, const QString &current) {
        return QFileDialog::getOpenFileName(parent, name, current,
                                            Tr::tr("ZIP archives and states (*.zip *.json)"));
    });
    return field;
}

} // namespace

CompareDialog::CompareDialog(const QString &before, const QString &after, QWidget *parent)
    : QDialog(parent)
    , m_before(createSide(Tr::tr("Old"), before))
    , m_after(createSide(Tr::tr("New"), after))
{
    setWindowTitle(Tr::tr("Compare"));
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText(Tr::tr("Compare"));
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [this] {
        if (m_before->path().isEmpty() || m_after->path().isEmpty())
            (m_before->path().isEmpty() ? m_before : m_after)->setFocus();
        else
            accept();
    });

    auto *form = new QFormLayout(this);
    form->addRow(faintLabel(Tr::tr("Two packages, or two state files. No target is asked.")));
    form->addRow(Tr::tr("&Old"), m_before);
    form->addRow(Tr::tr("&New"), m_after);
    form->addRow(buttons);
    setMinimumWidth(640);
}

QString CompareDialog::before() const
{
    return m_before->path();
}

QString CompareDialog::after() const
{
    return m_after->path();
}

} // namespace Quench::Ui
