#include "engine/package/package_loader.h"

#include "engine/base/spelling.h"
#include "engine/base/tr.h"
#include "engine/package/format/product_format.h"
#include "engine/package/policy/schema_policy.h"
#include "engine/package/schema_check.h"
#include "engine/package/schema_loader.h"
#include "engine/package/script_loader.h"
#include "engine/package/token_check.h"
#include "engine/package/token_loader.h"
#include "engine/package/tools/output_folders.h"
#include "engine/package/tools/tools_format.h"

namespace Quench {
namespace {

// Folder gates are read before the tokens that the same file declares, and so are resolved here.
void resolveFolderGates(const PackageSource &source, QList<ScriptFolder> &folders,
                        const TokenSet &tokens)
{
    for (ScriptFolder &folder : folders) {
        Declaration &declared = folder.declared;
        source.problems << checkTokenUses(declared.gate, declared.location, tokens, source.rules,
                                          Queries::NotYetRun);
        declared.gate = tokens.resolve(declared.gate, source.rules, Secrets::Reveal).text;
    }
}

class PackageLoader
{
public:
    PackageLoader(Package &package, const PackageTree &tree, const PlatformRules &rules)
        : m_package(package)
        , m_source{tree, rules, package.problems}
    {
    }

    void load(const Format::ProductFile &file, const QList<TokenOverride> &overrides)
    {
        Product &product = m_package.product;
        m_tokens = productTokens(m_source, product.name, file.declaredTokens, overrides);
        product.tokens = m_tokens.tokens;
        product.folders = loadScripts(
            m_source, {}, file.folders.isEmpty() ? defaultProductFolders() : file.folders);
        resolveFolderGates(m_source, product.folders, product.tokens);

        m_package.tools = loadSchemaTools(m_source, product);
        findTemplateFolders();
        for (const Format::TemplateEntry &entry : file.templateOrder)
            loadTemplate(entry);
        noteUnlistedTemplates();
        finishTokens(m_source, m_package, m_objectTokens);
        applySchemaPolicies(m_package, m_source.rules);
    }

private:
    void findTemplateFolders()
    {
        const auto root = m_source.findIfPresent({}, "Templates", EntryKind::Folder);
        m_templatesRoot = root.value_or("Templates");
        const auto entries = m_source.tree.files().list(m_templatesRoot);
        for (const FolderEntry &entry : root &&entries.ok() ? *entries : QList<FolderEntry>()) {
            if (entry.kind == EntryKind::Folder)
                m_folders << entry.name;
        }
        m_folders.sort();
    }

    std::optional<QString> findTemplateFile(const Format::TemplateEntry &entry)
    {
        const qsizetype before = m_source.problems.size();
        auto path = m_source.find(m_templatesRoot, entry.folder + "/Template.json", EntryKind::File,
                                  entry.location);
        if (!path) {
            if (!m_folders.contains(entry.folder, Qt::CaseInsensitive))
                m_source.problems[before].hint = spellingHint(entry.folder, m_folders);
            return std::nullopt;
        }
        if (m_listed.contains(*path)) {
            m_source.problems << error(
                "template.twice", Tr::tr("TemplateOrder lists \"%1\" twice.").arg(entry.folder),
                entry.location);
            return std::nullopt;
        }
        m_listed << *path;
        return path;
    }

    void loadTemplate(const Format::TemplateEntry &entry)
    {
        const auto path = findTemplateFile(entry);
        if (!path)
            return;
        const QString base = path->section('/', 0, -2);
        Format::ReadContext context{m_source.tree, m_source.rules, nullptr, *path, base};
        const auto read = readJsonFile(context, Format::readTemplateFile);
        m_source.problems << context.problems;

        // With a broken Template.json, the rest is still read for its own faults.
        const Format::TemplateFile file = read.value_or(Format::TemplateFile());
        Template owner = file;
        owner.file = *path;
        owner.folder = base.section('/', 1);
        if (read)
            checkTemplateName(owner, file.nameLine);
        if (owner.name.isEmpty())
            owner.name = owner.folder;
        loadContents(owner, file, base);
        m_package.templates << owner;
    }

    void checkTemplateName(const Template &owner, int line)
    {
        if (owner.name.compare(owner.folder, Qt::CaseInsensitive) == 0)
            return;
        const QString message =
            owner.name.isEmpty() ? Tr::tr("The template has no Name, and takes that of its folder.")
                                 : Tr::tr("The template is named \"%1\", but its folder \"%2\".")
                                       .arg(owner.name, owner.folder);
        m_source.problems << warning("template.name", message, {owner.file, line});
    }

