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
    if (m_sandbox && !m_needsSample) {
        answer(m_sandbox->target());
        return;
    }
    m_working = true;
    emit stateChanged();
    if (m_sandbox)
        prepareSample();
    else
        startServer();
}

void SandboxService::startServer()
{
    runInBackground(
        this, [] { return Sandbox::start(Platform::PostgreSql); },
        [this](Result<std::unique_ptr<Sandbox>> started) {
            if (!started.ok()) {
                answer(started.diagnostics());
                return;
            }
            m_sandbox = std::move(*started);
            advance();
        });
}

void SandboxService::prepareSample()
{
    runInBackground(
        this, [target = m_sandbox->target()] { return prepareSampleServer(target); },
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
