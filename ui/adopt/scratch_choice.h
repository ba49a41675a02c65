#pragma once

#include "engine/package/package.h"
#include "engine/scratch/scratch_server.h"

class QWidget;

namespace Quench::Ui {

// The server that the user lends for this platform's throwaway databases. Unset is the sandbox.
// Its URL is kept in the settings, and its password in memory. For any thread.
std::optional<Target> chosenScratchServer(Platform platform);

void showScratchDialog(QWidget *parent, Platform platform);

// For a job: the package with its DDL folders read there. Any failure is among its problems.
Package withDdlReadOnScratch(Package package, const std::stop_token &stop, const EventSink &events);

} // namespace Quench::Ui
