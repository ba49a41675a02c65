#include "ui/shell/undo_commands.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"
#include "ui/document/document.h"
#include "ui/document/document_page.h"
#include "ui/package/file_commands.h"
#include "ui/package/package_pane.h"
#include "ui/shell/page_tabs.h"
#include "ui/shell/workbench.h"

#include <QAction>
#include <QApplication>
#include <QMenuBar>

namespace Quench::Ui {
namespace {

void offerStep(QAction &action, const std::optional<QString> &step, const QString &bare,
               const QString &named)
{
    action.setEnabled(step.has_value());
    action.setText(step && !step->isEmpty() ? named.arg(withoutMnemonics(oneLine(*step))) : bare);
}

} // namespace

UndoCommands::UndoCommands(QAction &undo, QAction &redo, Workbench &workbench)
    : QObject(&workbench)
    , m_undo(undo)
    , m_redo(redo)
    , m_workbench(workbench)
{
    connect(&undo, &QAction::triggered, this, &UndoCommands::undo);
    connect(&redo, &QAction::triggered, this, &UndoCommands::redo);
    connect(&workbench.pages(), &PageTabs::pagesChanged, this, &UndoCommands::refresh);
    connect(&workbench.files(), &FileCommands::filesChanged, this, &UndoCommands::refresh);
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget *, QWidget *now) {
        if (!now || qobject_cast<QMenuBar *>(now) || qobject_cast<QMenu *>(now))
            return;
        m_focus = now;
        refresh();
    });
    refresh();
}

// Such as a filter, which has a history of its own.
bool UndoCommands::isAimedAtField() const
{
    return m_focus && m_focus->metaObject()->indexOfSlot("undo()") >= 0
           && !undoesThroughDocument(*m_focus);
}

// Never from within a page, where one Undo too many would move or remove a file.
bool UndoCommands::isAimedAtFiles() const
{
    const FileCommands &files = m_workbench.files();
    return (files.undoLabel() || files.redoLabel())
           && (m_workbench.tree().treeHasFocus(m_focus) || m_workbench.pages().count() == 0);
}

Document *UndoCommands::aimedDocument() const
{
    const Page *page = m_workbench.pages().currentPage();
    return page && !isAimedAtFiles() ? page->document() : nullptr;
}

void UndoCommands::refresh()
{
    std::optional<QString> undoStep;
    std::optional<QString> redoStep;
    if (isAimedAtField()) {
        undoStep = redoStep = QString();
    } else if (const Document *document = aimedDocument()) {
        undoStep = document->undoLabel();
        redoStep = document->redoLabel();
    } else if (isAimedAtFiles()) {
        undoStep = m_workbench.files().undoLabel();
        redoStep = m_workbench.files().redoLabel();
    }
    offerStep(m_undo, undoStep, Tr::tr("&Undo"), Tr::tr("&Undo %1"));
    offerStep(m_redo, redoStep, Tr::tr("&Redo"), Tr::tr("&Redo %1"));
}

void UndoCommands::undo()
{
    if (isAimedAtField())
        QMetaObject::invokeMethod(m_focus, "undo");
    else if (Document *document = aimedDocument())
        document->undo();
    else if (isAimedAtFiles())
        m_workbench.files().undo();
}

void UndoCommands::redo()
{
    if (isAimedAtField())
        QMetaObject::invokeMethod(m_focus, "redo");
    else if (Document *document = aimedDocument())
        document->redo();
    else if (isAimedAtFiles())
        m_workbench.files().redo();
}

} // namespace Quench::Ui
