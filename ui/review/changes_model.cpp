#include "ui/review/changes_model.h"

#include "engine/compare/change_output.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"

namespace Quench::Ui {
namespace {

// The id of an index is 0 for a group, and otherwise one more than its group's row.
constexpr quintptr groupId = 0;

QIcon iconOf(const Difference &difference)
{
    const Tone tone = differenceMark(difference).tone;
    if (difference.change == DifferenceKind::Added)
        return icon("add", tone);
    return icon(difference.change == DifferenceKind::Removed ? "remove" : "change", tone);
}

QVariant dataOfDifference(const Difference &difference, int column, int role)
{
    if (column > 0 && role == toneRole)
        return static_cast<int>(Tone::Faint);
    if (role == Qt::DisplayRole)
        return column == 0 ? oneLine(difference.name()) : differenceTitle(difference);
    return role == Qt::DecorationRole && column == 0 ? iconOf(difference) : QVariant();
}

QVariant dataOfGroup(const ChangeGroup &group, int role)
{
    if (role == Qt::DisplayRole)
        return oneLine(groupTitle(group));
    if (role == Qt::DecorationRole)
        return group.subject == ChangeGroup::Subject::Outlier ? signOf(Tone::Caution)
                                                              : icon("database");
    return role == toneRole ? static_cast<int>(Tone::Strong) : QVariant();
}

} // namespace

void ChangesModel::setGroups(const QList<ChangeGroup> &groups)
{
    beginResetModel();
    m_groups = groups;
    endResetModel();
}

const ChangeGroup &ChangesModel::groupAt(const QModelIndex &index) const
{
    return m_groups[index.internalId() == groupId ? index.row() : parent(index).row()];
}

const Difference *ChangesModel::differenceAt(const QModelIndex &index) const
{
    return index.internalId() == groupId ? nullptr : &groupAt(index).differences[index.row()];
}

QModelIndex ChangesModel::index(int row, int column, const QModelIndex &parent) const
{
    if (!hasIndex(row, column, parent))
        return {};
    return createIndex(row, column, parent.isValid() ? parent.row() + 1 : groupId);
}

QModelIndex ChangesModel::parent(const QModelIndex &child) const
{
    if (!child.isValid() || child.internalId() == groupId)
        return {};
    return createIndex(static_cast<int>(child.internalId() - 1), 0, groupId);
}

int ChangesModel::rowCount(const QModelIndex &parent) const
{
    if (!parent.isValid())
        return static_cast<int>(m_groups.size());
    const bool isGroup = parent.internalId() == groupId && parent.column() == 0;
    return isGroup ? static_cast<int>(groupAt(parent).differences.size()) : 0;
}

int ChangesModel::columnCount(const QModelIndex & /*parent*/) const
{
    return 2;
}

QVariant ChangesModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    if (const Difference *difference = differenceAt(index))
        return dataOfDifference(*difference, index.column(), role);
    return index.column() == 0 ? dataOfGroup(groupAt(index), role) : QVariant();
}

} // namespace Quench::Ui
