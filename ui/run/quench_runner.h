#pragma once

#include "ui/plan/review.h"
#include "ui/run/event_relay.h"

#include <stop_token>

namespace Quench::Ui {

// So that a new package can be tried at once. It fails if the database exists, and the plan
// reports one that does not.
void provideSandboxDatabase(const Package &package, const Connection &login);

// Plans or quenches in the background, one job at a time.
class QuenchRunner : public QObject
{
    Q_OBJECT

public:
    enum class State { Idle, Planning, Running };

    QuenchRunner() = default;
    ~QuenchRunner() override; // Stops the job and waits for it.
    Q_DISABLE_COPY_MOVE(QuenchRunner)

    State state() const { return m_state; }
    bool isStopping() const { return m_state != State::Idle && m_stop.stop_requested(); }
    EventRelay &events() { return m_relay; }

    // Loads the package afresh and completes `request`, of which only the first part is set.
    void plan(const QString &packagePath, const Review &request);
    // Refuses if the package on disk is no longer the one that was reviewed.
    void run(const std::shared_ptr<const Review> &review, const QSet<QString> &consentedSteps);
    void stop();

signals:
    void stateChanged();
    void planned(const std::shared_ptr<const Quench::Ui::Review> &review);
    void finished(const Quench::RunReport &report);

private:
    void enter(State next);

    State m_state = State::Idle;
    std::stop_source m_stop;
    EventRelay m_relay;
};

} // namespace Quench::Ui
