#pragma once

#include "engine/dialects/sqlserver/channel.h"

namespace Quench::SqlServer {

// Batches and transactions over a channel.
class Wire
{
public:
    explicit Wire(std::unique_ptr<Channel> channel)
        : m_channel(std::move(channel))
    {
    }

    // Every result set of a batch.
    Result<QList<Rows>> run(const QString &batch, OnStop onStop = OnStop::Cancel);
    // The first cell of its last result set.
    Result<qint64> number(const QString &batch);

    Status stream(const QString &query, const RowSink &take)
    {
        return m_channel->stream(query, take);
    }

    // These are as Connection's.
    std::optional<BatchFailure> runAll(const QStringList &statements);
    QList<Result<Rows>> probe(const QList<Probe> &probes);
    Status begin();
    Status commit();
    void rollback();

    bool inTransaction() const { return m_depth > 0; }

private:
    Reply send(const QString &batch, OnStop onStop);
    std::optional<BatchFailure> runOneByOne(const QStringList &statements);
    Result<Rows> probeAtSavepoint(const Probe &probe);
    QList<Result<Rows>> probeInOneBatch(const QList<Probe> &probes);
    Diagnostic withBlockers(Diagnostic failure) const;
    QString savepoint() const { return "quench_" + QString::number(m_depth); }
    void noticeLoss(const QList<Rows> &results);

    std::unique_ptr<Channel> m_channel;
    int m_depth = 0;
    std::optional<Diagnostic> m_lastFailure;
    // Many errors end the whole transaction, savepoints and all. Nothing may run until the
    // outermost level has been rolled back too, or it would commit by itself.
    std::optional<Diagnostic> m_lost;
};

} // namespace Quench::SqlServer
