#include "ui/plan/plan_page.h"

#include "engine/base/tr.h"
#include "engine/review/saved_plan.h"
#include "ui/common/background.h"
#include "ui/common/banner.h"
#include "ui/common/detail_view.h"
#include "ui/common/exporting.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/plan/approval_panel.h"
#include "ui/plan/plan_detail.h"
#include "ui/run/report_saving.h"

#include <QFileInfo>
#include <QGridLayout>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QSplitter>

namespace Quench::Ui {
namespace {

QString planHeadline(const Review &review)
{
    if (review.plan.interrupted)
        return Tr::tr("Planning was stopped");
    if (hasErrors(review.plan.diagnostics))
        return Tr::tr("This cannot be deployed");
    if (!review.stateToPlanFrom.isEmpty())
        return oneLine(QFileInfo(review.stateToPlanFrom).fileName()) + " · "
               + databasesText(review.summary);
    if (!review.login)
        return Tr::tr("Plan for empty databases");
    return oneLine(review.login->name) + " · " + databasesText(review.summary);
}

QString planSummaryLine(const Review &review)
{
    if (review.plan.interrupted)
        return Tr::tr("The plan is incomplete. Press WhatIf to make it again.");
    if (hasErrors(review.plan.diagnostics))
        return Tr::tr("Nothing was changed. Mend the errors below, then press WhatIf again.");
    QStringList parts{changesText(review.summary.totals), hazardsText(review.summary.totals)};
    parts.removeAll(QString());
    if (!parts.isEmpty())
        return parts.join(" · ");
    return review.summary.refused > 0 ? Tr::tr("Select a refused database to see why.")
                                      : Tr::tr("No table change, migration or row change is due.");
}

QString remarkOnReview(const Review &review)
{
    if (hasErrors(review.plan.diagnostics))
        return {};
    if (!review.stateToPlanFrom.isEmpty())
        return Tr::tr("This plan is from a state, and no server was asked. A quench plans anew.");
    if (!review.login)
        return Tr::tr("Choose a target to compare with real databases.");
    if (review.intent != Intent::Quench)
        return {};

    const QuenchFiles &files = review.files;
    QStringList sentences;
    if (!files.savedPlan.isEmpty())
        sentences << Tr::tr("The saved plan still holds.");
    if (!files.undo.isEmpty())
        sentences << Tr::tr("The undo script goes to %1.").arg(files.undo);
    if (!files.state.isEmpty())
        sentences << Tr::tr("Afterwards %1 is refreshed.").arg(files.state);
    return sentences.join(' ');
}

} // namespace

PlanPage::PlanPage()
    : m_headline(headingLabel())
    , m_summary(faintLabel())
    , m_save(new QPushButton(icon("save"), Tr::tr("Save SQL…")))
    , m_savePlan(new QPushButton(icon("save"), Tr::tr("Save Plan…")))
    , m_saveReport(new QPushButton(icon("report"), Tr::tr("Save Report…")))
    , m_banner(new Banner)
    , m_tree(new ItemView(Tr::tr("Plan")))
    , m_detail(new DetailView(Tr::tr("Plan detail")))
    , m_approval(new ApprovalPanel)
{
    QBoxLayout *column = flushColumn(this);
    column->addWidget(createHeader());
    column->addWidget(m_banner);
    column->addWidget(createBody(), 1);
    column->addWidget(m_approval);
    setFocusProxy(m_tree);

    connect(m_save, &QPushButton::clicked, this, [this] { savePlanSql(this, m_review->plan); });
    connect(m_savePlan, &QPushButton::clicked, this, &PlanPage::saveForLater);
    connect(m_saveReport, &QPushButton::clicked, this,
            [this] { saveReport(this, m_review->plan); });
    connect(m_tree->selectionModel(), &QItemSelectionModel::currentChanged, this,
            &PlanPage::showNode);
    connect(m_detail, &DetailView::locationActivated, this, &Page::locationActivated);
    connect(m_approval, &ApprovalPanel::stepChosen, this,
            [this](const Step *step) { m_tree->setCurrentIndex(m_model.indexOf(step)); });
    connect(m_approval, &ApprovalPanel::approved, this,
            [this](const QSet<QString> &consented) { emit approved(m_review, consented); });
}

QWidget *PlanPage::createHeader()
{
    m_headline->setAccessibleName(Tr::tr("Plan headline"));
    m_summary->setAccessibleName(Tr::tr("Plan summary"));
    auto *header = new QWidget;
    auto *grid = new QGridLayout(header);
    grid->setContentsMargins(12, 8, 12, 8);
    grid->setVerticalSpacing(2);
    grid->addWidget(m_headline, 0, 0);
    grid->addWidget(m_summary, 1, 0);
    grid->addWidget(m_save, 0, 1, 2, 1);
    grid->addWidget(m_savePlan, 0, 2, 2, 1);
    grid->addWidget(m_saveReport, 0, 3, 2, 1);
    m_savePlan->setToolTip(Tr::tr("To be quenched later, and only if it still holds."));
    grid->setColumnStretch(0, 1);
    return header;
}

QWidget *PlanPage::createBody()
{
    m_tree->setModel(&m_model);
    m_tree->setHeaderHidden(true);
    m_tree->header()->setStretchLastSection(false);
    m_tree->header()->setResizeContentsPrecision(60);
    m_tree->header()->setMinimumSectionSize(16 * fontMetrics().horizontalAdvance('0'));
    QSplitter *sides = thinSplitter(Qt::Horizontal, m_tree, m_detail);
    sides->setSizes({1000, 1000});
    return sides;
}

QString PlanPage::title() const
{
    return Tr::tr("Plan");
}

QIcon PlanPage::tabIcon() const
{
    return icon("whatif", Tone::Accent);
}

void PlanPage::showPlanning()
{
    m_approval->hide();
    m_banner->hide();
    m_model.setReview({});
    m_detail->present({});
    releaseInBackground(std::move(m_review));
    m_save->setEnabled(false);
    m_savePlan->setEnabled(false);
    m_saveReport->setEnabled(false);
    m_headline->setText(Tr::tr("Planning…"));
    m_summary->setText(Tr::tr("Connecting"));
    m_tree->setPlaceholder(Tr::tr("The plan will appear here. Planning changes nothing."));
}

void PlanPage::showActivity(const QString &activity)
{
    if (!m_review)
        m_summary->setText(oneLine(activity));
}

void PlanPage::showReview(const std::shared_ptr<const Review> &review)
{
    showPlanning();
    m_review = review;
    m_stale = false;
    m_headline->setText(planHeadline(*review));
    m_summary->setText(planSummaryLine(*review));
    m_save->setEnabled(!review->plan.interrupted && !hasErrors(review->plan.diagnostics));
    m_savePlan->setEnabled(m_save->isEnabled() && !review->plan.hasErrors()
                           && !review->plan.target.isEmpty());
    m_saveReport->setEnabled(true);

    m_model.setReview(review);
    for (const QModelIndex &row : m_model.rowsToOpen())
        m_tree->expand(row);
    m_tree->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    m_tree->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    m_tree->setCurrentIndex(m_model.firstToReview());

    if (review->intent == Intent::Quench && review->canRun())
        m_approval->askAbout(*review);
    if (const QString remark = remarkOnReview(*review); !remark.isEmpty())
        m_banner->say(Tone::Accent, remark);
}

void PlanPage::markStale(const QString &reason)
{
    if (!m_review || std::exchange(m_stale, true))
        return;
    m_approval->hide();
    m_savePlan->setEnabled(false);
    m_banner->say(Tone::Caution, reason + ' ' + Tr::tr("Press WhatIf or Quench for a new plan."));
}

void PlanPage::compareWith(const PackageSnapshot &snapshot)
{
    const bool wasLoaded = m_review && m_review->snapshot.package.files;
    if (wasLoaded && m_review->snapshot.fingerprint != snapshot.fingerprint)
        markStale(Tr::tr("The package has changed since this plan was made."));
}

void PlanPage::saveForLater()
{
    const QString path = askWhereToSave(this, "plan", {Tr::tr("Saved plans (*.json)")});
    if (path.isEmpty())
        return;
    saveInBackground(this, [path, review = m_review] {
        return savePlan(path, review->plan, review->snapshot.package, review->options);
    });
}

void PlanPage::showNode(const QModelIndex &index)
{
    if (!index.isValid())
        return;
    m_detail->present([review = m_review, node = m_model.nodeAt(index)](DetailView &view) {
        describePlanNode(view, *review, node);
    });
}

} // namespace Quench::Ui
