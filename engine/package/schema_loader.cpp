#include "engine/package/schema_loader.h"

#include "engine/base/parallel.h"
#include "engine/base/tr.h"
#include "engine/package/format/table_format.h"

namespace Quench {
namespace {

struct ObjectFolder
{
    const char *name;
    Format::Platforms platforms;
    const char *extensionPrefix = "";
};

struct SchemaLoader
{
    const PackageSource &source;
    const QString &base;
    const TokenSet &tokens;

    QStringList filesOf(const ObjectFolder &folder) const
    {
        const auto path = source.findIfPresent(base, folder.name, EntryKind::Folder);
        if (!path)
            return {};
        QStringList files = source.tree.filesUnder(*path, ".json", source.problems);
        if (files.isEmpty()
            || (folder.platforms & Format::platformBit(source.rules.platform())) != 0)
            return files;
        source.problems << warning("json.unsupported",
                                   Tr::tr("JSON files in \"%1\" are not deployed to %2.")
                                       .arg(folder.name, source.rules.displayName()),
                                   {files.first()});
        return {};
    }

    template<typename T>
    QList<T> load(const ObjectFolder &folder, T (*read)(const Format::Field &)) const
    {
        const QStringList files = filesOf(folder);
        std::vector<std::optional<T>> objects(files.size());
        std::vector<Diagnostics> problems(files.size());
        forEachInParallel(files.size(), [&](qsizetype i) {
            Format::ReadContext context{source.tree, source.rules, &tokens, files[i], base};
            context.extensionPrefix = folder.extensionPrefix;
            objects[i] = readJsonFile(context, read);
            problems[i] = context.problems;
        });
        QList<T> loaded;
        loaded.reserve(files.size());
        for (qsizetype i = 0; i < files.size(); ++i) {
            source.problems << problems[i];
            if (auto &object = objects[i])
                loaded.append(std::move(*object));
        }
        return loaded;
    }
};

} // namespace

Schema loadSchema(const PackageSource &source, const QString &base, const TokenSet &tokens)
{
    using namespace Format;
    const SchemaLoader loader{source, base, tokens};
    Schema schema;
    schema.tables = loader.load({"Tables", pg | my | ms, "Table."}, readTable);
    schema.storedViews =
        loader.load({"Materialized Views", pg, "MaterializedView."}, readStoredView);
    schema.storedViews += loader.load({"Indexed Views", ms, "IndexedView."}, readStoredView);
    schema.enums = loader.load({"Enum Types", pg}, readEnum);
    schema.domains = loader.load({"Domain Types", pg, "DomainType."}, readDomain);
    schema.sequences = loader.load({"Sequences", pg}, readSequence);
    schema.events = loader.load({"Events", my}, readEvent);

    if (const auto settings =
            source.findIfPresent(base, "DatabaseSettings.json", EntryKind::File)) {
        source.problems << warning("json.unsupported",
                                   Tr::tr("Database settings are not deployed. Use a script."),
                                   {*settings});
    }
    return schema;
}

} // namespace Quench
