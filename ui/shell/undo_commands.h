#pragma once

#include <QObject>
#include <QPointer>

class QAction;

namespace Quench::Ui {

class Document;
class Workbench;

// Aims Undo and Redo at what the user is working on, and names the step that they would take.
class UndoCommands : public QObject
{
public:
    UndoCommands(QAction &undo, QAction &redo, Workbench &workbench);

private:
    bool isAimedAtField() const;
    bool isAimedAtFiles() const;
    Document *aimedDocument() const;
    void refresh();
    void undo();
    void redo();

    QAction &m_undo;
    QAction &m_redo;
    Workbench &m_workbench;
    QPointer<QWidget> m_focus; // The last one outside the menus.
};

} // namespace Quench::Ui
