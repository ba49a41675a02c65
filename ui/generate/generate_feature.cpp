#include "ui/generate/generate_feature.h"

#include "engine/base/tr.h"
#include "engine/edit/generating.h"
#include "engine/generate/generation_text.h"
#include "engine/package/tools/schema_tools.h"
#include "ui/adopt/scratch_choice.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/generate/generated_page.h"
#include "ui/package/package_session.h"
#include "ui/shell/commands.h"
#include "ui/shell/page_tabs.h"
#include "ui/shell/studio.h"
#include "ui/shell/workbench.h"

#include <stop_token>
#include <utility>

namespace Quench::Ui {
namespace {

Result<GenerationPreview> previewOf(const Package &package)
{
    const Result<Generation> generation = generateCode(package);
    if (!generation.ok()) {
        Diagnostics errors = generation.diagnostics();
        errors.removeIf([](const Diagnostic &one) { return one.severity != Severity::Error; });
        return errors;
    }
    return GenerationPreview{*generation, generationSummary(package, *generation),
                             package.tools != nullptr, !package.files->isArchive()};
}

class GenerateFeature : public QObject
{
public:
    explicit GenerateFeature(Studio &studio);

private:
    void showSettings();
    void showPage();
    void followPackage();
    void previewIfDue();
    void write();

    Studio &m_studio;
    GeneratedPage *m_page;
    int m_packageVersion = 0;
    bool m_isPreviewing = false;
    std::stop_source
        m_stop; // Reading DDL folders takes a server, and must not outlast the package.
};

GenerateFeature::GenerateFeature(Studio &studio)
    : QObject(&studio)
    , m_studio(studio)
    , m_page(new GeneratedPage)
{
    m_page->setParent(&studio.workbench().pages());
    m_page->hide();
    connect(m_page, &Page::locationActivated, &studio.workbench(), &Workbench::openLocation);
    connect(m_page, &GeneratedPage::previewWanted, this, &GenerateFeature::previewIfDue);
    connect(m_page, &GeneratedPage::writeWanted, this, &GenerateFeature::write);
    connect(m_page, &GeneratedPage::undoWanted, &studio.workbench().files(), &FileCommands::undo);
    connect(m_page, &GeneratedPage::settingsWanted, this, &GenerateFeature::showSettings);
    connect(&studio.session(), &PackageSession::changed, this, &GenerateFeature::followPackage);
    connect(&studio.session(), &PackageSession::closed, this, &GenerateFeature::followPackage);
    // The package is about to be loaded again.
    connect(&studio.workbench().files(), &FileCommands::filesChanged, this, [this] {
        m_page->markOutdated();
        m_page->offerUndo(false);
    });

    QMenu &menu = *studio.commands().schema;
    studio.addCommand(
        menu, Tr::tr("Schema &Tools Settings"), Needs::Package, [this] { showSettings(); }, {},
        icon("options"));
    studio.addCommand(
        menu, Tr::tr("&Generate Code…"), Needs::Package, [this] { showPage(); }, {"Ctrl+Shift+G"},
        icon("script"));
}

// Creates the file if the package has none.
void GenerateFeature::showSettings()
{
    const Package &package = m_studio.session().package();
    if (package.tools) {
        m_studio.workbench().openLocation({package.tools->file});
        return;
    }
    const Status added =
        package.files->isArchive()
            ? error("generate.archive", Tr::tr("A ZIP cannot be written to. Unpack it first."))
            : m_studio.workbench().files().apply(addSchemaTools(package.product.platform));
    if (!added.ok()) {
        showFailure(&m_studio.window(), Tr::tr("The settings cannot be added."),
                    plainErrorText(added.diagnostics()));
    }
}

void GenerateFeature::showPage()
{
    if (!m_studio.settleUnsavedEdits())
        return;
    m_studio.workbench().pages().showPage(m_page);
    m_page->setFocus();
}

void GenerateFeature::followPackage()
{
    ++m_packageVersion;
    std::exchange(m_stop, {}).request_stop();
    m_page->markOutdated();
    m_page->offerUndo(m_studio.workbench().files().undoLabel() == writeGenerated({}).label);
    previewIfDue();
}

void GenerateFeature::previewIfDue()
{
    if (m_isPreviewing || !m_page->isOutdated() || !m_page->isVisible()
        || !m_studio.session().isOpen())
        return;
    m_isPreviewing = true;
    runInBackground(
        this,
        [package = m_studio.session().package(), stop = m_stop.get_token()] {
            return previewOf(withDdlReadOnScratch(package, stop, {}));
        },
        [this, version = m_packageVersion](const Result<GenerationPreview> &preview) {
            m_isPreviewing = false;
            if (version == m_packageVersion)
                m_page->showPreview(preview);
            else
                previewIfDue();
        });
}

void GenerateFeature::write()
{
    FileCommands &files = m_studio.workbench().files();
    // Saving may change the code, and the user is to see that first.
    if (!m_studio.workbench().documents().unsavedFiles().isEmpty()) {
        files.settleUnsavedEdits();
        return;
    }
    files.applyInBackground(writeGenerated(m_page->generation()), [this](const Status &written) {
        if (!written.ok()) {
            showFailure(&m_studio.window(), Tr::tr("Nothing was written."),
                        plainErrorText(written.diagnostics()));
        }
    });
}

} // namespace

void addGenerateFeature(Studio &studio)
{
    new GenerateFeature(studio);
}

} // namespace Quench::Ui
