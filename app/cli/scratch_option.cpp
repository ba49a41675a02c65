#include "app/cli/scratch_option.h"

#include "engine/base/tr.h"

namespace Quench::Cli {

Option scratchOption()
{
    return {"scratch", "URL", Tr::tr("A server for throwaway databases, in place of the sandbox")};
}

// QUENCH_PASSWORD is the target's, and goes to no other server.
Result<std::optional<Target>> scratchOf(const Arguments &arguments, Platform platform)
{
    const bool isTyped = arguments.has("scratch");
    const QString url =
        isTyped ? arguments.value("scratch") : qEnvironmentVariable("QUENCH_SCRATCH");
    if (url.isEmpty())
        return std::optional<Target>();
    Result<Target> server = parseTargetUrl(url);
    if (!server.ok())
        return server.diagnostics();
    if (server->password.isEmpty())
        server->password = qEnvironmentVariable("QUENCH_SCRATCH_PASSWORD");
    return isTyped || server->platform == platform ? std::optional(*server) : std::nullopt;
}

} // namespace Quench::Cli
