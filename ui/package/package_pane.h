#pragma once

#include "ui/package/package_model.h"

#include <QSortFilterProxyModel>
#include <QWidget>

class QLineEdit;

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
    void focusFilter();

signals:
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
    QHash<QString, bool> m_expanded; // The user's choices, by PackageModel::KeyRole.
    QByteArray m_shownFingerprint;
};

} // namespace Quench::Ui
