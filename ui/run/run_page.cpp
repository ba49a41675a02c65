#include "ui/run/run_page.h"

#include "engine/base/tr.h"
#include "ui/common/banner.h"
#include "ui/common/icons.h"
#include "ui/common/views.h"
#include "ui/run/run_view.h"

#include <QBoxLayout>
#include <QPushButton>

namespace Quench::Ui {

RunPage::RunPage()
    : m_view(new RunView)
{
    flushColumn(this)->addWidget(m_view);
    setFocusProxy(m_view);
    connect(m_view->banner().addButton(Tr::tr("Resume")), &QPushButton::clicked, this,
            &RunPage::resumeWanted);
    connect(m_view, &RunView::locationActivated, this, &Page::locationActivated);
}

QString RunPage::title() const
{
    return Tr::tr("Run");
}

QIcon RunPage::tabIcon() const
{
    return icon("quench", Tone::Accent);
}

void RunPage::finish(const RunReport &report)
{
    m_view->finish(report);
    if (report.outcome == Outcome::Failed || report.outcome == Outcome::Stopped) {
        m_view->banner().say(toneOf(report.outcome),
                             Tr::tr("What was committed stays. Resume plans the rest, and asks "
                                    "before it runs."));
    }
}

void RunPage::withdrawResume()
{
    m_view->banner().hide();
}

} // namespace Quench::Ui
