#include "ui/generate/generated_page.h"

#include "engine/base/tr.h"
#include "engine/generate/generation_text.h"
#include "ui/common/banner.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/theme.h"
#include "ui/common/views.h"
#include "ui/diff/diff_view.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QPushButton>
#include <QSplitter>
#include <QStandardItemModel>

#include <algorithm>

namespace Quench::Ui {
namespace {

QList<QStandardItem *> rowOfFile(const GeneratedFile &file)
{
    QIcon sign = icon("script", Tone::Faint);
    if (file.state == GeneratedState::New)
        sign = icon("add", Tone::Good);
    else if (file.state == GeneratedState::Changed)
        sign = icon("change", Tone::Caution);
    else if (file.state == GeneratedState::Stale)
        sign = icon("remove", Tone::Danger);
    QStandardItem *name = textItem(file.path.section('/', -1), sign);
    name->setToolTip(plainToolTip(file.path));
    return {name, textItem(generatedStateLabel(file.state), {}, Tone::Faint)};
}

} // namespace

GeneratedPage::GeneratedPage()
    : m_banner(new Banner)
    , m_settings(m_banner->addButton(Tr::tr("Settings")))
    , m_undo(m_banner->addButton(Tr::tr("Undo Writing")))
    , m_write(m_banner->addButton(Tr::tr("Write Files")))
    , m_fileRows(new QStandardItemModel(this))
    , m_remarkRows(new QStandardItemModel(this))
    , m_files(new ItemView(Tr::tr("Generated scripts")))
    , m_remarkView(new ItemView(Tr::tr("Left out")))
    , m_difference(new DiffView(Tr::tr("Script")))
{
    layOut();
    markOutdated();
    offerUndo(false);
    connect(m_write, &QPushButton::clicked, this, &GeneratedPage::writeWanted);
    connect(m_undo, &QPushButton::clicked, this, &GeneratedPage::undoWanted);
    connect(m_settings, &QPushButton::clicked, this, &GeneratedPage::settingsWanted);
    connect(m_files->selectionModel(), &QItemSelectionModel::currentChanged, this,
            &GeneratedPage::showDifference);
    connect(m_files, &ItemView::activated, this, [this](const QModelIndex &index) {
        if (const GeneratedFile *file = fileAt(index); file && !file->stored.isEmpty())
            emit locationActivated({file->path});
    });
    connect(m_remarkView, &ItemView::activated, this, [this](const QModelIndex &index) {
        emit locationActivated(m_remarks.value(index.row()).location);
    });
}

void GeneratedPage::layOut()
{
    m_fileRows->setHorizontalHeaderLabels({Tr::tr("Script"), Tr::tr("State")});
    m_remarkRows->setHorizontalHeaderLabels({Tr::tr("Left out"), Tr::tr("Why"), Tr::tr("File")});
    m_files->setModel(m_fileRows);
    m_files->setPlaceholder(Tr::tr("Triggers, views and the purge procedure are listed here."));
    m_files->setTextElideMode(Qt::ElideMiddle);
    m_remarkView->setModel(m_remarkRows);
    for (ItemView *view : {m_files, m_remarkView}) {
        view->setRootIsDecorated(false);
        view->setHeaderHidden(false);
        view->header()->setStretchLastSection(false);
        view->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
        view->header()->setSectionResizeMode(view == m_files ? 0 : 1, QHeaderView::Stretch);
    }
    QSplitter *scripts = thinSplitter(Qt::Horizontal, m_files, m_difference);
    scripts->setSizes({400, 600});
    QSplitter *rows = thinSplitter(Qt::Vertical, scripts, m_remarkView);
    rows->setSizes({740, 260});
    m_remarkView->hide();

    QBoxLayout *column = flushColumn(this);
    column->addWidget(m_banner);
    column->addWidget(rows, 1);
    setFocusProxy(m_files);
}

QString GeneratedPage::title() const
{
    return Tr::tr("Generated Code");
}

QIcon GeneratedPage::tabIcon() const
{
    return icon("script");
}

void GeneratedPage::markOutdated()
{
    m_isOutdated = true;
    m_write->setEnabled(false);
    m_banner->say(Tone::Accent, Tr::tr("Generating…"));
}

void GeneratedPage::offerUndo(bool isOffered)
{
    m_undo->setVisible(isOffered);
}

void GeneratedPage::showPreview(const Result<GenerationPreview> &preview)
{
    const GenerationPreview shown = preview.ok() ? *preview : GenerationPreview{.hasTools = true};
    const QString current = m_files->currentIndex().siblingAtColumn(0).data().toString();
    m_isOutdated = false;
    m_fileRows->setRowCount(0);
    m_generation = shown.generation;
    std::ranges::stable_partition(m_generation.files, &GeneratedFile::isOutOfDate);
    listFiles();
    listRemarks(preview.ok() ? m_generation.skips : preview.diagnostics());
    const QList<QStandardItem *> same = m_fileRows->findItems(current);
    m_files->setCurrentIndex(m_fileRows->index(same.isEmpty() ? 0 : same.first()->row(), 0));
    showDifference();

    const bool differs = m_generation.outOfDateCount() > 0;
    m_write->setEnabled(differs && shown.isWritable);
    m_settings->setText(shown.hasTools ? Tr::tr("Settings") : Tr::tr("Add Settings"));
    if (!preview.ok())
        m_banner->say(Tone::Danger,
                      Tr::tr("Nothing can be generated until the errors below are mended."));
    else if (differs)
        m_banner->say(Tone::Caution, Tr::tr("%1 Nothing is written yet.").arg(shown.summary));
    else
        m_banner->say(m_generation.files.isEmpty() ? Tone::Accent : Tone::Good, shown.summary);
}

void GeneratedPage::listFiles()
{
    for (const GeneratedFile &file : std::as_const(m_generation.files))
        m_fileRows->appendRow(rowOfFile(file));
}

void GeneratedPage::listRemarks(const Diagnostics &remarks)
{
    m_remarks = remarks;
    m_remarkRows->setRowCount(0);
    for (const Diagnostic &remark : remarks) {
        QStandardItem *reason = textItem(oneLine(remark.message));
        reason->setToolTip(plainToolTip(QString(remark.message + '\n' + remark.hint).trimmed()));
        m_remarkRows->appendRow({textItem(oneLine(remark.object), signOf(toneOf(remark.severity))),
                                 reason,
                                 textItem(remark.location.file.section('/', -1), {}, Tone::Faint)});
    }
    m_remarkView->setVisible(!remarks.isEmpty());
}

const GeneratedFile *GeneratedPage::fileAt(const QModelIndex &index) const
{
    const bool isListed = index.isValid() && index.row() < m_generation.files.size();
    return isListed ? &m_generation.files.at(index.row()) : nullptr;
}

// A script that does not change is shown whole.
void GeneratedPage::showDifference()
{
    const GeneratedFile *file = fileAt(m_files->currentIndex());
    if (file == nullptr)
        m_difference->compare({}, {});
    else if (file->isOutOfDate())
        m_difference->compare(file->storedText(), file->text);
    else
        m_difference->compare(file->text, file->text);
}

void GeneratedPage::showEvent(QShowEvent *event)
{
    Page::showEvent(event);
    emit previewWanted();
}

} // namespace Quench::Ui
