#include "ui/history/run_history.h"

#include "engine/base/atomic_file.h"
#include "engine/base/tr.h"
#include "engine/report/json_input.h"
#include "engine/report/json_output.h"
#include "ui/log/log_format.h"

#include <QDir>
#include <QJsonDocument>
#include <QRegularExpression>
#include <QStandardPaths>
#include <QTimeZone>
#include <QUuid>

namespace Quench::Ui {
namespace {

constexpr int historyFormat = 1;
constexpr QStringView folderTimeFormat = u"yyyyMMdd'T'HHmmsszzz";

// The latest first. Whatever else stands in the folder is not ours.
QStringList runFolders(const QString &folder)
{
    static const QRegularExpression ours(R"(^\d{8}T\d{9}-[0-9a-f]{8}$)");
    const QDir::SortFlags order = QDir::Name | QDir::Reversed;
    return QDir(folder).entryList(QDir::Dirs | QDir::NoSymLinks, order).filter(ours);
}

QDateTime timeOfFolder(const QString &name)
{
    const QString time = name.section('-', 0, 0);
    return {QDate::fromString(time.left(8), "yyyyMMdd"),
            QTime::fromString(time.mid(9), "HHmmsszzz"), QTimeZone::utc()};
}

PastRun readPastRun(const QDir &history, const QString &name)
{
    PastRun run{.folder = history.filePath(name), .started = timeOfFolder(name)};
    const QString file = run.folder + "/run.json";
    const Result<QJsonObject> json = readVersionedJson(file, "run", historyFormat);
    if (!json.ok()) {
        run.damage = json.diagnostics();
        return run;
    }
    const QJsonValue outcome = json->value("outcome");
    run.product = json->value("product").toString();
    run.targetName = json->value("targetName").toString();
    run.outcome = outcomeWithId(outcome.toString());
    for (const char *key : {"product", "targetName"}) {
        if (!json->value(key).isString())
            run.damage << faultyKey(file, key);
    }
    if (!run.outcome && !outcome.isNull())
        run.damage << faultyKey(file, "outcome");
    return run;
}

// SQL and definitions are left out: they are large, and an old default may hold a former secret.
void reduceSteps(QList<Step> &steps, Diagnostics &notes, qsizetype mostKept)
{
    if (steps.size() > mostKept) {
        notes << note("history.steps",
                      Tr::tr("The history keeps the first %1 of %2 applied steps. The log has all.")
                          .arg(groupedNumber(mostKept), groupedNumber(steps.size())));
    }
    QList<Step> kept;
    for (const Step &step : steps.mid(0, mostKept)) {
        kept.append({.stage = step.stage,
                     .kind = step.kind,
                     .action = step.action,
                     .summary = step.summary,
                     .object = step.object,
                     .part = step.part,
                     .source = step.source,
                     .delivery = step.delivery});
    }
    steps = kept;
}

RunReport reducedReport(RunReport report)
{
    constexpr qsizetype mostSteps = 50'000;
    const qsizetype share = std::max<qsizetype>(mostSteps / (report.databases.size() + 1), 50);
    reduceSteps(report.applied, report.diagnostics, share);
    for (DatabaseReport &database : report.databases)
        reduceSteps(database.applied, database.diagnostics, share);
    return report;
}

} // namespace

QString historyFolder()
{
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/history";
}

QList<PastRun> listPastRuns(const QString &folder)
{
    QList<PastRun> runs;
    for (const QString &name : runFolders(folder))
        runs << readPastRun(folder, name);
    return runs;
}

void pruneHistory(const QString &folder, const HistoryLimits &limits)
{
    int runs = 0;
    qint64 bytes = 0;
    for (const QString &name : runFolders(folder)) {
        QDir run(folder + '/' + name);
        for (const QFileInfo &file : run.entryInfoList(QDir::Files))
            bytes += file.size();
        ++runs;
        if (runs > 1 && (runs > limits.runs || bytes > limits.bytes))
            run.removeRecursively();
    }
}

RunRecorder::RunRecorder(const QString &folder, const QString &product, const QString &targetName)
    : m_historyFolder(folder)
    , m_run{
          .started = QDateTime::currentDateTimeUtc(), .product = product, .targetName = targetName}
{
    m_run.folder = folder + '/' + m_run.started.toString(folderTimeFormat) + '-'
                   + QUuid::createUuid().toString(QUuid::Id128).left(8);
    QDir().mkpath(m_run.folder);
    // A server's messages may quote rows.
    QFile::setPermissions(m_run.folder, QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
    writeSummary();
    m_log.setFileName(m_run.logFile());
    // Unbuffered, so that the log of a run that is killed ends with its last line.
    if (!m_log.open(QIODevice::WriteOnly | QIODevice::Unbuffered))
        m_failure << error("file.write", m_log.errorString(), {m_run.logFile()});
}

void RunRecorder::log(const LogEvent &line)
{
    const QByteArray bytes = encodeLogLine(line);
    if (m_log.isOpen() && m_log.write(bytes) != bytes.size()) {
        m_failure << error("file.write", m_log.errorString(), {m_run.logFile()});
        m_log.close();
    }
}

Status RunRecorder::finish(const RunReport &report)
{
    m_log.close();
    m_run.outcome = report.outcome;
    writeFile(m_run.reportFile(), reportToJson(reducedReport(report)));
    writeSummary();
    pruneHistory(m_historyFolder);
    return m_failure.mid(0, 1);
}

void RunRecorder::writeFile(const QString &path, const QByteArray &bytes)
{
    m_failure << writeAtomically(path, bytes).diagnostics();
}

void RunRecorder::writeSummary()
{
    const QJsonObject summary{
        {"formatVersion", historyFormat},
        {"kind", "run"},
        {"product", m_run.product},
        {"targetName", m_run.targetName},
        {"outcome", m_run.outcome ? outcomeId(*m_run.outcome) : QJsonValue()}};
    writeFile(m_run.folder + "/run.json", QJsonDocument(summary).toJson());
}

} // namespace Quench::Ui
