#include "ui/data/rows_model.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"

#include <QFont>

#include <ranges>

namespace Quench::Ui {
namespace {

QString shownCell(const GridCell &cell)
{
    constexpr qsizetype longest = 300;
    if (cell.kind == CellKind::Null)
        return "NULL";
    return printable(cell.text.left(longest).remove('\r').replace('\n', "↵").replace('\t', ' '));
}

// Not by colour alone is NULL told from the text "NULL".
QFont slantedFont()
{
    QFont font;
    font.setItalic(true);
    return font;
}

QList<GridColumn> columnsOfTable(const Table &table)
{
    QList<GridColumn> columns;
    for (const Column &column : table.columns) {
        if (!column.isGenerated() && findNamed(columns, column.name) == nullptr)
            columns.append({column.name, column.type});
    }
    return columns;
}

} // namespace

QList<GridColumn> declaredColumns(const Package &package, const QString &file)
{
    for (const Template &owner : package.templates) {
        for (const Table &table : owner.schema.tables) {
            if (std::ranges::count(table.deliveries, file, &Delivery::contentFile) > 0)
                return columnsOfTable(table);
        }
    }
    return {};
}

int RowsModel::rowAtLine(int line) const
{
    const auto rows = std::views::iota(0, m_rowCount);
    const auto after =
        std::ranges::upper_bound(rows, line, {}, [this](int row) { return lineOf(row); });
    return std::max(static_cast<int>(after - rows.begin()) - 1, 0);
}

void RowsModel::setShape(const QList<GridColumn> &newColumns, int rows)
{
    if (newColumns != m_columns || rows < m_rowCount) {
        beginResetModel();
        m_columns = newColumns;
        m_rowCount = rows;
        endResetModel();
    } else if (rows > m_rowCount) {
        beginInsertRows({}, m_rowCount, rows - 1);
        m_rowCount = rows;
        endInsertRows();
    }
}

void RowsModel::setFaults(const Diagnostics &found)
{
    m_faults = found;
    emit stateChanged();
}

int RowsModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : m_rowCount;
}

int RowsModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_columns.size());
}

QVariant RowsModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const auto cell = [this, &index] { return cellAt(index.row(), index.column()); };
    switch (role) {
    case Qt::DisplayRole:
        return shownCell(cell());
    case Qt::EditRole:
        return cell().text;
    case Qt::ToolTipRole:
        return plainToolTip(cell().text);
    case Qt::FontRole:
        return cell().kind == CellKind::Null ? QVariant(slantedFont()) : QVariant();
    case Qt::TextAlignmentRole:
        return ((cell().kind == CellKind::Number ? Qt::AlignRight : Qt::AlignLeft)
                | Qt::AlignVCenter)
            .toInt();
    case toneRole:
        return static_cast<int>(cell().kind == CellKind::Null ? Tone::Faint : Tone::Plain);
    default:
        return {};
    }
}

QVariant RowsModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation == Qt::Vertical)
        return role == Qt::DisplayRole ? QVariant(groupedNumber(section + 1)) : QVariant();
    const GridColumn column = m_columns.value(section);
    const QString type = column.type.isEmpty() ? Tr::tr("not declared") : column.type;
    if (role == Qt::DisplayRole)
        return QString(oneLine(column.name) + '\n' + oneLine(type));
    return {};
}

} // namespace Quench::Ui
