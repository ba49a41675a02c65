#include "ui/adopt/report_page.h"

#include "ui/common/detail_view.h"
#include "ui/common/icons.h"
#include "ui/common/views.h"

#include <QBoxLayout>

namespace Quench::Ui {

ReportPage::ReportPage(QString title, const std::function<void(DetailView &)> &write)
    : m_title(std::move(title))
{
    auto *view = new DetailView(m_title);
    flushColumn(this)->addWidget(view);
    setFocusProxy(view);
    view->present(write);
}

QIcon ReportPage::tabIcon() const
{
    return icon("report", Tone::Accent);
}

} // namespace Quench::Ui
