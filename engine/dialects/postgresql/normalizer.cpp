#include "engine/dialects/postgresql/normalizer.h"

#include "engine/base/tr.h"
#include "engine/dialects/postgresql/rules.h"
#include "engine/dialects/postgresql/sql_text.h"
#include "engine/diff/sql_names.h"

#include <QRegularExpression>

#include <algorithm>

namespace Quench::Postgres {
namespace {

constexpr int fullPage = 100;

// A thousand tables spell the same few types over and over.
using TypeCache = QHash<QString, Column>;

QString normalizedCollation(const QString &collation)
{
    static const QRegularExpression usualSchema(R"re(^"?(pg_catalog|public)"?\.)re");
    if (collation.isEmpty())
        return {};
    const QString name = QString(collation).remove(usualSchema);
    return name.contains("\".\"") ? name : rules().unquoteName(name);
}

// "text COLLATE x.y" gives "text" and the name, quoted. Without such an ending there is no name.
std::pair<QString, QString> splitAtCollation(const QString &sql)
{
    if (!sql.contains(u"collate", Qt::CaseInsensitive))
        return {sql, QString()};
    const QList<Lexeme> lexemes = significantLexemes(rules(), sql);
    const bool qualified = lexemes.value(lexemes.size() - 2).text == u".";
    const qsizetype keyword = lexemes.size() - (qualified ? 4 : 2);
    if (keyword < 1 || !spells(lexemes[keyword], "collate"))
        return {sql, QString()};
    QStringList parts;
    for (qsizetype i = keyword + 1; i < lexemes.size(); i += 2)
        parts << quoted(asIdentifier(lexemes[i].text.toString()).value_or(QString()));
    return {sql.left(lexemes[keyword].offset).trimmed(), parts.join('.')};
}

// The type text may end in a collation, as it does in a column's definition.
Column typeFacts(const QString &text)
{
    const auto [typeText, collation] = splitAtCollation(text);
    const SqlType type = parseType(typeText);
    Column facts;
    facts.type = type.text();
    facts.collation = collation;
    facts.typeStorage = type.storage();
    facts.serial = type.serial;
    return facts;
}

void normalizeColumn(Column &column, TypeCache &types)
{
    auto facts = types.constFind(column.type);
    if (facts == types.cend())
        facts = types.insert(column.type, typeFacts(column.type));
    column.type = facts->type;
    column.baseType = facts->type;
    column.typeStorage = facts->typeStorage;
    column.serial = facts->serial;
    column.collation =
        normalizedCollation(column.collation.isEmpty() ? facts->collation : column.collation);
    if (column.collation == u"default")
        column.collation.clear();
    column.defaultSql = normalizedDefault(column.defaultSql);
    column.generatedSql = withoutOuterBrackets(column.generatedSql);
    if (column.identity)
        column.identity = withImpliedOptions(*column.identity, parseType(column.type));
    if (column.identity || column.serial)
        column.nullable = false;
}

QString normalizedOperator(const QString &text)
{
    QString name = text.trimmed();
    if (name.startsWith(u"operator", Qt::CaseInsensitive))
        name = withoutOuterBrackets(name.mid(name.indexOf('(')));
    return name.replace("!=", "<>");
}

// The server takes a collation of the whole expression for the key's.
void liftCollation(IndexKey &key)
{
    const auto [value, collation] = splitAtCollation(key.expression);
    if (collation.isEmpty())
        return;
    const qsizetype open = value.indexOf('(');
    const bool isCall = open >= 0 && (open == 0 || asIdentifier(value.left(open)).has_value())
                        && withoutOuterBrackets(value.mid(open)) != value.mid(open);
    if (!isCall && !asIdentifier(value).has_value())
        return;
    key.expression = withoutOuterBrackets(value);
    key.collation = key.collation.isEmpty() ? collation : key.collation;
}

// And a cast of a column to its own type for the column.
void dropIdleCasts(QList<IndexKey> &keys, const QList<Column> &columns)
{
    for (IndexKey &key : keys) {
        const qsizetype cast = key.expression.indexOf("::");
        if (cast < 0)
            continue;
        const QString operand = withoutOuterBrackets(key.expression.left(cast));
        const Column *column = findNamed(columns, asIdentifier(operand).value_or(QString()));
        if (column && parseType(key.expression.mid(cast + 2)).text() == column->type) {
            key.column = column->name;
            key.expression.clear();
        }
    }
}

void normalizeKeys(QList<IndexKey> &keys)
{
    for (IndexKey &key : keys) {
        key.expression = withoutOuterBrackets(key.expression);
        liftCollation(key);
        if (const auto column = asIdentifier(key.expression)) {
            key.column = *column;
            key.expression.clear();
        }
        key.collation = normalizedCollation(key.collation);
        key.operatorClass = key.operatorClass.toLower().remove(' ').remove('"');
        key.excludeOperator = normalizedOperator(key.excludeOperator);
    }
}

void normalizeIndexes(QList<Index> &indexes)
{
    for (Index &index : indexes) {
        if (index.method.isEmpty())
            index.method = index.kind == IndexKind::Exclude ? "gist" : "btree";
        normalizeKeys(index.keys);
        index.filterSql = withoutOuterBrackets(index.filterSql);
        index.fillFactor = normalizedIndexFill(index.fillFactor, index.method);
        index.initiallyDeferred = index.initiallyDeferred && index.isConstraint();
        index.deferrable = (index.deferrable || index.initiallyDeferred) && index.isConstraint();
        index.nullsNotDistinct =
            index.nullsNotDistinct && index.isUnique() && index.kind != IndexKind::PrimaryKey;
    }
}

void normalizeChecks(QList<CheckConstraint> &checks)
{
    for (CheckConstraint &check : checks)
        check.expression = withoutOuterBrackets(check.expression);
}

void normalizePolicy(RowPolicy &policy)
{
    policy.usingSql = withoutOuterBrackets(policy.usingSql);
    policy.withCheckSql = withoutOuterBrackets(policy.withCheckSql);
    if (policy.roles.contains(u"public", Qt::CaseInsensitive))
        policy.roles.clear();
    policy.roles.sort();
    policy.roles.removeDuplicates();
}

// A primary key makes its columns NOT NULL, whatever they say.
void requireKeyColumns(Table &table)
{
    for (const Index &index : std::as_const(table.indexes)) {
        if (index.kind != IndexKind::PrimaryKey)
            continue;
        for (const IndexKey &key : index.keys) {
            if (Column *column = findNamed(table.columns, key.column))
                column->nullable = false;
        }
    }
}

// It holds no rows itself, so nothing about their storage applies.
void normalizePartitioned(Table &table, Partitioning &partitioning)
{
    normalizeKeys(partitioning.keys);
    table.fillFactor = 0;
    table.accessMethod.clear();
    table.unlogged = false;
    for (Index &index : table.indexes)
        index.clustered = false;
}

void normalizeTable(Table &table, TypeCache &types)
{
    for (Column &column : table.columns)
        normalizeColumn(column, types);
    normalizeIndexes(table.indexes);
    for (Index &index : table.indexes)
        dropIdleCasts(index.keys, table.columns);
    requireKeyColumns(table);
    normalizeChecks(table.checks);
    for (ForeignKey &key : table.foreignKeys)
        key.deferrable = key.deferrable || key.initiallyDeferred;
    for (Statistics &statistics : table.statistics) {
        if (statistics.schema.isEmpty())
            statistics.schema = table.name.schema;
        normalizeKeys(statistics.keys);
        normalizeStatistics(statistics);
    }
    table.fillFactor = normalizedTableFill(table.fillFactor);
    if (table.policies)
        std::ranges::for_each(*table.policies, normalizePolicy);
    if (table.partitioning)
        normalizePartitioned(table, *table.partitioning);
}

void normalizeSequence(Sequence &sequence)
{
    const SqlType type = parseType(sequence.type);
    const Identity options = withImpliedOptions({.start = sequence.start,
                                                 .increment = sequence.increment,
                                                 .minValue = sequence.minValue,
                                                 .maxValue = sequence.maxValue},
                                                type);
    sequence.type = type.text();
    sequence.start = options.start;
    sequence.minValue = options.minValue;
    sequence.maxValue = options.maxValue;
}

struct NewerFeature
{
    int version = 0;
    QString words;
    SourceLocation location;
};

QList<NewerFeature> newerFeaturesOf(const Table &table)
{
    QList<NewerFeature> features;
    for (const Column &column : table.columns) {
        if (column.isGenerated() && !column.generatedStored)
            features << NewerFeature{18, Tr::tr("The virtual column %1").arg(column.name),
                                     column.declared.location};
    }
    if (!table.partitioning)
        return features;
    for (const Index &index : table.indexes) {
        if (index.kind == IndexKind::Exclude)
            features << NewerFeature{17, Tr::tr("An exclude constraint on a partitioned table"),
                                     index.declared.location};
    }
    for (const ForeignKey &key : table.foreignKeys) {
        if (!key.validated)
            features << NewerFeature{18, Tr::tr("An unvalidated key on a partitioned table"),
                                     key.declared.location};
    }
    return features;
}

} // namespace

// The server keeps no default of NULL, or keeps it with a cast that changes nothing.
QString normalizedDefault(const QString &sql)
{
    static const QRegularExpression null(R"(^null(::[\w ."(),\[\]]+)?$)",
                                         QRegularExpression::CaseInsensitiveOption);
    const QString bare = withoutOuterBrackets(sql);
    const bool isNull =
        bare.startsWith(u"null", Qt::CaseInsensitive) && null.match(bare).hasMatch();
    return isNull ? QString() : bare;
}

