#include "engine/dialects/sqlserver/channel.h"

namespace Quench::SqlServer {

Status Channel::stream(const QString &batch, const RowSink &take)
{
    const Reply reply = send(batch, OnStop::Cancel);
    for (const Row &row : reply.results.value(0)) {
        if (Status taken = take(row); !taken.ok())
            return taken;
    }
    return reply.failure ? Status(*reply.failure) : Status();
}

} // namespace Quench::SqlServer
