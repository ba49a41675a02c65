#include "ui/review/review_feature.h"

#include "engine/base/tr.h"
#include "engine/compare/drift.h"
#include "engine/compare/package_changes.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/rules_registry.h"
#include "engine/package/package_loader.h"
#include "engine/report/quantities.h"
#include "engine/store/state_store.h"
#include "ui/adopt/scratch_choice.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/connections/target_choice.h"
#include "ui/options/path_field.h"
#include "ui/package/package_session.h"
#include "ui/review/changes_page.h"
#include "ui/review/compare_dialog.h"
#include "ui/shell/commands.h"
#include "ui/shell/page_tabs.h"
#include "ui/shell/quench_flow.h"
#include "ui/shell/studio.h"
#include "ui/shell/workbench.h"

#include <QCryptographicHash>
#include <QFileDialog>
#include <QMenu>
#include <QSettings>

namespace Quench::Ui {
namespace {

// What a job needs to read the target for the open package.
struct TargetReading
{
    QString packagePath;
    QuenchOptions options;

    Result<QuenchRequest> request(const JobTools &tools) const
    {
        const Result<Package> package = loadPackage(packagePath, rulesFor, tools.overrides);
        if (!package.ok())
            return package.diagnostics();
        return QuenchRequest{withDdlReadOnScratch(*package, tools.stop, tools.events),
                             tools.login.target, options, tools.events, tools.stop};
    }
};

class ReviewFeature : public QObject
{
public:
    explicit ReviewFeature(Studio &studio);

private:
    ChangesPage *createPage(const QString &title, const QString &kind) const;
    void present(ChangesPage *page, const Result<ChangeReport> &report) const;
    TargetReading reading() const { return {m_studio.session().path(), m_studio.options()}; }

    QString stateKey() const;
    QString usualStateFile() const;
    QString remembered(const QString &stateFile) const;
    QString askForState() const;

    void refresh();
    void showDrift(const QString &stateFile);
    void compare();
    void deploySavedPlan();

