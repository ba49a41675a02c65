#include "ui/shell/commands.h"

#include "engine/base/tr.h"
#include "ui/common/icons.h"
#include "ui/common/views.h"

#include <QActionGroup>
#include <QApplication>
#include <QMenuBar>

namespace Quench::Ui {
namespace {

QAction *addSwitch(QMenu &menu, const QString &text, const QKeySequence &shortcut = {})
{
    QAction *action = addCommand(menu, text, shortcut);
    action->setCheckable(true);
    action->setChecked(true);
    return action;
}

// Editors and fields of every kind have slots of the same names.
bool focusCan(const QByteArray &slot)
{
    const QWidget *focus = QApplication::focusWidget();
    return focus != nullptr
           && (focus->metaObject()->indexOfSlot(slot + "()") >= 0
               || (slot == "copy" && focus->inherits("QAbstractItemView")));
}

void sendToFocus(const QByteArray &slot)
{
    QWidget *focus = QApplication::focusWidget();
    const auto *view = qobject_cast<QAbstractItemView *>(focus);
    if (view && slot == "copy" && view->metaObject()->indexOfSlot("copy()") < 0)
        copySelectedRows(*view);
    else if (focusCan(slot))
        QMetaObject::invokeMethod(focus, slot);
}

void addTextCommand(QMenu &menu, const QString &text, const QKeySequence &shortcut,
                    const QByteArray &slot)
{
    QAction *action = addCommand(menu, text, shortcut);
    QObject::connect(action, &QAction::triggered, action, [slot] { sendToFocus(slot); });
    QObject::connect(qApp, &QApplication::focusChanged, action,
                     [action, slot](QWidget *, QWidget *now) {
                         if (now && !qobject_cast<QMenuBar *>(now) && !qobject_cast<QMenu *>(now))
                             action->setEnabled(focusCan(slot));
                     });
}

} // namespace

QAction *addCommand(QMenu &menu, const QString &text, const QKeySequence &shortcut,
                    const QIcon &sign)
{
    QAction *action = menu.addAction(sign, text);
    action->setShortcut(shortcut);
    action->setIconText(action->iconText().remove("…"));
    if (!shortcut.isEmpty()) {
        action->setToolTip(QString("%1 (%2)").arg(action->iconText(),
                                                  shortcut.toString(QKeySequence::NativeText)));
    }
    return action;
}

Commands::Commands(QMenuBar &bar)
{
    file = bar.addMenu(Tr::tr("&File"));
    fillFileMenu(*file);
    fillEditMenu(*bar.addMenu(Tr::tr("&Edit")));
    fillViewMenu(*bar.addMenu(Tr::tr("&View")));
    package = bar.addMenu(Tr::tr("&Package"));
    schema = bar.addMenu(Tr::tr("&Schema"));
    database = bar.addMenu(Tr::tr("&Database"));
    quenchMenu = bar.addMenu(Tr::tr("&Quench"));
    fillQuenchMenu(*quenchMenu);
    about = addCommand(*bar.addMenu(Tr::tr("&Help")), Tr::tr("&About Quench Studio"));
}

void Commands::fillFileMenu(QMenu &menu)
{
    newPackage = addCommand(menu, Tr::tr("&New Package…"), QKeySequence::New, icon("add"));
    openFolder = addCommand(menu, Tr::tr("&Open Folder…"), QKeySequence::Open, icon("open"));
    openFolder->setIconText(Tr::tr("Open"));
    openArchive = addCommand(menu, Tr::tr("Open &ZIP…"), {"Ctrl+Shift+O"}, icon("archive"));
    recent = menu.addMenu(Tr::tr("Open &Recent"));
    openSample = addCommand(menu, Tr::tr("&Try the Sample"), {}, icon("sandbox"));
    menu.addSeparator();
    save = addCommand(menu, Tr::tr("&Save"), QKeySequence::Save, icon("save"));
    saveAll = addCommand(menu, Tr::tr("Save &All"), {"Ctrl+Shift+S"});
    reload = addCommand(menu, Tr::tr("Re&load Package"), {"Ctrl+R"});
    menu.addSeparator();
    closePage = addCommand(menu, Tr::tr("&Close Page"), {"Ctrl+W"});
    closePackage = addCommand(menu, Tr::tr("Close &Package"), {"Ctrl+Shift+W"});
    quit = addCommand(menu, Tr::tr("&Quit"), {"Ctrl+Q"});
}

void Commands::fillEditMenu(QMenu &menu)
{
    undo = addCommand(menu, Tr::tr("&Undo"), QKeySequence::Undo);
    redo = addCommand(menu, Tr::tr("&Redo"));
    redo->setShortcuts({{"Ctrl+Shift+Z"}, {"Ctrl+Y"}});
    menu.addSeparator();
    addTextCommand(menu, Tr::tr("Cu&t"), QKeySequence::Cut, "cut");
    addTextCommand(menu, Tr::tr("&Copy"), QKeySequence::Copy, "copy");
    addTextCommand(menu, Tr::tr("&Paste"), QKeySequence::Paste, "paste");
    addTextCommand(menu, Tr::tr("Select &All"), QKeySequence::SelectAll, "selectAll");
    menu.addSeparator();
    find = addCommand(menu, Tr::tr("&Find and Replace…"), QKeySequence::Find, icon("search"));
    find->setShortcuts({QKeySequence::Find, QKeySequence("Ctrl+H")});
    searchPackage = addCommand(menu, Tr::tr("&Search in Package…"), {"Ctrl+Shift+F"});
    goToAnything = addCommand(menu, Tr::tr("&Go to Anything…"), {"Ctrl+K"});
}

void Commands::fillViewMenu(QMenu &menu)
{
    showTree = addSwitch(menu, Tr::tr("Package &Tree"), {"Alt+0"});
    showPanes = addSwitch(menu, Tr::tr("&Problems and Log"), {"Alt+1"});
    menu.addSeparator();
    auto *themes = new QActionGroup(&menu);
    light = themes->addAction(addCommand(menu, Tr::tr("&Light")));
    dark = themes->addAction(addCommand(menu, Tr::tr("&Dark")));
    light->setCheckable(true);
    dark->setCheckable(true);
}

void Commands::fillQuenchMenu(QMenu &menu)
{
    whatIf = addCommand(menu, Tr::tr("&WhatIf"), {"F5"}, icon("whatif", Tone::Accent));
    quench = addCommand(menu, Tr::tr("&Quench…"), {"Ctrl+F5"}, icon("quench", Tone::Accent));
    stop = addCommand(menu, Tr::tr("&Stop"), {"Shift+F5"}, icon("stop", Tone::Danger));
    history = addCommand(menu, Tr::tr("&History"), {"Ctrl+Shift+H"}, icon("history"));
    menu.addSeparator();
    scope = addCommand(menu, Tr::tr("Templates and &Databases…"), {}, icon("database"));
    options = addCommand(menu, Tr::tr("&Options…"), {}, icon("options"));
    connections = addCommand(menu, Tr::tr("&Connections…"), {}, icon("server"));
    menu.addSeparator();
    newSandboxDatabase = addCommand(menu, Tr::tr("&New Sandbox Database…"));
    copySandboxUrl = addCommand(menu, Tr::tr("Copy Sandbox &URL"));
}

} // namespace Quench::Ui
