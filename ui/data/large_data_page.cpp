#include "ui/data/large_data_page.h"

#include "engine/base/tr.h"
#include "engine/report/quantities.h"
#include "ui/common/banner.h"
#include "ui/common/icons.h"
#include "ui/common/views.h"
#include "ui/data/rows_panel.h"
#include "ui/document/text_file.h"
#include "ui/package/package_session.h"

#include <QBoxLayout>
#include <QFileInfo>

namespace Quench::Ui {

LargeDataPage::LargeDataPage(QString path, const PackageSession &session)
    : m_path(std::move(path))
    , m_session(session)
    , m_panel(new RowsPanel(m_rows))
{
    auto *notice = new Banner;
    QBoxLayout *column = flushColumn(this);
    column->addWidget(notice);
    column->addWidget(m_panel, 1);
    notice->say(Tone::Accent, Tr::tr("This file is larger than %1, so it is read-only.")
                                  .arg(byteSizeText(TextFile::largestEditable)));
    setFocusProxy(m_panel);

    m_settle.setSingleShot(true);
    m_settle.setInterval(200);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &m_settle, qOverload<>(&QTimer::start));
    connect(&m_settle, &QTimer::timeout, this, &LargeDataPage::followDisk);
    connect(&session, &PackageSession::changed, this, &LargeDataPage::followDisk);
    followDisk();
}

void LargeDataPage::followDisk()
{
    const Package &package = m_session.package();
    const QFileInfo stored(package.files->root()
                           + (package.files->isArchive() ? "" : '/' + m_path));
    if (stored.exists())
        m_watcher.addPath(stored.filePath()); // A watch ends when its file is replaced.
    const std::pair state(stored.size(), stored.lastModified());
    if (std::exchange(m_loaded, state) != state)
        m_rows.load(package.files, m_path, declaredColumns(package, m_path));
}

QString LargeDataPage::title() const
{
    return m_path.section('/', -1);
}

QIcon LargeDataPage::tabIcon() const
{
    return icon("rows", Tone::Faint);
}

void LargeDataPage::goTo(const SourceLocation &location)
{
    m_panel->goToLine(location.line);
}

void LargeDataPage::startFind()
{
    m_panel->startFind();
}

bool isDataFile(const QString &path)
{
    return path.endsWith(".tabledata", Qt::CaseInsensitive);
}

bool isTooLargeToEdit(const PackageFiles &files, const QString &path)
{
    const auto device = files.open(path);
    return device.ok()
           && (*device)->skip(TextFile::largestEditable + 1) > TextFile::largestEditable;
}

} // namespace Quench::Ui