int normalizedIndexFill(int fillFactor, const QString &method)
{
    // GIN and BRIN have none, though extracted packages may give them one.
    static const QHash<QString, int> defaults{
        {"btree", 90}, {"gist", 90}, {"hash", 75}, {"spgist", 80}};
    return fillFactor == defaults.value(method, fillFactor) ? 0 : fillFactor;
}

int normalizedTableFill(int fillFactor)
{
    return fillFactor == fullPage ? 0 : fillFactor;
}

// The server forgets the order of the columns, and puts them before the expressions.
void normalizeStatistics(Statistics &statistics)
{
    std::ranges::stable_sort(statistics.keys, {}, [](const IndexKey &key) {
        return std::pair(key.column.isEmpty(), key.column);
    });
    statistics.kinds.sort();
    if (statistics.kinds == QStringList{"dependencies", "mcv", "ndistinct"})
        statistics.kinds.clear();
}

Identity withImpliedOptions(Identity identity, const SqlType &type)
{
    const IntegerRange range = type.range().value_or(IntegerRange());
    const bool rises = identity.increment.value_or(1) > 0;
    identity.increment = identity.increment.value_or(1);
    identity.minValue = identity.minValue.value_or(rises ? 1 : range.lowest);
    identity.maxValue = identity.maxValue.value_or(rises ? range.highest : -1);
    if (!identity.start)
        identity.start = rises ? identity.minValue : identity.maxValue;
    identity.cache = identity.cache.value_or(1);
    identity.cycle = identity.cycle.value_or(false);
    return identity;
}

