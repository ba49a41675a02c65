#pragma once

#include <QStandardItemModel>
#include <QWidget>

namespace Quench::Ui {

class Banner;

// What the window shows while no package is open.
class StartPage : public QWidget
{
    Q_OBJECT

public:
    StartPage();

    Banner &banner() { return *m_banner; }
    void refreshRecent();

signals:
    void newPackageWanted();
    void extractionWanted();
    void folderWanted();
    void archiveWanted();
    void sampleWanted();
    void recentChosen(const QString &path);

private:
    QLayout *createChoices();
    QLayout *createRecentList();

    Banner *m_banner;
    QStandardItemModel m_recent;
};

} // namespace Quench::Ui
