#include "ui/extract/extract_feature.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/extract/extraction_report.h"
#include "ui/common/banner.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/extract/extract_dialog.h"
#include "ui/extract/pull_page.h"
#include "ui/package/package_session.h"
#include "ui/shell/commands.h"
#include "ui/shell/page_tabs.h"
#include "ui/shell/studio.h"
#include "ui/shell/workbench.h"
#include "ui/start/start_page.h"

#include <QDir>
#include <QMenu>
#include <QPointer>

namespace Quench::Ui {
namespace {

using Purpose = ExtractDialog::Purpose;

Result<Extraction> readWithLogin(const ExtractRequest &asked, const JobTools &tools)
{
    ExtractRequest request = asked;
    request.target = tools.login.target;
    request.target.database = asked.target.database;
    request.tokens = tools.overrides;
    request.stop = tools.stop;
    request.onProgress = [events = tools.events](const QString &message) {
        events(LogEvent{.message = message, .time = QDateTime::currentDateTime()});
    };
    return readDatabase(request);
}

Result<Extraction> extractNewPackage(const ExtractRequest &request, const JobTools &tools)
{
    Result<Extraction> extraction = readWithLogin(request, tools);
    if (!extraction.ok())
        return extraction;
    const Status written =
        writeExtraction(*extraction, request.folder, pathsToWrite(*extraction, OrphanMode::Detect));
    return written.ok() ? extraction : written.diagnostics();
}

class ExtractFeature : public QObject
{
public:
    explicit ExtractFeature(Studio &studio);

    void ask(Purpose purpose);

private:
    void start(Purpose purpose);
    void finish(Purpose purpose, const ExtractRequest &request,
                const Result<Extraction> &extraction);
    void showExtracted();
    PullPage &page();
    void pull(const QStringList &paths);
    void undoPull();

    struct Extracted
    {
        ExtractRequest request;
        Extraction extraction;
    };

