#pragma once

#include "engine/plan/run_report.h"
#include "ui/common/page.h"

namespace Quench::Ui {

class RunView;

// The latest run, which can be resumed.
class RunPage : public Page
{
    Q_OBJECT

public:
    RunPage();

    QString title() const override;
    QIcon tabIcon() const override;

    RunView &view() { return *m_view; }
    void finish(const RunReport &report);
    void withdrawResume(); // It would no longer mean this run.

signals:
    void resumeWanted();

private:
    RunView *m_view;
};

} // namespace Quench::Ui
