#include "ui/plan/plan_model.h"

#include "engine/base/tr.h"
#include "engine/report/quantities.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/plan/plan_labels.h"

namespace Quench::Ui {
namespace {

enum PlanColumn { LabelColumn, RemarkColumn, PlanColumnCount };

bool startsOpen(const PlanNode &node, int place)
{
    constexpr qsizetype largestOpenStage = 12;
    constexpr int mostOpenGroups = 2;
    switch (node.kind) {
    case PlanNode::TemplateRow:
        return true;
    case PlanNode::GroupRow:
        return place < mostOpenGroups && node.group->plan.isPending();
    case PlanNode::StageRow:
        return std::ranges::any_of(node.stage(), &Step::needsConsent)
               || (node.count <= largestOpenStage
                   && std::ranges::any_of(node.stage(), &Step::isPending));
    default:
        return false;
    }
}

// A database that is alone with its plan, among several, is the one to look at.
QString placedGroupLabel(const PlanGroup &group, const PlanGroup &largest)
{
    const bool standsOut = group.databases.size() == 1 && largest.databases.size() > 1;
    return standsOut ? Tr::tr("%1 differs").arg(groupLabel(group)) : groupLabel(group);
}

Remark templateRemark(const TemplatePlan &owner)
{
    return {owner.skipReason.isEmpty() ? databaseCountText(owner.databases.size())
                                       : Tr::tr("skipped")};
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

struct PlanModel::Look
{
    Remark label;
    QIcon sign;
    Remark remark;
};

void PlanModel::setReview(std::shared_ptr<const Review> review)
{
    beginResetModel();
    m_rows = std::vector<Row>(1);
    m_review = std::move(review);
    if (m_review) {
        const Plan &plan = m_review->plan;
        addRow(0, {});
        addStages(0, {}, plan.before);
        for (qsizetype i = 0; i < plan.templates.size(); ++i) {
            const size_t holder = addRow(0, {PlanNode::TemplateRow, &plan.templates[i]});
            for (const PlanGroup &group : m_review->groups[i]) {
                const PlanNode node{PlanNode::GroupRow, &plan.templates[i], &group};
                addStages(addRow(holder, node), node, group.plan.steps);
            }
        }
        addStages(0, {}, plan.after);
    }
    endResetModel();
}

size_t PlanModel::addRow(size_t holder, const PlanNode &node)
{
    m_rows.push_back({node, holder, static_cast<int>(m_rows[holder].children.size())});
    m_rows[holder].children.push_back(m_rows.size() - 1);
    return m_rows.size() - 1;
}

void PlanModel::addStages(size_t holder, PlanNode node, const QList<Step> &steps)
{
    for (qsizetype first = 0, end = 0; first < steps.size(); first = end) {
        while (end < steps.size() && steps[end].stage == steps[first].stage)
            ++end;
        const size_t stage = addRow(
            holder, {PlanNode::StageRow, node.owner, node.group, &steps, first, end - first});
        for (qsizetype i = first; i < end; ++i)
            addRow(stage, {PlanNode::StepRow, node.owner, node.group, &steps, i, 1});
    }
}

PlanModel::Look PlanModel::lookOf(const Row &row) const
{
    const PlanNode &node = row.node;
    const size_t firstSibling = m_rows[row.holder].children.front();
    switch (node.kind) {
    case PlanNode::Overview:
        return {{Tr::tr("Overview"), Tone::Plain},
                icon("product", Tone::Accent),
                overviewRemark(m_review->plan)};
    case PlanNode::TemplateRow:
        return {{node.owner->folder, Tone::Strong},
                icon("template", Tone::Accent),
                templateRemark(*node.owner)};
    case PlanNode::GroupRow:
        return {{placedGroupLabel(*node.group, *m_rows[firstSibling].node.group), Tone::Strong},
                icon("database"),
                groupRemark(*node.group)};
    case PlanNode::StageRow:
        return {{stageLabel(node.step().stage), Tone::Plain},
                icon("stage", Tone::Faint),
                stepsRemark(node.stage())};
    case PlanNode::StepRow:
        break;
    }
    const Step &step = node.step();
    const Tone tone = step.action == StepAction::Skip ? Tone::Faint : Tone::Plain;
    return {{stepLabel(step), tone}, stepIcon(step), stepRemark(step)};
}

QModelIndex PlanModel::indexOfRow(size_t number) const
{
    return number == 0 ? QModelIndex() : createIndex(m_rows[number].place, 0, number);
}

PlanNode PlanModel::nodeAt(const QModelIndex &index) const
{
    return rowAt(index).node;
}

QModelIndexList PlanModel::rowsToOpen() const
{
    QModelIndexList rows;
    for (size_t number = 1; number < m_rows.size(); ++number) {
        if (startsOpen(m_rows[number].node, m_rows[number].place))
            rows << indexOfRow(number);
    }
    return rows;
}

QModelIndex PlanModel::indexOf(const Step *step) const
{
    const auto found = std::ranges::find_if(m_rows, [step](const Row &row) {
        return row.node.kind == PlanNode::StepRow && &row.node.step() == step;
    });
    return found == m_rows.end() ? QModelIndex() : indexOfRow(found - m_rows.begin());
}

QModelIndex PlanModel::firstToReview() const
{
    if (!m_review)
        return {};
    const auto urgency = [this](const Row &row) { return urgencyOf(row.node, m_review->plan); };
    const auto found = std::ranges::min_element(m_rows.begin() + 1, m_rows.end(), {}, urgency);
    return indexOfRow(found - m_rows.begin());
}

QModelIndex PlanModel::index(int row, int column, const QModelIndex &parent) const
{
    return hasIndex(row, column, parent) ? createIndex(row, column, rowAt(parent).children[row])
                                         : QModelIndex();
}

QModelIndex PlanModel::parent(const QModelIndex &child) const
{
    return indexOfRow(rowAt(child).holder);
}

int PlanModel::rowCount(const QModelIndex &parent) const
{
    return parent.column() > 0 ? 0 : static_cast<int>(rowAt(parent).children.size());
}

int PlanModel::columnCount(const QModelIndex & /*parent*/) const
{
    return PlanColumnCount;
}

QVariant PlanModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const Row &row = rowAt(index);
    if (!row.look)
        row.look = std::make_shared<Look>(lookOf(row));
    const bool isLabel = index.column() == LabelColumn;
    const Remark &words = isLabel ? row.look->label : row.look->remark;
    switch (role) {
    case Qt::DisplayRole:
        return oneLine(words.text);
    case Qt::ToolTipRole:
        return plainToolTip(words.text);
    case Qt::DecorationRole:
        return isLabel ? QVariant(row.look->sign) : QVariant();
    case Qt::TextAlignmentRole:
        return ((isLabel ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignVCenter).toInt();
    case toneRole:
        return static_cast<int>(words.tone);
    default:
        return {};
    }
}

} // namespace Quench::Ui
