#include "ui/document/document_store.h"

#include "engine/base/atomic_file.h"
#include "engine/base/tr.h"
#include "ui/common/exporting.h"
#include "ui/common/plain_text.h"
#include "ui/package/package_session.h"

#include <QFileInfo>

namespace Quench::Ui {
namespace {

QString fileNameOf(const Document &document)
{
    return document.path().section('/', -1);
}

bool matchesDisk(const Document &document, const TextFile &onDisk)
{
    return document.knowsStoredText() && onDisk.bytes == document.stored().bytes;
}

} // namespace

DocumentStore::DocumentStore(PackageSession &session, QWidget *window)
    : m_session(session)
    , m_window(window)
{
    m_draftsDue.setSingleShot(true);
    m_draftsDue.setInterval(500);
    connect(&m_draftsDue, &QTimer::timeout, this, &DocumentStore::keepDrafts);
    // The session sees files come and go, but not a file that is rewritten in place.
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &session, &PackageSession::reloadSoon);
    connect(&session, &PackageSession::changed, this, &DocumentStore::checkDisk);
    connect(&session, &PackageSession::reloadFailed, this, &DocumentStore::checkDisk);
    connect(&session, &PackageSession::opened, this, &DocumentStore::recoverDrafts);
}

DocumentStore::~DocumentStore()
{
    keepDrafts();
}

Result<Document *> DocumentStore::open(const QString &file)
{
    if (const auto known = m_documents.find(file); known != m_documents.end())
        return known->second.get();
    Result<TextFile> stored = readFromDisk(file);
    if (!stored.ok())
        return stored.diagnostics();
    return &add(file, std::move(*stored));
}

Document &DocumentStore::add(const QString &file, TextFile stored)
{
    auto &document = m_documents[file] = std::make_unique<Document>(file, std::move(stored));
    connect(document.get(), &Document::stateChanged, this, &DocumentStore::followEdits);
    connect(document.get(), &Document::partnerLeftBehind, this, [this](const QString &other) {
        emit noticed(
            Tr::tr("%1 has been edited since, and keeps the new name. Undo there too.").arg(other));
    });
    if (QFileInfo(absolutePath(file)).isFile())
        m_watcher.addPath(absolutePath(file));
    return *document;
}

void DocumentStore::forget(const QString &file)
{
    const auto known = m_documents.find(file);
    if (known == m_documents.end()
        || (known->second->hasPartners() && known->second->onDisk() == Document::OnDisk::Same))
        return;
    m_documents.erase(file);
    m_watcher.removePath(absolutePath(file));
    followEdits();
}

void DocumentStore::forgetAll()
{
    m_documents.clear();
    for (const QString &path : m_watcher.files())
        m_watcher.removePath(path);
    followEdits();
    m_drafts.reset();
}

QStringList DocumentStore::unsavedFiles() const
{
    return m_unsaved;
}

QStringList DocumentStore::removedFiles() const
{
    QStringList files;
    for (const auto &[file, document] : m_documents) {
        if (document->onDisk() == Document::OnDisk::Gone && !document->isModified())
            files << file;
    }
    return files;
}

bool DocumentStore::save(Document &document)
{
    QList<Document *> all{&document};
    for (qsizetype next = 0; next < all.size(); ++next) {
        for (Document *partner : all[next]->unsavedPartners()) {
            if (!all.contains(partner))
                all << partner;
        }
    }
    return saveEach(all);
}

bool DocumentStore::saveAll()
{
    QList<Document *> all;
    for (const auto &[file, document] : m_documents)
        all << document.get();
    return saveEach(all);
}

// Stops at the first failure. The package is loaded again only once.
bool DocumentStore::saveEach(QList<Document *> documents)
{
    documents.removeIf([](const Document *document) { return !document->isModified(); });
    const auto failed = std::ranges::find_if_not(std::as_const(documents),
                                                 [this](Document *each) { return saveOne(*each); });
    if (failed != documents.cbegin())
        m_session.reload();
    return failed == documents.cend();
}

bool DocumentStore::confirmDiscarding()
{
    if (m_unsaved.isEmpty())
        return true;
    const auto answer =
        ask(m_window, Tr::tr("Save your edits before closing?"), m_unsaved.join('\n'),
            QMessageBox::SaveAll | QMessageBox::Discard | QMessageBox::Cancel);
    if (answer != QMessageBox::Discard)
        return answer == QMessageBox::SaveAll && saveAll();
    for (const auto &[file, document] : m_documents)
        document->discardEdits();
    return true;
}

bool DocumentStore::saveOne(Document &document)
{
    if (!document.isModified())
        return true;
    const QString path = absolutePath(document.path());
    const Result<TextFile> onDisk = readFromDisk(document.path());
    // Such as a link out of the package, which must not be written through.
    if (!onDisk.ok() && QFileInfo::exists(path)) {
        reportUnsaved(document, onDisk.diagnostics());
        return false;
    }
    const QByteArray bytes = encodeText(document.text(), document.stored().format);
    if (!onDisk.ok() || onDisk->bytes != bytes) {
        if (onDisk.ok() && !mayOverwrite(document, *onDisk))
            return false;
        if (const Status written = writeAtomically(path, bytes); !written.ok()) {
            reportUnsaved(document, written.diagnostics());
            return false;
        }
    }
    document.markSaved(bytes);
    return true;
}

