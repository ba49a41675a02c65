#pragma once

#include "ui/common/page.h"
#include "ui/run/run_model.h"

#include <QTimer>

class QLabel;

namespace Quench::Ui {

class Banner;
class DetailView;
class ItemView;

class RunPage : public Page
{
    Q_OBJECT

public:
    RunPage();

    QString title() const override;
    QIcon tabIcon() const override;

    void start(const QString &targetName);
    void apply(const QList<Event> &events);
    void showStopping();
    void finish(const RunReport &report);
    void withdrawResume(); // It would no longer mean this run.

signals:
    void resumeWanted();

private:
    void setUpTable();
    void showCurrentRow();

    QString m_targetName;
    RunModel m_model;
    QTimer m_ticker;
    QLabel *m_headline;
    QLabel *m_summary;
    Banner *m_resume;
    ItemView *m_table;
    DetailView *m_detail;
};

} // namespace Quench::Ui
