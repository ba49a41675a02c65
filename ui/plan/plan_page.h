#pragma once

#include "ui/common/page.h"
#include "ui/plan/plan_model.h"

class QLabel;
class QPushButton;

namespace Quench::Ui {

class ApprovalPanel;
class Banner;
class DetailView;
class ItemView;

class PlanPage : public Page
{
    Q_OBJECT

public:
    PlanPage();

    QString title() const override;
    QIcon tabIcon() const override;

    void showPlanning();
    void showActivity(const QString &activity); // While planning.
    void showReview(const std::shared_ptr<const Review> &review);

    // The plan stays to be read, but can no longer be run.
    void markStale(const QString &reason);
    void compareWith(const PackageSnapshot &snapshot);

signals:
    void approved(const std::shared_ptr<const Quench::Ui::Review> &review,
                  const QSet<QString> &consentedSteps);

private:
    QWidget *createHeader();
    QWidget *createBody();
    void saveForLater();
    void showNode(const QModelIndex &index);

    std::shared_ptr<const Review> m_review;
    bool m_stale = false;
    PlanModel m_model;
    QLabel *m_headline;
    QLabel *m_summary;
    QPushButton *m_save;
    QPushButton *m_savePlan;
    QPushButton *m_saveReport;
    Banner *m_banner;
    ItemView *m_tree;
    DetailView *m_detail;
    ApprovalPanel *m_approval;
};

} // namespace Quench::Ui
