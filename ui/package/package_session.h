#pragma once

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
    // These three only when isOpen().
    const PackageSnapshot &snapshot() const { return m_snapshot.value(); }
    const Package &package() const { return snapshot().package; }
    QString path() const { return package().files->root(); }

    const Diagnostics &problems() const { return m_problems; }

    // The package that is open stays so until the new one has loaded.
    void open(const QString &packagePath);
    void close();
    void reload();
    void reloadWith(const QList<TokenOverride> &overrides);

signals:
    void opened();
    void openFailed(const QString &path, const Quench::Diagnostics &diagnostics);
    void closed();
    void changed(); // Also just before opened().
    void problemsChanged();

private:
    void adopt(PackageSnapshot fresh);
    void checkContent();
    void setProblems(Diagnostics diagnostics);

    std::optional<PackageSnapshot> m_snapshot;
    Diagnostics m_problems;
    QList<TokenOverride> m_overrides;
    QFileSystemWatcher m_watcher;
    QTimer m_settle;
    // Only the latest job of each kind counts.
    int m_openings = 0;
    int m_reloads = 0;
};

} // namespace Quench::Ui
