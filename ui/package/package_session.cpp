#include "ui/package/package_session.h"

#include "engine/dialects/rules_registry.h"
#include "engine/package/content_reader.h"
#include "engine/package/package_loader.h"
#include "ui/common/background.h"

namespace Quench::Ui {
namespace {

template<typename Loaded>
void release(std::optional<Loaded> old)
{
    if (old)
        releaseInBackground(std::make_shared<Loaded>(std::move(*old)));
}

} // namespace

PackageSession::PackageSession(QObject *parent)
    : QObject(parent)
{
    // A checkout changes many files: wait for the last.
    m_settle.setSingleShot(true);
    m_settle.setInterval(200);
    connect(&m_settle, &QTimer::timeout, this, &PackageSession::reload);
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, this, &PackageSession::reloadSoon);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, this, &PackageSession::reloadSoon);

    m_editsDue.setSingleShot(true);
    m_editsDue.setInterval(150);
    connect(&m_editsDue, &QTimer::timeout, this, &PackageSession::checkEdits);
}

Diagnostics PackageSession::problemsOf(const QString &file) const
{
    Diagnostics own = m_problems;
    own.removeIf([&file](const Diagnostic &problem) { return problem.location.file != file; });
    return own;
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
    ++m_contentChecks;
    m_snapshot.reset();
    m_edited.reset();
    m_contentFaults.clear();
    m_overrides.clear();
    m_watcher.removePaths(m_watcher.directories() + m_watcher.files());
    emit closed();
    setProblems({});
}

void PackageSession::reload()
{
    if (!isOpen())
        return;
    // After a save, the edited package stands for the files until they have loaded.
    if (m_edits.isEmpty())
        m_editsDue.stop();
    runInBackground(
        this, [root = path(), tokens = m_overrides] { return takeSnapshot(root, tokens); },
        [this, job = ++m_reloads](Result<PackageSnapshot> loaded) {
            if (job != m_reloads)
                return;
            if (loaded.ok()) {
                adopt(std::move(*loaded));
                return;
            }
            setProblems(loaded.diagnostics());
            emit reloadFailed();
        });
}

void PackageSession::reloadSoon()
{
    m_settle.start();
}

void PackageSession::reloadWith(const QList<TokenOverride> &overrides)
{
    m_overrides = overrides;
    reload();
}

void PackageSession::setEdits(const FileTexts &unsaved)
{
    if (std::exchange(m_edits, unsaved) != unsaved)
        m_editsDue.start();
}

void PackageSession::adopt(PackageSnapshot fresh)
{
    ++m_reloads;
    m_watcher.addPaths(fresh.folders);
    const bool filesDiffer = !isOpen() || snapshot().fingerprint != fresh.fingerprint;
    release(std::exchange(m_snapshot, std::move(fresh)));
    emit changed();
    if (m_edits.isEmpty())
        showEdited({});
    else
        checkEdits();
    if (filesDiffer)
        checkContent();
}

// One check runs at a time, and is repeated if it was overtaken.
void PackageSession::checkEdits()
{
    if (!isOpen() || m_isCheckingEdits)
        return;
    if (m_edits.isEmpty()) {
        if (m_edited)
            showEdited({});
        return;
    }
    m_isCheckingEdits = true;
    runInBackground(
        this,
        [files = withEdits(package().files, m_edits), tokens = m_overrides] {
            return loadPackage(files, rulesFor, tokens);
        },
        [this, checked = m_edits, job = m_reloads](Result<Package> loaded) {
            m_isCheckingEdits = false;
            if (job == m_reloads && loaded.ok())
                showEdited(std::move(*loaded));
            if (job != m_reloads || checked != m_edits)
                checkEdits();
        });
}

void PackageSession::showEdited(std::optional<Package> package)
{
    release(std::exchange(m_edited, std::move(package)));
    setProblems(edited().problems + m_contentFaults);
    emit editedChanged();
}

// Content files may be large, so their faults arrive after the package is shown.
void PackageSession::checkContent()
{
    runInBackground(
        this, [loaded = package()] { return checkContentFiles(loaded); },
        [this, job = ++m_contentChecks](const Diagnostics &faults) {
            if (job == m_contentChecks && std::exchange(m_contentFaults, faults) != faults)
                setProblems(edited().problems + faults);
        });
}

void PackageSession::setProblems(Diagnostics diagnostics)
{
    m_problems = std::move(diagnostics);
    emit problemsChanged();
}

} // namespace Quench::Ui