bool DocumentStore::mayOverwrite(const Document &document, const TextFile &onDisk)
{
    return matchesDisk(document, onDisk)
           || ask(m_window, Tr::tr("Overwrite %1?").arg(fileNameOf(document)),
                  Tr::tr("Another program has changed it since you opened it. Saving replaces "
                         "those changes with your text."),
                  QMessageBox::Save | QMessageBox::Cancel)
                  == QMessageBox::Save;
}

void DocumentStore::reportUnsaved(const Document &document, const Diagnostics &cause)
{
    const QString headline =
        Tr::tr("%1 was not saved. Your edits are still here.").arg(fileNameOf(document));
    if (!showFailure(m_window, headline, plainErrorText(cause), Tr::tr("Save a Copy…")))
        return;
    const QFileInfo file(document.path());
    const QString path = askWhereToSave(m_window, file.completeBaseName(),
                                        {Tr::tr("Package files (*.%1)").arg(file.suffix())});
    if (path.isEmpty())
        return;
    const Status written =
        writeAtomically(path, encodeText(document.text(), document.stored().format));
    if (!written.ok())
        showFailure(m_window, Tr::tr("The copy was not saved."),
                    plainErrorText(written.diagnostics()));
}

void DocumentStore::takeDiskVersion(Document &document)
{
    Result<TextFile> onDisk = readFromDisk(document.path());
    if (!onDisk.ok()) {
        document.setOnDisk(Document::OnDisk::Gone);
        return;
    }
    document.undoInPartners();
    document.load(std::move(*onDisk));
}

void DocumentStore::checkDisk()
{
    for (const auto &[file, document] : m_documents) {
        Result<TextFile> onDisk = readFromDisk(file);
        if (!onDisk.ok()) {
            document->setOnDisk(Document::OnDisk::Gone);
            continue;
        }
        if (!m_session.package().files->isArchive())
            m_watcher.addPath(absolutePath(file)); // A watch ends when its file is replaced.
        if (matchesDisk(*document, *onDisk))
            document->setOnDisk(Document::OnDisk::Same);
        else if (document->isModified() && onDisk->text != document->text())
            document->setOnDisk(Document::OnDisk::Changed);
        else
            document->load(std::move(*onDisk));
    }
}

void DocumentStore::followEdits()
{
    FileTexts texts;
    QStringList unsaved;
    for (const auto &[file, document] : m_documents) {
        if (document->isModified()) {
            texts.insert(file, document->text());
            unsaved << file;
        }
    }
    m_session.setEdits(texts);
    if (unsaved.isEmpty())
        keepDrafts();
    else if (!m_draftsDue.isActive())
        m_draftsDue.start();
    if (std::exchange(m_unsaved, unsaved) != unsaved)
        emit unsavedChanged();
}

void DocumentStore::keepDrafts()
{
    if (!m_drafts)
        return;
    QList<Draft> drafts;
    for (const auto &[file, document] : m_documents) {
        if (!document->isModified())
            continue;
        const bool hasBase = document->knowsStoredText();
        drafts << Draft{file, document->text(), hasBase ? digestOf(document->stored().bytes) : ""};
    }
    if (const Status kept = m_drafts->keep(drafts); !kept.ok())
        emit noticed(Tr::tr("Unsaved edits would not survive a crash: %1").arg(kept.errorText()));
}

void DocumentStore::recoverDrafts()
{
    DraftStore store(m_session.path());
    const Result<QList<Draft>> drafts = store.adoptAbandoned();
    if (!drafts.diagnostics().isEmpty())
        emit noticed(drafts.errorText());
    for (const Draft &draft : *drafts) {
        if (!cleanPackagePath(draft.file) || m_documents.contains(draft.file))
            continue;
        const Result<TextFile> onDisk = readFromDisk(draft.file);
        Document &document = add(draft.file, onDisk.ok() ? *onDisk : TextFile());
        document.recover(draft.text, digestOf(document.stored().bytes) == draft.baseDigest);
        if (!onDisk.ok())
            document.setOnDisk(Document::OnDisk::Gone);
        if (document.isModified())
            emit recovered(draft.file);
    }
    // Only now, so that a crash on the way loses none of them.
    m_drafts.emplace(std::move(store));
    keepDrafts();
}

Result<TextFile> DocumentStore::readFromDisk(const QString &file) const
{
    return readTextFile(*m_session.package().files, file);
}

QString DocumentStore::absolutePath(const QString &file) const
{
    return m_session.path() + '/' + file;
}

} // namespace Quench::Ui
