#pragma once

#include "engine/dialect/connection.h"
#include "engine/dialect/renderer.h"
#include "engine/settings/target.h"

#include <memory>

namespace Quench {

// All that shared code knows of a platform.
class Dialect
{
public:
    virtual ~Dialect() = default;

    virtual const PlatformRules &rules() const = 0;
    virtual QString adminDatabase() const = 0;

    // What to plan for when there is no server to ask.
    virtual ServerInfo assumedServer() const = 0;

    // A declared schema in the spelling and with the implications that a catalog would give it.
    virtual Schema normalized(Schema schema) const = 0;

    // Settles what only both sides together can: a property that the server does not keep, or a
    // name that it chose. `current` has had its renames. Gives warnings.
    virtual Diagnostics reconcile(Catalog & /*current*/, Schema & /*desired*/,
                                  const ServerInfo & /*server*/) const
    {
        return {};
    }

    // Errors for changes that the server would refuse halfway, unless a migration clears the way.
    virtual Diagnostics obstaclesTo(const QList<Change> & /*changes*/,
                                    const SchemaPair & /*pair*/) const
    {
        return {};
    }

    // Errors for whatever the schema needs and this server lacks.
    virtual Diagnostics checkSupport(const Schema &schema, const ServerInfo &server) const = 0;

    // Reads a content file through, and fails at a value that its column cannot hold exactly.
    virtual Result<ContentSummary> inspectContent(const PackageFiles &files, const Table &table,
                                                  const Delivery &delivery,
                                                  const std::stop_token &stop) const = 0;

    // `online` asks for forms that do not block writes.
    virtual std::unique_ptr<Renderer> renderer(const ServerInfo &server, bool online) const = 0;

    virtual Result<std::unique_ptr<Connection>> connect(const Target &target,
                                                        const ConnectOptions &options) const = 0;
};

} // namespace Quench
