#include "ui/plan/plan_model.h"

#include "engine/base/tr.h"
#include "ui/common/icons.h"
#include "ui/common/views.h"
#include "ui/plan/plan_labels.h"

namespace Quench::Ui {
namespace {

constexpr int rowNumberRole = Qt::UserRole;
constexpr qsizetype largestOpenStage = 12;
constexpr qsizetype mostOpenGroups = 2;

bool stageStartsOpen(const QList<Step> &steps)
{
    return std::ranges::any_of(steps, &Step::needsConsent)
           || (steps.size() <= largestOpenStage && std::ranges::any_of(steps, &Step::isPending));
}

Remark overviewRemark(const Plan &plan)
{
    if (hasErrors(plan.diagnostics))
        return {Tr::tr("refused"), Tone::Danger};
    const auto count =
        std::ranges::count(plan.diagnostics, Severity::Warning, &Diagnostic::severity);
    if (count == 0)
        return {};
    return {counted(count, Tr::tr("%1 warning"), Tr::tr("%1 warnings")), Tone::Caution};
}

// The lower, the sooner the reviewer should see it.
int urgencyOf(const PlanNode &node, const Plan &plan)
{
    enum Urgency { Refusal, Loss, Change, Summary, Rest };
    switch (node.kind) {
    case PlanNode::Overview:
        return hasErrors(plan.diagnostics) ? Refusal : Summary;
    case PlanNode::GroupRow:
        return hasErrors(node.group->plan.diagnostics) ? Refusal : Rest;
    case PlanNode::StepRow:
        if (node.step().needsConsent())
            return Loss;
        return node.step().isPending() ? Change : Rest;
    default:
        return Rest;
    }
}

} // namespace

void PlanModel::setReview(std::shared_ptr<const Review> review)
{
    clear();
    m_rows.clear();
    m_review = std::move(review);
    setColumnCount(2);
    if (!m_review)
        return;
    const Plan &plan = m_review->plan;
    addRow(invisibleRootItem(), {}, textItem(Tr::tr("Overview"), icon("product", Tone::Accent)),
           overviewRemark(plan));
    addStages(invisibleRootItem(), {}, plan.before);
    for (qsizetype i = 0; i < plan.templates.size(); ++i)
        addTemplate(plan.templates[i], m_review->groups[i]);
    addStages(invisibleRootItem(), {}, plan.after);
}

QStandardItem *PlanModel::addRow(QStandardItem *parent, const PlanNode &node, QStandardItem *label,
                                 const Remark &remark)
{
    label->setData(m_rows.size(), rowNumberRole);
    m_rows.append({node, label});
    QStandardItem *words = textItem(remark.text, {}, remark.tone);
    words->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
    parent->appendRow({label, words});
    return label;
}

void PlanModel::addTemplate(const TemplatePlan &owner, const QList<PlanGroup> &groups)
{
    const QString size =
        counted(owner.databases.size(), Tr::tr("%1 database"), Tr::tr("%1 databases"));
    QStandardItem *parent = addRow(
        invisibleRootItem(), {.kind = PlanNode::TemplateRow, .owner = &owner, .startsOpen = true},
        textItem(owner.folder, icon("template", Tone::Accent), Tone::Strong),
        {owner.skipReason.isEmpty() ? size : Tr::tr("skipped")});

    for (const PlanGroup &group : groups) {
        const bool isNearTop = parent->rowCount() < mostOpenGroups;
        const PlanNode node{.kind = PlanNode::GroupRow,
                            .owner = &owner,
                            .group = &group,
                            .startsOpen = isNearTop && group.plan.isPending()};
        QStandardItem *label = textItem(groupLabel(group), icon("database"), Tone::Strong);
        addStages(addRow(parent, node, label, groupRemark(group)), node, group.plan.steps);
    }
}

void PlanModel::addStages(QStandardItem *parent, PlanNode node, const QList<Step> &steps)
{
    node.steps = &steps;
    for (qsizetype first = 0, end = 0; first < steps.size(); first = end) {
        while (end < steps.size() && steps[end].stage == steps[first].stage)
            ++end;
        node.kind = PlanNode::StageRow;
        node.first = first;
        node.count = end - first;
        const QList<Step> stageSteps = node.stage();
        node.startsOpen = stageStartsOpen(stageSteps);
        QStandardItem *stage = addRow(
            parent, node, textItem(stageLabel(steps[first].stage), icon("stage", Tone::Faint)),
            stepsRemark(stageSteps));

        for (qsizetype i = first; i < end; ++i) {
            const Step &step = steps[i];
            const Tone tone = step.action == StepAction::Skip ? Tone::Faint : Tone::Plain;
            addRow(stage, {PlanNode::StepRow, node.owner, node.group, &steps, i, 1},
                   textItem(stepLabel(step), stepIcon(step), tone), stepRemark(step));
        }
    }
}

PlanNode PlanModel::nodeAt(const QModelIndex &index) const
{
    return m_rows.value(index.siblingAtColumn(0).data(rowNumberRole).toInt()).node;
}

QModelIndexList PlanModel::rowsToOpen() const
{
    QModelIndexList rows;
    for (const Row &row : m_rows) {
        if (row.node.startsOpen)
            rows << row.item->index();
    }
    return rows;
}

QModelIndex PlanModel::indexOf(const Step *step) const
{
    for (const Row &row : m_rows) {
        if (row.node.kind == PlanNode::StepRow && &row.node.step() == step)
            return row.item->index();
    }
    return {};
}

QModelIndex PlanModel::firstToReview() const
{
    if (m_rows.isEmpty())
        return {};
    const auto urgency = [this](const Row &row) { return urgencyOf(row.node, m_review->plan); };
    return std::ranges::min_element(m_rows, {}, urgency)->item->index();
}

} // namespace Quench::Ui
