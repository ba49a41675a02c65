#pragma once

#include "ui/plan/review.h"

#include <QStandardItemModel>

namespace Quench::Ui {

struct Remark;

// What a row of the plan tree stands for. The pointers lead into the review.
struct PlanNode
{
    enum Kind { Overview, TemplateRow, GroupRow, StageRow, StepRow };

    Kind kind = Overview;
    const TemplatePlan *owner = nullptr;
    const PlanGroup *group = nullptr;
    const QList<Step> *steps = nullptr; // A stage is `count` of them from `first`; a step is one.
    qsizetype first = 0;
    qsizetype count = 0;
    bool startsOpen = false;

    const Step &step() const { return steps->at(first); }
    QList<Step> stage() const { return steps->mid(first, count); }
};

// A plan by template, database and stage.
class PlanModel : public QStandardItemModel
{
public:
    void setReview(std::shared_ptr<const Review> review);

    PlanNode nodeAt(const QModelIndex &index) const;
    QModelIndexList rowsToOpen() const;
    QModelIndex indexOf(const Step *step) const;
    QModelIndex firstToReview() const;

private:
    struct Row
    {
        PlanNode node;
        QStandardItem *item = nullptr;
    };

    QStandardItem *addRow(QStandardItem *parent, const PlanNode &node, QStandardItem *label,
                          const Remark &remark);
    void addTemplate(const TemplatePlan &owner, const QList<PlanGroup> &groups);
    void addStages(QStandardItem *parent, PlanNode node, const QList<Step> &steps);

    std::shared_ptr<const Review> m_review;
    QList<Row> m_rows;
};

} // namespace Quench::Ui
