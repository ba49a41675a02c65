#pragma once

#include "engine/edit/file_history.h"

#include <QObject>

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

    std::optional<QString> undoLabel() const;
    std::optional<QString> redoLabel() const;
    void undo();
    void redo();

signals:
    void filesChanged(const QString &fileToShow); // That may be empty.

private:
    void turn(Status (FileHistory::*step)(FileHistory::LaterEdits), const QString &failure);
    void announce(const QString &fileToShow);

    PackageSession &m_session;
    DocumentStore &m_documents;
    QWidget *m_window;
    std::optional<FileHistory> m_history;
};

} // namespace Quench::Ui
