#include "engine/dialects/postgresql/catalog_reader.h"
#include "engine/dialects/postgresql/normalizer.h"
#include "engine/dialects/postgresql/sql_text.h"

namespace Quench::Postgres {
namespace {

// The bits of pg_index.indoption.
constexpr uint descendingBit = 1;
constexpr uint nullsFirstBit = 2;

QString storageName(char code)
{
    static const QHash<char, QString> names{
        {'p', "PLAIN"}, {'m', "MAIN"}, {'e', "EXTERNAL"}, {'x', "EXTENDED"}};
    return names.value(code);
}

QString compressionName(char code)
{
    static const QHash<char, QString> names{{'p', "pglz"}, {'l', "lz4"}};
    return names.value(code);
}

KeyAction keyActionOf(char code)
{
    static const QHash<char, KeyAction> actions{{'r', KeyAction::Restrict},
                                                {'c', KeyAction::Cascade},
                                                {'n', KeyAction::SetNull},
                                                {'d', KeyAction::SetDefault}};
    return actions.value(code, KeyAction::NoAction);
}

IndexKind indexKindOf(char constraint, bool unique)
{
    static const QHash<char, IndexKind> kinds{{'p', IndexKind::PrimaryKey},
                                              {'u', IndexKind::UniqueConstraint},
                                              {'x', IndexKind::Exclude}};
    return kinds.value(constraint, unique ? IndexKind::Unique : IndexKind::Plain);
}

struct ColumnType
{
    QString text;
    QString base;
    QString storage;
    uint collation = 0;
};

struct OperatorClass
{
    QString name;
    bool isDefault = false;
};

// What pg_index says of an index's keys, item by item.
struct KeyLists
{
    qsizetype keyCount = 0;
    QList<uint> columns; // 0 for an expression. Included columns follow the keys.
    QList<uint> options;
    QList<uint> operatorClasses;
    QList<uint> collations;
    QStringList texts;
    QString definition;
    QStringList classOptions;
    QStringList operators;
};

class PartsReader
{
public:
    explicit PartsReader(QHash<uint, Table> &tables)
        : m_tables(tables)
    {
    }

    void addCollation(Fields fields);
    void addOperatorClass(Fields fields);
    void addColumnType(Fields fields);
    void addColumn(Fields fields);
    void addColumnSequence(Fields fields);
    void addIndex(Fields fields);
    void addCheck(Fields fields);
    void addForeignKey(Fields fields);
    void addStatistics(Fields fields);
    void addPolicy(Fields fields);
    void addPartition(Fields fields);

    QList<Table> stubs;

private:
    Column &column(uint table, uint number);
    IndexKey indexKey(uint table, const KeyLists &lists, qsizetype position);

