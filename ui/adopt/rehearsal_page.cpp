#include "ui/adopt/rehearsal_page.h"

#include "engine/base/atomic_file.h"
#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/rehearse/rehearsal_output.h"
#include "engine/report/quantities.h"
#include "engine/report/step_text.h"
#include "ui/common/banner.h"
#include "ui/common/detail_view.h"
#include "ui/common/exporting.h"
#include "ui/common/icons.h"
#include "ui/common/views.h"

#include <QBoxLayout>
#include <QPushButton>

namespace Quench::Ui {
namespace {

// A longer list would be slow to lay out. The saved report has all of it.
constexpr qsizetype mostListed = 100;

void addLines(DetailView &view, const QString &heading, const QStringList &lines)
{
    if (lines.isEmpty())
        return;
    view.addHeading(heading);
    for (const QString &line : lines.mid(0, mostListed))
        view.addParagraph(line);
    if (lines.size() > mostListed)
        view.addParagraph(Tr::tr("And %1 more, which the saved report lists.")
                              .arg(groupedNumber(lines.size() - mostListed)),
                          Tone::Faint);
}

QStringList shortfallLines(const QList<Shortfall> &shortfalls)
{
    QStringList lines;
    for (const Shortfall &shortfall : shortfalls)
        lines << shortfallTitle(shortfall) + ". " + shortfall.reason;
    return lines;
}

QStringList pendingLines(const Plan &plan)
{
    QStringList lines;
    for (const TemplatePlan &part : plan.templates) {
        for (const DatabasePlan &database : part.databases) {
            for (const Step &step : database.steps) {
                if (step.isPending())
                    lines << database.database + ": " + stepTitle(step);
            }
            if (hasErrors(database.diagnostics))
                lines << database.database + ": " + toText(database.diagnostics);
        }
    }
    return lines;
}

QStringList outcomeLines(const RunReport &run)
{
    QStringList lines;
    for (const DatabaseReport &database : run.databases)
        lines << database.database + ": "
                     + listText(
                         {outcomeLabel(database.outcome),
                          counted(database.applied.size(), Tr::tr("%1 step"), Tr::tr("%1 steps")),
                          durationText(database.duration)});
    return lines;
}

void writeRehearsal(DetailView &view, const Rehearsal &rehearsal, const QString &sql)
{
    view.addTitle(Tr::tr("Rehearsal of %1").arg(rehearsal.product));
    const QString copied = rehearsal.copiedRows ? Tr::tr("%1, with rows, without owners and grants")
                                                : Tr::tr("%1, without rows, owners and grants");
    view.addFacts(
        {{Tr::tr("Target"), listText({rehearsal.target, rehearsal.targetVersion})},
         {Tr::tr("Copy"), rehearsal.run ? copied.arg(rehearsal.scratchVersion) : QString()},
         {Tr::tr("Took"), durationText(rehearsal.duration)}});
    Diagnostics problems = problemsOf(rehearsal);
    std::ranges::stable_sort(problems, std::greater(), &Diagnostic::severity);
    view.addDiagnostics(problems.mid(0, mostListed));
    addLines(view, Tr::tr("Still pending afterwards"),
             pendingLines(rehearsal.secondPlan.value_or(Plan())));
    addLines(view, Tr::tr("Databases"), outcomeLines(rehearsal.run.value_or(RunReport())));
    addLines(view, Tr::tr("Not copied"), shortfallLines(rehearsal.notCopied));
    addLines(view, Tr::tr("Not rehearsed"), shortfallLines(rehearsal.notRehearsed));
    if (!sql.isEmpty()) {
        view.addHeading(Tr::tr("The SQL that ran"));
        view.addSql(sql, rulesFor(rehearsal.platform));
    }
}

} // namespace

RehearsalPage::RehearsalPage()
    : m_banner(new Banner)
    , m_withRows(m_banner->addButton(Tr::tr("Rehearse with Rows")))
    , m_save(m_banner->addButton(Tr::tr("Save Report…")))
    , m_detail(new DetailView(Tr::tr("Rehearsal")))
{
    QBoxLayout *column = flushColumn(this);
    column->addWidget(m_banner);
    column->addWidget(m_detail, 1);
    setFocusProxy(m_detail);
    connect(m_withRows, &QPushButton::clicked, this, &RehearsalPage::rowsWanted);
    connect(m_save, &QPushButton::clicked, this, &RehearsalPage::saveReport);
    connect(m_detail, &DetailView::locationActivated, this, &Page::locationActivated);
}

QString RehearsalPage::title() const
{
    return Tr::tr("Rehearsal");
}

QIcon RehearsalPage::tabIcon() const
{
    return icon("sandbox", Tone::Accent);
}

void RehearsalPage::start(const QString &targetName)
{
    m_rehearsal.reset();
    m_withRows->hide();
    m_save->hide();
    m_banner->say(Tone::Accent, Tr::tr("Copying the target…"));
    m_detail->present([targetName](DetailView &view) {
        view.addTitle(Tr::tr("Rehearsing on a copy of %1").arg(targetName));
        view.addParagraph(Tr::tr("The target is only read. The log below follows the work."),
                          Tone::Faint);
    });
}

void RehearsalPage::showProgress(const QList<Event> &events)
{
    for (const Event &sent : m_rehearsal ? QList<Event>() : events) {
        if (const auto *progress = std::get_if<DatabaseProgress>(&sent))
            m_banner->say(
                Tone::Accent,
                Tr::tr("On the copy of %1: %2").arg(progress->source.database, progress->activity));
    }
}

void RehearsalPage::finish(const Rehearsal &rehearsal)
{
    m_rehearsal = std::make_shared<const Rehearsal>(rehearsal);
    m_banner->say(toneOf(rehearsal.verdict),
                  verdictLabel(rehearsal.verdict) + ". " + verdictText(rehearsal));
    m_withRows->setVisible(rehearsal.run && !rehearsal.copiedRows);
    m_save->show();
    m_detail->present([shown = m_rehearsal, sql = rehearsalToSql(rehearsal).trimmed()](
                          DetailView &view) { writeRehearsal(view, *shown, sql); });
}

void RehearsalPage::saveReport()
{
    const QString path =
        askWhereToSave(this, "rehearsal",
                       {Tr::tr("Text (*.txt)"), Tr::tr("JSON (*.json)"), Tr::tr("SQL (*.sql)")});
    if (path.isEmpty() || !m_rehearsal)
        return;
    saveInBackground(this, [path, saved = m_rehearsal] {
        if (path.endsWith(".json", Qt::CaseInsensitive))
            return writeAtomically(path, rehearsalToJson(*saved));
        const bool asSql = path.endsWith(".sql", Qt::CaseInsensitive);
        return writeAtomically(
            path,
            (asSql ? rehearsalToSql(*saved) : rehearsalToText(*saved, {.verbose = true})).toUtf8());
    });
}

} // namespace Quench::Ui
