#include "ui/package/package_session.h"

#include "engine/package/content_reader.h"
#include "ui/common/background.h"

namespace Quench::Ui {

PackageSession::PackageSession(QObject *parent)
    : QObject(parent)
{
    // A checkout changes many files: wait for the last.
    m_settle.setSingleShot(true);
    m_settle.setInterval(200);
    connect(&m_settle, &QTimer::timeout, this, &PackageSession::reload);
    const auto postpone = qOverload<>(&QTimer::start);
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, &m_settle, postpone);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &m_settle, postpone);
}

void PackageSession::open(const QString &packagePath)
{
    runInBackground(
        this, [packagePath] { return takeSnapshot(packagePath, {}); },
        [this, packagePath, job = ++m_openings](Result<PackageSnapshot> loaded) {
            if (job != m_openings)
                return;
            if (!loaded.ok()) {
                emit openFailed(packagePath, loaded.diagnostics());
                return;
            }
            close();
            adopt(std::move(*loaded));
            emit opened();
        });
}

void PackageSession::close()
{
    if (!isOpen())
        return;
    ++m_reloads;
    m_snapshot.reset();
    m_overrides.clear();
    m_watcher.removePaths(m_watcher.directories() + m_watcher.files());
    emit closed();
    setProblems({});
}

void PackageSession::reload()
{
    if (!isOpen())
        return;
    runInBackground(
        this, [root = path(), tokens = m_overrides] { return takeSnapshot(root, tokens); },
        [this, job = ++m_reloads](Result<PackageSnapshot> loaded) {
            if (job != m_reloads)
                return;
            if (loaded.ok())
                adopt(std::move(*loaded));
            else
                setProblems(loaded.diagnostics());
        });
}

void PackageSession::reloadWith(const QList<TokenOverride> &overrides)
{
    m_overrides = overrides;
    reload();
}

void PackageSession::adopt(PackageSnapshot fresh)
{
    ++m_reloads;
    m_watcher.addPaths(fresh.folders);
    m_snapshot = std::move(fresh);
    emit changed();
    setProblems(package().problems);
    checkContent();
}

// Content files may be large, so their faults arrive after the package is shown.
void PackageSession::checkContent()
{
    runInBackground(
        this, [loaded = package()] { return checkContentFiles(loaded); },
        [this, job = m_reloads](const Diagnostics &faults) {
            if (job == m_reloads && !faults.isEmpty())
                setProblems(m_problems + faults);
        });
}

void PackageSession::setProblems(Diagnostics diagnostics)
{
    m_problems = std::move(diagnostics);
    emit problemsChanged();
}

} // namespace Quench::Ui
