#pragma once

#include "ui/run/run_model.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QPushButton;
class QSplitter;

namespace Quench::Ui {

class Banner;
class DetailView;
class ItemView;

// A run, live or past: a row for each database, and what happened to the selected one.
class RunView : public QWidget
{
    Q_OBJECT

public:
    RunView();

    Banner &banner() { return *m_banner; } // Hidden at each start.

    void hideProgress(); // Of no use for past runs, and takes room.

    void start(const QString &targetName);
    void apply(const QList<Event> &events);
    void showStopping();
    void finish(const RunReport &report);
    void showNoReport(const Diagnostics &reasons);

signals:
    void locationActivated(const Quench::SourceLocation &location);

private:
    QLayout *createHeader();
    void setUpTable();
    void fitTable();
    void showCurrentRow();

    QString m_targetName;
    RunReport m_report;
    RunModel m_model;
    QTimer m_ticker;
    QLabel *m_headline;
    QLabel *m_summary;
    QPushButton *m_save;
    Banner *m_banner;
    ItemView *m_table;
    DetailView *m_detail;
    QSplitter *m_halves;
};

} // namespace Quench::Ui
