#include "engine/base/tr.h"
#include "engine/edit/json_schema.h"
#include "engine/edit/starters.h"
#include "engine/extract/token_text.h"
#include "engine/extract/workspace.h"
#include "engine/package/format/folder_format.h"

// Product.json, Template.json and the JSON Schemas.
namespace Quench {
namespace {

QString templateNameOf(const Workspace &workspace)
{
    return workspace.base().section('/', -1);
}

// The token Database leads the product's first template to another.
QString ownDatabaseToken(const Workspace &workspace)
{
    return templateNameOf(workspace).removeIf([](QChar c) { return !c.isLetterOrNumber(); })
           + databaseToken;
}

JsonText editable(const JsonLiteral &root)
{
    return *JsonText::parse(QString::fromUtf8(newJsonFile(root)));
}

// A list of folders replaces the default ones, so all are spelled out.
JsonLiteral mappedFolders(const Workspace &workspace)
{
    QList<JsonLiteral> folders;
    for (const DefaultFolder &folder : workspace.rules().facts().defaultFolders) {
        const QString path =
            workspace.options.folderMapping.value(folder.objectType.toLower(), folder.path);
        JsonLiteral::Members members{
            {"FolderPath", JsonLiteral::string(path)},
            {"QuenchSlot", JsonLiteral::string(Format::slotName(folder.slot))}};
        if (!folder.objectType.isEmpty())
            members.emplace_back("ObjectType", JsonLiteral::string(folder.objectType));
        folders << JsonLiteral::object(members);
    }
    return JsonLiteral::list(folders);
}

FileDifference newTemplateFile(const Workspace &workspace)
{
    JsonText json =
        editable(starterTemplate(templateNameOf(workspace), workspace.rules().platform(), true));
    if (workspace.package) {
        const JsonPath script{"DatabaseIdentificationScript"};
        json.set(script, JsonLiteral::string(json.textAt(script).replace(
                             databaseToken, ownDatabaseToken(workspace))));
    }
    if (!workspace.options.folderMapping.isEmpty())
        json.set({"ScriptFolders"}, mappedFolders(workspace));
    return {.path = joinPath(workspace.base(), "Template.json"), .after = json.text().toUtf8()};
}

JsonText newProduct(const Workspace &workspace)
{
    const ExtractOptions &options = workspace.options;
    const QString first = templateNameOf(workspace);
    const QString database = options.database.isEmpty() ? first : options.database;
    JsonText json =
        editable(starterProduct(options.productName.isEmpty() ? database : options.productName,
                                workspace.rules().platform(), database, first));
    if (options.checkConstraintStyle == CheckConstraintStyle::TableLevel)
        json.set({"CheckConstraintStyle"}, JsonLiteral::string("TableLevel"));
    return json;
}

bool usesBraces(const FileDifference &file)
{
    return file.after.contains(QByteArray("{{") + bracesToken + "}}");
}

void declareBraces(JsonText &product)
{
    product.set({"ScriptTokens", bracesToken}, JsonLiteral::string("{{"));
}

void addNewPackage(Workspace &workspace, bool needsBraces)
{
    QList<FileDifference> &files = workspace.result.differences;
    JsonText product = newProduct(workspace);
    if (needsBraces)
        declareBraces(product);
    files << FileDifference{.path = "Product.json", .after = product.text().toUtf8()};
    if (!workspace.options.writeJsonSchemas)
        return;
    const QMap<QString, QByteArray> schemas = jsonSchemasFor(workspace.rules());
    for (const auto &[name, bytes] : schemas.asKeyValueRange())
        files << FileDifference{.path = ".json-schemas/" + name, .after = bytes};
}

void changeProduct(Workspace &workspace, bool needsBraces)
{
    const Package &package = *workspace.package;
    const Result<QString> text = package.files->readText(package.product.file);
    Result<JsonText> json = text.ok() ? JsonText::parse(*text) : text.diagnostics();
    workspace.problems << json.diagnostics();
    if (!json.ok())
        return;
    if (needsBraces)
        declareBraces(*json);
    if (!workspace.owner) {
        json->insert({"TemplateOrder"}, itemCount(json->find({"TemplateOrder"})),
                     JsonLiteral::string(templateNameOf(workspace)));
        if (!workspace.tokens().find(ownDatabaseToken(workspace)))
            json->set({"ScriptTokens", ownDatabaseToken(workspace)},
                      JsonLiteral::string(workspace.options.database));
    }
    workspace.change({.path = package.product.file}, json->text());
}

} // namespace

void extractPackageFiles(Workspace &workspace)
{
    QList<FileDifference> &files = workspace.result.differences;
    const bool needsBraces =
        !workspace.tokens().find(bracesToken) && std::ranges::any_of(files, usesBraces);
    const QString product = workspace.package ? workspace.package->product.file : "Product.json";
    if (!workspace.owner)
        files << newTemplateFile(workspace);
    const QStringList ofNewTemplate =
        workspace.owner ? QStringList() : QStringList{files.last().path};
    if (!workspace.package)
        addNewPackage(workspace, needsBraces);
    else if (needsBraces || !workspace.owner)
        changeProduct(workspace, needsBraces);

    for (FileDifference &file : files) {
        file.needs << ofNewTemplate;
        if (!workspace.owner || (needsBraces && usesBraces(file)))
            file.needs << product;
    }
}

} // namespace Quench
