#pragma once

#include "ui/options/run_settings.h"
#include "ui/run/quench_runner.h"

namespace Quench::Ui {

class HistoryPage;
class PackageSession;
class PlanPage;
class RunPage;
class TargetChoice;
class Workbench;

// Leads from WhatIf or Quench through login, plan and approval to the run.
class QuenchFlow : public QObject
{
    Q_OBJECT

public:
    QuenchFlow(PackageSession &session, TargetChoice &targets, Workbench &workbench);

    bool isBusy() const;
    bool isRunning() const { return m_runner.state() == QuenchRunner::State::Running; }
    bool canStop() const { return isBusy() && !m_runner.isStopping(); }
    const RunSettings &settings() const { return m_settings; }
    QList<TokenOverride> overridesWith(const Connection &connection) const;
    std::shared_ptr<const Review> lastReview() const { return m_lastReview.lock(); }
    bool settleUnsavedEdits();

    void whatIf();
    void whatIfFromState(const QString &file);
    void quench();
    void quenchSaved(const QString &file);
    void stop();
    void showHistory();
    void editOptions();
    void editScope();

signals:
    void stateChanged();
    void reviewChanged();

private:
    struct Wish
    {
        Intent intent = Intent::WhatIf;
        bool resume = false;
        QString savedPlan;
        QString stateToPlanFrom;
    };

    void connectPages();
    void start(const Wish &wish);
    void showUnplanned(Plan plan);
    void showReview(const std::shared_ptr<const Review> &review);
    void run(const std::shared_ptr<const Review> &review, const QSet<QString> &consentedSteps);
    void follow(const QList<Event> &events);
    void invalidate(const QString &reason);

    PackageSession &m_session;
    TargetChoice &m_targets;
    Workbench &m_workbench;
    PlanPage *m_planPage;
    RunPage *m_runPage;
    HistoryPage *m_historyPage;
    RunSettings m_settings;
    std::weak_ptr<const Review> m_lastReview; // The plan page holds it.
    QStringList m_knownDatabases;
    QString m_filesTargetId;              // For which the undo and state files were chosen.
    QString m_runTargetId;                // Of the last run.
    std::unique_ptr<QObject> m_loginWait; // Exists while logging in; the answer goes with it.
    QuenchRunner m_runner;
};

} // namespace Quench::Ui
