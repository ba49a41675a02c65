#include "ui/package/file_commands.h"

#include "engine/base/tr.h"
#include "ui/common/background.h"
#include "ui/common/plain_text.h"
#include "ui/document/document_store.h"
#include "ui/package/package_session.h"

#include <QFileInfo>
#include <QPointer>
#include <QStandardPaths>

#include <utility>

namespace Quench::Ui {

FileCommands::FileCommands(PackageSession &session, DocumentStore &documents, QWidget *window)
    : m_session(session)
    , m_documents(documents)
    , m_window(window)
{
    connect(&session, &PackageSession::closed, this, [this] { m_history.reset(); });
}

bool FileCommands::settleUnsavedEdits()
{
    const QStringList files = m_documents.unsavedFiles();
    if (files.isEmpty())
        return true;
    const auto answer =
        ask(m_window, Tr::tr("Save your edits first?"),
            Tr::tr("This works on the files on disk, and these have unsaved edits:\n%1")
                .arg(files.join('\n')),
            QMessageBox::SaveAll | QMessageBox::Cancel);
    return answer == QMessageBox::SaveAll && m_documents.saveAll();
}

void FileCommands::startHistory()
{
    if (m_history)
        return;
    m_history = std::make_shared<FileHistory>(
        m_session.path(), QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation));
}

Status FileCommands::apply(const Result<PackageEdit> &edit)
{
    if (!edit.ok())
        return edit.diagnostics();
    startHistory();
    Status applied = edit->changes.isEmpty() ? Status() : m_history->apply(*edit);
    if (applied.ok())
        announce(edit->fileToShow);
    return applied;
}

void FileCommands::applyInBackground(const PackageEdit &edit,
                                     const std::function<void(const Status &)> &done)
{
    startHistory();
    const std::shared_ptr<FileHistory> history = std::exchange(m_history, nullptr);
    QWidget *window = m_window->window();
    const QPointer<QWidget> focus = window->focusWidget();
    window->setEnabled(false);
    runInBackground(
        this, [history, edit] { return history->apply(edit); },
        [=, this, path = m_session.path()](const Status &applied) {
            window->setEnabled(true);
            if (focus)
                focus->setFocus();
            if (!m_session.isOpen() || m_session.path() != path)
                return;
            m_history = history;
            announce(applied.ok() ? edit.fileToShow : QString());
            done(applied);
        });
}

std::optional<QString> FileCommands::undoLabel() const
{
    return m_history ? m_history->undoLabel() : std::nullopt;
}

std::optional<QString> FileCommands::redoLabel() const
{
    return m_history ? m_history->redoLabel() : std::nullopt;
}

void FileCommands::undo()
{
    turn(&FileHistory::undo, Tr::tr("It cannot be undone, and nothing was changed."));
}

void FileCommands::redo()
{
    turn(&FileHistory::redo, Tr::tr("It cannot be redone, and nothing was changed."));
}

void FileCommands::turn(Status (FileHistory::*step)(FileHistory::LaterEdits),
                        const QString &failure)
{
    if (!m_history || !settleUnsavedEdits())
        return;
    Status turned = (*m_history.*step)(FileHistory::LaterEdits::Refuse);
    if (!turned.ok() && turned.diagnostics().first().code == "file.changed") {
        const QString file = QFileInfo(turned.diagnostics().first().location.file).fileName();
        if (ask(m_window, Tr::tr("%1 has been edited since. Go on?").arg(file),
                Tr::tr("Those edits go too. The opposite step brings them back, until you change "
                       "the package's files again."),
                QMessageBox::Yes | QMessageBox::Cancel)
            != QMessageBox::Yes)
            return;
        turned = (*m_history.*step)(FileHistory::LaterEdits::SetAside);
    }
    if (turned.ok())
        announce({});
    else
        showFailure(m_window, failure, plainErrorText(turned.diagnostics()));
}

void FileCommands::announce(const QString &fileToShow)
{
    m_documents.checkDisk();
    m_session.reload();
    emit filesChanged(fileToShow);
}

} // namespace Quench::Ui
