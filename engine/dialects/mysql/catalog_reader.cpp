#include "engine/dialects/mysql/catalog_reader.h"

#include "engine/base/parallel.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/mysql/events.h"
#include "engine/dialects/mysql/inventory/inventory_reader.h"
#include "engine/dialects/mysql/normalizer.h"
#include "engine/dialects/mysql/sql_text.h"
#include "engine/dialects/mysql/table_parser.h"
#include "engine/dialects/mysql/tracking_sql.h"
#include "engine/dialects/mysql/types.h"

namespace Quench::MySql {
namespace {

Result<QList<Rows>> allRows(Wire &wire, const QStringList &queries)
{
    const Replies replies = wire.run(queries.join(";\n"));
    if (replies.failure)
        return *replies.failure;
    QList<Rows> all;
    for (const Answer &answer : replies.answers)
        all << answer.rows;
    return all;
}

// The server takes the first index that serves, and unique ones come first.
void findRelatedIndexes(QList<Table> &tables)
{
    QHash<ObjectName, QList<Index>> indexes;
    for (const Table &table : std::as_const(tables))
        indexes.insert(table.name, table.indexes);
    for (Table &table : tables) {
        for (ForeignKey &key : table.foreignKeys) {
            const QList<Index> candidates = indexes.value(key.relatedTable);
            const auto found = std::ranges::find_if(candidates, [&key](const Index &index) {
                return index.keys.size() == key.relatedColumns.size()
                       && startsWithColumns(index, key.relatedColumns);
            });
            if (found != candidates.end())
                key.relatedIndex = found->name;
        }
    }
}

// A key is still missing if both of its tables are there and it is not.
QList<Table> missingKeys(const Rows &noted, const QList<Table> &tables)
{
    QList<Table> stubs;
    for (const Row &row : noted) {
        const ObjectName name{QString(), textAt(row, 0)};
        const ForeignKey key = parseForeignKey(textAt(row, 1));
        const Table *table = findNamed(tables, name);
        const bool hasParent =
            !key.relatedTable.schema.isEmpty() || findNamed(tables, key.relatedTable);
        if (table && hasParent && !findNamed(table->foreignKeys, key.name))
            stubs << Table{.name = name, .foreignKeys = {key}};
    }
    return stubs;
}

// A server that ignores the case of tables may also store their names in lower case.
void spellAsAsked(QList<Table> &tables, const CatalogScope &scope)
{
    QHash<QString, QString> spellings;
    for (const ObjectName &name : scope.relations)
        spellings.insert(name.name.toLower(), name.name);
    const auto respell = [&spellings](QString &name) {
        name = spellings.value(name.toLower(), name);
    };
    for (Table &table : tables) {
        respell(table.name.name);
        for (ForeignKey &key : table.foreignKeys)
            respell(key.relatedTable.name);
    }
}

class Reader final : public CatalogReader
{
public:
    Reader(Wire &wire, const ServerInfo &server)
        : m_wire(wire)
        , m_server(server)
    {
    }

    Result<Tracking> readTracking(const QString &product) override
    {
        return MySql::readTracking(m_wire, product);
    }
    Result<Catalog> readCatalog(const CatalogScope &scope) override;
    Result<Inventory> readInventory(const QStringList & /*schemas*/) override
    {
        return MySql::readInventory(m_wire, *this);
    }
    Result<QHash<ObjectName, TableSize>> readSizes(const QList<ObjectName> &tables) override;
    Result<QList<Dependent>> readDependents(const QList<ObjectName> &relations) override;

    Result<QList<Sameness>> compare(const QList<SpellingQuestion> &questions) override
    {
        return compareSpellings(m_wire, m_server, questions);
    }

private:
    QString keyOf(const QString &table) const
    {
        return m_server.capabilities.caseSensitiveTables ? table : table.toLower();
    }

    Result<QStringList> survey(Catalog &catalog, const QSet<QString> &wanted);
    Result<QList<Table>> readTables(const QStringList &names, const Catalog &catalog,
                                    const QSet<QString> &wanted);
    Status readLiftedKeys(Catalog &catalog, const QList<Table> &tables);
    Status readEvents(Catalog &catalog);

