#include "ui/run/report_saving.h"

#include "engine/base/atomic_file.h"
#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/report/html_output.h"
#include "engine/report/json_output.h"
#include "engine/report/plan_markdown.h"
#include "engine/report/plan_sql.h"
#include "engine/report/plan_text.h"
#include "engine/report/report_text.h"
#include "ui/common/exporting.h"

#include <QFileInfo>

namespace Quench::Ui {
namespace {

template<typename Subject>
struct ReportWriters
{
    QString (*html)(const Subject &);
    QString (*text)(const Subject &, const TextStyle &);
    QByteArray (*json)(const Subject &);
    QString (*markdown)(const Subject &) = nullptr;

    QByteArray write(const Subject &subject, const QString &suffix) const
    {
        if (suffix == "json")
            return json(subject);
        if (suffix == "md" && markdown)
            return markdown(subject).toUtf8();
        const bool isPage = suffix == "html" || suffix == "htm";
        return (isPage ? html(subject) : text(subject, {.verbose = true})).toUtf8();
    }
};

template<typename Subject>
void saveWith(QWidget *parent, const QString &baseName, const Subject &subject,
              const ReportWriters<Subject> &writers)
{
    QStringList filters{Tr::tr("Web page (*.html)"), Tr::tr("Text (*.txt)"),
                        Tr::tr("JSON (*.json)")};
    if (writers.markdown)
        filters << Tr::tr("Markdown (*.md)");
    const QString path = askWhereToSave(parent, baseName, filters);
    if (path.isEmpty())
        return;
    saveInBackground(parent, [path, subject, writers] {
        return writeAtomically(path, writers.write(subject, QFileInfo(path).suffix().toLower()));
    });
}

} // namespace

void savePlanSql(QWidget *parent, const Plan &plan)
{
    const QString path = askWhereToSave(parent, "plan", {Tr::tr("SQL scripts (*.sql)")});
    if (path.isEmpty())
        return;
    saveInBackground(parent, [path, plan] {
        return writeAtomically(path, planToSql(plan, rulesFor(plan.platform)).toUtf8());
    });
}

void saveReport(QWidget *parent, const Plan &plan)
{
    saveWith(parent, "plan", plan, {planToHtml, planToText, planToJson, planToMarkdown});
}

void saveReport(QWidget *parent, const RunReport &report)
{
    saveWith(parent, "quench", report, {reportToHtml, reportToText, reportToJson});
}

} // namespace Quench::Ui
