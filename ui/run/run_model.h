#pragma once

#include "engine/plan/events.h"

#include <QAbstractTableModel>
#include <QElapsedTimer>

namespace Quench::Ui {

struct RunRow
{
    EventSource source; // Empty for the product's own row.
    DatabaseProgress progress;
    QElapsedTimer clock; // Invalid while it waits.
    std::optional<DatabaseReport> report;
    bool neverStarted = false;

    QString name() const;
    QString status() const;
};

// A row for the product, then one for each database of a run.
class RunModel : public QAbstractTableModel
{
public:
    enum Column {
        NameColumn,
        TemplateColumn,
        StatusColumn,
        ProgressColumn,
        TimeColumn,
        StepColumn,
        ColumnCount
    };
    static constexpr int fractionRole = Qt::UserRole; // From 0 to 1.

    void start();
    void apply(const QList<Event> &events); // Views see changed rows at the next refreshAll().
    void finish(const RunReport &report);
    void refreshAll();

    const QList<RunRow> &rows() const { return m_rows; }

    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant data(const QModelIndex &index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    RunRow &rowFor(const QString &templateFolder, const QString &database);

    QList<RunRow> m_rows;
    QHash<std::pair<QString, QString>, int> m_rowNumbers;
};

} // namespace Quench::Ui
