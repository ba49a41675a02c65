#pragma once

#include "engine/rehearse/rehearsal.h"
#include "ui/common/page.h"

class QPushButton;

namespace Quench::Ui {

class Banner;
class DetailView;

// A rehearsal: that it is under way, and then how it went.
class RehearsalPage : public Page
{
    Q_OBJECT

public:
    RehearsalPage();

    QString title() const override;
    QIcon tabIcon() const override;

    void start(const QString &targetName);
    void showProgress(const QList<Event> &events);
    void finish(const Rehearsal &rehearsal);

signals:
    void rowsWanted();

private:
    void saveReport();

    std::shared_ptr<const Rehearsal> m_rehearsal; // Null while it runs.
    Banner *m_banner;
    QPushButton *m_withRows;
    QPushButton *m_save;
    DetailView *m_detail;
};

} // namespace Quench::Ui
