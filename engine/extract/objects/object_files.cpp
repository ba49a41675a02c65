#include "engine/base/parallel.h"
#include "engine/base/tr.h"
#include "engine/extract/objects/comparison.h"
#include "engine/extract/objects/json_merge.h"
#include "engine/extract/scripts/script_index.h"
#include "engine/package/object_kinds.h"

namespace Quench {
namespace {

struct FileKind
{
    ObjectKind kind;
    QString setting; // As ShouldCast names it.
    QString word;    // As SQL does.
};

template<typename T>
ObjectName nameOfObject(const T &object)
{
    return object.name;
}

ObjectName nameOfObject(const ScheduledEvent &event)
{
    return {QString(), event.name};
}

// The JSON files of one kind of object.
template<typename T>
class ObjectFiles
{
public:
    ObjectFiles(Workspace &workspace, const ScriptIndex &scripts, FileKind kind)
        : m_workspace(workspace)
        , m_scripts(scripts)
        , m_kind(std::move(kind))
        , m_context{workspace.rules(), workspace.tokens()}
    {
    }

    void extract(const Comparison &sides, QList<T> Schema::*objects);

private:
    FileDifference fileOf(const T &object, const QString &path) const;
    JsonLiteral freshJson(const T &object) const;
    void add(const QList<const T *> &objects);
    void update(const QList<const T *> &variants, const T &live, const T &fresh);
    void configureDelivery(JsonText &json, const ObjectName &table) const;
    void findOrphans(const QList<T> &declared, const QList<T> &held);

