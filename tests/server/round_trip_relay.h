#pragma once

#include "engine/settings/target.h"

#include <QTemporaryDir>

#include <atomic>
#include <thread>

namespace Quench::Testing {

// Stands between clients and the socket of a PostgreSQL server, and counts how often they wait for
// it. Replies are held back until the client has fallen silent, so that a pipeline counts once
// however it is cut into packets. A client that stalls in mid-pipeline is counted twice; none is
// ever counted too seldom.
class RoundTripRelay
{
public:
    explicit RoundTripRelay(Target server);
    ~RoundTripRelay();
    Q_DISABLE_COPY_MOVE(RoundTripRelay)

    Target target() const; // The server, by way of the relay.
    int roundTrips() const { return m_roundTrips; }

private:
    void acceptClients(const std::stop_token &stop);

    const Target m_server;
    const QTemporaryDir m_folder;
    const int m_listener;
    std::atomic<int> m_roundTrips = 0;
    std::jthread m_acceptor;
};

} // namespace Quench::Testing
