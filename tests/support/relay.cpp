#include "tests/support/relay.h"

#include <QFile>

#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <array>
#include <list>

namespace Quench::Testing {
namespace {

using SocketCall = int (*)(int, const sockaddr *, socklen_t);

int socketIn(const QString &folder, const Target &server, SocketCall bindOrConnect)
{
    const QString name = server.platform == Platform::MySql
                             ? "mysqld.sock"
                             : ".s.PGSQL." + QString::number(server.port);
    const QByteArray path = QFile::encodeName(folder + '/' + name);
    sockaddr_un address{.sun_family = AF_UNIX};
    qstrncpy(static_cast<char *>(address.sun_path), path.constData(), sizeof address.sun_path);
    const int descriptor = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (bindOrConnect(descriptor, reinterpret_cast<sockaddr *>(&address), sizeof address) != 0)
        qFatal("The relay cannot use %s", path.constData());
    return descriptor;
}

// Adds what has arrived to `pending`. False once the other side has closed.
bool receiveInto(int socket, QByteArray &pending)
{
    std::array<char, 65536> buffer{};
    const ssize_t size = recv(socket, buffer.data(), buffer.size(), MSG_DONTWAIT);
    if (size > 0)
        pending.append(buffer.data(), size);
    return size > 0 || (size < 0 && errno == EAGAIN);
}

// Never blocks: in a pipeline both sides write at once.
void sendPending(int socket, QByteArray &pending)
{
    const ssize_t size =
        send(socket, pending.constData(), pending.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
    if (size > 0)
        pending.remove(0, size);
}

pollfd waitFor(int socket, const QByteArray &pending)
{
    return {socket, static_cast<short>(pending.isEmpty() ? POLLIN : POLLIN | POLLOUT), 0};
}

} // namespace

struct Relay::Link
{
    int client = -1;
    int server = -1;
    QByteArray toServer;
    QByteArray toClient;
    bool serverSpokeLast = true;

    bool forwardAnswer()
    {
        const qsizetype before = toClient.size();
        const bool open = receiveInto(server, toClient);
        serverSpokeLast = serverSpokeLast || toClient.size() > before;
        sendPending(client, toClient);
        return open;
    }

    void close() const
    {
        ::close(client);
        ::close(server);
    }
};

Relay::Relay(TurnHook onTurn, Target server)
    : m_server(std::move(server))
    , m_onTurn(std::move(onTurn))
    , m_listener(socketIn(m_folder.path(), m_server, bind))
{
    listen(m_listener, SOMAXCONN);
    m_thread = std::jthread([this](const std::stop_token &stop) { serve(stop); });
}

Relay::~Relay()
{
    m_thread.request_stop();
    shutdown(m_listener, SHUT_RDWR);
    m_thread.join();
    close(m_listener);
}

Target Relay::target() const
{
    Target relayed = m_server;
    relayed.host = m_folder.path();
    return relayed;
}

void Relay::serve(const std::stop_token &stop)
{
    std::list<Link> links;
    while (true) {
        std::vector<pollfd> waits{{m_listener, POLLIN, 0}};
        for (const Link &link : links) {
            waits.push_back(waitFor(link.client, link.toClient));
            waits.push_back(waitFor(link.server, link.toServer));
        }
        poll(waits.data(), waits.size(), -1);
        if (stop.stop_requested())
            break;
        if (waits.front().revents != 0)
            links.push_back({accept4(m_listener, nullptr, nullptr, SOCK_CLOEXEC),
                             socketIn(m_server.host, m_server, connect)});
        links.remove_if([this](Link &link) {
            const bool open = forwardRequest(link) && link.forwardAnswer();
            if (!open)
                link.close();
            return !open;
        });
    }
    for (const Link &link : links)
        link.close();
}

bool Relay::forwardRequest(Link &link)
{
    const qsizetype before = link.toServer.size();
    const bool open = receiveInto(link.client, link.toServer);
    const bool newTurn =
        link.toServer.size() > before && std::exchange(link.serverSpokeLast, false);
    sendPending(link.server, link.toServer);
    if (!newTurn)
        return open;
    const int turn = ++m_turns;
    return open && (!m_onTurn || m_onTurn(turn));
}

} // namespace Quench::Testing
