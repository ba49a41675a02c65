#pragma once

#include "ui/plan/review.h"

#include <QAbstractItemModel>

#include <span>

namespace Quench::Ui {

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

    const Step &step() const { return steps->at(first); }
    std::span<const Step> stage() const { return {steps->constData() + first, size_t(count)}; }
};

// A plan by template, database and stage. A row is worded when it is first seen, as few are.
class PlanModel : public QAbstractItemModel
{
public:
    void setReview(std::shared_ptr<const Review> review);

    PlanNode nodeAt(const QModelIndex &index) const;
    QModelIndexList rowsToOpen() const;
    QModelIndex indexOf(const Step *step) const;
    QModelIndex firstToReview() const;

    QModelIndex index(int row, int column, const QModelIndex &parent = {}) const override;
    QModelIndex parent(const QModelIndex &child) const override;
    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant data(const QModelIndex &index, int role) const override;

private:
    struct Look;
    struct Row
    {
        PlanNode node;
        size_t holder = 0;
        int place = 0; // Among its holder's children.
        std::vector<size_t> children;
        mutable std::shared_ptr<Look> look;
    };

    size_t addRow(size_t holder, const PlanNode &node);
    void addStages(size_t holder, PlanNode node, const QList<Step> &steps);
    const Row &rowAt(const QModelIndex &index) const { return m_rows[index.internalId()]; }
    QModelIndex indexOfRow(size_t number) const;
    Look lookOf(const Row &row) const;

    std::shared_ptr<const Review> m_review;
    std::vector<Row> m_rows{1}; // The first is the root. An index's id is its row's number here.
};

} // namespace Quench::Ui