    Workspace &m_workspace;
    const ScriptIndex &m_scripts;
    const FileKind m_kind;
    const JsonContext m_context;
};

template<typename T>
FileDifference ObjectFiles<T>::fileOf(const T &object, const QString &path) const
{
    FileDifference file{
        .path = path, .kind = factsOf(m_kind.kind).label, .object = nameOfObject(object).toText()};
    if (const QString rows = m_workspace.newContentFiles.value(nameOfObject(object));
        !rows.isEmpty())
        file.needs << rows;
    return file;
}

template<typename T>
JsonLiteral ObjectFiles<T>::freshJson(const T &object) const
{
    if constexpr (std::is_same_v<T, Table>)
        return objectJson(object, m_context,
                          std::as_const(m_workspace.deliveries).value(object.name));
    else
        return objectJson(object, m_context);
}

template<typename T>
void ObjectFiles<T>::add(const QList<const T *> &objects)
{
    std::vector<QByteArray> texts(objects.size());
    forEachInParallel(objects.size(),
                      [&](qsizetype i) { texts[i] = newJsonFile(freshJson(*objects[i])); });
    const QString folder = m_workspace.folder(factsOf(m_kind.kind).folder);
    for (qsizetype i = 0; i < objects.size(); ++i) {
        FileDifference file =
            fileOf(*objects[i], m_workspace.newPath(folder, nameOfObject(*objects[i]), ".json"));
        file.after = texts[i];
        m_workspace.result.differences << file;
    }
}

template<typename T>
void ObjectFiles<T>::configureDelivery(JsonText &json, const ObjectName &table) const
{
    const JsonLiteral::Members keys = m_workspace.deliveries.value(table);
    const bool isFlat = !json.textAt({"ContentFile"}).isEmpty();
    if (!isFlat && itemCount(json.find({"DataDelivery"})) == 0) {
        json.set({"DataDelivery"}, JsonLiteral::object(keys));
        return;
    }
    for (const auto &[key, value] : keys)
        json.set(isFlat ? JsonPath{key} : JsonPath{"DataDelivery", 0, key}, value);
}

template<typename T>
void ObjectFiles<T>::update(const QList<const T *> &variants, const T &live, const T &fresh)
{
    const ExtractOptions &options = m_workspace.options;
    const JsonLiteral liveJson = objectJson(live, m_context);
    const auto isAsLive = [&](const T *one) {
        return objectJson(*one, m_context).utf8() == liveJson.utf8();
    };
    const auto alike = std::ranges::find_if(variants, isAsLive);
    const T &declared = alike == variants.end() ? *variants.first() : **alike;
    const QString path = declared.declared.location.file;
    const bool delivers =
        m_kind.kind == ObjectKind::Table && m_workspace.deliveries.contains(nameOfObject(live));
    if (alike != variants.end() && !delivers && options.preserveExistingOrder) {
        ++m_workspace.result.unchanged;
        return;
    }
    const Result<QString> text = m_workspace.package->files->readText(path);
    Result<JsonText> json = text.ok() ? JsonText::parse(*text, path) : text.diagnostics();
    QStringList unclear{nameOfObject(live).toText()};
    if (json.ok() && (variants.size() == 1 || alike != variants.end())) {
        unclear = mergeJson(
            *json, {objectJson(declared, m_context), liveJson, objectJson(fresh, m_context)},
            m_context, options.preserveExistingOrder);
        if (delivers)
            configureDelivery(*json, nameOfObject(live));
        m_workspace.change(fileOf(live, path), json->text());
    }
    for (const QString &name : std::as_const(unclear))
        m_workspace.warn("extract.unclear",
                         Tr::tr("The database has %1 otherwise, but it is declared in several "
                                "variants or in another form. Change it by hand.")
                             .arg(name),
                         path);
}

// A gated object is not meant to be in every database.
template<typename T>
void ObjectFiles<T>::findOrphans(const QList<T> &declared, const QList<T> &held)
{
    QSet<ObjectName> names;
    for (const T &object : held)
        names << nameOfObject(object);
    for (const T &object : declared) {
        const ObjectName name = nameOfObject(object);
        const QString path = object.declared.location.file;
        if (names.contains(name) || !object.declared.gate.isEmpty()
            || !m_workspace.wants(m_kind.setting, name)
            || !path.endsWith(u".json", Qt::CaseInsensitive))
            continue;
        FileDifference file = fileOf(object, path);
        file.dropSql = dropStatement({.word = m_kind.word, .name = name}, m_context.rules);
        m_workspace.orphan(file);
    }
}

template<typename T>
void ObjectFiles<T>::extract(const Comparison &sides, QList<T> Schema::*objects)
{
    QHash<ObjectName, QList<const T *>> declared;
    for (const T &object : sides.declared.*objects)
        declared[nameOfObject(object)] << &object;
    const QList<T> &fresh = sides.fresh.*objects;
    QList<const T *> added;
    for (qsizetype i = 0; i < fresh.size(); ++i) {
        const ObjectName name = nameOfObject(fresh[i]);
        if (!m_workspace.wants(m_kind.setting, name))
            continue;
        const QStringList scripts = m_scripts.filesCreating({.word = m_kind.word, .name = name});
        if (declared.contains(name))
            update(declared[name], (sides.live.*objects)[i], fresh[i]);
        else if (scripts.isEmpty())
            added << &fresh[i];
        else
            m_workspace.result.omitted << Omission{
                m_kind.word.toLower() + ' ' + name.toText(),
                Tr::tr("The script %1 makes it, so it is not compared.").arg(scripts.first())};
    }
    add(added);
    const Catalog &catalog = m_workspace.inventory.catalog;
    const bool mayBeHidden = m_kind.kind == ObjectKind::ScheduledEvent
                                 ? catalog.eventsHidden
                                 : m_workspace.inventory.hidesTables;
    if (m_workspace.findsOrphans() && !mayBeHidden)
        findOrphans(sides.declared.*objects, fresh + catalog.schema.*objects);
}

} // namespace

void extractObjects(Workspace &workspace, const ScriptIndex &scripts)
{
    const Result<Comparison> sides = compareWithTemplate(workspace);
    workspace.problems << sides.diagnostics();
    if (!sides.ok())
        return;
    const auto extract = [&]<typename T>(QList<T> Schema::*objects, const FileKind &kind) {
        ObjectFiles<T>(workspace, scripts, kind).extract(*sides, objects);
    };
    extract(&Schema::tables, {ObjectKind::Table, "Tables", "TABLE"});
    if (factsOf(ObjectKind::IndexedView).isOn(workspace.rules().platform()))
        extract(&Schema::storedViews, {ObjectKind::IndexedView, "IndexedViews", "VIEW"});
    else
        extract(&Schema::storedViews,
                {ObjectKind::MaterializedView, "MaterializedViews", "MATERIALIZED VIEW"});
    extract(&Schema::enums, {ObjectKind::Enum, "EnumTypes", "TYPE"});
    extract(&Schema::domains, {ObjectKind::Domain, "DomainTypes", "DOMAIN"});
    extract(&Schema::sequences, {ObjectKind::Sequence, "Sequences", "SEQUENCE"});
    extract(&Schema::events, {ObjectKind::ScheduledEvent, "Events", "EVENT"});
}

} // namespace Quench
