#pragma once

#include "engine/settings/target.h"

#include <memory>

namespace Quench {

// A private, throwaway server made from the machine's own binaries. Destroying it stops the
// server and removes its files; it may be started on one thread and destroyed on another.
class Sandbox
{
public:
    virtual ~Sandbox() = default;

    static bool exists(Platform platform);
    // Blocks for a second or two.
    static Result<std::unique_ptr<Sandbox>> start(Platform platform);

    // A superuser's login. toUrl() of it is all that the same user needs to connect.
    virtual Target target() const = 0;
};

} // namespace Quench
