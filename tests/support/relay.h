#pragma once

#include "engine/settings/target.h"
#include "tests/support/test_server.h"

#include <QTemporaryDir>

#include <atomic>
#include <functional>
#include <thread>

namespace Quench::Testing {

// Stands between a client and the test server, on a socket of its own. It counts turns: the times
// that a client speaks after the server has.
class Relay
{
public:
    // Called on the relay's thread once the first bytes of a turn have gone to the server. If it
    // returns false, that connection is cut, and the client never hears the answer.
    using TurnHook = std::function<bool(int turn)>;

    explicit Relay(TurnHook onTurn = {}, Target server = testServer());
    ~Relay();
    Q_DISABLE_COPY_MOVE(Relay)

    // The test server's login, by way of the relay.
    Target target() const;
    int turns() const { return m_turns; }

private:
    struct Link;

    void serve(const std::stop_token &stop);
    bool forwardRequest(Link &link);

    QTemporaryDir m_folder;
    Target m_server;
    TurnHook m_onTurn;
    int m_listener;
    std::atomic<int> m_turns = 0;
    std::jthread m_thread;
};

} // namespace Quench::Testing
