#pragma once

#include "engine/package/object_kinds.h"

#include <QMap>
#include <QObject>

class QAction;
class QMenu;
class QWidget;

namespace Quench::Ui {

class FileCommands;
class PackagePane;
class PackageSession;

// New, Rename, Duplicate and Delete, for the tree's current item.
class ItemCommands : public QObject
{
public:
    ItemCommands(PackageSession &session, FileCommands &files, PackagePane &tree);

    void fillMenu(QMenu &menu) const;
    QAction *newObject(ObjectKind kind) const { return m_newObjects.value(kind); }
    QAction *newMigration() const { return m_newMigration; }

private:
    QAction *addCommand(const QString &text, const QIcon &sign, const std::function<void()> &work);
    void createActions();
    void fillWithNew(QMenu &menu) const;
    void refresh();

    void addTemplate();
    void addObject(ObjectKind kind);
    void addScript(bool isMigration);
    void rename();
    void duplicate();
    void keepKeyboardInTree();
    void remove();
    void addSchemas();
    std::optional<Package> packageOnDisk();

    PackageSession &m_session;
    FileCommands &m_files;
    PackagePane &m_tree;
    QMap<ObjectKind, QAction *> m_newObjects;
    QAction *m_newMigration = nullptr;
    QAction *m_newScript = nullptr;
    QAction *m_newTemplate = nullptr;
    QAction *m_rename = nullptr;
    QAction *m_duplicate = nullptr;
    QAction *m_delete = nullptr;
    QAction *m_schemas = nullptr;
};

} // namespace Quench::Ui
