#include "ui/adopt/adopt_features.h"

#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/package/package_loader.h"
#include "ui/adopt/rehearsal_page.h"
#include "ui/adopt/scratch_choice.h"
#include "ui/common/icons.h"
#include "ui/connections/target_choice.h"
#include "ui/package/package_session.h"
#include "ui/run/quench_runner.h"
#include "ui/shell/commands.h"
#include "ui/shell/page_tabs.h"
#include "ui/shell/studio.h"
#include "ui/shell/workbench.h"

#include <QMenu>
#include <QToolBar>

namespace Quench::Ui {
namespace {

// Its diagnostics are repeated, so that a refused password is seen.
Result<Rehearsal> rehearsePackage(const QString &path, const QuenchOptions &options, bool withRows,
                                  const JobTools &tools)
{
    const Result<Package> loaded = loadPackage(path, rulesFor, tools.overrides);
    if (!loaded.ok())
        return Rehearsal{.diagnostics = loaded.diagnostics()};
    provideSandboxDatabase(*loaded, tools.login);
    const Rehearsal rehearsal = rehearse({{withDdlReadOnScratch(*loaded, tools.stop, tools.events),
                                           tools.login.target, options, tools.events, tools.stop},
                                          chosenScratchServer(loaded->product.platform),
                                          withRows});
    return {rehearsal, rehearsal.diagnostics};
}

void startRehearsal(Studio &studio, RehearsalPage *page, bool withRows)
{
    if (!studio.session().isOpen() || !studio.settleUnsavedEdits())
        return;
    // The job asks for this, so that a login which fails leaves no page that seems at work.
    const auto showStart = [&studio, page] {
        page->start(studio.targets().chosen().name);
        studio.workbench().pages().showPage(page);
        studio.workbench().showLog();
    };
    studio.runOnTarget(
        Tr::tr("Rehearsing…"),
        [path = studio.session().path(), options = studio.options(), withRows, page,
         showStart](const JobTools &tools) {
            QMetaObject::invokeMethod(page, showStart, Qt::QueuedConnection);
            return rehearsePackage(path, options, withRows, tools);
        },
        [&studio, page](const Result<Rehearsal> &rehearsal) {
            page->finish(*rehearsal);
            studio.workbench().pages().showPage(page);
        });
}

} // namespace

void addRehearseFeature(Studio &studio)
{
    auto *page = new RehearsalPage;
    page->setParent(&studio.workbench().pages());
    page->hide();
    QObject::connect(page, &Page::locationActivated, &studio.workbench(), &Workbench::openLocation);
    QObject::connect(&studio, &Studio::progressed, page, &RehearsalPage::showProgress);

    const Commands &commands = studio.commands();
    QMenu &menu = *commands.quenchMenu;
    QAction *plain = studio.addCommand(
        menu, Tr::tr("&Rehearse"), Needs::Package,
        [&studio, page] { startRehearsal(studio, page, false); }, {"F6"},
        icon("sandbox", Tone::Accent));
    plain->setToolTip(Tr::tr("Quench a throwaway copy of the target (F6)"));
    QAction *withRows =
        studio.addCommand(menu, Tr::tr("Rehe&arse with Rows"), Needs::Package,
                          [&studio, page] { startRehearsal(studio, page, true); }, {"Shift+F6"});
    QObject::connect(page, &RehearsalPage::rowsWanted, withRows, &QAction::trigger);
    menu.insertActions(commands.quench, {plain, withRows});
    studio.addCommand(menu, Tr::tr("Scratch S&erver…"), Needs::Package, [&studio] {
        showScratchDialog(&studio.window(), studio.session().package().product.platform);
    });
    if (auto *bar = studio.window().findChild<QToolBar *>({}, Qt::FindDirectChildrenOnly)) {
        bar->insertAction(commands.quench, plain);
        bar->setMinimumWidth(bar->sizeHint().width());
    }
}

} // namespace Quench::Ui
