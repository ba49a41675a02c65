#include "engine/package/schema_loader.h"

#include "engine/base/parallel.h"
#include "engine/base/tr.h"
#include "engine/package/format/table_format.h"
#include "engine/package/object_kinds.h"

namespace Quench {
namespace {

struct SchemaLoader
{
    const PackageSource &source;
    const QString &base;
    const TokenSet &tokens;

    QStringList filesOf(const KindFacts &kind) const
    {
        const auto path = source.findIfPresent(base, kind.folder, EntryKind::Folder);
        if (!path)
            return {};
        QStringList files = source.tree.filesUnder(*path, ".json", source.problems);
        if (files.isEmpty() || kind.isOn(source.rules.platform()))
            return files;
        source.problems << warning("json.unsupported",
                                   Tr::tr("JSON files in \"%1\" are not deployed to %2.")
                                       .arg(kind.folder, source.rules.displayName()),
                                   {files.first()});
        return {};
    }

    template<typename T>
    QList<T> load(ObjectKind kind, T (*read)(const Format::Field &)) const
    {
        const QStringList files = filesOf(factsOf(kind));
        std::vector<std::optional<T>> objects(files.size());
        std::vector<Diagnostics> problems(files.size());
        forEachInParallel(files.size(), [&](qsizetype i) {
            Format::ReadContext context{source.tree, source.rules, &tokens, files[i], base};
            context.extensionPrefix = factsOf(kind).extensionPrefix;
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
    schema.tables = loader.load(ObjectKind::Table, readTable);
    schema.storedViews = loader.load(ObjectKind::MaterializedView, readStoredView);
    schema.storedViews += loader.load(ObjectKind::IndexedView, readStoredView);
    schema.enums = loader.load(ObjectKind::Enum, readEnum);
    schema.domains = loader.load(ObjectKind::Domain, readDomain);
    schema.sequences = loader.load(ObjectKind::Sequence, readSequence);
    schema.events = loader.load(ObjectKind::ScheduledEvent, readEvent);

    if (const auto settings =
            source.findIfPresent(base, "DatabaseSettings.json", EntryKind::File)) {
        source.problems << warning("json.unsupported",
                                   Tr::tr("Database settings are not deployed. Use a script."),
                                   {*settings});
    }
    return schema;
}

} // namespace Quench
