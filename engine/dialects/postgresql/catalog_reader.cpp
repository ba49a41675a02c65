#include "engine/dialects/postgresql/catalog_reader.h"

#include "engine/dialects/postgresql/inventory/inventory_reader.h"
#include "engine/dialects/postgresql/normalizer.h"
#include "engine/dialects/postgresql/rules.h"
#include "engine/dialects/postgresql/sql_text.h"
#include "engine/diff/sql_names.h"

namespace Quench::Postgres {
namespace {

// "value [COLLATE name] [operator class]", where an expression always ends in a bracket.
IndexKey partitionKey(const QString &text)
{
    const QList<Lexeme> lexemes = significantLexemes(rules(), text);
    qsizetype last = 0;
    for (qsizetype i = 0; i < lexemes.size(); ++i) {
        if (lexemes[i].text == u")")
            last = i;
    }
    const QString value = text.left(lexemes[last].offset + lexemes[last].text.size());
    IndexKey key;
    if (const auto column = asIdentifier(value))
        key.column = *column;
    else
        key.expression = withoutOuterBrackets(value);

    QStringList rest = text.mid(value.size()).split(' ', Qt::SkipEmptyParts);
    if (rest.size() >= 2 && rest.first() == "COLLATE") {
        key.collation = rules().unquoteName(rest[1]);
        rest = rest.mid(2);
    }
    key.operatorClass = rest.value(0);
    return key;
}

// From "RANGE (made_at, lower(name))".
Partitioning partitioningOf(const QString &definition)
{
    Partitioning partitioning;
    if (definition.startsWith("LIST"))
        partitioning.method = PartitionMethod::List;
    else if (definition.startsWith("HASH"))
        partitioning.method = PartitionMethod::Hash;
    for (const QString &item : listItems(definition.section(' ', 1).mid(1).chopped(1)))
        partitioning.keys << partitionKey(item);
    return partitioning;
}

struct Relation
{
    uint oid = 0;
    char kind = 0;
    qsizetype columnCount = 0;
    Table table;
    QString tablespace;
    QString definition;
};

Relation relationOf(Fields fields)
{
    Relation relation{.oid = fields.oid()};
    Table &table = relation.table;
    table.name = {fields.text(), fields.text()};
    relation.kind = fields.letter();
    relation.columnCount = fields.number();
    table.unlogged = fields.letter() == 'u';
    table.accessMethod = fields.text();
    QStringList options = fields.list();
    table.fillFactor = normalizedTableFill(takeFillFactor(options));
    table.rowSecurity = fields.flag();
    table.forceRowSecurity = fields.flag();
    table.hasDescendants = fields.flag();
    table.hasRules = fields.flag();
    table.hasTriggers = fields.flag();
    table.comment = fields.optionalText();
    table.policies.emplace();
    relation.tablespace = fields.text();
    relation.definition = fields.text().trimmed();
    if (relation.kind == 'p')
        table.partitioning = partitioningOf(fields.text());
    return relation;
}

StoredView storedViewOf(const Relation &relation, const Table &parts)
{
    return {.name = parts.name,
            .definitionSql = relation.definition.chopped(1), // Its semicolon.
            .tablespace = relation.tablespace,
            .accessMethod = parts.accessMethod,
            .indexes = parts.indexes,
            .comment = parts.comment,
            .columns = parts.columns};
}

void readSchemas(const Answer &answer, Catalog &catalog)
{
    for (int row = 0; row < answer.rowCount(); ++row) {
        Fields fields = answer.row(row);
        catalog.schemaNames << fields.text();
        catalog.hasDropHook |= fields.flag();
        catalog.hasRestoreHook |= fields.flag();
    }
}

void readParents(const Answer &answer, Catalog &catalog)
{
    for (int row = 0; row < answer.rowCount(); ++row) {
        Fields fields = answer.row(row);
        const ObjectName child{fields.text(), fields.text()};
        catalog.parents.insert(child, ObjectName{fields.text(), fields.text()});
    }
}

QList<Sequence> sequencesOf(const Answer &answer)
{
    QList<Sequence> sequences;
    for (int row = 0; row < answer.rowCount(); ++row) {
        Fields fields = answer.row(row);
        sequences << Sequence{.name = {fields.text(), fields.text()},
                              .type = fields.text(),
                              .start = fields.number(),
                              .increment = fields.number(),
                              .minValue = fields.number(),
                              .maxValue = fields.number(),
                              .cache = fields.number(),
                              .cycle = fields.flag()};
    }
    return sequences;
}

QList<EnumType> enumsOf(const Answer &answer)
{
    QList<EnumType> enums;
    for (int row = 0; row < answer.rowCount(); ++row) {
        Fields fields = answer.row(row);
        const ObjectName name{fields.text(), fields.text()};
        if (enums.isEmpty() || enums.last().name != name)
            enums << EnumType{name};
        if (const auto label = fields.optionalText())
            enums.last().labels << *label;
    }
    return enums;
}

QList<DomainType> domainsOf(const Answer &answer)
{
    QList<DomainType> domains;
    for (int row = 0; row < answer.rowCount(); ++row) {
        Fields fields = answer.row(row);
        const DomainType domain{.name = {fields.text(), fields.text()},
                                .type = fields.text(),
                                .notNull = fields.flag(),
                                .defaultSql = normalizedDefault(fields.text())};
        if (domains.isEmpty() || domains.last().name != domain.name)
            domains << domain;
        if (const auto check = fields.optionalText())
            domains.last().checks << CheckConstraint{*check, withoutOuterBrackets(fields.text())};
    }
    return domains;
}

Status readRelations(Wire &wire, const Answer &answer, Catalog &catalog)
{
    QList<Relation> relations;
    QHash<uint, Table> tables;
    for (int row = 0; row < answer.rowCount(); ++row) {
        const Relation relation = relationOf(answer.row(row));
        const bool isTable = relation.kind == 'r' || relation.kind == 'p';
        if (!isTable)
            catalog.otherRelations << relation.table.name;
        if (isTable || relation.kind == 'm') {
            tables.insert(relation.oid, relation.table)->columns.reserve(relation.columnCount);
            relations << relation;
        }
    }
    const Result<QList<Table>> stubs = readTableParts(wire, tables);
    if (!stubs.ok())
        return stubs.diagnostics();
    for (const Relation &relation : std::as_const(relations)) {
        if (relation.kind == 'm')
            catalog.schema.storedViews << storedViewOf(relation, tables[relation.oid]);
        else
            catalog.schema.tables << std::move(tables[relation.oid]);
    }
    catalog.schema.tables << *stubs;
    return {};
}

class Reader final : public CatalogReader
{
public:
    explicit Reader(Wire &wire)
        : m_wire(wire)
    {
    }

