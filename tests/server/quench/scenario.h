#pragma once

#include "engine/quench/quench.h"
#include "engine/report/plan_text.h"
#include "tests/support/package_builder.h"
#include "tests/support/test_server.h"

#include <QFuture>
#include <QJsonObject>

#include <mutex>

namespace Quench::Testing {

// A product "Shop" whose template "Main" finds one scratch database, and a folder for each slot.
class PackageScenario
{
public:
    // These add to the keys of the two JSON files.
    void setProduct(const QJsonObject &keys) const;
    void setTemplate(const QJsonObject &keys, const QString &folder = "Main") const;

    // In the template's folder.
    void write(const QString &path, const QByteArray &text) const;
    void remove(const QString &path) const;

    // In `json` a backtick stands for a double quote.
    void writeTable(const QString &name, QByteArray json) const;

    QuenchRequest request();
    Plan plan();
    RunReport deploy();
    // The scenario must outlive it.
    QFuture<RunReport> deployInBackground();

    // Those of the first database.
    QList<Step> plannedSteps();

    QString log() const;

    PackageBuilder package;
    Target target;
    QuenchOptions options;
    QList<TokenOverride> tokens;
    std::stop_source stop;

protected:
    // Writes the two JSON files.
    void aim(const Target &server, const QString &platform, const QString &identification);

private:
    QString m_platform;
    QString m_identification;
    QTemporaryDir m_checkpoints;
    mutable std::mutex m_mutex;
    QStringList m_log;
};

// On PostgreSQL. The same database serves as the admin database.
class Scenario : public PackageScenario
{
public:
    Scenario();

    ScratchDatabase db;
};

QString identifying(const QStringList &databases);

// All diagnostics, the databases' too.
QString problemsOf(const Plan &plan);
QString problemsOf(const RunReport &report);

// Waits until the server has a statement like this one at work or waiting.
bool waitForStatement(const TestConnection &observer, const QString &pattern);

} // namespace Quench::Testing

#define QUENCH_VERIFY_OUTCOME(report, expected)                                                    \
    do {                                                                                           \
        const RunReport &checkedReport = (report);                                                 \
        QVERIFY2(                                                                                  \
            checkedReport.outcome == Outcome::expected,                                            \
            qUtf8Printable(outcomeId(checkedReport.outcome) + '\n' + problemsOf(checkedReport)));  \
    } while (false)

#define QUENCH_VERIFY_DEPLOYS(scenario) QUENCH_VERIFY_OUTCOME((scenario).deploy(), Succeeded)

#define QUENCH_VERIFY_HAS(text, part) QVERIFY2(QString(text).contains(part), qUtf8Printable(text))

#define QUENCH_VERIFY_SETTLED(scenario)                                                            \
    do {                                                                                           \
        const Plan settledPlan = (scenario).plan();                                                \
        QVERIFY2(!settledPlan.hasErrors() && !settledPlan.isPending(),                             \
                 qUtf8Printable(planToText(settledPlan)));                                         \
    } while (false)
