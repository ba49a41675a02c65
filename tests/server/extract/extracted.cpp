#include "tests/server/extract/extracted.h"

#include "engine/report/plan_text.h"
#include "tests/server/convergence/trial.h"

#include <QFile>

namespace Quench::Testing {
namespace {

constexpr auto templatePath = "Templates/Main/";

QString textOfFile(const QString &path)
{
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

} // namespace

Extracted::Extracted(Target server, const QString &database)
    : request{
          .target = std::move(server), .folder = folder.path(), .options = {.templateName = "Main"}}
{
    request.target.database = database;
}

QString Extracted::faultOfExtracting()
{
    last = readDatabase(request);
    if (!last.ok())
        return last.errorText();
    const Status written =
        writeExtraction(*last, folder.path(), pathsToWrite(*last, request.options.orphans));
    const Result<Package> package = folder.load();
    return last.errorText() + written.errorText()
           + (package.ok() ? toText(package->problems) : package.errorText());
}

QStringList Extracted::differences()
{
    last = readDatabase(request);
    QStringList lines;
    for (const Diagnostic &problem : last.diagnostics())
        lines << problem.code + ' ' + QString(problem.location.file).remove(templatePath);
    for (const FileDifference &file : last.ok() ? last->differences : QList<FileDifference>())
        lines << QStringList{"+ ", "~ ", "? "}.at(int(file.state))
                     + QString(file.path).remove(templatePath);
    return lines;
}

QString Extracted::omissions() const
{
    QString text;
    for (const Omission &omission : last->omitted)
        text += omission.object + ": " + omission.reason + '\n';
    return text;
}

Result<QuenchRequest> Extracted::aimedAt(const QString &database) const
{
    const Result<Package> package = folder.load({{"Database", database}});
    if (!package.ok())
        return package.diagnostics();
    Target server = request.target;
    server.database.clear();
    return QuenchRequest{*package, server};
}

QString Extracted::faultOfDeploying(const QString &database) const
{
    const Result<QuenchRequest> quench = aimedAt(database);
    if (!quench.ok())
        return quench.errorText();
    const RunReport report = runQuench(*quench);
    return report.outcome == Outcome::Succeeded ? QString() : faultOfRun(report);
}

QString Extracted::faultOfPlanning(const QString &database) const
{
    const Result<QuenchRequest> quench = aimedAt(database);
    if (!quench.ok())
        return quench.errorText();
    const Plan plan = planQuench(*quench);
    return plan.hasErrors() || plan.isPending() ? planToText(plan) : QString();
}

QString Extracted::read(const QString &path) const
{
    return textOfFile(folder.path() + '/' + templatePath + path);
}

void Extracted::write(const QString &path, const QString &text) const
{
    folder.write(templatePath + path, text.toUtf8());
}

QString ferryScript(const QString &platform)
{
    return textOfFile(QUENCH_SOURCE_DIR "/tests/server/extract/" + platform + ".sql");
}

} // namespace Quench::Testing
