#pragma once

#include "engine/edit/edited_files.h"
#include "ui/package/package_snapshot.h"

#include <QFileSystemWatcher>
#include <QTimer>

namespace Quench::Ui {

// The open package. It is loaded in the background, and again whenever its files change.
class PackageSession : public QObject
{
    Q_OBJECT

public:
    explicit PackageSession(QObject *parent = nullptr);

    bool isOpen() const { return m_snapshot.has_value(); }
    // These four only when isOpen().
    const PackageSnapshot &snapshot() const { return m_snapshot.value(); }
    const Package &package() const { return snapshot().package; }
    QString path() const { return package().files->root(); }
    // With the unsaved edits, as of their last check.
    const Package &edited() const { return m_edited ? *m_edited : package(); }

    const Diagnostics &problems() const { return m_problems; } // Of edited().
    Diagnostics problemsOf(const QString &file) const;

    // The package that is open stays so until the new one has loaded.
    void open(const QString &packagePath);
    void close();
    void reload();
    void reloadSoon(); // Once the files have stopped changing.
    void reloadWith(const QList<TokenOverride> &overrides);
    void setEdits(const FileTexts &unsaved);

signals:
    void opened();
    void openFailed(const QString &path, const Quench::Diagnostics &diagnostics);
    void closed();
    void changed(); // Also just before opened().
    void reloadFailed();
    void editedChanged();
    void problemsChanged();

private:
    void adopt(PackageSnapshot fresh);
    void checkEdits();
    void showEdited(std::optional<Package> package);
    void checkContent();
    void setProblems(Diagnostics diagnostics);

    std::optional<PackageSnapshot> m_snapshot;
    std::optional<Package> m_edited;
    FileTexts m_edits;
    Diagnostics m_problems;
    Diagnostics m_contentFaults;
    QList<TokenOverride> m_overrides;
    QFileSystemWatcher m_watcher;
    QTimer m_settle;
    QTimer m_editsDue;
    bool m_isCheckingEdits = false;
    // Only the latest job of each kind counts.
    int m_openings = 0;
    int m_reloads = 0;
    int m_contentChecks = 0;
};

} // namespace Quench::Ui
