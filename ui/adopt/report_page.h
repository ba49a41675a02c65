#pragma once

#include "ui/common/page.h"

#include <functional>

namespace Quench::Ui {

class DetailView;

// A tab that holds one report.
class ReportPage : public Page
{
    Q_OBJECT

public:
    ReportPage(QString title, const std::function<void(DetailView &)> &write);

    QString title() const override { return m_title; }
    QIcon tabIcon() const override;

private:
    QString m_title;
};

} // namespace Quench::Ui
