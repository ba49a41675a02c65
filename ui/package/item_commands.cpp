#include "ui/package/item_commands.h"

#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/edit/package_edits.h"
#include "engine/package/package_loader.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/package/file_commands.h"
#include "ui/package/item_notes.h"
#include "ui/package/name_dialog.h"
#include "ui/package/package_pane.h"
#include "ui/package/package_session.h"

#include <QMenu>
#include <QTimer>

namespace Quench::Ui {
namespace {

// Where the user is, or else the template with the most tables.
int likelyTemplate(const Package &package, const QString &path)
{
    const Template *owner = templateHolding(package, path);
    if (!owner) {
        owner = &*std::ranges::max_element(
            package.templates, {}, [](const Template &each) { return each.schema.tables.size(); });
    }
    return int(owner - package.templates.constData());
}

struct FolderChoices
{
    QList<ScriptFolder> folders;
    QList<NamePlace> places;
    int likely = 0;
};

// `owner` is null for the product's folders.
bool holdsMigrations(const ScriptFolder &folder, const Template *owner)
{
    return owner != nullptr && isMigrationSlot(folder.slot);
}

NamePlace placeOfFolder(const ScriptFolder &folder, const Template *owner)
{
    return {owner ? folder.path.section('/', 1) : folder.path,
            whenItRuns(folder.slot, owner != nullptr),
            holdsMigrations(folder, owner) ? nextScriptNumber(folder) : QString()};
}

FolderChoices folderChoices(const Package &package, const QString &path, bool isMigration)
{
    FolderChoices choices;
    const Template *likelyOwner = &package.templates[likelyTemplate(package, path)];
    QList<std::tuple<bool, bool, bool>>
        fits; // The user is in it; in its template; it is the usual kind.
    const auto offer = [&](const QList<ScriptFolder> &folders, const Template *owner) {
        for (const ScriptFolder &folder : folders) {
            const bool runsOnce = holdsMigrations(folder, owner);
            if (isMigration && !runsOnce)
                continue;
            fits.append({QString(path + '/').startsWith(folder.path + '/'), owner == likelyOwner,
                         isMigration ? folder.slot == Slot::After : !runsOnce});
            choices.folders << folder;
            choices.places << placeOfFolder(folder, owner);
        }
    };
    for (const Template &owner : package.templates)
        offer(owner.folders, &owner);
    offer(package.product.folders, nullptr);
    choices.likely = int(std::ranges::max_element(fits) - fits.begin());
    return choices;
}

} // namespace

ItemCommands::ItemCommands(PackageSession &session, FileCommands &files, PackagePane &tree)
    : m_session(session)
    , m_files(files)
    , m_tree(tree)
{
    createActions();
    auto *newMenu = new QMenu(&tree);
    fillWithNew(*newMenu);
    auto *contextMenu = new QMenu(&tree);
    fillMenu(*contextMenu);
    tree.setMenus(newMenu, contextMenu);
    tree.addItemActions({m_rename, m_duplicate, m_delete});

    connect(&session, &PackageSession::changed, this, &ItemCommands::refresh);
    connect(&session, &PackageSession::closed, this, &ItemCommands::refresh);
    connect(&tree, &PackagePane::currentChanged, this, &ItemCommands::refresh);
    refresh();
}

QAction *ItemCommands::addCommand(const QString &text, const QIcon &sign,
                                  const std::function<void()> &work)
{
    auto *action = new QAction(sign, text, this);
    connect(action, &QAction::triggered, this, work);
    return action;
}

void ItemCommands::createActions()
{
    for (const KindFacts &facts : objectKinds()) {
        if (!facts.folder.isEmpty()) {
            m_newObjects[facts.kind] =
                addCommand(Tr::tr("New %1…").arg(facts.label), iconOfKind(facts.kind),
                           [this, kind = facts.kind] { addObject(kind); });
        }
    }
    m_newMigration =
        addCommand(Tr::tr("New &Migration…"), icon("script"), [this] { addScript(true); });
    m_newScript = addCommand(Tr::tr("New &Script…"), icon("script"), [this] { addScript(false); });
    m_newTemplate =
        addCommand(Tr::tr("New &Template…"), icon("template"), [this] { addTemplate(); });
    m_rename = addCommand(Tr::tr("&Rename…"), icon("change"), [this] { rename(); });
    m_duplicate = addCommand(Tr::tr("D&uplicate…"), icon("duplicate"), [this] { duplicate(); });
    m_delete = addCommand(Tr::tr("&Delete…"), icon("delete"), [this] { remove(); });
    m_schemas = addCommand(Tr::tr("Add &JSON Schemas"), {}, [this] { addSchemas(); });

    m_newObjects[ObjectKind::Table]->setShortcut({"Ctrl+Shift+N"});
    m_newMigration->setShortcut({"Ctrl+Shift+M"});
    m_rename->setShortcut({"F2"});
    m_duplicate->setShortcut({"Ctrl+D"});
    m_delete->setShortcut(QKeySequence::Delete);
}

void ItemCommands::fillWithNew(QMenu &menu) const
{
    QList<QAction *> objects = m_newObjects.values();
    menu.addActions({objects.takeFirst(), m_newMigration, m_newScript});
    menu.addSeparator();
    menu.addActions(objects);
    menu.addAction(m_newTemplate);
}

void ItemCommands::fillMenu(QMenu &menu) const
{
    fillWithNew(menu);
    menu.addSeparator();
    menu.addActions({m_rename, m_duplicate, m_delete});
    menu.addSeparator();
    menu.addAction(m_schemas);
}

void ItemCommands::refresh()
{
    const Package *package = m_session.isOpen() ? &m_session.package() : nullptr;
    const bool mayWrite = package != nullptr && !package->files->isArchive();
    const bool hasTemplate = mayWrite && !package->templates.isEmpty();
    for (auto entry = m_newObjects.cbegin(); entry != m_newObjects.cend(); ++entry) {
        entry.value()->setVisible(
            factsOf(entry.key()).isOn(package ? package->product.platform : Platform()));
        entry.value()->setEnabled(hasTemplate);
    }
    m_newMigration->setEnabled(hasTemplate);
    m_newScript->setEnabled(hasTemplate);
    m_newTemplate->setEnabled(mayWrite);
    m_schemas->setEnabled(mayWrite);
    const QString file = m_tree.currentFile();
    for (QAction *action : {m_rename, m_duplicate, m_delete})
        action->setEnabled(mayWrite && !file.isEmpty() && file != package->product.file);
}

// The session may not have caught up with what was just saved.
std::optional<Package> ItemCommands::packageOnDisk()
{
    if (!m_files.settleUnsavedEdits())
        return std::nullopt;
    const Result<Package> package = loadPackage(m_session.path(), rulesFor);
    if (!package.ok())
        showFailure(&m_tree, Tr::tr("The package cannot be read."), package.errorText());
    return package.ok() ? std::optional(*package) : std::nullopt;
}

void ItemCommands::addTemplate()
{
    if (!m_files.settleUnsavedEdits())
        return;
    const NameRequest request{
        .title = Tr::tr("New Template"),
        .action = Tr::tr("Create"),
        .note = Tr::tr("A template holds the tables and scripts of one kind of database.")};
    askForName(&m_tree, request, [this](const QString &name, int) {
        return m_files.apply(Quench::addTemplate(m_session.package(), name));
    });
}

void ItemCommands::addObject(ObjectKind kind)
{
    const Package package =
        m_session.edited().templates.isEmpty() ? m_session.package() : m_session.edited();
    NameRequest request{.title = Tr::tr("New %1").arg(factsOf(kind).label),
                        .action = Tr::tr("Create"),
                        .placeLabel = Tr::tr("Te&mplate"),
                        .place = likelyTemplate(package, m_tree.currentPath())};
    if (const QString schema = rulesFor(package.product.platform).defaultSchema();
        !schema.isEmpty())
        request.note =
            Tr::tr("It goes into the schema %1. For another, write schema.name.").arg(schema);
    for (const Template &owner : package.templates)
        request.places << NamePlace{owner.folder};
    askForName(&m_tree, request, [&](const QString &name, int place) {
        return m_files.apply(Quench::addObject(package, package.templates[place], kind, name));
    });
}

void ItemCommands::addScript(bool isMigration)
{
    const FolderChoices choices =
        folderChoices(m_session.package(), m_tree.currentPath(), isMigration);
    if (choices.folders.isEmpty()) {
        showFailure(
            &m_tree, Tr::tr("No template has a folder for migrations."),
            Tr::tr("Add one with the slot Before or After under the template's Script folders."));
        return;
    }
    const NameRequest request{.title = isMigration ? Tr::tr("New Migration") : Tr::tr("New Script"),
                              .action = Tr::tr("Create"),
                              .placeLabel = Tr::tr("&Folder"),
                              .places = choices.places,
                              .place = choices.likely};
    askForName(&m_tree, request, [&](const QString &name, int place) {
        return m_files.apply(Quench::addScript(choices.folders[place], name));
    });
}

void ItemCommands::rename()
{
    const QString file = m_tree.currentFile();
    const std::optional<Package> package = packageOnDisk();
    if (!package)
        return;
    const QString oldName = nameOfItem(*package, file);
    NameRequest request{.title = Tr::tr("Rename %1").arg(oldName),
                        .action = Tr::tr("Rename"),
                        .name = oldName,
                        .note = noteOnRenaming(*package, file),
                        .placeLabel = Tr::tr("&Databases call it")};
    // OldName holds one name, and only the user knows which of two is deployed.
    if (const Table table = tableOfFile(*package, file); !table.oldName.isEmpty())
        request.places = {
            {table.name.name},
            {Tr::tr("%1, as its last rename is not deployed yet").arg(table.oldName)}};
    askForName(&m_tree, request, [&](const QString &name, int place) {
        const auto edit = place == 1 ? renameUndeployedItem : renameItem;
        return name == oldName ? Status() : m_files.apply(edit(*package, file, name));
    });
    keepKeyboardInTree();
}

void ItemCommands::duplicate()
{
    const QString file = m_tree.currentFile();
    const std::optional<Package> package = packageOnDisk();
    if (!package)
        return;
    const QString original = nameOfItem(*package, file);
    const NameRequest request{.title = Tr::tr("Duplicate %1").arg(original),
                              .action = Tr::tr("Duplicate"),
                              .name = original,
                              .note = noteOnDuplicating(*package, file)};
    askForName(&m_tree, request, [&](const QString &name, int) {
        return m_files.apply(duplicateItem(*package, file, name));
    });
    keepKeyboardInTree();
}

// So that Undo takes the command back. The page that it opens would take the keyboard.
void ItemCommands::keepKeyboardInTree()
{
    QTimer::singleShot(0, &m_tree, &PackagePane::focusTree);
}

void ItemCommands::remove()
{
    const QString file = m_tree.currentFile();
    const std::optional<Package> package = packageOnDisk();
    if (!package)
        return;
    const QString detail = noteOnDeleting(*package, file) + ' '
                           + Tr::tr("Undo brings it back until you close the package.");
    if (ask(&m_tree, Tr::tr("Delete %1 from the package?").arg(nameOfItem(*package, file)),
            detail.trimmed(), QMessageBox::Yes | QMessageBox::Cancel)
        != QMessageBox::Yes)
        return;
    if (const Status deleted = m_files.apply(deleteItem(*package, file)); !deleted.ok())
        showFailure(&m_tree, Tr::tr("Nothing was deleted."), plainErrorText(deleted.diagnostics()));
    keepKeyboardInTree();
}

void ItemCommands::addSchemas()
{
    const Status added = m_files.apply(addJsonSchemas(m_session.package()));
    if (added.ok())
        emit m_tree.noticed(Tr::tr(
            "The package's folder .json-schemas now describes its files for other editors."));
    else
        showFailure(&m_tree, Tr::tr("The JSON Schemas were not added."),
                    plainErrorText(added.diagnostics()));
}

} // namespace Quench::Ui
