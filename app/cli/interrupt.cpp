#include "app/cli/interrupt.h"

#include "app/cli/exit_code.h"

#include <QDeadlineTimer>
#include <QSemaphore>

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <thread>

namespace Quench::Cli {
namespace {

struct InterruptState
{
    std::stop_source source;
    std::atomic<bool> deferred = false;
    QDeadlineTimer repeatsIgnored; // Starts out expired.
};

// Never destroyed: a signal may come while the process exits.
InterruptState &interruptState()
{
    static auto *const state = new InterruptState;
    return *state;
}

void onInterrupt(int /*signal*/)
{
    InterruptState &state = interruptState();
    // timeout(1) and CI runners signal both the process and its group, and mean it once.
    if (!state.repeatsIgnored.hasExpired())
        return;
    if (!state.deferred.exchange(false))
        std::_Exit(static_cast<int>(ExitCode::Interrupted));
    state.repeatsIgnored.setRemainingTime(std::chrono::seconds(1));
    // Cancelling waits for the server, and a second interrupt must not wait with it.
    std::thread([&state] { state.source.request_stop(); }).detach();
}

} // namespace

void watchForInterrupts()
{
#ifdef Q_OS_UNIX
    // A log reader that goes away must not end a quench half way.
    std::signal(SIGPIPE, SIG_IGN);

    // A thread takes the signals, since a handler could not run the stop callbacks.
    sigset_t watched;
    sigemptyset(&watched);
    sigaddset(&watched, SIGINT);
    sigaddset(&watched, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &watched, nullptr);
    std::thread([watched] {
        for (int number = 0; sigwait(&watched, &number) == 0;)
            onInterrupt(number);
    }).detach();
#else
    std::signal(SIGINT, onInterrupt); // Windows runs it on a thread of its own.
#endif
}

std::stop_token deferInterrupt()
{
    InterruptState &state = interruptState();
    state.deferred = !state.source.stop_requested();
    return state.source.get_token();
}

bool wasInterrupted()
{
    return interruptState().source.stop_requested();
}

void waitForInterrupt()
{
    QSemaphore interrupted;
    const std::stop_callback wake(deferInterrupt(), [&interrupted] { interrupted.release(); });
    interrupted.acquire();
}

} // namespace Quench::Cli
