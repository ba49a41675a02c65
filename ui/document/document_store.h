#pragma once

#include "ui/document/document.h"
#include "ui/document/drafts.h"

#include <QFileSystemWatcher>
#include <QTimer>

#include <map>

class QWidget;

namespace Quench::Ui {

class PackageSession;

// The documents of the open package. It saves them, keeps them in step with the disk, has their
// unsaved text checked, and keeps a draft of it.
class DocumentStore : public QObject
{
    Q_OBJECT

public:
    DocumentStore(PackageSession &session, QWidget *window);
    ~DocumentStore() override;
    Q_DISABLE_COPY_MOVE(DocumentStore)

    // A document lives until it is forgotten or the package closes.
    Result<Document *> open(const QString &file);
    void forget(const QString &file); // Unless undoing a rename in another may need it.
    void forgetAll();                 // With their drafts.
    QStringList unsavedFiles() const;
    QStringList removedFiles() const; // Of the documents that have no unsaved edits.

    // These tell the user why they failed, and give false then or on Cancel.
    bool save(Document &document); // And those that its renames changed.
    bool saveAll();
    bool confirmDiscarding();

    void takeDiskVersion(Document &document);
    void checkDisk();

signals:
    void unsavedChanged();
    void recovered(const QString &file);
    void noticed(const QString &message);

private:
    Document &add(const QString &file, TextFile stored);
    Result<TextFile> readFromDisk(const QString &file) const;
    QString absolutePath(const QString &file) const;
    bool saveEach(QList<Document *> documents);
    bool saveOne(Document &document);
    bool mayOverwrite(const Document &document, const TextFile &onDisk);
    void reportUnsaved(const Document &document, const Diagnostics &cause);
    void followEdits();
    void keepDrafts();
    void recoverDrafts();

    PackageSession &m_session;
    QWidget *m_window;
    std::map<QString, std::unique_ptr<Document>> m_documents;
    QStringList m_unsaved;
    std::optional<DraftStore> m_drafts;
    QTimer m_draftsDue;
    QFileSystemWatcher m_watcher;
};

} // namespace Quench::Ui
