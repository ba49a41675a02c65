#include "ui/shell/main_window.h"

#include "engine/base/tr.h"
#include "engine/sandbox/sample.h"
#include "ui/common/banner.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/theme.h"
#include "ui/connections/connections_dialog.h"
#include "ui/connections/sandbox_commands.h"
#include "ui/options/scope_dialog.h"
#include "ui/package/item_commands.h"
#include "ui/package/package_pane.h"
#include "ui/search/go_to_panel.h"
#include "ui/shell/page_tabs.h"
#include "ui/shell/quench_flow.h"
#include "ui/shell/studio.h"
#include "ui/shell/tool_bar.h"
#include "ui/shell/undo_commands.h"
#include "ui/shell/welcome_panel.h"
#include "ui/shell/workbench.h"
#include "ui/start/new_package_dialog.h"
#include "ui/start/recent_packages.h"
#include "ui/start/start_page.h"

#include <QCloseEvent>
#include <QFileDialog>
#include <QLabel>
#include <QMenuBar>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QStatusBar>
#include <QTemporaryDir>

namespace Quench::Ui {
namespace {

constexpr auto geometryKey = "window/geometry";
constexpr auto treeShownKey = "window/treeShown";
constexpr auto panesShownKey = "window/panesShown";
constexpr int settingsFormat = 1;

QString lastUsedFolder()
{
    return QFileInfo(recentPackages().value(0).path).path();
}

void showAbout(QWidget *parent)
{
    QMessageBox::about(parent, Tr::tr("About Quench Studio"),
                       Tr::tr("Quench Studio %1\n\nEdits and deploys schema packages. Free "
                              "software under the GNU GPL, version 3.")
                           .arg(QUENCH_VERSION));
}

} // namespace

MainWindow::MainWindow()
    : m_commands(*menuBar())
    , m_targets(this)
    , m_start(new StartPage)
    , m_workbench(std::make_unique<Workbench>(m_session, m_targets))
    , m_flow(std::make_unique<QuenchFlow>(m_session, m_targets, *m_workbench))
    , m_studio(std::make_unique<Studio>(
          Studio::Parts{*this, m_commands, m_session, m_targets, *m_workbench, *m_flow}))
    , m_toolBar(new ToolBar(m_commands, m_targets))
    , m_body(new QStackedWidget)
    , m_status(faintLabel())
{
    setWindowIcon(applicationIcon());
    m_body->addWidget(m_start);
    m_body->addWidget(m_workbench.get());
    setCentralWidget(m_body);
    addToolBar(m_toolBar);
    m_status->setWordWrap(false);
    m_status->setAccessibleName(Tr::tr("Status"));
    m_status->setContentsMargins(6, 0, 6, 0);
    statusBar()->addPermanentWidget(m_status);
    statusBar()->setSizeGripEnabled(false);

    new UndoCommands(*m_commands.undo, *m_commands.redo, *m_workbench);
    connectFileCommands();
    connectViewCommands();
    connectQuenchCommands();
    connectParts();
    addFeatures(*m_studio);
    restoreLayout();
    if (const Status loaded = m_targets.load(); !loaded.ok())
        notify(Tr::tr("Your connections could not be read. %1").arg(loaded.errorText()));
    refresh();
}

MainWindow::~MainWindow()
{
    m_workbench->pages().disconnect(this);
    m_workbench->pages().closeAll(); // Cancels what the pages run, since the flow waits for it.
}

void MainWindow::connectFileCommands()
{
    const auto on = [this](QAction *action, const std::function<void()> &handler) {
        connect(action, &QAction::triggered, this, handler);
    };
    PageTabs *pages = &m_workbench->pages();
    m_workbench->items().fillMenu(*m_commands.package);
    on(m_commands.newPackage, [this] { createPackage(); });
    on(m_commands.openFolder, [this] { chooseFolder(); });
    on(m_commands.openArchive, [this] { chooseArchive(); });
    on(m_commands.openSample, [this] { openSample(); });
    on(m_commands.reload, [this] { m_session.reload(); });
    on(m_commands.save, [pages] { pages->currentPage()->save(); });
    on(m_commands.saveAll, [this] { m_workbench->documents().saveAll(); });
    on(m_commands.closePage, [pages] { pages->closePage(pages->currentIndex()); });
    on(m_commands.find, [pages] { pages->currentPage()->startFind(); });
    on(m_commands.quit, [this] { close(); });
    on(m_commands.about, [this] { showAbout(this); });
    on(m_commands.closePackage, [this] {
        if (m_workbench->documents().confirmDiscarding())
            m_session.close();
    });
    on(m_commands.searchPackage, [this] {
        m_commands.showPanes->setChecked(true);
        m_workbench->startSearch();
    });
    auto *goTo = new GoToPanel(*this, m_session);
    on(m_commands.goToAnything, [goTo] { goTo->start(); });
    connect(goTo, &GoToPanel::locationActivated, m_workbench.get(), &Workbench::openLocation);
    connect(m_commands.recent, &QMenu::aboutToShow, this, &MainWindow::fillRecentMenu);
}

void MainWindow::connectViewCommands()
{
    (Theme::instance().isDark() ? m_commands.dark : m_commands.light)->setChecked(true);
    connect(m_commands.dark, &QAction::toggled, &Theme::instance(), &Theme::choose);
    connect(m_commands.showTree, &QAction::toggled, &m_workbench->tree(), &QWidget::setVisible);
    connect(m_commands.showPanes, &QAction::toggled, &m_workbench->bottomPanes(),
            &QWidget::setVisible);
}

void MainWindow::connectQuenchCommands()
{
    QuenchFlow *flow = m_flow.get();
    connect(m_commands.whatIf, &QAction::triggered, flow, &QuenchFlow::whatIf);
    connect(m_commands.quench, &QAction::triggered, flow, [this] {
        if (m_studio->requireTarget())
            m_flow->quench();
    });
    connect(m_commands.stop, &QAction::triggered, flow, &QuenchFlow::stop);
    connect(m_commands.stop, &QAction::triggered, m_studio.get(), &Studio::stop);
    connect(m_commands.history, &QAction::triggered, flow, &QuenchFlow::showHistory);
    connect(m_commands.scope, &QAction::triggered, flow, &QuenchFlow::editScope);
    connect(m_commands.options, &QAction::triggered, flow, &QuenchFlow::editOptions);
    connect(m_commands.connections, &QAction::triggered, this, &MainWindow::editConnections);

    const Notifier notifier = [this](const QString &message) { notify(message); };
    connect(m_commands.newSandboxDatabase, &QAction::triggered, this,
            [this, notifier] { askForSandboxDatabase(m_targets.sandbox(), this, notifier); });
    connect(m_commands.copySandboxUrl, &QAction::triggered, this,
            [this, notifier] { copySandboxUrl(m_targets.sandbox(), this, notifier); });
}

void MainWindow::connectParts()
{
    connect(m_start, &StartPage::newPackageWanted, this, &MainWindow::createPackage);
    connect(m_start, &StartPage::folderWanted, this, &MainWindow::chooseFolder);
    connect(m_start, &StartPage::archiveWanted, this, &MainWindow::chooseArchive);
    connect(m_start, &StartPage::sampleWanted, this, &MainWindow::openSample);
    connect(m_start, &StartPage::recentChosen, this, &MainWindow::openPackage);
    connect(&m_session, &PackageSession::opened, this, &MainWindow::showOpened);
    connect(&m_session, &PackageSession::openFailed, this, &MainWindow::showOpenFailure);
    connect(&m_session, &PackageSession::changed, this, &MainWindow::refresh);
    connect(&m_session, &PackageSession::closed, this, &MainWindow::refresh);
    connect(m_workbench.get(), &Workbench::noticed, this, &MainWindow::notify);
    connect(&m_workbench->pages(), &PageTabs::pagesChanged, this, &MainWindow::refresh);
    connect(&m_workbench->documents(), &DocumentStore::unsavedChanged, this, &MainWindow::refresh);
    connect(m_flow.get(), &QuenchFlow::stateChanged, this, &MainWindow::refresh);
    connect(m_studio.get(), &Studio::stateChanged, this, &MainWindow::refresh);
    connect(m_studio.get(), &Studio::noticed, this, &MainWindow::notify);
    connect(m_studio.get(), &Studio::packageWanted, this, &MainWindow::openPackage);
    connect(&m_targets.sandbox(), &SandboxService::stateChanged, this, &MainWindow::refresh);
    connect(&m_targets.secrets(), &SecretStore::keychainFailed, this, [this] {
        notify(Tr::tr("No keychain is available, so the password is kept only until you quit."));
    });
}

void MainWindow::restoreLayout()
{
    const QSettings settings;
    if (!restoreGeometry(settings.value(geometryKey).toByteArray())) {
        const QSize wanted(1400, 860);
        const QSize room = screen()->availableSize();
        resize(wanted.boundedTo(room));
        if (room.width() <= wanted.width() || room.height() <= wanted.height())
            setWindowState(Qt::WindowMaximized);
    }
    m_workbench->restoreLayout(settings);
    m_commands.showTree->setChecked(settings.value(treeShownKey, true).toBool());
    m_commands.showPanes->setChecked(settings.value(panesShownKey, true).toBool());
}

void MainWindow::closeEvent(QCloseEvent *event)
{
    event->ignore();
    if (m_flow->isRunning()) {
        const auto answer = ask(this, Tr::tr("A quench is running. Stop it and quit?"),
                                Tr::tr("The running statements are cancelled, and what was "
                                       "committed stays. Quench again later to finish the job."),
                                QMessageBox::Yes | QMessageBox::No);
        if (answer == QMessageBox::Yes) {
            m_closeWhenIdle = true;
            m_flow->stop();
        }
        return;
    }
    if (!m_workbench->documents().confirmDiscarding())
        return;
    QSettings settings;
    settings.setValue("formatVersion", settingsFormat);
    settings.setValue(geometryKey, saveGeometry());
    settings.setValue(treeShownKey, m_commands.showTree->isChecked());
    settings.setValue(panesShownKey, m_commands.showPanes->isChecked());
    m_workbench->saveLayout(settings);
    event->accept();
}

void MainWindow::createPackage()
{
    NewPackageDialog dialog(recentPackages().isEmpty() ? QDir::homePath() : lastUsedFolder(), this);
    if (dialog.exec() != QDialog::Accepted)
        return;
    // Never the target of the package before, which may be production.
    m_targets.choose(Sandbox::exists(dialog.platform()) ? TargetChoice::sandboxId : "");
    openPackage(dialog.folder());
}

void MainWindow::chooseFolder()
{
    openPackage(
        QFileDialog::getExistingDirectory(this, Tr::tr("Open a Package Folder"), lastUsedFolder()));
}

void MainWindow::chooseArchive()
{
    openPackage(QFileDialog::getOpenFileName(this, Tr::tr("Open a Package ZIP"), lastUsedFolder(),
                                             Tr::tr("ZIP archives (*.zip)")));
}

void MainWindow::fillRecentMenu()
{
    m_commands.recent->clear();
    for (const RecentPackage &package : recentPackages()) {
        const QString text = package.name + " — " + QDir::toNativeSeparators(package.path);
        m_commands.recent->addAction(withoutMnemonics(oneLine(text)), this,
                                     [this, path = package.path] { openPackage(path); });
    }
    if (m_commands.recent->isEmpty())
        m_commands.recent->addAction(Tr::tr("None yet"))->setEnabled(false);
}

void MainWindow::openPackage(const QString &path)
{
    if (path.isEmpty() || !m_workbench->documents().confirmDiscarding())
        return;
    m_opening = true;
    m_start->banner().hide();
    m_session.open(path);
    refresh();
}

void MainWindow::openSample()
{
    if (!m_sampleFolder) {
        auto folder = std::make_unique<QTemporaryDir>(QDir::tempPath() + "/quench-sample-XXXXXX");
        const Result<QString> unpacked = folder->isValid()
                                             ? unpackSample(folder->path())
                                             : error("sample.folder", folder->errorString());
        if (!unpacked.ok()) {
            showFailure(this, Tr::tr("The sample could not be unpacked."), unpacked.errorText());
            return;
        }
        m_sampleFolder = std::move(folder);
    }
    openPackage(m_sampleFolder->path());
}

bool MainWindow::isSample(const QString &path) const
{
    return m_sampleFolder && QFileInfo(path) == QFileInfo(m_sampleFolder->path());
}

void MainWindow::showOpened()
{
    m_opening = false;
    if (isSample(m_session.path())) {
        m_workbench->welcome().setNote(Tr::tr("This is a private copy of the sample, aimed at a "
                                              "throwaway server. Both are removed when you quit."));
        m_targets.choose(TargetChoice::sandboxId);
        startSampleServer(m_targets.sandbox(), this);
    } else {
        m_workbench->welcome().setNote({});
        rememberPackage({m_session.snapshot().outline.label, m_session.path()});
        m_start->refreshRecent();
    }
    refresh();
}

void MainWindow::showOpenFailure(const QString &path, const Diagnostics &diagnostics)
{
    m_opening = false;
    if (!QFileInfo::exists(path)) {
        forgetPackage(path);
        m_start->refreshRecent();
    }
    refresh();
    const QString headline = Tr::tr("The package could not be opened.");
    if (m_session.isOpen())
        showFailure(this, headline, toText(diagnostics));
    else
        m_start->banner().say(Tone::Danger, headline + '\n' + toText(diagnostics));
}

void MainWindow::editConnections()
{
    ConnectionsDialog(m_targets, this).exec();
}

bool MainWindow::isBusy() const
{
    return m_flow->isBusy() || !m_studio->activity().isEmpty();
}

void MainWindow::refresh()
{
    const bool isOpen = m_session.isOpen();
    // Qt puts the mark of unsaved work where the title has "[*]".
    const QString name = isOpen ? oneLine(m_session.snapshot().outline.label) : QString();
    setWindowTitle(QString(name).replace("[*]", "[*][*]") + (isOpen ? "[*] — " : "[*]")
                   + Tr::tr("Quench Studio"));
    setWindowModified(!m_workbench->documents().unsavedFiles().isEmpty());
    m_body->setCurrentIndex(isOpen ? 1 : 0);
    m_body->setEnabled(!m_opening);
    m_toolBar->setVisible(isOpen);
    m_toolBar->setTargetLocked(isBusy());
    m_status->setText(statusText());
    refreshCommands();
    if (!m_flow->isBusy() && std::exchange(m_closeWhenIdle, false))
        QTimer::singleShot(0, this, &QWidget::close);
}

void MainWindow::refreshCommands()
{
    const Commands &commands = m_commands;
    const bool isIdle = !m_opening && !isBusy();
    const bool isOpen = !m_opening && m_session.isOpen();
    const Page *page = m_workbench->pages().currentPage();
    for (QAction *action :
         {commands.newPackage, commands.openFolder, commands.openArchive, commands.openSample,
          commands.recent->menuAction(), commands.connections})
        action->setEnabled(isIdle);
    for (QAction *action : {commands.whatIf, commands.quench, commands.scope, commands.options,
                            commands.closePackage})
        action->setEnabled(isIdle && isOpen);
    for (QAction *action : {commands.reload, commands.searchPackage, commands.history,
                            commands.showTree, commands.showPanes})
        action->setEnabled(isOpen);
    m_studio->enableCommands(isIdle, isOpen);
    commands.stop->setEnabled(m_flow->canStop() || m_studio->canStop());
    commands.save->setEnabled(page != nullptr && page->isModified());
    commands.saveAll->setEnabled(isWindowModified());
    commands.closePage->setEnabled(page != nullptr);
    commands.find->setEnabled(page != nullptr && !page->file().isEmpty());
    commands.scope->setIconText(scopeText(m_flow->settings().options));
}

QString MainWindow::statusText() const
{
    if (m_opening)
        return Tr::tr("Opening the package…");
    if (m_targets.sandbox().isStarting())
        return Tr::tr("Starting the sandbox…");
    if (m_flow->isBusy())
        return m_flow->isRunning() ? Tr::tr("Quenching…") : Tr::tr("Planning…");
    return isBusy() ? m_studio->activity() : Tr::tr("Ready");
}

void MainWindow::notify(const QString &message)
{
    constexpr int shownMilliseconds = 15'000;
    statusBar()->showMessage(oneLine(message), shownMilliseconds);
}

} // namespace Quench::Ui
