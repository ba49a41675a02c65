// The half of package_edits.h that renames, duplicates and deletes.
#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/edit/item_names.h"
#include "engine/edit/package_edits.h"
#include "engine/edit/renaming.h"
#include "engine/package/format/table_format.h"

#include <QDirIterator>

namespace Quench {
namespace {

enum class Renamed { InPlace, BeforeDeploying, AsCopy };

// Gathers an edit's changes, and the faults on the way.
class EditBuilder
{
public:
    EditBuilder(const Package &package, const QString &label)
        : m_package(package)
        , m_edit{label}
    {
    }

    const Package &package() const { return m_package; }
    const PlatformRules &rules() const { return rulesFor(m_package.product.platform); }

    void add(const FileChange &change) { m_edit.changes << change; }
    void show(const QString &file) { m_edit.fileToShow = file; }

    bool accept(const Diagnostics &faults)
    {
        m_faults << faults;
        return faults.isEmpty();
    }

    void rewrite(const QString &file, const std::function<void(JsonText &)> &change)
    {
        const Result<RewrittenFile> rewritten = rewriteJson(m_package, file, change);
        if (accept(rewritten.diagnostics()) && rewritten->before != rewritten->after)
            add(*rewritten);
    }

    void copyChanged(const QString &from, const QString &to,
                     const std::function<void(JsonText &)> &change)
    {
        const Result<RewrittenFile> rewritten = rewriteJson(m_package, from, change);
        if (accept(rewritten.diagnostics()))
            add(NewFile{to, rewritten->after});
    }

