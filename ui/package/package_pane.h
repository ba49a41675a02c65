#pragma once

#include "ui/package/package_model.h"

#include <QSortFilterProxyModel>
#include <QWidget>

class QLineEdit;
class QMenu;
class QToolButton;

namespace Quench::Ui {

class ItemView;
class PackageSession;

// The package tree and its filter.
class PackagePane : public QWidget
{
    Q_OBJECT

public:
    explicit PackagePane(const PackageSession &session);

    void setUnsaved(const QStringList &files) { m_model.setUnsaved(files); }
    void reveal(const QString &file);
    void revealOnceLoaded(const QString &file) { m_awaited = file; }
    void focusTree();
    bool treeHasFocus(const QWidget *focus) const;
    QString currentFile() const; // Empty for a group.
    QString currentPath() const; // Of a group too.

    void setMenus(QMenu *newItems, QMenu *context);
    void addItemActions(const QList<QAction *> &actions); // Their keys work only in the tree.

signals:
    void currentChanged();
    void noticed(const QString &message);
    void fileClicked(const QString &file);   // The tree keeps the keyboard.
    void fileActivated(const QString &file); // The page takes it.

private:
    void showOutline(const OutlineItem &outline);
    void applyFilter(const QString &text);
    void restoreExpansion();
    void activateFirstMatch();
    void rememberExpansion(const QModelIndex &index, bool expanded);

    PackageModel m_model;
    QSortFilterProxyModel m_filtered;
    QLineEdit *m_filter;
    ItemView *m_tree;
    QToolButton *m_new;
    QString m_awaited;
    QHash<QString, bool> m_expanded; // The user's choices, by PackageModel::KeyRole.
    QByteArray m_shownFingerprint;
};

} // namespace Quench::Ui
