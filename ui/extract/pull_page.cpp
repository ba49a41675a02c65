#include "ui/extract/pull_page.h"

#include "engine/base/atomic_file.h"
#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"
#include "engine/extract/extract.h"
#include "engine/extract/extraction_report.h"
#include "ui/common/banner.h"
#include "ui/common/exporting.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/diff/diff_view.h"

#include <QBoxLayout>
#include <QFile>
#include <QLabel>
#include <QPushButton>
#include <QSplitter>

namespace Quench::Ui {
namespace {

constexpr int mostComparedRows = 1500;

QString textOfBytes(const QByteArray &bytes)
{
    const Result<QString> text = decodeText(bytes, {});
    return text.ok() ? *text : QString::fromUtf8(bytes);
}

// A content file may be of any size.
QString firstRowsOf(const QString &path)
{
    constexpr qint64 mostBytes = 2'000'000;
    QFile file(path);
    const QByteArray start = file.open(QIODevice::ReadOnly) ? file.read(mostBytes) : QByteArray();
    return textOfBytes(start).section('\n', 0, mostComparedRows);
}

} // namespace

PullPage::PullPage()
    : m_banner(new Banner)
    , m_list(new ItemView(Tr::tr("Differences")))
    , m_heading(headingLabel())
    , m_remark(plainLabel())
    , m_diff(new DiffView(Tr::tr("Before and after")))
    , m_cleanup(new QPushButton(Tr::tr("Save Cleanup SQL…")))
    , m_pull(new QPushButton)
    , m_undo(m_banner->addButton(Tr::tr("Undo")))
{
    m_list->setModel(&m_model);
    m_list->setHeaderHidden(true);
    m_list->setRootIsDecorated(true);
    m_list->setPlaceholder(Tr::tr("The package says all that the database has."));
    QSplitter *columns = thinSplitter(Qt::Horizontal, m_list, createDetail());
    columns->setSizes({1000, 2000});
    QBoxLayout *column = flushColumn(this);
    column->addWidget(m_banner);
    column->addWidget(columns, 1);
    column->addLayout(createButtons());
    connect(m_list->selectionModel(), &QItemSelectionModel::currentChanged, this,
            &PullPage::showCurrent);
    connect(m_undo, &QPushButton::clicked, this, &PullPage::undoWanted);
    connect(&m_model, &PullModel::ticksChanged, this, [this] {
        const qsizetype count = m_model.tickedPaths().size();
        m_pull->setText(counted(count, Tr::tr("Pull %1 File"), Tr::tr("Pull %1 Files")));
        m_pull->setEnabled(count > 0);
    });
}

QString PullPage::title() const
{
    return Tr::tr("Extract");
}

QIcon PullPage::tabIcon() const
{
    return icon("database");
}

QWidget *PullPage::createDetail()
{
    auto *words = new QVBoxLayout;
    words->setContentsMargins(10, 8, 10, 8);
    for (QLabel *label : {m_heading, m_remark}) {
        label->setWordWrap(true);
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        words->addWidget(label);
    }
    auto *detail = new QWidget;
    QBoxLayout *column = flushColumn(detail);
    column->addLayout(words);
    column->addWidget(m_diff, 1);
    return detail;
}

QLayout *PullPage::createButtons()
{
    auto *again = new QPushButton(Tr::tr("Compare Again…"));
    m_cleanup->setToolTip(
        Tr::tr("The SQL that drops what is only in the package, for databases that still have it"));
    connect(again, &QPushButton::clicked, this, &PullPage::compareWanted);
    connect(m_cleanup, &QPushButton::clicked, this, &PullPage::saveCleanup);
    connect(m_pull, &QPushButton::clicked, this,
            [this] { emit pullWanted(m_model.tickedPaths()); });
    auto *row = new QHBoxLayout;
    row->setContentsMargins(10, 6, 10, 6);
    row->setSpacing(6);
    row->addWidget(again);
    row->addWidget(m_cleanup);
    row->addStretch();
    row->addWidget(m_pull);
    return row;
}

void PullPage::present(const Result<Extraction> &found, const QString &source,
                       const QString &folder)
{
    m_extraction = *found;
    m_warnings = found.diagnostics();
    m_folder = folder;
    const bool isSettled = m_extraction.differences.isEmpty() && m_warnings.isEmpty();
    m_banner->say(isSettled ? Tone::Good : Tone::Accent,
                  Tr::tr("%1: %2").arg(source, extractionSummary(m_extraction)));
    fill();
}

void PullPage::notePulled(const QStringList &paths)
{
    m_beforePull = m_extraction.differences;
    const QSet<QString> pulled(paths.begin(), paths.end());
    m_extraction.differences.removeIf(
        [&pulled](const FileDifference &file) { return pulled.contains(file.path); });
    fill();
    m_banner->say(Tone::Good,
                  counted(paths.size(), Tr::tr("Pulled %1 file."), Tr::tr("Pulled %1 files.")));
    m_undo->show();
}

void PullPage::noteUndone()
{
    m_extraction.differences = m_beforePull;
    fill();
    m_banner->say(Tone::Accent, Tr::tr("The files are as they were before the pull."));
}

void PullPage::fill()
{
    m_undo->hide();
    m_model.present(m_extraction, m_warnings);
    m_cleanup->setVisible(!cleanupSql(m_extraction).isEmpty());
    m_list->expandAll();
    m_list->setCurrentIndex(m_model.index(0, 0, m_model.index(0, 0)));
    showCurrent();
}

void PullPage::showCurrent()
{
    const QModelIndex current = m_list->currentIndex();
    if (const std::optional<qsizetype> place = PullModel::differenceAt(current)) {
        showFile(m_extraction.differences.at(*place));
        return;
    }
    m_heading->setText(current.data().toString());
    m_remark->setText(PullModel::remarkAt(current));
    m_diff->compare({}, {});
}

void PullPage::showFile(const FileDifference &file)
{
    m_heading->setText(file.path.startsWith(m_extraction.templateFolder + '/')
                           ? file.path.mid(m_extraction.templateFolder.size() + 1)
                           : file.path);
    QString remark = Tr::tr("- is what the package has, and + what it has once this is pulled.");
    if (file.stagedFile.isEmpty()) {
        m_diff->compare(textOfBytes(file.before), textOfBytes(file.after));
    } else {
        m_diff->compare(firstRowsOf(joinPath(m_folder, file.path)), firstRowsOf(file.stagedFile));
        if (file.rowCount > mostComparedRows)
            remark += ' '
                      + Tr::tr("Only the first of its %1 rows are compared here.")
                            .arg(groupedNumber(file.rowCount));
    }
    m_remark->setText(remark);
}

void PullPage::saveCleanup()
{
    const QString path = askWhereToSave(this, "orphans", {Tr::tr("SQL (*.sql)")});
    if (!path.isEmpty())
        saveInBackground(this, [path, sql = cleanupSql(m_extraction).toUtf8()] {
            return writeAtomically(path, sql);
        });
}

} // namespace Quench::Ui
