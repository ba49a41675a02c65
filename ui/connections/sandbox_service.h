#pragma once

#include "engine/sandbox/sandbox.h"

#include <QObject>
#include <QPointer>

#include <functional>
#include <map>

namespace Quench::Ui {

// The window's sandbox, one for each platform. It starts when first needed and ends with this
// object.
class SandboxService : public QObject
{
    Q_OBJECT

public:
    using Callback = std::function<void(const Result<Target> &)>;

    Platform platform() const { return m_platform; }
    void setPlatform(Platform wanted) { m_platform = wanted; } // That of the open package.

    void whenReady(QObject *owner, Callback done);
    // From now on it is ready only once it holds the sample's databases.
    void requireSample() { m_needsSample = !m_hasSample; }
    bool isStarting() const { return m_working; }

signals:
    void stateChanged();

private:
    void advance();
    void startServer();
    void prepareSample();
    void answer(const Result<Target> &result);

    Platform m_platform = Platform::PostgreSql;
    std::map<Platform, std::unique_ptr<Sandbox>> m_sandboxes;
    QList<std::pair<QPointer<QObject>, Callback>> m_waiting;
    bool m_working = false;
    bool m_needsSample = false;
    bool m_hasSample = false;
};

} // namespace Quench::Ui