    void loadContents(Template &owner, const Format::TemplateFile &file, const QString &base)
    {
        const TokenScope scope = templateTokens(m_source, m_tokens, owner, file.declaredTokens);
        owner.tokens = scope.tokens;
        m_objectTokens << scope.objectTokens;

        QList<ScriptFolder> folders =
            file.declaresFolders ? file.folders : defaultTemplateFolders(m_source, base);
        if (m_package.tools)
            folders = withOutputFolders(folders, *m_package.tools);
        owner.folders = loadScripts(m_source, base, folders);
        resolveFolderGates(m_source, owner.folders, owner.tokens);
        noteStrayScripts(m_source, base, owner.folders, scope.files + findDdlFiles(owner));

        owner.schema = loadSchema(m_source, base, owner.tokens);
        m_source.problems << checkNames(owner.schema, m_source.rules);
        // An index-only template need not list the columns that it indexes.
        if (!owner.indexOnly)
            m_source.problems << checkColumnReferences(owner.schema, m_source.rules);
    }

    // One that is a script too would run as it stands.
    QStringList findDdlFiles(const Template &owner)
    {
        QStringList files;
        for (const QString &folder : owner.ddlFolders)
            files << m_source.tree.filesUnder(folder, ".sql", m_source.problems);
        for (const ScriptFolder &folder : owner.folders) {
            const auto isDdl = [&files](const Script &one) { return files.contains(one.path); };
            if (std::ranges::any_of(folder.scripts, isDdl))
                m_source.problems << error(
                    "ddl.script-folder",
                    Tr::tr("\"%1\" is a script folder, and cannot hold DDL too.").arg(folder.path),
                    {owner.file});
        }
        return files;
    }

    void noteUnlistedTemplates()
    {
        for (const QString &folder : std::as_const(m_folders)) {
            const auto path =
                m_source.tree.locate(m_templatesRoot, folder + "/Template.json", EntryKind::File);
            if (path.ok() && !m_listed.contains(*path)) {
                m_source.problems << note(
                    "template.unlisted",
                    Tr::tr("The template is not in TemplateOrder, and will not be deployed."),
                    {*path});
            }
        }
    }

    Package &m_package;
    PackageSource m_source;
    TokenScope m_tokens;
    QList<QList<Token>> m_objectTokens;
    QString m_templatesRoot;
    QStringList m_folders; // Under Templates.
    QStringList m_listed;  // The Template.json files of TemplateOrder.
};

// In the order of their places, and each only once: templates share the product's tokens.
void tidyProblems(Diagnostics &problems)
{
    const auto place = [](const Diagnostic &problem) {
        return std::tie(problem.location.file, problem.location.line);
    };
    std::ranges::stable_sort(problems, {}, place);
    QSet<QString> seen;
    problems.removeIf([&seen](const Diagnostic &problem) {
        const qsizetype before = seen.size();
        seen << problem.toText();
        return seen.size() == before;
    });
}

void loadProduct(Package &package, const PackageTree &tree, PlatformLookup platforms,
                 const QList<TokenOverride> &overrides)
{
    const QString path = package.product.file;
    const auto document = tree.readJson(path);
    package.problems << document.diagnostics();
    if (!document.ok())
        return;
    const std::optional<Platform> platform = Format::platformOf(document->root());
    const PlatformRules &rules = platforms(platform.value_or(Platform::PostgreSql));
    Format::ReadContext context{tree, rules, nullptr, path};
    const Format::Property whole;
    const Format::ProductFile file = Format::readProductFile({context, document->root(), whole});
    package.problems << context.problems;
    package.product = file;
    package.product.file = path;
    package.product.folders.clear();
    // Read for the wrong platform, the other files would seem full of faults.
    if (platform)
        PackageLoader(package, tree, rules).load(file, overrides);
}

Diagnostic notAPackage(const QString &path, const PackageTree &tree)
{
    Diagnostic problem =
        error("package.missing", Tr::tr("This is not a package: it has no Product.json."), {path});
    const auto entries = tree.files().list({});
    QStringList packages;
    for (const FolderEntry &entry : entries.ok() ? *entries : QList<FolderEntry>()) {
        if (entry.kind == EntryKind::Folder
            && tree.locate(entry.name, "Product.json", EntryKind::File).ok())
            packages << entry.name;
    }
    packages.sort();
    if (!packages.isEmpty())
        problem.hint = Tr::tr("These folders in it have one: %1.").arg(packages.join(", "));
    return problem;
}

} // namespace

Result<Package> loadPackage(const QString &path, PlatformLookup platforms,
                            const QList<TokenOverride> &overrides)
{
    const auto files = openPackageFiles(path);
    if (!files.ok())
        return files.diagnostics();
    return loadPackage(*files, platforms, overrides);
}

Result<Package> loadPackage(const std::shared_ptr<const PackageFiles> &files,
                            PlatformLookup platforms, const QList<TokenOverride> &overrides)
{
    const PackageTree tree(*files);
    const auto productFile = tree.locate({}, "Product.json", EntryKind::File);
    if (isMissingFile(productFile.diagnostics()))
        return notAPackage(files->root(), tree);
    if (!productFile.ok())
        return productFile.diagnostics();
    Package package{files};
    package.product.file = *productFile;
    loadProduct(package, tree, platforms, overrides);
    tidyProblems(package.problems);
    return package;
}

} // namespace Quench