    Studio &m_studio;
    ChangesPage *m_drift;
    ChangesPage *m_comparison;
    QString m_comparedWith;
};

ReviewFeature::ReviewFeature(Studio &studio)
    : QObject(&studio)
    , m_studio(studio)
    , m_drift(createPage(Tr::tr("Drift"), "drift"))
    , m_comparison(createPage(Tr::tr("Comparison"), "compare"))
{
    const Commands &commands = studio.commands();
    const auto add = [&studio](QMenu *menu, const QString &text, const std::function<void()> &run) {
        return studio.addCommand(*menu, text, Needs::Package, run);
    };
    add(commands.schema, Tr::tr("&Compare Packages or States…"), [this] { compare(); });

    commands.database->addSeparator();
    add(commands.database, Tr::tr("Refresh &State…"), [this] { refresh(); });
    add(commands.database, Tr::tr("Show &Drift…"), [this] {
        if (const QString file = askForState(); !file.isEmpty())
            showDrift(file);
    })->setIcon(icon("change"));
    add(commands.database, Tr::tr("Compare the Databases with One &Another"),
        [this] { showDrift({}); });

    QAction *fromState = add(commands.quenchMenu, Tr::tr("WhatIf &from a State…"), [this] {
        if (const QString file = askForState(); !file.isEmpty())
            m_studio.flow().whatIfFromState(file);
    });
    QAction *saved =
        add(commands.quenchMenu, Tr::tr("Quench a Saved &Plan…"), [this] { deploySavedPlan(); });
    commands.quenchMenu->insertActions(commands.stop, {fromState, saved});
}

ChangesPage *ReviewFeature::createPage(const QString &title, const QString &kind) const
{
    auto *page = new ChangesPage(title, kind);
    page->setParent(&m_studio.workbench().pages());
    page->hide();
    return page;
}

void ReviewFeature::present(ChangesPage *page, const Result<ChangeReport> &report) const
{
    page->showReport(report);
    m_studio.workbench().pages().showPage(page);
    page->setFocus();
}

// Each package has a state for each of its targets.
QString ReviewFeature::stateKey() const
{
    const QString owner = m_studio.session().path() + '\n' + m_studio.targets().chosen().id;
    return "states/" + QCryptographicHash::hash(owner.toUtf8(), QCryptographicHash::Sha1).toHex();
}

QString ReviewFeature::usualStateFile() const
{
    const QString beside = QFileInfo(m_studio.session().path()).path() + "/state.json";
    const QString ofQuench = m_studio.flow().settings().files.state;
    return ofQuench.isEmpty() ? QSettings().value(stateKey(), beside).toString() : ofQuench;
}

QString ReviewFeature::remembered(const QString &stateFile) const
{
    if (!stateFile.isEmpty())
        QSettings().setValue(stateKey(), stateFile);
    return stateFile;
}

QString ReviewFeature::askForState() const
{
    return remembered(QFileDialog::getOpenFileName(&m_studio.window(), Tr::tr("Choose a State"),
                                                   usualStateFile(), Tr::tr("States (*.json)")));
}

void ReviewFeature::refresh()
{
    if (!m_studio.requireTarget() || !m_studio.settleUnsavedEdits())
        return;
    const QString file = remembered(chooseFileToKeep(&m_studio.window(), Tr::tr("Refresh a State"),
                                                     usualStateFile(), Tr::tr("States (*.json)")));
    if (file.isEmpty())
        return;
    const auto work = [source = reading(), file](const JobTools &tools) -> Result<QStringList> {
        const Result<QuenchRequest> request = source.request(tools);
        return request.ok() ? refreshState(*request, *fileStateStore(file)) : request.diagnostics();
    };
    m_studio.runOnTarget(
        Tr::tr("Refreshing the state…"), work, [this, file](const Result<QStringList> &read) {
            if (read.ok())
                emit m_studio.noticed(
                    Tr::tr("Read %1 into %2").arg(databaseCountText(read->size()), file));
            if (hasErrors(read.diagnostics())
                && !Fault::is(read.diagnostics(), "connection.password"))
                showFailure(&m_studio.window(), Tr::tr("The state is not up to date."),
                            toText(read.diagnostics().mid(0, 5)));
        });
}

void ReviewFeature::showDrift(const QString &stateFile)
{
    const auto work = [source = reading(),
                       stateFile](const JobTools &tools) -> Result<ChangeReport> {
        const Result<QuenchRequest> request = source.request(tools);
        const auto store = stateFile.isEmpty() ? nullptr : fileStateStore(stateFile);
        return request.ok() ? findDrift(*request, store.get()) : request.diagnostics();
    };
    m_studio.runOnTarget(Tr::tr("Looking for drift…"), work,
                         [this](const Result<ChangeReport> &report) { present(m_drift, report); });
}

void ReviewFeature::compare()
{
    CompareDialog dialog(m_comparedWith, m_studio.session().path(), &m_studio.window());
    if (dialog.exec() != QDialog::Accepted || !m_studio.settleUnsavedEdits())
        return;
    m_comparedWith = dialog.before();
    const auto work = [before = dialog.before(), after = dialog.after()](const JobTools &tools) {
        return comparePaths(before, after, [&tools](const Package &package) {
            return withDdlReadOnScratch(package, tools.stop, tools.events);
        });
    };
    m_studio.runJob(Tr::tr("Comparing…"), work,
                    [this](const Result<ChangeReport> &report) { present(m_comparison, report); });
}

void ReviewFeature::deploySavedPlan()
{
    if (!m_studio.requireTarget())
        return;
    const QString file = QFileDialog::getOpenFileName(
        &m_studio.window(), Tr::tr("Quench a Saved Plan"), {}, Tr::tr("Saved plans (*.json)"));
    if (!file.isEmpty())
        m_studio.flow().quenchSaved(file);
}

} // namespace

void addReviewFeature(Studio &studio)
{
    new ReviewFeature(studio);
}

} // namespace Quench::Ui