    Result<Tracking> readTracking(const QString &product) override
    {
        return Postgres::readTracking(m_wire, product);
    }
    Result<Catalog> readCatalog(const CatalogScope &scope) override;
    Result<Inventory> readInventory(const QStringList &schemas) override
    {
        return Postgres::readInventory(m_wire, *this, schemas);
    }
    Result<QHash<ObjectName, TableSize>> readSizes(const QList<ObjectName> &tables) override;
    Result<QList<Dependent>> readDependents(const QList<ObjectName> &relations) override
    {
        return Postgres::readDependents(m_wire, relations);
    }
    Result<QList<Sameness>> compare(const QList<SpellingQuestion> &questions) override
    {
        return compareSpellings(m_wire, questions);
    }

private:
    Wire &m_wire;
};

Result<Catalog> Reader::readCatalog(const CatalogScope &scope)
{
    const QList<QByteArray> relations = schemasAndNames(scope.relations);
    const QList<QByteArray> types = schemasAndNames(scope.types);
    Result<QList<Answer>> answers =
        m_wire.readCatalog({{bundledQuery("schemas")},
                            {bundledQuery("parents"), {relations.last()}},
                            {bundledQuery("sequences"), relations},
                            {bundledQuery("enums"), types},
                            {bundledQuery("domains"), types},
                            {bundledQuery("relations"), relations}});
    if (!answers.ok())
        return answers.diagnostics();
    Catalog catalog;
    readSchemas(answers->takeFirst(), catalog);
    readParents(answers->takeFirst(), catalog);
    catalog.schema.sequences = sequencesOf(answers->takeFirst());
    catalog.schema.enums = enumsOf(answers->takeFirst());
    catalog.schema.domains = domainsOf(answers->takeFirst());
    if (const Status read = readRelations(m_wire, answers->takeFirst(), catalog); !read.ok())
        return read.diagnostics();
    return catalog;
}

Result<QHash<ObjectName, TableSize>> Reader::readSizes(const QList<ObjectName> &tables)
{
    const Result<QList<Answer>> answers =
        m_wire.readCatalog({{bundledQuery("sizes"), schemasAndNames(tables)}});
    if (!answers.ok())
        return answers.diagnostics();
    QHash<ObjectName, TableSize> sizes;
    for (int row = 0; row < answers->first().rowCount(); ++row) {
        Fields fields = answers->first().row(row);
        const ObjectName name{fields.text(), fields.text()};
        sizes.insert(name, {.bytes = fields.number(), .estimatedRows = fields.number()});
    }
    return sizes;
}

} // namespace

std::unique_ptr<CatalogReader> makeCatalogReader(Wire &wire)
{
    return std::make_unique<Reader>(wire);
}

int takeFillFactor(QStringList &options)
{
    for (qsizetype i = 0; i < options.size(); ++i) {
        if (options[i].startsWith(u"fillfactor="))
            return options.takeAt(i).section('=', 1).toInt();
    }
    return 0;
}

} // namespace Quench::Postgres
