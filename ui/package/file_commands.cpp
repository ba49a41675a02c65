#include "ui/package/file_commands.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"
#include "ui/document/document_store.h"
#include "ui/package/package_session.h"

#include <QFileInfo>
#include <QStandardPaths>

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

Status FileCommands::apply(const Result<PackageEdit> &edit)
{
    if (!edit.ok())
        return edit.diagnostics();
    if (!m_history) {
        m_history.emplace(m_session.path(),
                          QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation));
    }
    Status applied = edit->changes.isEmpty() ? Status() : m_history->apply(*edit);
    if (applied.ok())
        announce(edit->fileToShow);
    return applied;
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
