#include "tests/server/round_trip_relay.h"

#include <QDeadlineTimer>

#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <array>
#include <vector>

namespace Quench::Testing {
namespace {

constexpr std::chrono::milliseconds clientSilence(15);
constexpr int relayPollMilliseconds = 2;

// `attach` is bind() or connect().
int openLocalSocket(const QString &folder, int port,
                    int (*attach)(int, const sockaddr *, socklen_t))
{
    const QByteArray path = QFile::encodeName(folder) + "/.s.PGSQL." + QByteArray::number(port);
    sockaddr_un address{};
    address.sun_family = AF_UNIX;
    qstrncpy(address.sun_path, path.constData(), sizeof address.sun_path);
    const int descriptor = socket(AF_UNIX, SOCK_STREAM, 0);
    if (descriptor < 0
        || attach(descriptor, reinterpret_cast<const sockaddr *>(&address), sizeof address) != 0)
        qFatal("The relay cannot use %s", path.constData());
    return descriptor;
}

// False when the other end has closed.
bool receiveIfReady(const pollfd &from, QByteArray &bytes)
{
    if ((from.revents & (POLLIN | POLLHUP | POLLERR)) == 0)
        return true;
    std::array<char, 65536> buffer;
    const ssize_t count = read(from.fd, buffer.data(), buffer.size());
    if (count > 0)
        bytes.append(buffer.data(), count);
    return count > 0;
}

void sendWhatFits(int to, QByteArray &bytes)
{
    if (bytes.isEmpty())
        return;
    const ssize_t count = send(to, bytes.constData(), bytes.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
    if (count > 0)
        bytes.remove(0, count);
}

void relayConversation(int client, int server, std::atomic<int> &roundTrips)
{
    QByteArray requests;
    QByteArray replies;
    QDeadlineTimer silence;
    bool holding = false;
    while (true) {
        std::array<pollfd, 2> ends{{{client, POLLIN, 0}, {server, POLLIN, 0}}};
        poll(ends.data(), ends.size(), relayPollMilliseconds);
        const qsizetype unsent = requests.size();
        if (!receiveIfReady(ends[0], requests) || !receiveIfReady(ends[1], replies))
            break;
        if (requests.size() > unsent) {
            holding = true;
            silence.setRemainingTime(clientSilence);
        } else if (holding && silence.hasExpired() && !replies.isEmpty()) {
            holding = false;
            ++roundTrips;
        }
        sendWhatFits(server, requests);
        if (!holding)
            sendWhatFits(client, replies);
    }
    close(client);
    close(server);
}

} // namespace

RoundTripRelay::RoundTripRelay(Target server)
    : m_server(std::move(server))
    , m_listener(openLocalSocket(m_folder.path(), m_server.port, bind))
{
    if (listen(m_listener, SOMAXCONN) != 0)
        qFatal("The relay cannot listen");
    m_acceptor = std::jthread([this](const std::stop_token &stop) { acceptClients(stop); });
}

RoundTripRelay::~RoundTripRelay()
{
    m_acceptor = {};
    close(m_listener);
}

Target RoundTripRelay::target() const
{
    Target target = m_server;
    target.host = m_folder.path();
    return target;
}

void RoundTripRelay::acceptClients(const std::stop_token &stop)
{
    std::vector<std::jthread> conversations;
    while (!stop.stop_requested()) {
        pollfd listener{m_listener, POLLIN, 0};
        if (poll(&listener, 1, relayPollMilliseconds) <= 0)
            continue;
        conversations.emplace_back(relayConversation, accept(m_listener, nullptr, nullptr),
                                   openLocalSocket(m_server.host, m_server.port, connect),
                                   std::ref(m_roundTrips));
    }
}

} // namespace Quench::Testing