Schema normalized(Schema schema)
{
    TypeCache types;
    for (Table &table : schema.tables)
        normalizeTable(table, types);
    for (StoredView &view : schema.storedViews) {
        view.definitionSql = view.definitionSql.trimmed();
        if (view.definitionSql.endsWith(';'))
            view.definitionSql.chop(1);
        if (view.tablespace == u"pg_default")
            view.tablespace.clear();
        normalizeIndexes(view.indexes);
    }
    for (DomainType &domain : schema.domains) {
        domain.type = parseType(domain.type).text();
        domain.defaultSql = normalizedDefault(domain.defaultSql);
        normalizeChecks(domain.checks);
    }
    std::ranges::for_each(schema.sequences, normalizeSequence);
    return schema;
}

Diagnostics checkSupport(const Schema &schema, const ServerInfo &server)
{
    Diagnostics problems;
    for (const Table &table : schema.tables) {
        for (const NewerFeature &feature : newerFeaturesOf(table)) {
            if (server.majorVersion < feature.version)
                problems << error(
                    "server.too-old",
                    Tr::tr("%1 needs PostgreSQL %2, but the server is %3.")
                        .arg(feature.words, QString::number(feature.version), server.version),
                    feature.location);
        }
    }
    return problems;
}

} // namespace Quench::Postgres
