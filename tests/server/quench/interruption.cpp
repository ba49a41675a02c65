#include "tests/server/quench/interruption.h"

#include "tests/support/relay.h"

#include <QProcess>

#include <csignal>

namespace Quench::Testing {

bool cutConnectionAt(PackageScenario &scenario, int turn)
{
    const Relay relay([turn](int now) { return now != turn; }, scenario.target);
    const Target direct = std::exchange(scenario.target, relay.target());
    std::ignore = scenario.deploy();
    scenario.target = direct;
    return relay.turns() >= turn;
}

bool killProcessAt(const PackageScenario &scenario, int turn)
{
    QProcess process;
    std::atomic<qint64> id = 0;
    const auto killAtTurn = [&](int now) {
        id.wait(0);
        return now != turn || kill(static_cast<pid_t>(id), SIGKILL) != 0;
    };
    const Relay relay(killAtTurn, scenario.target);
    process.start(QUENCH_BIN_DIR "/quench",
                  {"deploy", scenario.package.path(), "--target", relay.target().toUrl(),
                   "--allow-data-loss", "--set",
                   "CheckpointDirectory=" + scenario.options.checkpointDirectory});
    id = process.processId();
    id.notify_all();
    process.waitForFinished(-1);
    return process.exitStatus() == QProcess::CrashExit;
}

} // namespace Quench::Testing
