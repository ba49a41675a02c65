#pragma once

#include "engine/base/result.h"
#include "engine/plan/events.h"

#include <QFile>

// Past runs. Each has a folder of its own, so that damage to one harms no other: run.json says what
// it was, report.json what it did, and log.tsv holds its log.
namespace Quench::Ui {

struct PastRun
{
    QString folder;
    QDateTime started;
    QString product;
    QString targetName;
    std::optional<Outcome> outcome; // Unset while it runs, and if its program never came back.
    Diagnostics damage;             // Why run.json could not be read.

    QString reportFile() const { return folder + "/report.json"; }
    QString logFile() const { return folder + "/log.tsv"; }
};

struct HistoryLimits
{
    int runs = 200;
    qint64 bytes = qint64{500} * 1024 * 1024;
};

QString historyFolder();
QList<PastRun> listPastRuns(const QString &folder); // The latest first.
// Removes the oldest runs, but never the latest.
void pruneHistory(const QString &folder, const HistoryLimits &limits = {});

// Adds one run to the history, as it goes. For one thread at a time.
class RunRecorder
{
public:
    RunRecorder(const QString &folder, const QString &product, const QString &targetName);

    void log(const LogEvent &line);
    Status finish(const RunReport &report); // Fails if any part could not be written.

private:
    void writeFile(const QString &path, const QByteArray &bytes);
    void writeSummary();

    QString m_historyFolder;
    PastRun m_run;
    QFile m_log;
    Diagnostics m_failure;
};

} // namespace Quench::Ui
