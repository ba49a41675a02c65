#pragma once

#include <QIcon>
#include <QKeySequence>

class QAction;
class QMenu;
class QMenuBar;

namespace Quench::Ui {

// All that the menus and the toolbar offer. The menu bar owns the actions.
struct Commands
{
    explicit Commands(QMenuBar &bar);

    QMenu *file = nullptr;
    QAction *newPackage = nullptr;
    QAction *openFolder = nullptr;
    QAction *openArchive = nullptr;
    QMenu *recent = nullptr;
    QAction *openSample = nullptr;
    QAction *reload = nullptr;
    QAction *closePackage = nullptr;
    QAction *save = nullptr;
    QAction *saveAll = nullptr;
    QAction *closePage = nullptr;
    QAction *quit = nullptr;

    QAction *undo = nullptr;
    QAction *redo = nullptr;
    QAction *find = nullptr;
    QAction *searchPackage = nullptr;
    QAction *goToAnything = nullptr;

    QAction *showTree = nullptr;
    QAction *showPanes = nullptr;
    QAction *light = nullptr;
    QAction *dark = nullptr;

    QMenu *package = nullptr; // The workbench fills it.

    // The features fill these: the first with what needs no server.
    QMenu *schema = nullptr;
    QMenu *database = nullptr;

    QMenu *quenchMenu = nullptr;
    QAction *whatIf = nullptr;
    QAction *quench = nullptr;
    QAction *stop = nullptr;
    QAction *history = nullptr;
    QAction *scope = nullptr;
    QAction *options = nullptr;
    QAction *connections = nullptr;
    QAction *newSandboxDatabase = nullptr;
    QAction *copySandboxUrl = nullptr;

    QAction *about = nullptr;

private:
    void fillFileMenu(QMenu &menu);
    void fillEditMenu(QMenu &menu);
    void fillViewMenu(QMenu &menu);
    void fillQuenchMenu(QMenu &menu);
};

QAction *addCommand(QMenu &menu, const QString &text, const QKeySequence &shortcut = {},
                    const QIcon &sign = {});

} // namespace Quench::Ui
