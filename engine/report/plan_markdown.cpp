#include "engine/report/plan_markdown.h"

#include "engine/base/tr.h"
#include "engine/report/markdown_text.h"
#include "engine/report/plan_grouping.h"
#include "engine/report/plan_summary.h"
#include "engine/report/quantities.h"
#include "engine/report/step_text.h"

namespace Quench {
namespace {

// The steps of the product, or of databases with equal plans.
struct PlanSection
{
    QString title; // Markdown.
    QList<Step> steps;
    Diagnostics diagnostics;
};

QString sectionTitle(const QString &folder, const PlanGroup &group)
{
    constexpr qsizetype namesShown = 5;
    QStringList names;
    for (const QString &name : group.databases.mid(0, namesShown))
        names << markdownCode(name);
    QString title = group.plan.fromEmpty ? Tr::tr("An empty database") : names.join(", ");
    if (const qsizetype others = group.databases.size() - namesShown; others > 0)
        title = Tr::tr("%1 and %2 more").arg(title, groupedNumber(others));
    return escapedMarkdown(folder) + ": " + title;
}

QList<PlanSection> sectionsOfPlan(const Plan &plan)
{
    QList<PlanSection> sections;
    if (!plan.before.isEmpty() || !plan.after.isEmpty())
        sections.append({Tr::tr("Product"), plan.before + plan.after});
    for (const TemplatePlan &part : plan.templates) {
        for (const PlanGroup &group : groupEqualPlans(part))
            sections.append(
                {sectionTitle(part.folder, group), group.plan.steps, group.plan.diagnostics});
    }
    return sections;
}

QString verdictInMarkdown(const Plan &plan)
{
    if (plan.interrupted || hasErrors(plan.diagnostics))
        return "**" + Tr::tr("This plan cannot be deployed.") + "**";
    const PlanSummary summary = summarize(plan);
    QStringList lines{"**" + databasesText(summary) + "**", changesText(summary.totals)};
    if (!plan.isPending() && summary.refused == 0)
        lines << Tr::tr("No table change, migration or row change is pending.");
    if (!summary.totals.hazards.isEmpty())
        lines << Tr::tr("Hazards: %1").arg(hazardsText(summary.totals));
    lines.removeAll(QString());
    return lines.join("\\\n");
}

QString lossesInMarkdown(const QList<PlanSection> &sections)
{
    constexpr qsizetype mostShown = 100;
    QStringList lines;
    for (const PlanSection &section : sections) {
        for (const Step &step : section.steps) {
            if (step.needsConsent())
                lines << "> - " + escapedMarkdown(stepTitle(step)) + " (" + section.title + ')';
        }
    }
    if (lines.isEmpty())
        return {};
    const QString count =
        counted(lines.size(), Tr::tr("%1 step loses data"), Tr::tr("%1 steps lose data"));
    return "> [!CAUTION]\n> **" + count + "**\n" + lines.mid(0, mostShown).join('\n');
}

QString stepRow(const Step &step)
{
    QStringList remarks;
    for (const Hazard &hazard : step.hazards)
        remarks << hazardText(hazard);
    if (step.delivery && step.delivery->counts)
        remarks << plannedRowsText(*step.delivery->counts);
    if (step.unsure)
        remarks << Tr::tr("unsure");
    if (step.mayChange)
        remarks << Tr::tr("may change after a script");
    remarks << step.note;
    remarks.removeAll(QString());
    return "| " + stageLabel(step.stage) + " | " + escapedMarkdown(stepTitle(step)) + " | "
           + escapedMarkdown(remarks.join('\n')) + " |";
}

QString stepTable(const QList<Step> &pending)
{
    constexpr qsizetype mostShown = 150;
    QStringList rows{"| " + Tr::tr("Stage") + " | " + Tr::tr("Step") + " | " + Tr::tr("Remarks")
                         + " |",
                     "|---|---|---|"};
    for (const Step &step : pending.mid(0, mostShown))
        rows << stepRow(step);
    if (pending.size() > mostShown)
        rows << "\n" + Tr::tr("And %1 more.").arg(groupedNumber(pending.size() - mostShown));
    return rows.join('\n');
}

QList<Step> pendingSteps(QList<Step> steps)
{
    steps.removeIf([](const Step &step) { return !step.isPending(); });
    return steps;
}

QString foldedSql(const PlanSection &section)
{
    QStringList statements;
    for (const Step &step : pendingSteps(section.steps)) {
        for (const QString &statement : step.delivery ? QStringList() : step.statements)
            statements << statement.trimmed() + ';';
    }
    if (statements.isEmpty())
        return {};
    return "<details><summary>SQL</summary>\n\n" + section.title + "\n\n"
           + markdownFence("sql", statements.join('\n')) + "\n\n</details>";
}

void addSection(MarkdownComment &comment, const PlanSection &section)
{
    const QList<Step> pending = pendingSteps(section.steps);
    comment.add("### " + section.title);
    comment.add(diagnosticsToMarkdown(section.diagnostics));
    comment.add(pending.isEmpty() ? Tr::tr("Nothing is pending.") : stepTable(pending));
    comment.add(countedIfAny(totalsOf(section.steps).scripts, Tr::tr("%1 script runs every time"),
                             Tr::tr("%1 scripts run every time")));
}

} // namespace

QString planToMarkdown(const Plan &plan)
{
    const QList<PlanSection> sections = sectionsOfPlan(plan);
    MarkdownComment comment;
    comment.add("## " + Tr::tr("Plan for %1").arg(escapedMarkdown(plan.product)));
    if (!plan.target.isEmpty())
        comment.add(markdownCode(plan.target) + ' ' + escapedMarkdown(plan.serverVersion));
    comment.add(verdictInMarkdown(plan));
    comment.add(lossesInMarkdown(sections));
    comment.add(diagnosticsToMarkdown(plan.diagnostics));
    for (const PlanSection &section : sections)
        addSection(comment, section);
    for (const PlanSection &section : sections)
        comment.add(foldedSql(section));
    return comment.text();
}

QString diagnosticsToMarkdown(const Diagnostics &diagnostics)
{
    constexpr qsizetype mostShown = 40;
    Diagnostics sorted = diagnostics;
    std::ranges::stable_sort(sorted, std::greater(), &Diagnostic::severity);
    QStringList lines;
    for (const Diagnostic &diagnostic : sorted.mid(0, mostShown)) {
        const QString text = escapedMarkdown(diagnostic.toText());
        lines << (diagnostic.severity == Severity::Error ? "- **" + text + "**" : "- " + text);
    }
    if (sorted.size() > mostShown)
        lines << "- " + Tr::tr("And %1 more.").arg(groupedNumber(sorted.size() - mostShown));
    return lines.join('\n');
}

} // namespace Quench
