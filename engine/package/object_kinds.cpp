#include "engine/package/object_kinds.h"

#include "engine/base/tr.h"
#include "engine/package/format/product_format.h"
#include "engine/package/format/table_format.h"
#include "engine/package/tools/tools_format.h"

namespace Quench {

const QList<KindFacts> &objectKinds()
{
    using namespace Format;
    using K = ObjectKind;
    constexpr Platforms all = pg | my | ms;
    static const QList<KindFacts> kinds{
        {K::Product, "product", Tr::tr("Product"), productFormat, all},
        {K::Template, "template", Tr::tr("Template"), templateFormat, all},
        {K::Table, "table", Tr::tr("Table"), tableFormat, all, "Tables", "Table."},
        {K::MaterializedView, "materialized-view", Tr::tr("Materialized View"), storedViewFormat,
         pg, "Materialized Views", "MaterializedView."},
        {K::IndexedView, "indexed-view", Tr::tr("Indexed View"), storedViewFormat, ms,
         "Indexed Views", "IndexedView."},
        {K::Enum, "enum-type", Tr::tr("Enum Type"), enumFormat, pg, "Enum Types"},
        {K::Domain, "domain-type", Tr::tr("Domain Type"), domainFormat, pg, "Domain Types",
         "DomainType."},
        {K::Sequence, "sequence", Tr::tr("Sequence"), sequenceFormat, pg, "Sequences"},
        {K::ScheduledEvent, "event", Tr::tr("Event"), eventFormat, my, "Events"},
        {K::SchemaTools, "schema-tools", Tr::tr("Schema Tools"), schemaToolsFormat, all},
    };
    return kinds;
}

const KindFacts &factsOf(ObjectKind kind)
{
    return objectKinds().at(int(kind));
}

std::optional<ObjectKind> kindOfFile(const Package &package, const QString &file)
{
    if (file == package.product.file)
        return ObjectKind::Product;
    if (file.compare(QLatin1String(schemaToolsFileName), Qt::CaseInsensitive) == 0)
        return ObjectKind::SchemaTools;
    const Template *owner = templateHolding(package, file);
    const bool isInTemplates = file.startsWith("Templates/", Qt::CaseInsensitive);
    if (!isInTemplates || !file.endsWith(".json", Qt::CaseInsensitive))
        return std::nullopt;
    const QString inside =
        owner ? file.mid(folderOf(owner->file).size() + 1) : file.section('/', 2);
    if (inside.compare("Template.json", Qt::CaseInsensitive) == 0)
        return ObjectKind::Template;
    for (const KindFacts &facts : objectKinds()) {
        if (facts.isOn(package.product.platform) && !facts.folder.isEmpty()
            && inside.startsWith(facts.folder + '/', Qt::CaseInsensitive))
            return facts.kind;
    }
    return std::nullopt;
}

const Template *templateHolding(const Package &package, const QString &path)
{
    for (const Template &owner : package.templates) {
        if (QString(path + '/').startsWith(folderOf(owner.file) + '/'))
            return &owner;
    }
    return nullptr;
}

Table tableOfFile(const Package &package, const QString &file)
{
    for (const Template &owner : package.templates) {
        for (const Table &table : owner.schema.tables) {
            if (table.declared.location.file == file)
                return table;
        }
    }
    return {};
}

QString folderOf(const QString &file)
{
    return file.left(std::max<qsizetype>(file.lastIndexOf('/'), 0));
}

} // namespace Quench
