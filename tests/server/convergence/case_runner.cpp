#include "tests/server/convergence/case_runner.h"

#include "engine/dialects/rules_registry.h"
#include "engine/report/plan_sql.h"
#include "tests/server/convergence/outline.h"
#include "tests/server/convergence/review_trial.h"
#include "tests/server/convergence/trial.h"

#include <QTest>

#include <algorithm>

namespace Quench::Testing {
namespace {

Result<QuenchOptions> optionsOfCase(const ConvergenceCase &tried)
{
    static const QStringList ofTheRunner{"since",  "until",          "only",
                                         "script", "reader-differs", "unforeseeable"};
    QuenchOptions options;
    for (const QString &word : tried.options()) {
        if (word == "consent")
            options.allowDataLoss = true;
        else if (word.startsWith("accept="))
            options.acceptDestructive << word.section('=', 1);
        else if (word == "online")
            options.online = true;
        else if (word == "prevent-drop")
            options.preventDrop = true;
        else if (word == "single")
            options.transaction = TransactionMode::Single;
        else if (!ofTheRunner.contains(word.section('=', 0, 0)))
            return error("test.case", "Unknown option " + word);
    }
    return options;
}

bool hasCode(const Diagnostics &diagnostics, const QString &code, Severity severity)
{
    return std::ranges::any_of(diagnostics, [&](const Diagnostic &diagnostic) {
        return diagnostic.code == code && diagnostic.severity == severity;
    });
}

class CaseRunner
{
public:
    CaseRunner(const ConvergenceCase &tried, const TestedPlatform &platform, CaseRoute route)
        : m_case(tried)
        , m_platform(platform)
        , m_route(route)
        , m_database(platform.newDatabase())
    {
    }

    QString run();

private:
    QString setUp();
    QString setUpSection(const CaseSection &section);
    QString plan();
    QString planAsReader();
    QString planFromItsState();
    QString checkPlan();
    QString deploy();
    QString checkStructure();
    QString checkRows();

    bool planMeets(const QString &word, const QString &argument) const;
    QString refusal() const;
    QStringList expected(const QString &word) const;

