#include "engine/state/snapshot_reader.h"

#include <algorithm>

namespace Quench {
namespace {

// The names of a scope, compared as the server would.
class AskedNames
{
public:
    AskedNames(const QList<ObjectName> &names, const Capabilities &capabilities)
        : m_ignoresCase(capabilities.caseInsensitiveNames && !capabilities.caseSensitiveTables)
    {
        for (const ObjectName &name : names)
            m_names << folded(name);
    }

    bool contains(const ObjectName &name) const { return m_names.contains(folded(name)); }

    template<typename Object>
    QList<Object> among(QList<Object> objects) const
    {
        objects.removeIf([this](const Object &object) { return !contains(object.name); });
        return objects;
    }

private:
    ObjectName folded(const ObjectName &name) const
    {
        return m_ignoresCase ? ObjectName{name.schema.toCaseFolded(), name.name.toCaseFolded()}
                             : name;
    }

    bool m_ignoresCase;
    QSet<ObjectName> m_names;
};

QSet<ObjectName> relationsThatAreNoTables(const Inventory &inventory)
{
    QSet<ObjectName> names = inventory.catalog.otherRelations;
    for (const ScriptedObject &object : inventory.scripted) {
        if (object.kind == ScriptKind::View)
            names << object.name;
    }
    return names;
}

QSet<ObjectName> indexNamesOf(const Schema &schema)
{
    QSet<ObjectName> names;
    const auto collect = [&names](const auto &relations) {
        for (const auto &relation : relations) {
            for (const Index &index : relation.indexes)
                names.insert({relation.name.schema, index.name});
        }
    };
    collect(schema.tables);
    collect(schema.storedViews);
    return names;
}

class SnapshotReader final : public CatalogReader
{
public:
    SnapshotReader(const DatabaseSnapshot &snapshot, const TokenSet &tokens)
        : m_snapshot(snapshot)
        , m_tokens(tokens)
    {
    }

    Result<Tracking> readTracking(const QString & /*product*/) override
    {
        return m_snapshot.tracking;
    }

    Result<Catalog> readCatalog(const CatalogScope &scope) override;

    Result<Inventory> readInventory(const QStringList & /*schemas*/) override
    {
        return m_snapshot.inventory;
    }

    // Sizes change with every row, so a snapshot has none.
    Result<QHash<ObjectName, TableSize>> readSizes(const QList<ObjectName> & /*tables*/) override
    {
        return QHash<ObjectName, TableSize>();
    }

    // The diff passes over those that no change touches.
    Result<QList<Dependent>> readDependents(const QList<ObjectName> & /*relations*/) override
    {
        return m_snapshot.dependents;
    }

    Result<QList<Sameness>> compare(const QList<SpellingQuestion> &questions) override;

private:
    const DatabaseSnapshot &m_snapshot;
    const TokenSet &m_tokens;
};

Result<Catalog> SnapshotReader::readCatalog(const CatalogScope &scope)
{
    const Capabilities &can = m_snapshot.server.capabilities;
    const AskedNames relations(scope.relations, can);
    const AskedNames types(scope.types, can);
    const auto leadsInside = [&relations](const ForeignKey &key) {
        return relations.contains(key.relatedTable);
    };

    Catalog catalog = m_snapshot.inventory.catalog;
    Schema &schema = catalog.schema;
    catalog.otherRelations = relationsThatAreNoTables(m_snapshot.inventory);
    if (!can.caseInsensitiveNames) // Where it is, an index is named only within its table.
        catalog.otherRelations += indexNamesOf(schema);
    catalog.otherRelations.removeIf(
        [&relations](const ObjectName &name) { return !relations.contains(name); });
    schema.tables.removeIf([&](const Table &table) {
        return !relations.contains(table.name)
               && std::ranges::none_of(table.foreignKeys, leadsInside);
    });
    schema.storedViews = relations.among(schema.storedViews);
    schema.sequences = relations.among(schema.sequences);
    schema.enums = types.among(schema.enums);
    schema.domains = types.among(schema.domains);
    if (!scope.events)
        schema.events.clear();
    return catalog;
}

// A text that the server never saw is taken for a change.
Result<QList<Sameness>> SnapshotReader::compare(const QList<SpellingQuestion> &questions)
{
    QHash<std::pair<QString, QString>, Sameness> known;
    for (const KnownSpelling &spelling : m_snapshot.answers.spellings)
        known.insert({spelling.catalog, spelling.declared},
                     spelling.unsure ? Sameness::Unsure : Sameness::Same);

    QList<Sameness> answers;
    for (const SpellingQuestion &question : questions) {
        const QString declared = withoutSecrets(question.declared, m_tokens);
        answers << (question.current == declared
                        ? Sameness::Same
                        : known.value({question.current, declared}, Sameness::Different));
    }
    return answers;
}

} // namespace

std::unique_ptr<CatalogReader> makeSnapshotReader(const DatabaseSnapshot &snapshot,
                                                  const TokenSet &tokens)
{
    return std::make_unique<SnapshotReader>(snapshot, tokens);
}

} // namespace Quench
