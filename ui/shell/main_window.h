#pragma once

#include "ui/connections/target_choice.h"
#include "ui/package/package_session.h"
#include "ui/shell/commands.h"

#include <QMainWindow>

class QLabel;
class QStackedWidget;
class QTemporaryDir;

namespace Quench::Ui {

class QuenchFlow;
class StartPage;
class Studio;
class ToolBar;
class Workbench;

// Joins the commands to the pages.
class MainWindow : public QMainWindow
{
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override; // Stops a running quench, then removes the sandbox.
    Q_DISABLE_COPY_MOVE(MainWindow)

    void openPackage(const QString &path);
    void openSample();

protected:
    void closeEvent(QCloseEvent *event) override;

private:
    void connectFileCommands();
    void connectViewCommands();
    void connectQuenchCommands();
    void connectParts();
    void restoreLayout();

    void createPackage();
    void chooseFolder();
    void chooseArchive();
    void fillRecentMenu();
    void showOpened();
    void showOpenFailure(const QString &path, const Diagnostics &diagnostics);
    bool isSample(const QString &path) const;
    void editConnections();
    bool isBusy() const;
    void refresh();
    void refreshCommands();
    QString statusText() const;
    void notify(const QString &message);

    Commands m_commands;
    PackageSession m_session;
    TargetChoice m_targets;
    std::unique_ptr<QTemporaryDir> m_sampleFolder;
    StartPage *m_start;
    std::unique_ptr<Workbench> m_workbench; // Must go before the session and the targets.
    std::unique_ptr<QuenchFlow> m_flow;
    std::unique_ptr<Studio> m_studio;
    ToolBar *m_toolBar;
    QStackedWidget *m_body;
    QLabel *m_status;
    bool m_opening = false;
    bool m_closeWhenIdle = false;
};

} // namespace Quench::Ui
