#include "engine/dialects/sqlserver/catalog_reader.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/sqlserver/inventory/inventory_reader.h"
#include "engine/dialects/sqlserver/spelling_judge.h"
#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/diff/name_case.h"

namespace Quench::SqlServer {
namespace {

class Reader final : public CatalogReader
{
public:
    Reader(Wire &wire, const ServerInfo &server)
        : m_wire(wire)
        , m_server(server)
    {
    }

    // Owners are extended properties, and are hidden with their objects.
    Result<Tracking> readTracking(const QString &product) override
    {
        Result<Tracking> tracking = readTrackingRows(m_wire, product);
        if (tracking.ok() && !m_server.showsDefinitions)
            tracking->readable = false;
        return tracking;
    }

    Result<Catalog> readCatalog(const CatalogScope &scope) override
    {
        return readRelations(m_wire, scope.relations);
    }

    Result<Inventory> readInventory(const QStringList &schemas) override
    {
        return SqlServer::readInventory(m_wire, m_server, schemas);
    }

    Result<QHash<ObjectName, TableSize>> readSizes(const QList<ObjectName> &tables) override;

    Result<QList<Dependent>> readDependents(const QList<ObjectName> &relations) override
    {
        return readBoundObjects(m_wire, relations);
    }

    Result<QList<Sameness>> compare(const QList<SpellingQuestion> &questions) override
    {
        return judgeSpellings(m_wire, questions);
    }

private:
    Wire &m_wire;
    const ServerInfo &m_server;
};

// A table without a size is taken to have rows, so a plan can do without them.
Result<QHash<ObjectName, TableSize>> Reader::readSizes(const QList<ObjectName> &tables)
{
    const Result<Rows> rows = m_wire.probe({{scopedQueries(tables, {"sizes"})}}).first();
    if (Fault::isCircumstantial(rows.diagnostics()))
        return rows.diagnostics();
    Schema asked;
    for (const ObjectName &name : tables)
        asked.tables << Table{.name = name};
    const DeclaredCase spelling(asked);

    QHash<ObjectName, TableSize> sizes;
    for (const Row &row : rows.ok() ? *rows : Rows()) {
        Fields fields(row);
        const ObjectName name = fields.objectName();
        const bool ignoresCase = m_server.capabilities.caseInsensitiveNames;
        if (const std::optional<QString> bytes = fields.optionalText())
            sizes.insert(ignoresCase ? spelling.relation(name) : name,
                         {bytes->toLongLong(), fields.number()});
    }
    return sizes;
}

} // namespace

std::unique_ptr<CatalogReader> makeCatalogReader(Wire &wire, const ServerInfo &server)
{
    return std::make_unique<Reader>(wire, server);
}

Result<NamedRows> readScoped(Wire &wire, const QList<ObjectName> &objects, const QStringList &names)
{
    const Result<QList<Rows>> results = wire.run(scopedQueries(objects, names));
    if (!results.ok())
        return results.diagnostics();
    QStringList queries = names;
    queries.removeIf([](const QString &name) { return name.endsWith(u"scope"); });
    if (results->size() != queries.size())
        return error(Fault::server, Tr::tr("The server left a catalog query unanswered."));
    NamedRows rows;
    for (qsizetype i = 0; i < queries.size(); ++i)
        rows.insert(queries[i], results->at(i));
    return rows;
}

} // namespace Quench::SqlServer
