#pragma once

#include "engine/compare/change_report.h"

#include <QAbstractItemModel>

namespace Quench::Ui {

// A row for each group of a report, and under it one for each difference.
class ChangesModel : public QAbstractItemModel
{
public:
    void setGroups(const QList<ChangeGroup> &groups);
    const ChangeGroup &groupAt(const QModelIndex &index) const;     // Its own, or that above it.
    const Difference *differenceAt(const QModelIndex &index) const; // Null for a group.

    QModelIndex index(int row, int column, const QModelIndex &parent = {}) const override;
    QModelIndex parent(const QModelIndex &child) const override;
    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant data(const QModelIndex &index, int role) const override;

private:
    QList<ChangeGroup> m_groups;
};

} // namespace Quench::Ui
