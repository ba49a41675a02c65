#pragma once

#include "engine/plan/events.h"
#include "ui/common/background.h"
#include "ui/connections/connection.h"

#include <QIcon>
#include <QKeySequence>
#include <QObject>

#include <stop_token>

class QAction;
class QMenu;

namespace Quench {
struct QuenchOptions;
}

namespace Quench::Ui {

struct Commands;
class EventRelay;
class PackageSession;
class QuenchFlow;
struct Review;
class TargetChoice;
class Workbench;

// What the work of a job is given.
struct JobTools
{
    std::stop_token stop;           // Stop, or closing the window.
    EventSink events;               // Leads to the log.
    Connection login;               // With its secrets. Only in a job on the target.
    QList<TokenOverride> overrides; // Those in force, to load the package with.
};

// What a command needs to be enabled, beside an idle window.
enum class Needs { Nothing, Package };

// The window as its features see it. They are its children, and go before the window's parts.
class Studio : public QObject
{
    Q_OBJECT

public:
    struct Parts
    {
        QWidget &window;
        Commands &commands;
        PackageSession &session;
        TargetChoice &targets;
        Workbench &workbench;
        QuenchFlow &flow;
    };

    explicit Studio(const Parts &parts);
    ~Studio() override; // Stops the job and waits for it.
    Q_DISABLE_COPY_MOVE(Studio)

    QWidget &window() const { return m_parts.window; }
    Commands &commands() const { return m_parts.commands; }
    PackageSession &session() const { return m_parts.session; }
    TargetChoice &targets() const { return m_parts.targets; }
    Workbench &workbench() const { return m_parts.workbench; }
    QuenchFlow &flow() const { return m_parts.flow; }

    const QuenchOptions &options() const; // As the user has set them, with the chosen databases.
    std::shared_ptr<const Review> lastReview() const; // Null until the open package has a plan.
    bool requireTarget() const;                       // Tells the user if none is chosen.
    bool settleUnsavedEdits() const; // Offers to save them. False if the user cancels.

    // The action is owned by the menu, and enabled only while it can be used.
    QAction *addCommand(QMenu &menu, const QString &text, Needs needs,
                        const std::function<void()> &handler, const QKeySequence &shortcut = {},
                        const QIcon &sign = {});
    void enableCommands(bool isIdle, bool isOpen);

    // Calls `work(tools)` on another thread, then `done` with its result. Until then the status
    // bar shows `activity`, Stop is enabled, and no other job or quench can begin. `work` must
    // hold copies of all that it uses.
    template<typename Work, typename Done>
    void runJob(const QString &activity, const Work &work, const Done &done)
    {
        if (begin(activity))
            continueJob({}, work, done);
    }

    // Likewise after a login to the chosen target, whose failure is shown instead. `work` gives a
    // Result or a Status. If that is a refused password, the user is asked and it runs again.
    template<typename Work, typename Done>
    void runOnTarget(const QString &activity, const Work &work, const Done &done)
    {
        const auto again = [=, this] { runOnTarget(activity, work, done); };
        logIn(activity, [=, this](const Connection &login) {
            continueJob(login, work, [=, this](const auto &result) {
                done(result);
                offerAnotherPassword(result.diagnostics(), again);
            });
        });
    }

    QString activity() const { return m_activity; } // Empty without a job.
    bool canStop() const { return !m_activity.isEmpty() && !m_stop.stop_requested(); }
    void stop();

signals:
    void stateChanged();
    void reviewChanged();
    void progressed(const QList<Quench::Event> &events); // The job's, but for its log lines.

    // For features to emit.
    void noticed(const QString &message); // For the status bar.
    void packageWanted(const QString &path);

private:
    template<typename Work, typename Done>
    void continueJob(const Connection &login, const Work &work, const Done &done)
    {
        runInBackground(
            this, [work, tools = toolsFor(login)] { return work(tools); },
            [this, done](const auto &result) {
                end();
                done(result);
            });
    }

    bool begin(const QString &name);
    void end();
    JobTools toolsFor(const Connection &login);
    void logIn(const QString &name, const std::function<void(const Connection &)> &done);
    void offerAnotherPassword(const Diagnostics &faults, const std::function<void()> &retry);

    Parts m_parts;
    QList<std::pair<QAction *, Needs>> m_actions;
    QString m_activity;
    std::stop_source m_stop;
    std::unique_ptr<QObject> m_loginWait; // Exists while logging in; the answer goes with it.
    std::unique_ptr<EventRelay> m_relay;
};

void addFeatures(Studio &studio);

} // namespace Quench::Ui