    Studio &m_studio;
    QMap<Purpose, QPointer<ExtractDialog>>
        m_dialogs; // They keep their fields until another package opens.
    QPointer<PullPage> m_page;
    std::optional<Extracted> m_opening; // Opening a package closes all pages, so its page waits.
};

ExtractFeature::ExtractFeature(Studio &studio)
    : QObject(&studio)
    , m_studio(studio)
{
    const auto forgetPackage = [this] {
        for (const QPointer<ExtractDialog> &dialog : std::exchange(m_dialogs, {})) {
            if (dialog)
                dialog->deleteLater();
        }
        if (m_page)
            std::exchange(m_page, nullptr)->deleteLater();
    };
    connect(&studio.session(), &PackageSession::closed, this, forgetPackage);
    connect(&studio.session(), &PackageSession::opened, this, forgetPackage);
    connect(&studio.session(), &PackageSession::opened, this, &ExtractFeature::showExtracted,
            Qt::QueuedConnection);
}

void ExtractFeature::ask(Purpose purpose)
{
    if (!m_studio.activity().isEmpty())
        return;
    if (purpose == Purpose::OpenPackage && m_studio.session().package().files->isArchive()) {
        showFailure(&m_studio.window(), Tr::tr("A ZIP cannot be changed."),
                    Tr::tr("Unpack it, and open the folder."));
        return;
    }
    if (m_studio.session().isOpen() && !m_studio.settleUnsavedEdits())
        return;
    QPointer<ExtractDialog> &dialog = m_dialogs[purpose];
    if (!dialog) {
        dialog = new ExtractDialog(m_studio, purpose);
        connect(dialog, &QDialog::accepted, this, [this, purpose] { start(purpose); });
    }
    dialog->open();
}

void ExtractFeature::start(Purpose purpose)
{
    const ExtractRequest request = m_dialogs[purpose]->request();
    const auto work = purpose == Purpose::NewPackage ? extractNewPackage : readWithLogin;
    m_studio.runOnTarget(
        Tr::tr("Reading %1…").arg(request.target.database),
        [work, request](const JobTools &tools) { return work(request, tools); },
        [this, purpose, request](const Result<Extraction> &extraction) {
            finish(purpose, request, extraction);
        });
}

void ExtractFeature::finish(Purpose purpose, const ExtractRequest &request,
                            const Result<Extraction> &extraction)
{
    const QPointer<ExtractDialog> dialog = m_dialogs.value(purpose);
    if (!dialog || Fault::is(extraction.diagnostics(), Fault::stopped))
        return;
    if (!extraction.ok()) {
        dialog->showFailure(extraction.diagnostics());
        return;
    }
    dialog->hide(); // It is open if another password was asked for.
    if (purpose == Purpose::NewPackage) {
        m_opening = Extracted{request, *extraction};
        emit m_studio.packageWanted(request.folder);
        return;
    }
    page().present(extraction, request.target.database, request.folder);
    m_studio.workbench().pages().showPage(m_page);
}

void ExtractFeature::showExtracted()
{
    const std::optional<Extracted> done = std::exchange(m_opening, std::nullopt);
    const PackageSession &session = m_studio.session();
    if (!done || !session.isOpen() || QFileInfo(session.path()) != QFileInfo(done->request.folder))
        return;
    const QString database = done->request.target.database;
    page().present(Extraction{.omitted = done->extraction.omitted}, database, session.path());
    page().banner().say(
        Tone::Good, Tr::tr("Extracted %1: %2").arg(database, extractionSummary(done->extraction)));
    m_studio.workbench().pages().showPage(m_page);
}

PullPage &ExtractFeature::page()
{
    if (!m_page) {
        m_page = new PullPage;
        connect(m_page, &PullPage::compareWanted, this, [this] { ask(Purpose::OpenPackage); });
        connect(m_page, &PullPage::pullWanted, this, &ExtractFeature::pull);
        connect(m_page, &PullPage::undoWanted, this, &ExtractFeature::undoPull);
    }
    return *m_page;
}

void ExtractFeature::pull(const QStringList &paths)
{
    if (!m_studio.workbench().files().settleUnsavedEdits())
        return;
    const Extraction extraction = m_page->extraction();
    const QStringList pulled = withWhatTheyNeed(extraction, paths);
    // It holds the extraction, whose staged rows must last until they are copied.
    const auto report = [page = m_page, pulled, extraction](const Status &done) {
        if (page && done.ok())
            page->notePulled(pulled);
        else if (page)
            page->banner().say(
                Tone::Danger,
                Tr::tr("Nothing was pulled. %1").arg(plainErrorText(done.diagnostics())));
    };
    m_studio.runJob(
        Tr::tr("Pulling…"),
        [extraction, pulled, folder = m_studio.session().path()](const JobTools &) {
            return checkUnchanged(extraction, folder, pulled);
        },
        [this, page = m_page, edit = editOf(extraction, pulled), report](const Status &unchanged) {
            if (unchanged.ok() && page && page == m_page)
                m_studio.workbench().files().applyInBackground(edit, report);
            else if (!unchanged.ok())
                report(unchanged);
        });
}

// Other changes to the files may have come on top, or it may have been undone from the menu.
void ExtractFeature::undoPull()
{
    FileCommands &files = m_studio.workbench().files();
    const QString label = editOf({}, {}).label;
    if (files.undoLabel() != label) {
        m_page->banner().say(Tone::Caution,
                             Tr::tr("The pull is not the latest change to the files. Go to the "
                                    "package's tree, and use Edit > Undo."));
        return;
    }
    files.undo();
    if (files.redoLabel() == label)
        m_page->noteUndone();
}

} // namespace

void addExtractFeature(Studio &studio)
{
    auto *feature = new ExtractFeature(studio);
    const Commands &commands = studio.commands();
    QAction *extract = studio.addCommand(
        *commands.file, Tr::tr("&Extract from a Database…"), Needs::Nothing,
        [feature] { feature->ask(Purpose::NewPackage); }, {}, icon("database"));
    commands.file->insertAction(commands.openFolder, extract);
    studio.addCommand(
        *commands.database, Tr::tr("&Pull from the Database…"), Needs::Package,
        [feature] { feature->ask(Purpose::OpenPackage); }, {}, icon("database"));
    QObject::connect(studio.window().findChild<StartPage *>(), &StartPage::extractionWanted,
                     extract, &QAction::trigger);
}

} // namespace Quench::Ui
