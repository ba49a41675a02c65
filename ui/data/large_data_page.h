#pragma once

#include "ui/common/page.h"
#include "ui/data/streamed_rows.h"

#include <QDateTime>
#include <QFileSystemWatcher>

namespace Quench::Ui {

class PackageSession;
class RowsPanel;

// Browses a .tabledata file that is too large to edit.
class LargeDataPage : public Page
{
public:
    LargeDataPage(QString path, const PackageSession &session);

    QString title() const override;
    QIcon tabIcon() const override;
    QString file() const override { return m_path; }
    void goTo(const SourceLocation &location) override;
    void startFind() override;

private:
    void followDisk();

    QString m_path;
    const PackageSession &m_session;
    std::optional<std::pair<qint64, QDateTime>> m_loaded; // The file's size and time.
    QFileSystemWatcher m_watcher;
    QTimer m_settle;
    StreamedRows m_rows;
    RowsPanel *m_panel;
};

bool isDataFile(const QString &path);
bool isTooLargeToEdit(const PackageFiles &files, const QString &path);

} // namespace Quench::Ui
