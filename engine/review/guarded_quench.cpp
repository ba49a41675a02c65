#include "engine/review/guarded_quench.h"

#include "engine/base/atomic_file.h"
#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/report/plan_sql.h"
#include "engine/review/saved_plan.h"
#include "engine/store/state_store.h"
#include "engine/undo/undo.h"

#include <QFile>
#include <QFileInfo>

namespace Quench {
namespace {

// Only the quench itself has progress to show.
QuenchRequest withLogOnly(QuenchRequest request)
{
    if (request.events) {
        request.events = [sink = request.events](const Event &event) {
            if (std::holds_alternative<LogEvent>(event))
                sink(event);
        };
    }
    return request;
}

// After a failure, the second quench would overwrite the undo of the first one's half.
Status keepEarlierUndo(const QString &file)
{
    const QFileInfo info(file);
    if (!info.isFile() || info.size() == 0)
        return {};
    QString earlier;
    for (int number = 1; earlier.isEmpty() || QFileInfo::exists(earlier); ++number)
        earlier = file + '.' + QString::number(number);
    if (QFile old(file); !old.copy(earlier))
        return error("file.write", old.errorString(), {earlier});
    return note("undo.earlier", Tr::tr("What this file held before is kept as %1.").arg(earlier),
                {file});
}

// Former definitions may hold secrets that the package no longer knows. A file that is replaced
// keeps its permissions.
Status writeUndo(const QString &file, const QString &sql)
{
    if (QFile fresh(file); !fresh.exists())
        std::ignore = fresh.open(QIODevice::NewOnly, QFile::ReadOwner | QFile::WriteOwner);
    return writeAtomically(file, sql.toUtf8());
}

class GuardedQuench
{
public:
    GuardedQuench(QuenchRequest request, QuenchFiles files)
        : m_request(std::move(request))
        , m_files(std::move(files))
    {
    }

    RunReport run();

private:
    Status checkFiles();
    Status checkPlan();
    Status writeFirstUndo();
    Diagnostics writeLastUndo() const;
    Diagnostics writeState() const;
    void log(const QString &message) const;

    QuenchRequest m_request;
    QuenchFiles m_files;
    std::optional<UndoRecorder> m_undo;
};

void GuardedQuench::log(const QString &message) const
{
    if (m_request.events)
        m_request.events(LogEvent{.message = message, .time = QDateTime::currentDateTimeUtc()});
}

Status GuardedQuench::checkFiles()
{
    QSet<QString> paths;
    for (const QString &file : {m_files.savedPlan, m_files.undo, m_files.state}) {
        const QString path = QFileInfo(file).absoluteFilePath();
        if (!file.isEmpty() && paths.contains(path))
            return error("file.twice", Tr::tr("One file cannot serve two purposes."), {file});
        paths << path;
    }
    if (Status writable = m_files.undo.isEmpty() ? Status() : checkCanWrite(m_files.undo);
        !writable.ok() || m_files.state.isEmpty())
        return writable;
    return fileStateStore(m_files.state)->checkWritable(m_request.package.product);
}

Status GuardedQuench::checkPlan()
{
    if (m_files.savedPlan.isEmpty())
        return {};
    const Result<SavedPlan> saved = readSavedPlan(m_files.savedPlan);
    if (!saved.ok())
        return saved.diagnostics();
    m_request.options = optionsToDeploy(*saved, m_request.options);

    log(Tr::tr("Checking that the saved plan still holds"));
    const auto now = std::make_shared<const Plan>(planQuench(withLogOnly(m_request)));
    if (now->interrupted)
        return Fault::stopRequested();
    if (hasErrors(now->diagnostics))
        return now->diagnostics;
    m_request.reviewed = now;

    // A database that cannot be planned would only seem to have lost its steps.
    Diagnostics refusals;
    for (const TemplatePlan &part : now->templates) {
        for (const DatabasePlan &database : part.databases) {
            for (Diagnostic problem :
                 hasErrors(database.diagnostics) ? database.diagnostics : Diagnostics()) {
                problem.object = QString(database.database + ' ' + problem.object).trimmed();
                refusals << problem;
            }
        }
    }
    return refusals.isEmpty() ? checkSavedPlan(*saved, *now, m_request.package) : refusals;
}

Status GuardedQuench::writeFirstUndo()
{
    if (m_files.undo.isEmpty())
        return {};
    log(Tr::tr("Writing the undo script"));
    const Result<QString> sql = m_undo.emplace(withLogOnly(m_request)).forecast();
    Status kept = sql.ok() ? keepEarlierUndo(m_files.undo) : sql.diagnostics();
    if (!kept.ok())
        return kept;
    return kept.diagnostics() + writeUndo(m_files.undo, *sql).diagnostics();
}

Diagnostics GuardedQuench::writeLastUndo() const
{
    if (!m_undo)
        return {};
    const Result<QString> sql = m_undo->actual();
    const Status written = sql.ok() ? writeUndo(m_files.undo, *sql) : sql.diagnostics();
    if (!written.ok())
        return {warning("undo.forecast",
                        Tr::tr("The undo script stays as it was written from the plan: %1")
                            .arg(written.diagnostics().first().message),
                        {m_files.undo})};
    log(Tr::tr("The undo script is %1").arg(m_files.undo));
    Diagnostics remarks = placeholdersIn(*sql, m_request.package);
    remarks << note(
        "undo.written",
        Tr::tr("This takes the structure back. Its warnings say what it cannot restore."));
    for (Diagnostic &remark : remarks)
        remark.location.file = m_files.undo;
    return remarks;
}

Diagnostics GuardedQuench::writeState() const
{
    log(Tr::tr("Refreshing the state"));
    Diagnostics failures =
        refreshState(withLogOnly(m_request), *fileStateStore(m_files.state)).diagnostics();
    if (!hasErrors(failures))
        return {note("state.written", Tr::tr("The state is up to date."), {m_files.state})};
    Diagnostic stale =
        error("state.not-written",
              Tr::tr("The quench was applied, but the state is not up to date."), {m_files.state});
    stale.hint = Tr::tr("Refresh it.");
    return failures << stale;
}

RunReport GuardedQuench::run()
{
    Diagnostics found;
    for (const auto guard :
         {&GuardedQuench::checkFiles, &GuardedQuench::checkPlan, &GuardedQuench::writeFirstUndo}) {
        found << (this->*guard)().diagnostics();
        if (hasErrors(found)) {
            return {.product = m_request.package.product.name,
                    .target = m_request.target.toUrl(),
                    .outcome =
                        Fault::is(found, Fault::stopped) ? Outcome::Stopped : Outcome::Refused,
                    .diagnostics = found};
        }
    }

    RunReport report = runQuench(m_request);
    report.diagnostics << found << writeLastUndo();
    if (report.outcome == Outcome::Succeeded && !m_files.state.isEmpty()) {
        report.diagnostics << writeState();
        report.outcome = hasErrors(report.diagnostics) ? Outcome::Failed : report.outcome;
    }
    return report;
}

} // namespace

RunReport runGuardedQuench(QuenchRequest request, const QuenchFiles &files)
{
    return GuardedQuench(std::move(request), files).run();
}

} // namespace Quench