    const ConvergenceCase &m_case;
    const TestedPlatform &m_platform;
    const CaseRoute m_route;
    const std::unique_ptr<TestedDatabase> m_database;
    QuenchRequest m_request;
    Plan m_plan;
    QStringList m_firstStructure;
    QStringList m_firstContents;
};

QString CaseRunner::run()
{
    if (m_route == CaseRoute::Undo || m_route == CaseRoute::ForecastUndo) {
        const QString fault = setUp();
        return fault.isEmpty()
                   ? faultOfUndo(m_request, *m_database, m_route == CaseRoute::ForecastUndo)
                   : fault;
    }
    for (const auto part :
         {&CaseRunner::setUp, &CaseRunner::plan, &CaseRunner::planAsReader,
          &CaseRunner::planFromItsState, &CaseRunner::checkPlan, &CaseRunner::deploy,
          &CaseRunner::checkStructure, &CaseRunner::checkRows}) {
        if (const QString fault = (this->*part)(); !fault.isEmpty())
            return fault + "\nThe first plan was:\n" + stepsText(tableStepsOf(m_plan));
    }
    return {};
}

QStringList CaseRunner::expected(const QString &word) const
{
    QStringList arguments;
    for (const QString &line : m_case.lines("expect")) {
        if (line.section(' ', 0, 0) == word)
            arguments << line.section(' ', 1);
    }
    return arguments;
}

QString CaseRunner::setUp()
{
    for (const CaseSection &section : m_case.sections) {
        if (const QString fault = setUpSection(section); !fault.isEmpty())
            return "In " + section.kind + ": " + fault;
    }
    const Result<Package> package =
        packageFromOutline(m_case.lines("after"), m_platform, *m_database);
    const Result<QuenchOptions> options = optionsOfCase(m_case);
    if (!package.ok() || !options.ok())
        return package.errorText() + options.errorText();
    m_request = {*package, m_database->owner(), *options};
    m_firstStructure = m_database->structure();
    m_firstContents = m_database->contents();
    return {};
}

QString CaseRunner::setUpSection(const CaseSection &section)
{
    const QString text = section.lines.join('\n');
    if (section.kind == "sql" || section.kind == "both")
        return m_database->errorOf(text);
    if (section.kind == "failing")
        return m_database->errorOf(text).isEmpty() ? "It did not fail." : "";
    if (section.kind != "before")
        return {};
    const Result<Package> package = packageFromOutline(section.lines, m_platform, *m_database);
    return package.ok() ? faultOfRun(runQuench({*package, m_database->owner()}))
                        : package.errorText();
}

QString CaseRunner::plan()
{
    m_plan = planQuench(m_request);
    if (expected("refused").isEmpty() && m_plan.hasErrors())
        return "The plan has errors: " + toText(diagnosticsOf(m_plan));
    const bool unchanged = !expected("unchanged").isEmpty();
    if (expected("refused").isEmpty() && tableStepsOf(m_plan).isEmpty() != unchanged)
        return unchanged ? "The plan has phantom changes." : "The plan misses the change.";
    if (!expected("refused").isEmpty() || unchanged)
        return {}; // These are compared with the first state at the end.
    return differenceOf(m_database->structure() + m_database->contents(),
                        m_firstStructure + m_firstContents);
}

QString CaseRunner::planAsReader()
{
    if (m_case.options().contains("reader-differs"))
        return {};
    QuenchRequest request = m_request;
    request.target = m_database->reader();
    const Plan plan = planQuench(request);
    const QString text = stepsText(tableStepsOf(plan));
    if (text == stepsText(tableStepsOf(m_plan)) && plan.hasErrors() == m_plan.hasErrors())
        return {};
    return "A read-only role gets another plan:\n" + text + toText(diagnosticsOf(plan));
}

QString CaseRunner::planFromItsState()
{
    return m_plan.hasErrors() ? QString() : faultOfOfflinePlan(m_request, m_plan);
}

bool CaseRunner::planMeets(const QString &word, const QString &argument) const
{
    const QList<Step> steps = tableStepsOf(m_plan);
    if (word == "step" || word == "no-step") {
        const bool found = std::ranges::any_of(stepsText(steps).split('\n'), [&](const auto &line) {
            return line.contains(argument);
        });
        return found == (word == "step");
    }
    if (word == "steps")
        return steps.size() == argument.toInt();
    if (word == "statements")
        return std::ranges::count(steps, false,
                                  [](const Step &step) { return step.statements.isEmpty(); })
               == argument.toInt();
    if (word == "warning")
        return hasCode(diagnosticsOf(m_plan), argument, Severity::Warning);
    if (word != "finds")
        return QStringList{"unchanged", "refused", "rows", "fails"}.contains(word);

    QStringList counts;
    for (const Step &step : steps) {
        for (const RowCheck &check : step.rowChecks) {
            if (check.count > 0)
                counts << QString::number(m_database->rows(check.findSql).size());
        }
    }
    return counts.join(' ') == argument;
}

QString CaseRunner::checkPlan()
{
    for (const QString &line : m_case.lines("expect")) {
        if (!planMeets(line.section(' ', 0, 0), line.section(' ', 1)))
            return "The plan does not meet: " + line;
    }
    return {};
}

QString CaseRunner::refusal() const
{
    const RunReport report = runQuench(m_request);
    for (const QString &code : expected("refused")) {
        if (!hasCode(diagnosticsOf(report), code, Severity::Error))
            return "It was not refused with " + code + ": " + toText(diagnosticsOf(report));
    }
    return differenceOf(m_database->contents(), m_firstContents);
}

QString CaseRunner::deploy()
{
    if (!expected("refused").isEmpty())
        return refusal();
    const QString fault =
        m_route == CaseRoute::Quench
            ? faultOfRun(runQuench(m_request))
            : m_database->runInClient(planToSql(m_plan, rulesFor(m_plan.platform))).errorText();
    return fault.isEmpty() ? faultOfSecondPlan(m_request) : fault;
}

QString CaseRunner::checkStructure()
{
    if (!expected("refused").isEmpty() || !expected("unchanged").isEmpty())
        return differenceOf(m_database->structure(), m_firstStructure);
    if (expected("rows").isEmpty())
        return "A case that changes something must check the rows.";
    const std::unique_ptr<TestedDatabase> reference = m_platform.newDatabase();
    for (const CaseSection &section : m_case.sections) {
        if (section.kind != "both" && section.kind != "direct")
            continue;
        if (const QString fault = reference->errorOf(section.lines.join('\n')); !fault.isEmpty())
            return "In the direct SQL: " + fault;
    }
    return differenceOf(m_database->structure(), reference->structure());
}

QString CaseRunner::checkRows()
{
    for (const QString &line : expected("rows")) {
        const QString found = m_database->rows(line.section(" => ", 0, 0)).join(" / ");
        if (found != line.section(" => ", 1))
            return "Found " + found + ", for: " + line;
    }
    for (const QString &sql : expected("fails")) {
        if (!m_database->errorOf(sql.section(" => ", 0, 0)).contains(sql.section(" => ", 1)))
            return "It did not fail so: " + sql;
    }
    return {};
}

bool isChosen(const ConvergenceCase &candidate, CaseChoice choice)
{
    if (choice == CaseChoice::Scripted)
        return candidate.options().contains("script");
    const bool changes = std::ranges::none_of(candidate.lines("expect"), [](const QString &line) {
        return line == "unchanged" || line.startsWith("refused ");
    });
    if (choice == CaseChoice::Foreseeable)
        return changes && !candidate.options().contains("unforeseeable");
    return changes == (choice == CaseChoice::Changing);
}

} // namespace

void addCaseRows(const TestedPlatform &platform, CaseChoice choice)
{
    QTest::addColumn<ConvergenceCase>("tried");
    const Result<QList<ConvergenceCase>> cases = readCases(platform);
    if (!cases.ok())
        qFatal("%s", qUtf8Printable(cases.errorText()));
    for (const ConvergenceCase &tried : *cases) {
        if (isChosen(tried, choice))
            QTest::newRow(qUtf8Printable(tried.name)) << tried;
    }
}

void runCaseRow(const TestedPlatform &platform, CaseRoute route)
{
    QFETCH(const ConvergenceCase, tried);
    const QString fault = CaseRunner(tried, platform, route).run();
    if (!fault.isEmpty())
        QFAIL(qUtf8Printable(fault));
}

} // namespace Quench::Testing
