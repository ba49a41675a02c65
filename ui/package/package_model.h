#pragma once

#include "engine/package/object_kinds.h"
#include "ui/package/outline.h"

#include <QSet>
#include <QStandardItemModel>

namespace Quench::Ui {

// An outline, with marks on what is unsaved or faulty and on all that holds it.
class PackageModel : public QStandardItemModel
{
public:
    enum Role {
        FileRole = Qt::UserRole,
        KeyRole,  // Finds an item again after a reload.
        PathRole, // The nearest file or folder: the item's own, or that of what holds it.
    };

    void setOutline(const OutlineItem &root);
    void setProblems(const Diagnostics &problems);
    void setUnsaved(const QStringList &files);
    QModelIndex indexOf(const QString &file) const;

private:
    class Item;

    void refreshMarks();

    QMultiHash<QString, Item *> m_itemsByFile;
    QSet<Item *> m_marked;
    Diagnostics m_problems;
    QStringList m_unsaved;
};

QIcon iconOfKind(ObjectKind kind);

} // namespace Quench::Ui
