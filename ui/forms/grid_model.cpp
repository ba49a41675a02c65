#include "ui/forms/grid_model.h"

#include "engine/base/tr.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/forms/form_part.h"

namespace Quench::Ui {

GridModel::GridModel(ObjectEditor &editor, FieldPlace place)
    : m_editor(editor)
    , m_place(std::move(place))
{
    connect(&editor, &ObjectEditor::problemsChanged, this, &GridModel::refresh);
}

void GridModel::setPlace(FieldPlace place)
{
    m_place = std::move(place);
    refresh();
}

// Rows come and go at the end, which leaves the view's current cell and its editor in place.
void GridModel::refresh()
{
    const int rows = shownRowCount();
    if (rows > m_rows) {
        beginInsertRows({}, m_rows, rows - 1);
        m_rows = rows;
        endInsertRows();
    } else if (rows < m_rows) {
        beginRemoveRows({}, rows, m_rows - 1);
        m_rows = rows;
        endRemoveRows();
    }
    if (m_rows > 0)
        emit dataChanged(index(0, 0), index(m_rows - 1, columnCount() - 1));
}

int GridModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : m_rows;
}

int GridModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : int(m_columns.size());
}

QVariant GridModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const Column &column = m_columns[index.column()];
    switch (role) {
    case Qt::DisplayRole:
        return column.flag ? QString() : oneLine(shownText(index));
    case Qt::CheckStateRole:
        if (!column.flag)
            return {};
        return isFlagSet(*column.flag, textOf(index)) ? Qt::Checked : Qt::Unchecked;
    case Qt::DecorationRole:
        return decoration(index);
    case Qt::ToolTipRole: {
        const QString problem = problemText(m_editor.problemsWithin(pathOf(index.row())));
        return plainToolTip(problem.isEmpty() ? shownText(index) : problem);
    }
    case toneRole:
        return int(index.row() < itemCount() && column.isEditable ? Tone::Plain : Tone::Faint);
    default:
        return {};
    }
}

QVariant GridModel::decoration(const QModelIndex &index) const
{
    if (index.column() != 0)
        return {};
    const Diagnostics problems = m_editor.problemsWithin(pathOf(index.row()));
    const QIcon sign = problems.isEmpty() ? iconOf(index.row()) : signOf(problemTone(problems));
    return sign.isNull() ? QVariant() : sign;
}

bool GridModel::setData(const QModelIndex &index, const QVariant &value, int role)
{
    if (role != Qt::CheckStateRole || !flags(index).testFlag(Qt::ItemIsUserCheckable))
        return false;
    write(index, value.toInt() == Qt::Checked ? "true" : "false", newGesture());
    return true;
}

QVariant GridModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || section < 0 || section >= m_columns.size())
        return {};
    if (role == Qt::DisplayRole)
        return m_columns[section].title;
    return role == Qt::ToolTipRole ? plainToolTip(m_columns[section].help) : QVariant();
}

Qt::ItemFlags GridModel::flags(const QModelIndex &index) const
{
    const Qt::ItemFlags shown = QAbstractTableModel::flags(index);
    if (!index.isValid() || m_editor.isReadOnly() || index.row() >= itemCount()
        || !m_columns[index.column()].isEditable)
        return shown;
    return shown | (m_columns[index.column()].flag ? Qt::ItemIsUserCheckable : Qt::ItemIsEditable);
}

void GridModel::removeItem(int row)
{
    change(Tr::tr("Removing from %1"), [path = pathOf(row)](JsonText &json) { json.remove(path); });
}

void GridModel::moveItem(int from, int to, Gesture gesture)
{
    change(
        Tr::tr("Reordering %1"), [&](JsonText &json) { json.move(m_place.path(), from, to); },
        gesture);
}

// `label` has a %1 for the list's name.
void GridModel::change(const QString &label, const std::function<void(JsonText &)> &edit,
                       Gesture gesture)
{
    m_editor.document().editJson(label.arg(m_place.property->label), edit, gesture);
}

} // namespace Quench::Ui
