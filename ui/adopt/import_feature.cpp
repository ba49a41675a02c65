#include "ui/adopt/adopt_features.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "ui/adopt/import_dialog.h"
#include "ui/adopt/report_page.h"
#include "ui/common/detail_view.h"
#include "ui/package/package_session.h"
#include "ui/shell/commands.h"
#include "ui/shell/page_tabs.h"
#include "ui/shell/studio.h"
#include "ui/shell/workbench.h"

#include <QFileInfo>
#include <QMenu>

namespace Quench::Ui {
namespace {

// The places in its warnings are outside the package, so they are no links.
void writeImport(DetailView &view, const Result<Extraction> &extraction)
{
    view.addTitle(counted(extraction->differences.size(), Tr::tr("Imported %1 file"),
                          Tr::tr("Imported %1 files")));
    for (const Diagnostic &problem : extraction.diagnostics())
        view.addCallout(Tone::Caution, problem.location.toText(), problem.message);
    if (!extraction->omitted.isEmpty())
        view.addHeading(Tr::tr("What a package cannot say"));
    for (const Omission &omission : extraction->omitted)
        view.addParagraph(omission.object + ". " + omission.reason);
}

// Opening the package closes all pages, so this one waits for that.
void openImported(Studio &studio, const QString &folder, const Result<Extraction> &extraction)
{
    const auto showLeftOut = [&studio, folder, extraction] {
        if (QFileInfo(studio.session().path()) != QFileInfo(folder))
            return;
        studio.workbench().pages().showPage(new ReportPage(
            Tr::tr("Import"), [extraction](DetailView &view) { writeImport(view, extraction); }));
    };
    if (!extraction.diagnostics().isEmpty() || !extraction->omitted.isEmpty())
        QObject::connect(&studio.session(), &PackageSession::opened, &studio, showLeftOut,
                         Qt::SingleShotConnection);
    emit studio.packageWanted(folder);
}

void startImport(Studio &studio, ImportDialog *dialog)
{
    const ImportRequest asked = dialog->request();
    studio.runJob(
        Tr::tr("Importing SQL…"),
        [asked](const JobTools &tools) {
            ImportRequest request = asked;
            request.scratch.stop = tools.stop;
            request.scratch.events = tools.events;
            return importSqlFiles(request);
        },
        [&studio, dialog, folder = asked.folder](const Result<Extraction> &extraction) {
            if (extraction.ok())
                openImported(studio, folder, extraction);
            if (extraction.ok() || Fault::is(extraction.diagnostics(), Fault::stopped))
                dialog->deleteLater();
            else
                dialog->showFailure(extraction.diagnostics());
        });
}

void askForImport(Studio &studio)
{
    auto *dialog = new ImportDialog(&studio.window());
    QObject::connect(dialog, &QDialog::rejected, dialog, &QObject::deleteLater);
    QObject::connect(dialog, &QDialog::accepted, &studio,
                     [&studio, dialog] { startImport(studio, dialog); });
    dialog->open();
}

} // namespace

void addImportFeature(Studio &studio)
{
    QMenu &menu = *studio.commands().file;
    QAction *action = studio.addCommand(menu, Tr::tr("&Import SQL…"), Needs::Nothing,
                                        [&studio] { askForImport(studio); });
    menu.insertAction(studio.commands().openFolder, action);
}

} // namespace Quench::Ui
