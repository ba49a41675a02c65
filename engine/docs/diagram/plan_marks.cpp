#include "engine/docs/diagram/plan_marks.h"

#include <QHash>

namespace Quench {
namespace {

bool createsTable(const Step &step)
{
    return step.action == StepAction::Create && step.stage == Stage::MissingTables
           && step.part.isEmpty();
}

// Dropping an index, a key or a check loses no data.
bool dropsData(const Step &step)
{
    return step.action == StepAction::Drop && step.has(HazardKind::LosesData);
}

// An index may have the name of a column, but is added in a later stage.
ChangeMark markForColumn(const DiagramRow &row, const Step &step)
{
    if (step.action == StepAction::Create) {
        const bool addsIt = step.stage == Stage::MissingTables || row.generated;
        return addsIt ? ChangeMark::Added : ChangeMark::None;
    }
    const bool dropsIndex = step.action == StepAction::Drop && !dropsData(step);
    return dropsIndex ? ChangeMark::None : ChangeMark::Changed;
}

void markColumn(DiagramBox &box, const Step &step)
{
    const qsizetype row = box.rowOf(step.part);
    if (row < 0 && dropsData(step))
        box.rows << DiagramRow{
            .name = step.part, .type = wordOf(ChangeMark::Dropped), .mark = ChangeMark::Dropped};
    else if (row >= 0 && box.rows[row].mark == ChangeMark::None)
        box.rows[row].mark = markForColumn(box.rows[row], step);
}

// The boxes and links of one template.
class ChangeMarker
{
public:
    ChangeMarker(Diagram &diagram, QString templateFolder)
        : m_diagram(diagram)
        , m_templateFolder(std::move(templateFolder))
    {
        for (qsizetype box = 0; box < diagram.boxes.size(); ++box) {
            if (diagram.boxes[box].templateFolder == m_templateFolder)
                m_boxes.insert(diagram.boxes[box].name, box);
        }
        for (qsizetype link = 0; link < diagram.links.size(); ++link)
            m_links.insert({diagram.links[link].child, diagram.links[link].name}, link);
    }

    void mark(const Step &step)
    {
        if (!m_boxes.contains(step.object) && dropsData(step) && step.part.isEmpty()) {
            m_boxes.insert(step.object, m_diagram.boxes.size());
            m_diagram.boxes << DiagramBox{.name = step.object,
                                          .templateFolder = m_templateFolder,
                                          .mark = ChangeMark::Dropped};
        }
        for (const qsizetype box : m_boxes.values(step.object)) {
            markBox(m_diagram.boxes[box], step);
            if (const qsizetype link = m_links.value({box, step.part}, -1); link >= 0)
                markLink(m_diagram.links[link], step);
        }
    }

private:
    static void markBox(DiagramBox &box, const Step &step)
    {
        if (!box.changes.contains(step.summary))
            box.changes << step.summary;
        if (createsTable(step))
            box.mark = ChangeMark::Added;
        else if (box.mark == ChangeMark::None)
            box.mark = ChangeMark::Changed;
        if (box.mark == ChangeMark::Changed && !step.part.isEmpty())
            markColumn(box, step);
    }

    // A key that is dropped first and added again has changed.
    static void markLink(DiagramLink &link, const Step &step)
    {
        if (step.action != StepAction::Create)
            link.mark = ChangeMark::Changed;
        else if (link.mark == ChangeMark::None && step.stage == Stage::ForeignKeys)
            link.mark = ChangeMark::Added;
    }

    Diagram &m_diagram;
    QString m_templateFolder;
    QMultiHash<ObjectName, qsizetype> m_boxes; // Gated variants share a name.
    QHash<std::pair<qsizetype, QString>, qsizetype> m_links;
};

} // namespace

void markChanges(Diagram &diagram, const Plan &plan)
{
    for (const TemplatePlan &part : plan.templates) {
        ChangeMarker marker(diagram, part.folder);
        for (const DatabasePlan &database : part.databases) {
            for (const Step &step : database.steps) {
                if (step.isPending() && step.action != StepAction::Skip)
                    marker.mark(step);
            }
        }
    }
}

} // namespace Quench