    Wire &m_wire;
    const ServerInfo &m_server;
};

// Fills in what is known of the database as a whole, and gives the names of its tables.
Result<QStringList> Reader::survey(Catalog &catalog, const QSet<QString> &wanted)
{
    const Result<QList<Rows>> answers =
        allRows(m_wire, {bundledSql("database_facts"), "SHOW CHARACTER SET", "SHOW FULL TABLES"});
    if (!answers.ok())
        return answers.diagnostics();
    const Row facts = answers->at(0).value(0);
    catalog.collation = canonicalCollation(textAt(facts, 0));
    catalog.schemaNames << textAt(facts, 1);
    catalog.hasDropHook = textAt(facts, 2).contains("drop");
    catalog.hasRestoreHook = textAt(facts, 2).contains("restore");
    for (const Row &row : answers->at(1))
        catalog.defaultCollations.insert(canonicalCollation(textAt(row, 0)),
                                         canonicalCollation(textAt(row, 2)));
    QStringList names;
    for (const Row &row : answers->at(2)) {
        const QString name = textAt(row, 0);
        if (keyOf(name) == keyOf(liftedKeysTable))
            catalog.liftedKeys.emplace();
        if (textAt(row, 1) == u"VIEW" || textAt(row, 1) == u"SEQUENCE")
            catalog.otherRelations << ObjectName{QString(), name};
        else if (wanted.contains(keyOf(name))
                 || !name.startsWith(QLatin1StringView(trackingPrefix), Qt::CaseInsensitive))
            names << name;
    }
    return names;
}

// Tables outside the scope are read too, for their foreign keys into it.
Result<QList<Table>> Reader::readTables(const QStringList &names, const Catalog &catalog,
                                        const QSet<QString> &wanted)
{
    QList<Probe> probes;
    for (const QString &name : names)
        probes << Probe{"SHOW CREATE TABLE " + quoted(name)};
    const QList<Result<Rows>> answers = m_wire.probe(probes);
    for (qsizetype i = 0; i < names.size(); ++i) {
        const Diagnostics &failures = answers[i].diagnostics();
        if (!answers[i].ok()
            && (wanted.contains(keyOf(names[i])) || Fault::isCircumstantial(failures)))
            return failures;
    }
    QList<Table> tables(names.size());
    Table *const parsed = tables.data();
    forEachInParallel(names.size(), [&](qsizetype i) {
        const QString sql = answers[i].ok() ? textAt(answers[i]->value(0), 1) : QString();
        const bool matters = wanted.contains(keyOf(names[i])) || sql.contains(u"FOREIGN KEY");
        parsed[i] =
            parseCreateTable(names[i], matters ? sql : QString(), catalog.defaultCollations);
    });
    findRelatedIndexes(tables);
    return tables;
}

Status Reader::readLiftedKeys(Catalog &catalog, const QList<Table> &tables)
{
    const Result<Rows> noted =
        m_wire.rows(QString("SELECT TableName, Definition FROM ") + liftedKeysTable);
    if (noted.ok())
        catalog.liftedKeys = missingKeys(*noted, tables);
    return noted.diagnostics();
}

// information_schema would show a role without the privilege none, where SHOW refuses it.
Status Reader::readEvents(Catalog &catalog)
{
    const Result<Rows> rows = m_wire.rows("SHOW EVENTS;\n" + bundledSql("events"));
    catalog.eventsHidden = Fault::is(rows.diagnostics(), Fault::denied);
    if (!rows.ok())
        return catalog.eventsHidden ? Status() : rows.diagnostics();
    for (const Row &row : *rows)
        catalog.schema.events << eventFromRow(row);
    return {};
}

Result<Catalog> Reader::readCatalog(const CatalogScope &scope)
{
    QSet<QString> wanted;
    for (const ObjectName &name : scope.relations)
        wanted << keyOf(name.name);
    Catalog catalog;
    const Result<QStringList> names = survey(catalog, wanted);
    if (!names.ok())
        return names.diagnostics();
    Result<QList<Table>> tables =
        readTables(wanted.isEmpty() ? QStringList() : *names, catalog, wanted);
    if (!tables.ok())
        return tables.diagnostics();
    if (const Status read = catalog.liftedKeys ? readLiftedKeys(catalog, *tables) : Status();
        !read.ok())
        return read.diagnostics();
    if (!m_server.capabilities.caseSensitiveTables)
        spellAsAsked(*tables, scope);
    if (const Status read = scope.events ? readEvents(catalog) : Status(); !read.ok())
        return read.diagnostics();

    const auto leadsInside = [&](const ForeignKey &key) {
        return key.relatedTable.schema.isEmpty() && wanted.contains(keyOf(key.relatedTable.name));
    };
    const QList<Table> lifted = catalog.liftedKeys.value_or(QList<Table>());
    for (Table &table : *tables) {
        if (wanted.contains(keyOf(table.name.name))
            || std::ranges::any_of(table.foreignKeys, leadsInside) || findNamed(lifted, table.name))
            catalog.schema.tables << std::move(table);
    }
    return catalog;
}

// The statistics are estimates, and old ones, so whether a table is empty is asked of the table.
Result<QHash<ObjectName, TableSize>> Reader::readSizes(const QList<ObjectName> &tables)
{
    QList<Probe> probes;
    for (const ObjectName &table : tables)
        probes << Probe{bundledSql("size").arg(quoted(table), literal(table.name))};
    const QList<Result<Rows>> answers = m_wire.probe(probes);
    QHash<ObjectName, TableSize> sizes;
    for (qsizetype i = 0; i < tables.size(); ++i) {
        if (Fault::isCircumstantial(answers[i].diagnostics()))
            return answers[i].diagnostics();
        const Row row = answers[i].ok() ? answers[i]->value(0) : Row();
        const qint64 estimate = textAt(row, 2).toLongLong();
        if (textAt(row, 0) == "0")
            sizes.insert(tables[i], {0, 0});
        else if (!row.isEmpty())
            sizes.insert(tables[i], {std::max(textAt(row, 1).toLongLong(), qint64{1}),
                                     estimate > 0 ? estimate : -1});
    }
    return sizes;
}

// None of them stands in the way of a change, so none lists its uses. They are for the reviewer.
Result<QList<Dependent>> Reader::readDependents(const QList<ObjectName> &)
{
    const Result<QList<Rows>> answers =
        allRows(m_wire, {bundledSql("views"), bundledSql("triggers")});
    if (!answers.ok())
        return answers.diagnostics();
    QList<Dependent> dependents;
    for (const Row &row : answers->at(0))
        dependents << Dependent{.kind = DependentKind::View,
                                .description = "view " + textAt(row, 0),
                                .createSql = {textAt(row, 1)}};
    for (const Row &row : answers->at(1))
        dependents << Dependent{.kind = DependentKind::Trigger,
                                .description = "trigger " + textAt(row, 0),
                                .object = {QString(), textAt(row, 1)},
                                .createSql = {textAt(row, 2)}};
    return dependents;
}

} // namespace

std::unique_ptr<CatalogReader> makeCatalogReader(Wire &wire, const ServerInfo &server)
{
    return std::make_unique<Reader>(wire, server);
}

} // namespace Quench::MySql
