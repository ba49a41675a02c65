#pragma once

#include "engine/base/result.h"

#include <QHash>
#include <QTemporaryDir>

#include <variant>

namespace Quench {

// Paths are relative to the package root.
struct NewFile
{
    QString path;
    QByteArray bytes;
};

struct RewrittenFile
{
    QString path;
    QByteArray before;
    QByteArray after;
};

struct MovedPath // A file or a folder.
{
    QString from;
    QString to;
};

struct CopiedFile
{
    QString from; // Or absolute.
    QString to;
};

struct RemovedFile
{
    QString path;
};

using FileChange = std::variant<NewFile, RewrittenFile, MovedPath, CopiedFile, RemovedFile>;

// Changes that belong together.
struct PackageEdit
{
    QString label;
    QList<FileChange> changes;
    QString fileToShow; // Afterwards.
};

// Changes the files of a package folder, all of an edit or none, and takes edits back. It
// overwrites nothing but what an edit expects, and holds removed files for as long as it lives.
class FileHistory
{
public:
    // Removed files are held in a temporary folder within `holdingPlace`.
    FileHistory(QString root, QString holdingPlace);

    Status apply(const PackageEdit &edit);

    std::optional<QString> undoLabel() const; // Unset with nothing to undo.
    std::optional<QString> redoLabel() const;
    // These fail with the code "file.changed" rather than undo later edits of a file. If told to
    // go on, they keep those edits for the opposite step.
    enum class LaterEdits { Refuse, SetAside };
    Status undo(LaterEdits later = LaterEdits::Refuse);
    Status redo(LaterEdits later = LaterEdits::Refuse);

private:
    // What a change comes down to. Its paths are absolute, and it is undone by swapping its sides.
    struct Operation
    {
        QString from;
        QString to; // The same for a rewrite.
        QByteArray before;
        QByteArray after;
        bool createsFile = false;
        QByteArray created; // Its digest: undoing must not remove later work.
    };

    struct Entry
    {
        QString label;
        QList<Operation> operations;
    };

    Result<Operation> prepare(const FileChange &change);
    QString newHoldingPath();
    Status run(QList<Operation> &operations, bool backwards) const;
    Status runOne(Operation &operation, bool backwards) const;
    Status move(const QString &from, const QString &to) const;
    Status turn(QList<Entry> &from, QList<Entry> &to, bool backwards, LaterEdits later);
    bool leavesPackage(const QString &path) const;
    bool isTaken(const QString &path, const QString &leaving) const;

    QString m_root;
    QString m_holdingPlace;
    std::optional<QTemporaryDir> m_holding;
    int m_held = 0;
    LaterEdits m_later = LaterEdits::Refuse; // For the step that is running.
    // The names that each folder has had during this step, by their folded spelling. One edit may
    // add thousands of files to a folder.
    mutable QHash<QString, QMultiHash<QString, QString>> m_listings;
    QList<Entry> m_done;
    QList<Entry> m_undone;
};

} // namespace Quench
