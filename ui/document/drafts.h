#pragma once

#include "engine/base/result.h"

#include <QLockFile>

#include <memory>

namespace Quench::Ui {

// The unsaved text of one file.
struct Draft
{
    QString file;
    QString text;
    QByteArray baseDigest; // Of the stored bytes that it was made from.
};

QByteArray digestOf(const QByteArray &bytes);

// Keeps one window's drafts of one package outside the package, so that they outlive a crash.
class DraftStore
{
public:
    explicit DraftStore(const QString &packagePath);

    // The drafts of a window that ended without saving or discarding them. They are this store's
    // from now on. A file that cannot be read is left in place, with a warning.
    Result<QList<Draft>> adoptAbandoned();
    bool hasAbandoned() const;
    Status keep(const QList<Draft> &drafts); // Replaces those kept before.

private:
    QString m_packagePath;
    QString m_folder;
    QString m_file;
    std::unique_ptr<QLockFile> m_lock; // Tells other windows that the drafts are in use.
};

} // namespace Quench::Ui
