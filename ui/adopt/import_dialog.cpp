#include "ui/adopt/import_dialog.h"

#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/report/text_style.h"
#include "engine/sandbox/sandbox.h"
#include "ui/adopt/scratch_choice.h"
#include "ui/common/banner.h"
#include "ui/common/forms.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>

namespace Quench::Ui {
namespace {

QPushButton *sideButton(const QString &text, QWidget *owner, const std::function<void()> &handler)
{
    auto *button = new QPushButton(text);
    button->setAutoDefault(false);
    QObject::connect(button, &QPushButton::clicked, owner, handler);
    return button;
}

} // namespace

ImportDialog::ImportDialog(QWidget *parent)
    : QDialog(parent)
    , m_sources(new QListWidget)
    , m_platform(new QComboBox)
    , m_database(new QLineEdit)
    , m_folder(new QLineEdit)
    , m_failure(new Banner)
{
    setWindowTitle(Tr::tr("Import SQL"));
    m_database->setPlaceholderText(Tr::tr("The one that the SQL names, or else the folder's name"));
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText(Tr::tr("Import"));
    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto *form = new QFormLayout(this);
    form->setSizeConstraint(QLayout::SetFixedSize);
    form->addRow(Tr::tr("SQL"), createSourceRow());
    form->addRow(Tr::tr("Platform"), createPlatformRow());
    addField(form, Tr::tr("&Database"), m_database);
    form->addRow(Tr::tr("New package"), createFolderRow());
    form->addRow(m_failure);
    form->addRow(buttons);
}

QLayout *ImportDialog::createSourceRow()
{
    m_sources->setAccessibleName(Tr::tr("SQL files and folders"));
    m_sources->setSelectionMode(QAbstractItemView::ExtendedSelection);
    m_sources->setTextElideMode(Qt::ElideMiddle);
    m_sources->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_sources->setFixedSize(fontMetrics().averageCharWidth() * 64, fontMetrics().height() * 7);
    auto *side = new QVBoxLayout;
    side->addWidget(sideButton(Tr::tr("Add &Files…"), this, [this] {
        addSources(QFileDialog::getOpenFileNames(this, Tr::tr("SQL to Import"), {},
                                                 Tr::tr("SQL (*.sql);;All files (*)")));
    }));
    side->addWidget(sideButton(Tr::tr("Add F&older…"), this, [this] {
        addSources({QFileDialog::getExistingDirectory(this, Tr::tr("SQL to Import"))});
    }));
    side->addWidget(
        sideButton(Tr::tr("&Remove"), this, [this] { qDeleteAll(m_sources->selectedItems()); }));
    side->addStretch();
    auto *row = new QHBoxLayout;
    row->addWidget(m_sources, 1);
    row->addLayout(side);
    return row;
}

QLayout *ImportDialog::createPlatformRow()
{
    m_platform->setAccessibleName(Tr::tr("Platform"));
    for (const Platform one : {Platform::PostgreSql, Platform::MySql, Platform::SqlServer})
        m_platform->addItem(rulesFor(one).displayName(), static_cast<int>(one));
    auto *row = new QHBoxLayout;
    row->addWidget(m_platform, 1);
    row->addWidget(sideButton(Tr::tr("&Scratch Server…"), this,
                              [this] { showScratchDialog(this, platform()); }));
    return row;
}

QLayout *ImportDialog::createFolderRow()
{
    m_folder->setAccessibleName(Tr::tr("Folder"));
    auto *row = new QHBoxLayout;
    row->addWidget(m_folder, 1);
    row->addWidget(sideButton(Tr::tr("&Browse…"), this, [this] {
        const QString chosen =
            QFileDialog::getExistingDirectory(this, Tr::tr("The New Package's Folder"));
        if (!chosen.isEmpty())
            m_folder->setText(QDir::toNativeSeparators(chosen));
    }));
    return row;
}

void ImportDialog::addSources(const QStringList &paths)
{
    for (const QString &path : paths) {
        if (path.isEmpty())
            continue;
        m_sources->addItem(QDir::toNativeSeparators(path));
        const QFileInfo source(path);
        if (m_folder->text().isEmpty())
            m_folder->setText(
                QDir::toNativeSeparators(source.path() + '/' + source.baseName() + "-package"));
    }
}

Platform ImportDialog::platform() const
{
    return static_cast<Platform>(m_platform->currentData().toInt());
}

ImportRequest ImportDialog::request() const
{
    ImportRequest made{.platform = platform(),
                       .folder = QDir::fromNativeSeparators(m_folder->text().trimmed()),
                       .options = {.database = m_database->text().trimmed()},
                       .scratch = {chosenScratchServer(platform())}};
    for (int row = 0; row < m_sources->count(); ++row)
        made.sources << QDir::fromNativeSeparators(m_sources->item(row)->text());
    return made;
}

// Files of a package would be replaced with no review.
QString ImportDialog::obstacle() const
{
    const ImportRequest asked = request();
    if (asked.sources.isEmpty())
        return Tr::tr("Add the SQL files, or a folder of them.");
    if (QDir::isRelativePath(asked.folder))
        return Tr::tr("Give the whole path of the new package's folder.");
    if (QDir(asked.folder).exists() && !QDir(asked.folder).isEmpty())
        return Tr::tr("The new package's folder must be empty, or not exist yet.");
    if (!asked.scratch.server && !Sandbox::exists(asked.platform))
        return Tr::tr("This platform has no sandbox. Name a scratch server to read the SQL.");
    return {};
}

void ImportDialog::accept()
{
    if (const QString reason = obstacle(); !reason.isEmpty()) {
        m_failure->say(Tone::Danger, reason);
        return;
    }
    m_failure->hide();
    QDialog::accept();
}

void ImportDialog::showFailure(const Diagnostics &problems)
{
    constexpr qsizetype mostShown = 3;
    constexpr qsizetype longestShown = 400;
    QStringList lines;
    for (const Diagnostic &problem : problems) {
        if (problem.severity == Severity::Error && lines.size() < mostShown)
            lines << printable(problem.toText().left(longestShown));
    }
    m_failure->say(Tone::Danger, lines.join('\n'));
    open();
}

} // namespace Quench::Ui