    QHash<uint, Table> &m_tables;
    QHash<uint, QString> m_collations;
    QHash<uint, OperatorClass> m_operatorClasses;
    QHash<std::pair<uint, qint64>, ColumnType> m_types;
    QHash<std::pair<uint, uint>, qsizetype> m_columnPositions;
    Column m_unknownColumn;
};

void PartsReader::addCollation(Fields fields)
{
    const uint oid = fields.oid();
    m_collations.insert(oid, fields.text());
}

void PartsReader::addOperatorClass(Fields fields)
{
    const uint oid = fields.oid();
    m_operatorClasses.insert(oid, {fields.text(), fields.flag()});
}

void PartsReader::addColumnType(Fields fields)
{
    const std::pair<uint, qint64> key{fields.oid(), fields.number()};
    m_types.insert(key, {fields.text(), fields.text(), storageName(fields.letter()), fields.oid()});
}

void PartsReader::addColumn(Fields fields)
{
    const std::pair<uint, uint> key{fields.oid(), fields.oid()};
    QList<Column> &columns = m_tables[key.first].columns;
    m_columnPositions.insert(key, columns.size());
    Column &added = columns.emplace_back();
    added.name = fields.text();
    const ColumnType &type = m_types[{fields.oid(), fields.number()}];
    added.type = type.text;
    added.baseType = type.base;
    added.typeStorage = type.storage;
    added.typeCollation = m_collations.value(type.collation);
    added.nullable = !fields.flag();
    if (const char identity = fields.letter())
        added.identity = {identity == 'a' ? IdentityKind::Always : IdentityKind::ByDefault};
    const char generation = fields.letter();
    added.generatedStored = generation != 'v';
    added.storage = storageName(fields.letter());
    added.compression = compressionName(fields.letter());
    if (const uint collation = fields.oid(); collation != type.collation)
        added.collation = m_collations.value(collation);
    added.inherited = fields.flag();
    if (generation != 0)
        added.generatedSql = withoutOuterBrackets(fields.text());
    else
        added.defaultSql = normalizedDefault(fields.text());
    added.comment = fields.optionalText();
}

// The queries see the catalog one after another, so a column may be newer than the list of them.
Column &PartsReader::column(uint table, uint number)
{
    const qsizetype position = m_columnPositions.value({table, number}, -1);
    return position < 0 ? m_unknownColumn : m_tables[table].columns[position];
}

void PartsReader::addColumnSequence(Fields fields)
{
    const uint table = fields.oid();
    Column &numbered = column(table, fields.oid());
    const bool bareNextval =
        numbered.defaultSql.startsWith(u"nextval(") && numbered.defaultSql.endsWith(u"::regclass)");
    if (!numbered.identity && !bareNextval)
        return;
    numbered.sequence = {fields.text(), fields.text()};
    numbered.serial = fields.flag() && !numbered.identity;
    if (numbered.identity)
        numbered.identity = {
            numbered.identity->kind, fields.number(), fields.number(), fields.number(),
            fields.number(),         fields.number(), fields.flag()};
}

IndexKey PartsReader::indexKey(uint table, const KeyLists &lists, qsizetype position)
{
    IndexKey key;
    const QString collation = m_collations.value(lists.collations.value(position));
    bool collates = false;
    if (const uint number = lists.columns[position]; number != 0) {
        const Column &indexed = column(table, number);
        key.column = indexed.name;
        collates =
            collation != (indexed.collation.isEmpty() ? indexed.typeCollation : indexed.collation);
    } else {
        key.expression = withoutOuterBrackets(lists.texts.value(position));
        collates = lists.definition.contains(lists.texts.value(position) + " COLLATE ");
    }
    (collates ? key.collation : key.impliedCollation) = collation;

    const OperatorClass operatorClass =
        m_operatorClasses.value(lists.operatorClasses.value(position));
    if (const QString options = lists.classOptions.value(position); !options.isEmpty())
        key.operatorClass = operatorClass.name + '(' + options + ')';
    else
        (operatorClass.isDefault ? key.impliedOperatorClass : key.operatorClass) =
            operatorClass.name;

    key.descending = (lists.options.value(position) & descendingBit) != 0;
    if (const bool first = (lists.options.value(position) & nullsFirstBit) != 0;
        first != key.descending)
        key.nullsFirst = first;
    key.excludeOperator = lists.operators.value(position);
    return key;
}

void PartsReader::addIndex(Fields fields)
{
    const uint table = fields.oid();
    Index index{.name = fields.text()};
    const char constraint = fields.letter();
    index.kind = indexKindOf(constraint, fields.flag());
    index.method = fields.text();
    const KeyLists lists{fields.number(),  fields.numbers(), fields.numbers(),
                         fields.numbers(), fields.numbers(), fields.list(),
                         fields.text(),    fields.list(),    fields.list()};
    for (qsizetype i = 0; i < lists.columns.size(); ++i) {
        if (i < lists.keyCount)
            index.keys << indexKey(table, lists, i);
        else
            index.includeColumns << column(table, lists.columns[i]).name;
    }
    index.filterSql = withoutOuterBrackets(fields.text());
    index.clustered = fields.flag();
    index.valid = fields.flag();
    index.replicaIdentity = fields.flag();
    index.nullsNotDistinct = fields.flag();
    index.deferrable = fields.flag();
    index.initiallyDeferred = fields.flag();
    index.storageOptions = fields.list();
    index.fillFactor = normalizedIndexFill(takeFillFactor(index.storageOptions), index.method);
    index.tablespace = fields.text();
    index.inherited = fields.flag();
    index.comment = fields.optionalText();
    m_tables[table].indexes << std::move(index);
}

void PartsReader::addCheck(Fields fields)
{
    CheckConstraint &check = m_tables[fields.oid()].checks.emplace_back();
    check.name = fields.text();
    check.expression = withoutOuterBrackets(fields.text());
    check.validated = fields.flag();
    check.inherited = fields.flag();
    check.comment = fields.optionalText();
}

void PartsReader::addForeignKey(Fields fields)
{
    const auto known = m_tables.find(fields.oid());
    const ObjectName table{fields.text(), fields.text()};
    if (known == m_tables.end() && (stubs.isEmpty() || stubs.last().name != table))
        stubs << Table{.name = table};
    ForeignKey &key = (known == m_tables.end() ? stubs.last() : *known).foreignKeys.emplace_back();
    key.name = fields.text();
    key.columns = fields.list();
    key.relatedTable = {fields.text(), fields.text()};
    key.relatedColumns = fields.list();
    key.setNullColumns = fields.list();
    key.onDelete = keyActionOf(fields.letter());
    key.onUpdate = keyActionOf(fields.letter());
    key.match = fields.letter() == 'f' ? KeyMatch::Full : KeyMatch::Simple;
    key.deferrable = fields.flag();
    key.initiallyDeferred = fields.flag();
    key.validated = fields.flag();
    key.inherited = fields.flag();
    key.relatedIndex = fields.text();
    key.comment = fields.optionalText();
}

void PartsReader::addStatistics(Fields fields)
{
    static const QHash<QChar, QString> kindNames{
        {u'd', "ndistinct"}, {u'f', "dependencies"}, {u'm', "mcv"}};
    const uint table = fields.oid();
    Statistics statistics;
    statistics.schema = fields.text();
    statistics.name = fields.text();
    for (const uint number : fields.numbers())
        statistics.keys << IndexKey{.column = column(table, number).name};
    for (const QChar code : fields.text()) {
        if (kindNames.contains(code))
            statistics.kinds << kindNames[code];
    }
    for (const QString &expression : fields.list())
        statistics.keys << IndexKey{.expression = withoutOuterBrackets(expression)};
    normalizeStatistics(statistics);
    m_tables[table].statistics << statistics;
}

void PartsReader::addPolicy(Fields fields)
{
    static const QHash<char, QString> commands{
        {'r', "SELECT"}, {'a', "INSERT"}, {'w', "UPDATE"}, {'d', "DELETE"}, {'*', "ALL"}};
    Table &table = m_tables[fields.oid()];
    RowPolicy policy{.name = fields.text(),
                     .permissive = fields.flag(),
                     .command = commands.value(fields.letter()),
                     .roles = fields.list(),
                     .usingSql = withoutOuterBrackets(fields.text()),
                     .withCheckSql = withoutOuterBrackets(fields.text())};
    policy.roles.sort();
    if (table.policies)
        *table.policies << policy;
}

void PartsReader::addPartition(Fields fields)
{
    Table &table = m_tables[fields.oid()];
    Partition partition{.name = {fields.text(), fields.text()}, .boundsSql = fields.text()};
    if (partition.boundsSql.startsWith(u"FOR VALUES "))
        partition.boundsSql = partition.boundsSql.section(' ', 2);
    if (table.partitioning)
        table.partitioning->partitions << partition;
}

struct PartQuery
{
    const char *name;
    void (PartsReader::*addRow)(Fields);
    bool takesTables = true;
};

} // namespace

Result<QList<Table>> readTableParts(Wire &wire, QHash<uint, Table> &tables)
{
    if (tables.isEmpty())
        return QList<Table>();
    static const QList<PartQuery> queries{
        {"collations", &PartsReader::addCollation, false},
        {"operator_classes", &PartsReader::addOperatorClass, false},
        {"column_types", &PartsReader::addColumnType},
        {"columns", &PartsReader::addColumn},
        {"column_sequences", &PartsReader::addColumnSequence},
        {"indexes", &PartsReader::addIndex},
        {"checks", &PartsReader::addCheck},
        {"foreign_keys", &PartsReader::addForeignKey},
        {"statistics", &PartsReader::addStatistics},
        {"policies", &PartsReader::addPolicy},
        {"partitions", &PartsReader::addPartition},
    };
    QStringList oids;
    for (auto table = tables.keyBegin(); table != tables.keyEnd(); ++table)
        oids << QString::number(*table);
    const QList<QByteArray> parameters{arrayValue(oids)};
    Statements statements;
    for (const PartQuery &query : queries)
        statements << Statement{bundledQuery(query.name),
                                query.takesTables ? parameters : QList<QByteArray>()};

    PartsReader reader(tables);
    const Status read = wire.readCatalog(statements, [&](qsizetype query, const Answer &answer) {
        for (int row = 0; row < answer.rowCount(); ++row)
            (reader.*queries[query].addRow)(answer.row(row));
    });
    if (!read.ok())
        return read.diagnostics();
    return reader.stubs;
}

} // namespace Quench::Postgres
