// The half of package_edits.h that makes new things.
#include "engine/base/atomic_file.h"
#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/edit/item_names.h"
#include "engine/edit/json_schema.h"
#include "engine/edit/package_edits.h"
#include "engine/edit/starters.h"

#include <QDir>
#include <QRegularExpression>

namespace Quench {
namespace {

Status writeNewPackage(const NewPackage &package)
{
    const QString first = "Main";
    const QString folder = package.folder + "/Templates/" + first;
    if (!QDir().mkpath(folder)) {
        return error("file.write", Tr::tr("The folder cannot be created."),
                     {QDir::toNativeSeparators(package.folder)});
    }
    Status written = writeAtomically(folder + "/Template.json",
                                     newJsonFile(starterTemplate(first, package.platform, true)));
    if (!written.ok())
        return written;
    const JsonLiteral product =
        starterProduct(package.name, package.platform, package.database, first);
    return writeAtomically(package.folder + "/Product.json", newJsonFile(product));
}

QString contentFolderOf(const Package &package, const Template &owner)
{
    for (const Table &table : owner.schema.tables) {
        if (!table.deliveries.isEmpty())
            return folderOf(table.deliveries.first().contentFile);
    }
    return folderAsOnDisk(package, folderOf(owner.file), "Table Data");
}

} // namespace

Status createPackage(const NewPackage &package)
{
    if (package.name.trimmed().isEmpty() || package.database.isEmpty())
        return error("edit.name", Tr::tr("Name the product and its database."));
    if (!QDir::isAbsolutePath(package.folder))
        return error("edit.folder", Tr::tr("Give the folder's whole path."));
    QDir folder(package.folder);
    // A new repository has only hidden entries.
    if (folder.exists() && !folder.isEmpty(QDir::AllEntries | QDir::NoDotAndDotDot)) {
        return error("edit.folder", Tr::tr("The folder is not empty. Choose a new or empty one."),
                     {QDir::toNativeSeparators(package.folder)});
    }
    Status written = writeNewPackage(package);
    if (!written.ok())
        QDir(folder.filePath("Templates")).removeRecursively();
    return written;
}

Result<PackageEdit> addTemplate(const Package &package, const QString &name)
{
    if (const Status checked = checkFileName(name); !checked.ok())
        return checked.diagnostics();
    const Result<RewrittenFile> product =
        rewriteJson(package, package.product.file, [&name](JsonText &json) {
            const JsonPath order{"TemplateOrder"};
            json.insert(order, itemCount(json.find(order)), JsonLiteral::string(name));
        });
    if (!product.ok())
        return product.diagnostics();
    const QString root = folderAsOnDisk(package, {}, "Templates");
    const QString file = folderAsOnDisk(package, root, name) + "/Template.json";
    const bool hasToken = package.product.tokens.find(databaseToken) != nullptr;
    const JsonLiteral json = starterTemplate(name, package.product.platform, hasToken);
    return PackageEdit{
        Tr::tr("Adding %1").arg(name), {NewFile{file, newJsonFile(json)}, *product}, file};
}

Result<PackageEdit> addObject(const Package &package, const Template &owner, ObjectKind kind,
                              const QString &name)
{
    const Platform platform = package.product.platform;
    const Result<ObjectName> object =
        newObjectName(package, owner.file, kind, name, rulesFor(platform).defaultSchema());
    if (!object.ok())
        return object.diagnostics();
    const QString folder = folderAsOnDisk(package, folderOf(owner.file), factsOf(kind).folder);
    QString file = joinPath(folder, fileNameFor(*object, ".json"));
    // A table that was renamed in its form still has the file of its former name.
    for (int number = 2; package.files->open(file).ok(); ++number)
        file = joinPath(folder, fileNameFor(*object, QString(" %1.json").arg(number)));
    return PackageEdit{Tr::tr("Adding %1").arg(object->toText()),
                       {NewFile{file, newJsonFile(starterObject(kind, *object, platform))}},
                       file};
}

Result<PackageEdit> addScript(const ScriptFolder &folder, const QString &name)
{
    if (const Status checked = checkFileName(name); !checked.ok())
        return checked.diagnostics();
    const QString fileName = name.endsWith(".sql", Qt::CaseInsensitive) ? name : name + ".sql";
    const QString file = joinPath(folder.path, fileName);
    return PackageEdit{Tr::tr("Adding %1").arg(fileName), {NewFile{file, {}}}, file};
}

PackageEdit addContentFile(const Package &package, const Template &owner, const ObjectName &table)
{
    const QString file =
        joinPath(contentFolderOf(package, owner), fileNameFor(table, ".tabledata"));
    PackageEdit edit{Tr::tr("Adding %1").arg(file.section('/', -1)), {}, file};
    if (!package.files->open(file).ok())
        edit.changes << NewFile{file, "[]\n"};
    return edit;
}

PackageEdit addJsonSchemas(const Package &package)
{
    PackageEdit edit{Tr::tr("Adding JSON Schemas")};
    const QMap<QString, QByteArray> schemas = jsonSchemasFor(rulesFor(package.product.platform));
    for (auto schema = schemas.begin(); schema != schemas.end(); ++schema) {
        const QString file = ".json-schemas/" + schema.key();
        if (const Result<QByteArray> old = package.files->readBytes(file); !old.ok())
            edit.changes << NewFile{file, schema.value()};
        else if (*old != schema.value())
            edit.changes << RewrittenFile{file, *old, schema.value()};
    }
    return edit;
}

QString nextScriptNumber(const ScriptFolder &folder)
{
    static const QRegularExpression numbered(R"(^(\d{1,18})([ _-]?))");
    qint64 highest = 0;
    int digits = 3;
    QString separator = " ";
    for (const Script &script : folder.scripts) {
        const QRegularExpressionMatch match = numbered.match(script.path.section('/', -1));
        if (match.hasMatch() && match.captured(1).toLongLong() >= highest) {
            highest = match.captured(1).toLongLong();
            digits = int(match.capturedLength(1));
            separator = match.captured(2);
        }
    }
    return QString::number(highest + 1).rightJustified(digits, '0') + separator;
}

} // namespace Quench
