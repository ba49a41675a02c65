#pragma once

#include "ui/data/rows_model.h"

#include <QCache>
#include <QTimer>

#include <stop_token>

namespace Quench::Ui {

// A file of any size, read-only. It is read once in the background, into a spool that can be
// entered at any block of rows whatever the file's encoding, and the rows appear as they are read.
class StreamedRows : public RowsModel
{
public:
    StreamedRows();
    ~StreamedRows() override;
    Q_DISABLE_COPY_MOVE(StreamedRows)

    void load(const std::shared_ptr<const PackageFiles> &files, const QString &file,
              const QList<GridColumn> &expected);

    GridCell cellAt(int row, int column) const override;
    int lineOf(int row) const override;
    bool isLoading() const override { return m_progress.isActive(); }

private:
    class Store;
    struct Row
    {
        int line = 0;
        QList<GridCell> cells;
    };

    Row rowAt(int row) const;
    void showProgress();

    std::shared_ptr<Store> m_store;
    std::stop_source m_stop;
    QTimer m_progress;
    mutable QCache<int, QList<Row>> m_blocks{4}; // By first row.
};

} // namespace Quench::Ui
