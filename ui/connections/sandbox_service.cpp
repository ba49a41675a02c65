#include "ui/connections/sandbox_service.h"

#include "engine/sandbox/sample.h"
#include "ui/common/background.h"

namespace Quench::Ui {

void SandboxService::whenReady(QObject *owner, Callback done)
{
    m_waiting.append({owner, std::move(done)});
    if (!m_working)
        advance();
}

void SandboxService::advance()
{
    const bool isStarted = m_sandboxes.contains(m_platform);
    const bool lacksSample = m_needsSample && m_platform == Platform::PostgreSql;
    if (isStarted && !lacksSample) {
        answer(m_sandboxes.at(m_platform)->target());
        return;
    }
    m_working = true;
    emit stateChanged();
    if (isStarted)
        prepareSample();
    else
        startServer();
}

void SandboxService::startServer()
{
    runInBackground(
        this, [wanted = m_platform] { return Sandbox::start(wanted); },
        [this, wanted = m_platform](Result<std::unique_ptr<Sandbox>> started) {
            if (!started.ok()) {
                answer(started.diagnostics());
                return;
            }
            m_sandboxes[wanted] = std::move(*started);
            advance();
        });
}

void SandboxService::prepareSample()
{
    runInBackground(
        this,
        [target = m_sandboxes.at(m_platform)->target()] { return prepareSampleServer(target); },
        [this](const Status &prepared) {
            m_needsSample = false;
            m_hasSample = prepared.ok();
            if (prepared.ok())
                advance();
            else
                answer(prepared.diagnostics());
        });
}

void SandboxService::answer(const Result<Target> &result)
{
    m_working = false;
    emit stateChanged();
    for (const auto &[owner, done] : std::exchange(m_waiting, {})) {
        if (owner)
            done(result);
    }
}

} // namespace Quench::Ui
