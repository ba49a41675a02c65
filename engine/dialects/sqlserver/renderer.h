#pragma once

#include "engine/dialect/connection.h"
#include "engine/dialect/renderer.h"

#include <memory>

namespace Quench::SqlServer {

std::unique_ptr<Renderer> makeRenderer(const ServerInfo &server, bool online);

} // namespace Quench::SqlServer
