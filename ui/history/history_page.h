#pragma once

#include "ui/common/page.h"
#include "ui/history/run_history.h"

#include <QStandardItemModel>

class QTabWidget;

namespace Quench::Ui {

class ItemView;
class LogPane;
class RunView;

// The past runs of a product, each with its report and its log.
class HistoryPage : public Page
{
public:
    HistoryPage();

    QString title() const override;
    QIcon tabIcon() const override;

    void showRunsOf(const QString &product);

private:
    void layOut();
    void listRuns(const QList<PastRun> &runs);
    void showRun(const QModelIndex &index);
    void showLogOf(const PastRun &run);

    QList<PastRun> m_runs;
    QStandardItemModel m_model;
    int m_readings = 0; // Only the latest counts.
    ItemView *m_list;
    QTabWidget *m_parts;
    RunView *m_report;
    LogPane *m_log;
};

} // namespace Quench::Ui
