#include "engine/quench/server_group.h"

#include "engine/base/tr.h"
#include "engine/quench/fleet.h"
#include "engine/settings/connection_keywords.h"

namespace Quench {

ServerGroup::ServerGroup(const QuenchContext &context)
{
    m_servers.push_back(std::make_unique<Server>(context));
}

Status ServerGroup::open(Purpose purpose)
{
    const Result<QList<Target>> secondaries = secondariesOf(primary().context().target());
    if (!secondaries.ok())
        return secondaries.diagnostics();
    Diagnostics found = openServer(primary(), purpose).diagnostics();
    for (const Target &secondary : *secondaries) {
        if (!hasErrors(found))
            found << openSecondary(secondary, purpose).diagnostics();
    }
    return found;
}

Status ServerGroup::openSecondary(const Target &target, Purpose purpose)
{
    auto server = std::make_unique<Server>(primary().context().onSecondary(target));
    if (Status connected = server->admin.connect(purpose); !connected.ok())
        return connected;
    const QString &instance = server->admin.server().instance;
    for (const Session *other : all()) {
        if (instance.isEmpty() || other->server().instance != instance)
            continue;
        Diagnostic failure =
            error("server.repeated", Tr::tr("The secondary %1 is the server %2, which is already "
                                            "part of this quench.")
                                         .arg(server->context.secondary(), instance));
        failure.hint = Tr::tr("List each server once, and the primary not among the secondaries.");
        return failure;
    }
    m_servers.push_back(std::move(server));
    return {};
}

QList<Session *> ServerGroup::serving(ServerRole role) const
{
    QList<Session *> sessions;
    for (const std::unique_ptr<Server> &server : m_servers) {
        if (server->context.serves(role))
            sessions << &server->admin;
    }
    return sessions;
}

} // namespace Quench