    Result<PackageEdit> finish() const
    {
        return m_faults.isEmpty() ? Result<PackageEdit>(m_edit) : m_faults;
    }

private:
    const Package &m_package;
    PackageEdit m_edit;
    Diagnostics m_faults;
};

std::optional<ObjectName> objectNameIn(const Package &package, const QString &file)
{
    const std::optional<ObjectKind> kind = kindOfFile(package, file);
    if (!kind || factsOf(*kind).folder.isEmpty())
        return std::nullopt;
    std::optional<ObjectName> name;
    const auto read = [&](JsonText &json) {
        name = declaredName(json, rulesFor(package.product.platform));
    };
    return rewriteJson(package, file, read).ok() && !name->name.isEmpty() ? name : std::nullopt;
}

bool isTemplateFile(const Package &package, const QString &file)
{
    return kindOfFile(package, file) == ObjectKind::Template;
}

QStringList filesInFolder(const Package &package, const QString &folder)
{
    const QDir root(package.files->root());
    QStringList files;
    QDirIterator walk(root.filePath(folder), QDir::Files | QDir::Hidden,
                      QDirIterator::Subdirectories);
    while (walk.hasNext())
        files << root.relativeFilePath(walk.next());
    return files;
}

// `change` gets the place of the template in TemplateOrder, if it has one.
void changeTemplateOrder(EditBuilder &edit, const QString &templateFile,
                         const std::function<void(JsonText &, int)> &change)
{
    const QString name = nameOfItem(edit.package(), templateFile);
    edit.rewrite(edit.package().product.file, [&](JsonText &json) {
        for (int place = itemCount(json.find({"TemplateOrder"})) - 1; place >= 0; --place) {
            if (json.textAt({"TemplateOrder", place}).trimmed().compare(name, Qt::CaseInsensitive)
                == 0)
                change(json, place);
        }
    });
}

void renameTemplate(EditBuilder &edit, const QString &file, const QString &name, Renamed mode)
{
    if (!edit.accept(checkFileName(name).diagnostics()))
        return;
    const QString from = folderOf(file);
    const QString to = joinPath(folderOf(from), name);
    const auto moved = [&](const QString &path) { return to + path.mid(from.size()); };
    const auto setName = [&name](JsonText &json) { json.set({"Name"}, JsonLiteral::string(name)); };
    if (mode == Renamed::AsCopy) {
        edit.copyChanged(
            file, folderAsOnDisk(edit.package(), folderOf(from), name) + file.mid(from.size()),
            setName);
        for (const QString &path : filesInFolder(edit.package(), from)) {
            if (path != file)
                edit.add(CopiedFile{path, moved(path)});
        }
    } else {
        edit.rewrite(file, setName);
        edit.add(MovedPath{from, to});
    }
    changeTemplateOrder(edit, file, [&](JsonText &json, int place) {
        if (mode == Renamed::AsCopy)
            json.insert({"TemplateOrder"}, place + 1, JsonLiteral::string(name));
        else
            json.set({"TemplateOrder", place}, JsonLiteral::string(name));
    });
    edit.show(moved(file));
}

void setObjectName(JsonText &json, ObjectKind kind, const ObjectName &name, const EditBasis &basis)
{
    const bool movesSchema = declaredName(json, basis.rules).schema != name.schema;
    for (const FieldPlace &field : fieldsAt({}, factsOf(kind).format(), basis.rules.platform())) {
        if (field.key() != "Name" && (field.key() != "Schema" || !movesSchema))
            continue;
        const QString &part = field.key() == "Name" ? name.name : name.schema;
        if (isRenamingField(field))
            renameInTable(json, field, part, basis);
        else
            setField(json, field, part, basis);
    }
}

// A copy has no past and no rows, and its indexes and constraints need names of their own.
void detachCopy(JsonText &json, ObjectKind kind, const QString &from, const QString &to,
                const PlatformRules &rules)
{
    for (const FieldPlace &field : allFields(json, factsOf(kind).format(), rules.platform())) {
        const bool isPartName = field.key() == "Name" && !field.object.isEmpty()
                                && field.format != &Format::columnFormat();
        const QString text = fieldText(json, field, rules);
        if (field.key() == "OldName" || field.property->section == Format::Section::Delivery)
            json.remove(field.path());
        else if (isPartName && text.contains(from))
            setField(json, field, QString(text).replace(text.indexOf(from), from.size(), to),
                     {rules});
        else if (isPartName && text != "PRIMARY")
            setField(json, field, to + '_' + text, {rules});
    }
}

void renameObject(EditBuilder &edit, const QString &file, const ObjectName &from,
                  const QString &typed, Renamed mode)
{
    const Package &package = edit.package();
    const PlatformRules &rules = edit.rules();
    const ObjectKind kind = kindOfFile(package, file).value();
    const Result<ObjectName> to = newObjectName(package, file, kind, typed, from.schema);
    if (!edit.accept(to.diagnostics()))
        return;
    const QString newFile = joinPath(folderOf(file), fileNameFor(*to, ".json"));
    edit.show(newFile);
    if (mode == Renamed::AsCopy) {
        edit.copyChanged(file, newFile, [&](JsonText &json) {
            setObjectName(json, kind, *to, {rules});
            detachCopy(json, kind, from.name, to->name, rules);
        });
        return;
    }
    edit.rewrite(file, [&](JsonText &json) {
        const JsonText saved = json;
        setObjectName(json, kind, *to, {rules, &saved});
        if (const JsonValue *oldName = saved.find({"OldName"});
            oldName && mode == Renamed::BeforeDeploying)
            json.set({"OldName"}, saved.copyOf(*oldName));
    });
    for (const QString &other : filesReferringTo(package, file, from, rules))
        edit.rewrite(other, [&](JsonText &json) { followInTable(json, {from, *to}, rules); });
    if (newFile != file)
        edit.add(MovedPath{file, newFile});
}

QStringList tablesDelivering(const Package &package, const QString &contentFile)
{
    QStringList files;
    for (const Template &owner : package.templates) {
        for (const Table &table : owner.schema.tables) {
            if (std::ranges::count(table.deliveries, contentFile, &Delivery::contentFile) > 0)
                files << table.declared.location.file;
        }
    }
    return files;
}

void followContentFile(JsonText &table, const QString &from, const QString &to,
                       const PlatformRules &rules)
{
    for (const FieldPlace &field : allFields(table, Format::tableFormat(), rules.platform())) {
        const QString path = fieldText(table, field, rules);
        if (field.property->refers == Format::Refers::ContentFile
            && path.endsWith(from, Qt::CaseInsensitive))
            setField(table, field, path.chopped(from.size()) + to, {rules});
    }
}

void renameFile(EditBuilder &edit, const QString &file, const QString &name, Renamed mode)
{
    if (!edit.accept(checkFileName(name).diagnostics()))
        return;
    // Under another ending it would drop out of the package.
    const QString suffix = '.' + QFileInfo(file).suffix();
    const QString newName =
        name.endsWith(suffix, Qt::CaseInsensitive) || suffix == "." ? name : name + suffix;
    const QString newFile = joinPath(folderOf(file), newName);
    edit.show(newFile);
    if (mode == Renamed::AsCopy) {
        edit.add(CopiedFile{file, newFile});
        return;
    }
    if (newFile != file)
        edit.add(MovedPath{file, newFile});
    for (const QString &table : tablesDelivering(edit.package(), file)) {
        edit.rewrite(table, [&](JsonText &json) {
            followContentFile(json, file.section('/', -1), newName, edit.rules());
        });
    }
}

Result<PackageEdit> giveNewName(EditBuilder edit, const QString &file, const QString &name,
                                Renamed mode)
{
    if (isTemplateFile(edit.package(), file))
        renameTemplate(edit, file, name, mode);
    else if (const std::optional<ObjectName> object = objectNameIn(edit.package(), file))
        renameObject(edit, file, *object, name, mode);
    else
        renameFile(edit, file, name, mode);
    return edit.finish();
}

// Those that no other table delivers.
QStringList ownContentFiles(const Package &package, const QString &tableFile)
{
    QStringList files;
    const Table table = tableOfFile(package, tableFile);
    for (const Delivery &delivery : table.deliveries) {
        if (tablesDelivering(package, delivery.contentFile).size() == 1)
            files << delivery.contentFile;
    }
    files.removeDuplicates();
    return files;
}

} // namespace

QString nameOfItem(const Package &package, const QString &file)
{
    if (isTemplateFile(package, file))
        return file.section('/', -2, -2);
    const std::optional<ObjectName> object = objectNameIn(package, file);
    return object ? object->toText() : file.section('/', -1);
}

Result<PackageEdit> renameItem(const Package &package, const QString &file, const QString &name)
{
    const QString label = Tr::tr("Renaming %1").arg(nameOfItem(package, file));
    return giveNewName({package, label}, file, name, Renamed::InPlace);
}

Result<PackageEdit> renameUndeployedItem(const Package &package, const QString &file,
                                         const QString &name)
{
    const QString label = Tr::tr("Renaming %1").arg(nameOfItem(package, file));
    return giveNewName({package, label}, file, name, Renamed::BeforeDeploying);
}

Result<PackageEdit> duplicateItem(const Package &package, const QString &file, const QString &name)
{
    const QString label = Tr::tr("Duplicating %1").arg(nameOfItem(package, file));
    return giveNewName({package, label}, file, name, Renamed::AsCopy);
}

Result<PackageEdit> deleteItem(const Package &package, const QString &file)
{
    EditBuilder edit(package, Tr::tr("Deleting %1").arg(nameOfItem(package, file)));
    QStringList files = QStringList{file} + ownContentFiles(package, file);
    if (isTemplateFile(package, file)) {
        files = filesInFolder(package, folderOf(file));
        changeTemplateOrder(
            edit, file, [](JsonText &json, int place) { json.remove({"TemplateOrder", place}); });
    }
    for (const QString &path : std::as_const(files))
        edit.add(RemovedFile{path});
    return edit.finish();
}

} // namespace Quench
