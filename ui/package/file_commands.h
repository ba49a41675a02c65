#pragma once

#include "engine/edit/file_history.h"

#include <QObject>

#include <functional>
#include <memory>

class QWidget;

namespace Quench::Ui {

class DocumentStore;
class PackageSession;

// Changes the open package's files at once, with a history of its own that lasts until it closes.
class FileCommands : public QObject
{
    Q_OBJECT

public:
    FileCommands(PackageSession &session, DocumentStore &documents, QWidget *window);

    // For a change that reads or moves files: has the user save first. False on Cancel.
    bool settleUnsavedEdits();
    Status apply(const Result<PackageEdit> &edit);
    // For an edit of many files. The window takes no input meanwhile, but goes on painting.
    void applyInBackground(const PackageEdit &edit,
                           const std::function<void(const Status &)> &done);

    std::optional<QString> undoLabel() const;
    std::optional<QString> redoLabel() const;
    void undo();
    void redo();

signals:
    void filesChanged(const QString &fileToShow); // That may be empty.

private:
    void turn(Status (FileHistory::*step)(FileHistory::LaterEdits), const QString &failure);
    void startHistory();
    void announce(const QString &fileToShow);

    PackageSession &m_session;
    DocumentStore &m_documents;
    QWidget *m_window;
    std::shared_ptr<FileHistory> m_history; // Null until it is needed, and while a job has it.
};

} // namespace Quench::Ui
