#include "ui/data/streamed_rows.h"

#include "ui/common/background.h"
#include "ui/common/spool.h"

#include <QDataStream>
#include <QtEndian>

namespace Quench::Ui {

// One thread adds rows while another reads them.
class StreamedRows::Store
{
public:
    struct Block
    {
        int firstRow = 0;
        qint64 offset = 0;
        qint64 size = 0;
    };

    void add(const ContentRow &row)
    {
        constexpr qsizetype blockBytes = 16LL * 1024;
        appendNumber(row.line);
        for (const Cell &cell : row.cells) {
            m_pending += static_cast<char>(cell.kind);
            appendNumber(static_cast<qint32>(cell.text.size()));
            m_pending.append(cell.text.data(), std::ssize(cell.text));
        }
        ++m_pendingRows;
        if (m_pending.size() >= blockBytes)
            endBlock();
    }

    void endBlock()
    {
        const qint64 offset = m_spool.size();
        m_spool.append(m_pending);
        const QMutexLocker lock(&m_mutex);
        m_index.append({m_rowCount, offset, m_pending.size()});
        m_rowCount += std::exchange(m_pendingRows, 0);
        m_pending.resize(0);
    }

    int rowCount() const
    {
        const QMutexLocker lock(&m_mutex);
        return m_rowCount;
    }

    Block blockOf(int row) const
    {
        const QMutexLocker lock(&m_mutex);
        return *(std::ranges::upper_bound(m_index, row, {}, &Block::firstRow) - 1);
    }

    QList<Row> read(const Block &block, qsizetype columnCount) const
    {
        QDataStream stream(m_spool.read(block.offset, block.size));
        QList<Row> rows;
        while (!stream.atEnd()) {
            Row &row = rows.emplace_back();
            stream >> row.line;
            for (qsizetype column = 0; column < columnCount; ++column) {
                quint8 kind = 0;
                QByteArray text;
                stream >> kind >> text;
                row.cells.append({static_cast<CellKind>(kind), QString::fromUtf8(text)});
            }
        }
        return rows;
    }

private:
    // As QDataStream reads it, which would be slow to write with.
    void appendNumber(qint32 number)
    {
        const qint32 stored = qToBigEndian(number);
        m_pending.append(reinterpret_cast<const char *>(&stored), sizeof stored);
    }

    QByteArray m_pending;
    int m_pendingRows = 0;
    Spool m_spool;
    mutable QMutex m_mutex;
    QList<Block> m_index;
    int m_rowCount = 0;
};

StreamedRows::StreamedRows()
{
    m_progress.setInterval(100);
    connect(&m_progress, &QTimer::timeout, this, &StreamedRows::showProgress);
}

StreamedRows::~StreamedRows()
{
    m_stop.request_stop();
}

void StreamedRows::load(const std::shared_ptr<const PackageFiles> &files, const QString &file,
                        const QList<GridColumn> &expected)
{
    std::exchange(m_stop, {}).request_stop();
    setShape(expected, 0);
    m_store = std::make_shared<Store>();
    m_blocks.clear();
    m_progress.start();
    setFaults({});

    QStringList names;
    for (const GridColumn &column : expected)
        names << column.name;
    const auto read = [files, file, names, store = m_store, stop = m_stop.get_token()] {
        Result<ContentSummary> summary =
            readContent(*files, file, names, [&store, &stop](const ContentRow &row) {
                store->add(row);
                return stop.stop_requested() ? Status(error("stopped", {})) : Status();
            });
        store->endBlock();
        return summary;
    };
    runInBackground(
        this, read,
        [this, files, file, stop = m_stop.get_token()](const Result<ContentSummary> &summary) {
            if (stop.stop_requested())
                return;
            if (summary.ok() && !summary->unknownKeys.isEmpty()) {
                QList<GridColumn> all = columns();
                for (const QString &key : summary->unknownKeys)
                    all.append({key, {}});
                load(files, file, all);
                return;
            }
            m_progress.stop();
            showProgress();
            setFaults(summary.diagnostics());
        });
}

void StreamedRows::showProgress()
{
    setShape(columns(), m_store->rowCount());
    emit stateChanged();
}

StreamedRows::Row StreamedRows::rowAt(int row) const
{
    const Store::Block block = m_store->blockOf(row);
    if (!m_blocks.contains(block.firstRow))
        m_blocks.insert(block.firstRow, new QList<Row>(m_store->read(block, columns().size())));
    return m_blocks[block.firstRow]->value(row - block.firstRow);
}

GridCell StreamedRows::cellAt(int row, int column) const
{
    return rowAt(row).cells.value(column);
}

int StreamedRows::lineOf(int row) const
{
    return rowAt(row).line;
}

} // namespace Quench::Ui
