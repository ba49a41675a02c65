#include "ui/start/new_package_dialog.h"

#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/edit/item_names.h"
#include "engine/edit/package_edits.h"
#include "ui/common/banner.h"
#include "ui/common/forms.h"
#include "ui/common/plain_text.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QRegularExpression>

namespace Quench::Ui {

NewPackageDialog::NewPackageDialog(QString parentFolder, QWidget *parent)
    : QDialog(parent)
    , m_parentFolder(std::move(parentFolder))
    , m_name(new QLineEdit)
    , m_platform(new QComboBox)
    , m_database(new QLineEdit)
    , m_folder(new QLineEdit)
    , m_failure(new Banner)
{
    setWindowTitle(Tr::tr("New Package"));
    for (const Platform platform : {Platform::PostgreSql, Platform::MySql, Platform::SqlServer})
        m_platform->addItem(rulesFor(platform).displayName());
    layOut();
    followName();
    connect(m_name, &QLineEdit::textEdited, this, &NewPackageDialog::followName);
}

void NewPackageDialog::layOut()
{
    auto *choose = new QPushButton(Tr::tr("Browse…"));
    choose->setAutoDefault(false);
    connect(choose, &QPushButton::clicked, this, &NewPackageDialog::browse);
    m_folder->setAccessibleName(Tr::tr("Folder"));
    m_folder->setMinimumWidth(fontMetrics().averageCharWidth() * 48);
    auto *folderRow = new QHBoxLayout;
    folderRow->addWidget(m_folder, 1);
    folderRow->addWidget(choose);

    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText(Tr::tr("Create"));
    connect(buttons, &QDialogButtonBox::accepted, this, &NewPackageDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto *form = new QFormLayout(this);
    form->setSizeConstraint(QLayout::SetFixedSize);
    addField(form, Tr::tr("Product &name"), m_name);
    addField(form, Tr::tr("&Platform"), m_platform);
    addField(form, Tr::tr("&Database"), m_database);
    form->addRow(QString(),
                 faintLabel(Tr::tr(
                     "The sandbox creates it for you. On a server of your own it must exist.")));
    form->addRow(Tr::tr("Folder"), folderRow);
    form->addRow(m_failure);
    form->addRow(buttons);
    m_name->setFocus();
}

// Until the user has typed into them.
void NewPackageDialog::followName()
{
    static const QRegularExpression unusual(R"(\W+)",
                                            QRegularExpression::UseUnicodePropertiesOption);
    const QString name = m_name->text().trimmed();
    if (!m_database->isModified())
        m_database->setText(name.toLower().replace(unusual, "_"));
    if (!m_folder->isModified())
        m_folder->setText(
            QDir::toNativeSeparators(m_parentFolder + '/' + fileNameFor({{}, name}, {})));
}

void NewPackageDialog::browse()
{
    const QString chosen = QFileDialog::getExistingDirectory(
        this, Tr::tr("Where to Put the Package's Folder"), m_parentFolder);
    if (chosen.isEmpty())
        return;
    m_parentFolder = chosen;
    m_folder->setModified(false);
    followName();
}

QString NewPackageDialog::folder() const
{
    return QDir::cleanPath(QDir::fromNativeSeparators(m_folder->text().trimmed()));
}

Platform NewPackageDialog::platform() const
{
    return Platform(m_platform->currentIndex());
}

void NewPackageDialog::accept()
{
    const Status created = createPackage({.folder = folder(),
                                          .name = m_name->text().trimmed(),
                                          .platform = platform(),
                                          .database = m_database->text().trimmed()});
    if (created.ok())
        QDialog::accept();
    else
        m_failure->say(Tone::Danger, plainErrorText(created.diagnostics()));
}

} // namespace Quench::Ui
