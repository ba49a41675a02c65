#pragma once

#include "engine/dialects/sqlserver/channel.h"

namespace Quench::SqlServer {

// Plain ODBC on a QODBC connection. QSqlQuery drops PRINT messages, hides a late error of a batch,
// and with FreeTDS loses long and non-Latin values.
class OdbcStatement
{
public:
    OdbcStatement(void *connection, const ConnectOptions &options);
    ~OdbcStatement();
    Q_DISABLE_COPY_MOVE(OdbcStatement)

    // With `take`, the rows go there and not into the reply.
    Reply execute(const QString &batch, const RowSink &take = {});
    void cancel(); // From any thread.

private:
    struct Record;

    std::optional<Record> readRecord(short position) const;
    void takeRecords(short outcome);
    void takeRecord(const Record &record);
    void readResult(const RowSink &take);
    std::optional<QString> readCell(unsigned short column);

    void *m_handle = nullptr;
    const std::function<void(const QString &)> m_onNotice;
    Reply m_reply;
    qsizetype m_lineCount = 0;
    bool m_definesModule = false;
    bool m_cutOff = false; // Nothing more will come of this batch.
};

} // namespace Quench::SqlServer
