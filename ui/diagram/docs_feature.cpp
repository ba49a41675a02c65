#include "ui/diagram/docs_feature.h"

#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/docs/write_docs.h"
#include "engine/package/package_loader.h"
#include "ui/adopt/scratch_choice.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/diagram/diagram_page.h"
#include "ui/package/package_session.h"
#include "ui/plan/review.h"
#include "ui/shell/commands.h"
#include "ui/shell/page_tabs.h"
#include "ui/shell/studio.h"
#include "ui/shell/workbench.h"

#include <QAction>
#include <QDesktopServices>
#include <QFileDialog>
#include <QPushButton>
#include <QSettings>
#include <QUrl>

namespace Quench::Ui {
namespace {

constexpr auto docsFolderKey = "docs/folder";

using WrittenDocuments = Result<QList<WrittenDocument>>;

void addDiagramCommand(Studio &studio)
{
    Workbench &workbench = studio.workbench();
    auto *page = new DiagramPage(studio.session());
    page->setParent(&workbench.pages());
    page->hide();
    QObject::connect(page, &Page::locationActivated, &workbench, &Workbench::openLocation);
    QObject::connect(page, &Page::noticed, &studio, &Studio::noticed);
    QObject::connect(&studio, &Studio::reviewChanged, page, [&studio, page] {
        const std::shared_ptr<const Review> review = studio.lastReview();
        page->setPlan(review ? std::shared_ptr<const Plan>(review, &review->plan) : nullptr);
    });

    // Unlike most commands, it can be used while a quench runs.
    QAction *show = addCommand(*studio.commands().schema, Tr::tr("&Diagram"), {"Ctrl+Shift+D"},
                               icon("diagram"));
    QObject::connect(show, &QAction::triggered, page, [&workbench, page] {
        workbench.pages().showPage(page);
        page->setFocus();
    });
    const auto enable = [&studio, show] { show->setEnabled(studio.session().isOpen()); };
    QObject::connect(&studio.session(), &PackageSession::opened, show, enable);
    QObject::connect(&studio.session(), &PackageSession::closed, show, enable);
    enable();
}

WrittenDocuments documentPackage(const QString &path, const QString &folder, const JobTools &tools)
{
    Result<Package> package = loadPackage(path, rulesFor, tools.overrides);
    if (!package.ok())
        return package.diagnostics();
    *package = withDdlReadOnScratch(*package, tools.stop, tools.events);
    Diagnostics errors = package->problems;
    errors.removeIf([](const Diagnostic &problem) { return problem.severity != Severity::Error; });
    if (!errors.isEmpty())
        return errors;
    return writeDocs(*package, folder, tools.stop);
}

void showWritten(QWidget &window, const QString &folder, const WrittenDocuments &documents)
{
    if (!documents.ok() || documents->isEmpty()) {
        showFailure(&window, Tr::tr("The documentation was not written."),
                    plainErrorText(documents.diagnostics()));
        return;
    }
    QStringList lines;
    QString shown = folder;
    for (const WrittenDocument &document : *documents) {
        const QString name = QDir(folder).relativeFilePath(document.path);
        lines << (document.changed ? name : Tr::tr("%1 (unchanged)").arg(name));
        if (document.kind == DocumentKind::Site)
            shown = document.path;
    }
    lines << plainErrorText(documents.diagnostics());
    const QString headline =
        Tr::tr("The documentation is in %1.").arg(QDir::toNativeSeparators(folder));
    auto *box = new QMessageBox(QMessageBox::Information, Tr::tr("Write Documentation"),
                                headline + "\n\n" + lines.join('\n').trimmed(), QMessageBox::Close,
                                &window);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    const QPushButton *open =
        box->addButton(shown == folder ? Tr::tr("Open Folder") : Tr::tr("Open in Browser"),
                       QMessageBox::AcceptRole);
    QObject::connect(open, &QPushButton::clicked, box,
                     [shown] { QDesktopServices::openUrl(QUrl::fromLocalFile(shown)); });
    box->open();
}

void writeDocumentation(Studio &studio)
{
    if (!studio.settleUnsavedEdits())
        return;
    const QString path = studio.session().path();
    const QString folder = QFileDialog::getExistingDirectory(
        &studio.window(), Tr::tr("Folder for the Documentation"),
        QSettings().value(docsFolderKey, QFileInfo(path).path()).toString());
    if (folder.isEmpty())
        return;
    QSettings().setValue(docsFolderKey, folder);
    studio.runJob(
        Tr::tr("Writing the documentation…"),
        [path, folder](const JobTools &tools) { return documentPackage(path, folder, tools); },
        [&studio, folder](const WrittenDocuments &documents) {
            showWritten(studio.window(), folder, documents);
        });
}

} // namespace

void addDocsFeature(Studio &studio)
{
    addDiagramCommand(studio);
    studio.addCommand(
        *studio.commands().schema, Tr::tr("&Write Documentation…"), Needs::Package,
        [&studio] { writeDocumentation(studio); }, {}, icon("report"));
}

} // namespace Quench::Ui
