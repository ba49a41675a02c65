#include "ui/shell/quench_flow.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"
#include "ui/connections/target_choice.h"
#include "ui/history/history_page.h"
#include "ui/log/log_pane.h"
#include "ui/options/options_dialog.h"
#include "ui/options/scope_dialog.h"
#include "ui/package/package_session.h"
#include "ui/plan/plan_page.h"
#include "ui/run/run_page.h"
#include "ui/run/run_view.h"
#include "ui/shell/page_tabs.h"
#include "ui/shell/workbench.h"

namespace Quench::Ui {

QuenchFlow::QuenchFlow(PackageSession &session, TargetChoice &targets, Workbench &workbench)
    : m_session(session)
    , m_targets(targets)
    , m_workbench(workbench)
    , m_planPage(new PlanPage)
    , m_runPage(new RunPage)
    , m_historyPage(new HistoryPage)
{
    connectPages();
    connect(&m_runner, &QuenchRunner::stateChanged, this, &QuenchFlow::stateChanged);
    connect(&m_runner, &QuenchRunner::planned, this, &QuenchFlow::showReview);
    connect(&m_runner.events(), &EventRelay::logged, &workbench.log(), &LogPane::append);
    connect(&m_runner.events(), &EventRelay::progressed, this, &QuenchFlow::follow);
    connect(&targets, &TargetChoice::changed, this, [this] {
        m_knownDatabases.clear();
        if (m_targets.chosen().id != m_filesTargetId)
            m_settings.files = {};
        invalidate(Tr::tr("The target has changed since this plan was made."));
    });
    connect(&session, &PackageSession::changed, this, [this] {
        m_planPage->compareWith(m_session.snapshot());
        m_targets.sandbox().setPlatform(m_session.package().product.platform);
    });
    connect(&session, &PackageSession::opened, this, [this] {
        m_settings = {};
        m_knownDatabases.clear();
        m_lastReview.reset();
        emit reviewChanged();
        if (!m_targets.chosen().tokens.isEmpty())
            m_session.reloadWith(overridesWith(m_targets.chosen()));
        emit stateChanged();
    });
}

void QuenchFlow::connectPages()
{
    for (Page *page : std::initializer_list<Page *>{m_planPage, m_runPage, m_historyPage}) {
        page->setParent(&m_workbench);
        page->hide();
        connect(page, &Page::locationActivated, &m_workbench, &Workbench::openLocation);
    }
    connect(m_planPage, &PlanPage::approved, this, &QuenchFlow::run);
    connect(m_runPage, &RunPage::resumeWanted, this, [this] { start({Intent::Quench, true}); });
    connect(&m_runner, &QuenchRunner::finished, this, [this](const RunReport &report) {
        m_runPage->finish(report);
        if (m_workbench.pages().indexOf(m_historyPage) >= 0)
            m_historyPage->showRunsOf(report.product);
        // Even if the user has closed the page, a failure must not pass unseen.
        if (report.outcome != Outcome::Succeeded || m_workbench.pages().indexOf(m_runPage) < 0)
            m_workbench.pages().showPage(m_runPage);
    });
}

bool QuenchFlow::isBusy() const
{
    return m_loginWait || m_runner.state() != QuenchRunner::State::Idle;
}

void QuenchFlow::whatIf()
{
    start({Intent::WhatIf});
}

void QuenchFlow::whatIfFromState(const QString &file)
{
    start({.stateToPlanFrom = file});
}

void QuenchFlow::quench()
{
    start({Intent::Quench});
}

void QuenchFlow::quenchSaved(const QString &file)
{
    start({.intent = Intent::Quench, .savedPlan = file});
}

void QuenchFlow::start(const Wish &wish)
{
    if (isBusy() || !m_session.isOpen() || !settleUnsavedEdits())
        return;
    Review request{.intent = wish.intent,
                   .options = m_settings.options,
                   .overrides = overridesWith(m_targets.chosen()),
                   .files = m_settings.files,
                   .stateToPlanFrom = wish.stateToPlanFrom};
    request.options.resume = wish.resume;
    request.files.savedPlan = wish.savedPlan;
    m_workbench.endSearch();
    m_planPage->showPlanning();
    m_workbench.pages().showPage(m_planPage);
    m_planPage->setFocus();
    if (!m_targets.hasTarget() || !wish.stateToPlanFrom.isEmpty()) {
        m_runner.plan(m_session.path(), request);
        return;
    }

    m_loginWait = std::make_unique<QObject>();
    emit stateChanged();
    m_targets.logIn(m_loginWait.get(), [this, request](const Result<Login> &login) {
        m_loginWait.release()->deleteLater();
        if (!login.ok()) {
            showUnplanned({.diagnostics = login.diagnostics()});
            return;
        }
        Review complete = request;
        complete.login = *login;
        complete.overrides = overridesWith(*login);
        m_runner.plan(m_session.path(), complete);
    });
}

bool QuenchFlow::settleUnsavedEdits()
{
    DocumentStore &documents = m_workbench.documents();
    const QStringList files = documents.unsavedFiles();
    if (files.isEmpty())
        return true;
    const auto answer =
        ask(&m_workbench, Tr::tr("Save your edits first?"),
            Tr::tr("This works from the files on disk, and these have unsaved edits:\n%1")
                .arg(files.join('\n')),
            QMessageBox::SaveAll | QMessageBox::Ignore | QMessageBox::Cancel);
    return answer == QMessageBox::Ignore || (answer == QMessageBox::SaveAll && documents.saveAll());
}

void QuenchFlow::showUnplanned(Plan plan)
{
    const auto review = std::make_shared<Review>();
    review->setPlan(std::move(plan));
    m_planPage->showReview(review);
    emit stateChanged();
}

void QuenchFlow::showReview(const std::shared_ptr<const Review> &review)
{
    m_planPage->showReview(review);
    m_lastReview = review;
    emit reviewChanged();
    // Tells the page if a file changed meanwhile.
    m_session.reloadWith(review->overrides);
    if (hasErrors(review->snapshot.package.problems))
        m_workbench.showProblems();
    const Wish again{review->intent, review->options.resume, review->files.savedPlan};
    m_targets.askPasswordIfRefused(review->plan.diagnostics, this, [this, again] { start(again); });
}

void QuenchFlow::run(const std::shared_ptr<const Review> &review,
                     const QSet<QString> &consentedSteps)
{
    m_planPage->markStale(Tr::tr("This plan has been run."));
    m_runTargetId = m_targets.chosen().id;
    m_runPage->view().start(m_targets.chosen().name);
    m_workbench.pages().showPage(m_runPage);
    m_runPage->setFocus();
    m_workbench.showLog();
    m_runner.run(review, consentedSteps);
}

void QuenchFlow::stop()
{
    if (m_loginWait) {
        m_loginWait.reset();
        showUnplanned({.interrupted = true});
        return;
    }
    if (isRunning())
        m_runPage->view().showStopping();
    m_runner.stop();
}

void QuenchFlow::follow(const QList<Event> &events)
{
    if (isRunning())
        m_runPage->view().apply(events);
    for (const Event &sent : events) {
        if (const auto *found = std::get_if<DatabasesFound>(&sent)) {
            m_knownDatabases += found->databases;
            m_knownDatabases.removeDuplicates();
        } else if (const auto *progress = std::get_if<DatabaseProgress>(&sent)) {
            m_planPage->showActivity(progress->source.database + "  " + progress->activity);
        }
    }
}

void QuenchFlow::showHistory()
{
    m_historyPage->showRunsOf(m_session.package().product.name);
    m_workbench.pages().showPage(m_historyPage);
    m_historyPage->setFocus();
}

void QuenchFlow::editOptions()
{
    OptionsDialog dialog(m_settings, &m_workbench);
    if (dialog.exec() != QDialog::Accepted)
        return;
    m_settings = dialog.settings();
    m_filesTargetId = m_targets.chosen().id;
    invalidate(Tr::tr("The options have changed since this plan was made."));
}

void QuenchFlow::editScope()
{
    QStringList templates;
    QStringList schemas;
    for (const Template &source : m_session.package().templates) {
        templates << source.folder;
        for (const Table &table : source.schema.tables)
            schemas << table.name.schema;
    }
    schemas.removeDuplicates();
    schemas.removeAll(QString());
    schemas.sort();
    ScopeDialog dialog(m_settings.options, templates, m_knownDatabases, schemas, &m_workbench);
    if (dialog.exec() != QDialog::Accepted)
        return;
    dialog.applyTo(m_settings.options);
    invalidate(Tr::tr("The choice of databases has changed since this plan was made."));
}

void QuenchFlow::invalidate(const QString &reason)
{
    m_planPage->markStale(reason);
    if (m_targets.chosen().id != m_runTargetId)
        m_runPage->withdrawResume();
    m_session.reloadWith(overridesWith(m_targets.chosen()));
    emit stateChanged();
}

QList<TokenOverride> QuenchFlow::overridesWith(const Connection &connection) const
{
    return m_settings.tokens + connection.tokens;
}

} // namespace Quench::Ui
