#pragma once

#include "engine/quench/session.h"

namespace Quench {

// A session on the admin database of each server of a quench, the primary first.
class ServerGroup
{
public:
    explicit ServerGroup(const QuenchContext &context);

    // Connects to each, and runs the product's validation scripts on the primary.
    Status open(Purpose purpose);

    Session &primary() const { return m_servers.front()->admin; }
    QList<Session *> all() const { return serving(ServerRole::Both); }
    QList<Session *> serving(ServerRole role) const;

private:
    struct Server
    {
        explicit Server(QuenchContext own)
            : context(std::move(own))
        {
        }

        const QuenchContext context;
        Session admin{context, {}, context.product().tokens};
    };

    Status openSecondary(const Target &target, Purpose purpose);

    std::vector<std::unique_ptr<Server>> m_servers;
};

} // namespace Quench
