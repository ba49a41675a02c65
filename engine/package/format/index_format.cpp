#include "engine/base/tr.h"
#include "engine/package/format/key_list.h"
#include "engine/package/format/shared_rows.h"
#include "engine/package/format/sql_fragments.h"
#include "engine/package/format/table_format.h"

namespace Quench::Format {
namespace {

template<IndexKind Wanted>
void intoKind(Index &index, const Field &field)
{
    if (field.flag() && index.kind == IndexKind::Plain)
        index.kind = Wanted;
}

// What an index and an exclude constraint have in common.
Rows<Index> indexBodyRows()
{
    return {
        {key("Name", Kind::Name).required(), into<&Index::name>},
        {key("IncludeColumns", Kind::NameList).on(pg | ms),
         through<&Index::includeColumns, readColumnNames>},
        {key("FilterExpression", Kind::Expression).on(pg | ms).safeguard(),
         into<&Index::filterSql>},
        {key("AccessMethod", Kind::Name).on(pg).byDefault("btree"), intoLowerCase<&Index::method>},
        {flag("Deferrable").on(pg), into<&Index::deferrable>},
        {flag("InitiallyDeferred").on(pg), into<&Index::initiallyDeferred>},
        {unsupported("Tablespace").on(pg)},
        {unsupported("StorageParameters").on(pg)},
    };
}

const Shape<Index> &indexShape()
{
    static const Shape<Index> shape{
        indexBodyRows(),
        {
            {flag("PrimaryKey").byDefault("false").safeguard(), intoKind<IndexKind::PrimaryKey>},
            {flag("UniqueConstraint").byDefault("false").safeguard(),
             intoKind<IndexKind::UniqueConstraint>},
            {flag("Unique").byDefault("false").safeguard(), intoKind<IndexKind::Unique>},
            {key("IndexColumns", Kind::KeyList), through<&Index::keys, readKeys>},
            {flag("Clustered").on(pg | ms), into<&Index::clustered>},
            {key("FillFactor", Kind::Integer).on(pg | ms).between(0, 100),
             into<&Index::fillFactor>},
            {flag("UpdateFillFactor").on(pg | ms), into<&Index::updateFillFactor>},
            {flag("NullsNotDistinct").on(pg), into<&Index::nullsNotDistinct>},
            {choice("IndexType", "BTREE|HASH|SPATIAL|FULLTEXT").on(my).byDefault("BTREE"),
             intoLowerCase<&Index::method>},
            {flag("Visible").on(my).byDefault("true"), into<&Index::visible>},
            {choice("CompressionType", "NONE|ROW|PAGE|COLUMNSTORE|COLUMNSTORE_ARCHIVE|MIXED")
                 .on(ms)
                 .byDefault("NONE"),
             into<&Index::compression>},
            {flag("ColumnStore").on(ms), into<&Index::columnStore>},
            {unsupported("WithoutOverlaps").on(pg).safeguard()},
            {unsupported("IgnoreDuplicateKey").on(ms).safeguard()},
            {unsupported("Disabled").on(ms).safeguard()},
            {unsupported("PadIndex").on(ms)},
            {unsupported("BucketCount").on(ms)},
            {unsupported("Order").on(ms)},
            {unsupported("FileGroup").on(ms).byDefault("PRIMARY")},
            {unsupported("PartitionScheme").on(ms).safeguard()},
            {unsupported("PartitionColumn").on(ms)},
        },
        commentRows<Index>(),
        declarationRows<Index>(),
    };
    return shape;
}

void finishIndex(Index &index, const Field &object)
{
    const auto conflict = [&object](const QString &message) {
        object.report(error("schema.conflict", message));
    };
    index.deferrable = index.deferrable || index.initiallyDeferred;
    if (index.keys.isEmpty() && !index.columnStore && index.kind != IndexKind::Exclude)
        object.report(
            error("json.missing-key", Tr::tr("\"%1\" is missing or empty.").arg("IndexColumns")));
    if (index.deferrable && !index.isConstraint())
        conflict(
            Tr::tr("Only a constraint can be deferrable. Set UniqueConstraint or PrimaryKey."));
    if (index.isConstraint() && index.isUnique() && !index.filterSql.isEmpty())
        conflict(
            Tr::tr("A primary key or unique constraint cannot have a filter. Set only Unique."));
}

void readExcludeOperator(IndexKey &key, const Field &field)
{
    key.excludeOperator = field.text();
}

void readExcludedKey(IndexKey &key, const Field &field)
{
    const QList<IndexKey> keys = readKeys(field);
    if (field.expect(keys.size() == 1, Tr::tr("one column or expression")))
        key = keys.first();
}

const Shape<IndexKey> &excludeColumnShape()
{
    static const Shape<IndexKey> shape{Rows<IndexKey>{
        {key("Column", Kind::KeyList).required(), readExcludedKey},
        {key("Operator", Kind::Expression).required(), readExcludeOperator},
    }};
    return shape;
}

IndexKey readExcludeColumn(const Field &object)
{
    return excludeColumnShape().read(object);
}

const Shape<Index> &excludeShape()
{
    static const Shape<Index> shape{
        indexBodyRows(),
        {{objects("ExcludeColumns", excludeColumnShape()).required(),
          eachInto<&Index::keys, readExcludeColumn>}},
        commentRows<Index>(),
        declarationRows<Index>(),
    };
    return shape;
}

const Shape<Index> &fullTextKeyShape()
{
    static const Shape<Index> shape{
        {
            {key("Name", Kind::Name).required(), into<&Index::name>},
            {key("Columns", Kind::KeyList).required(), through<&Index::keys, readKeys>},
            {key("Parser", Kind::Name), into<&Index::parser>},
        },
        commentRows<Index>(),
        declarationRows<Index>(),
    };
    return shape;
}

QStringList readFullTextColumns(const Field &field)
{
    const QStringList columns = field.list();
    for (const QString &column : columns) {
        const QString fault =
            cleanFragment(column, field.context().rules.facts().syntax, false).fault;
        if (!fault.isEmpty())
            field.report(
                error("schema.sql", Tr::tr("\"%1\" is not valid SQL: %2").arg(field.key(), fault)));
    }
    return columns;
}

const Shape<FullTextIndex> &fullTextIndexShape()
{
    using F = FullTextIndex;
    static const Shape<F> shape{
        {
            {key("FullTextCatalog", Kind::Name).required(), into<&F::catalog>},
            {key("KeyIndex", Kind::Name).required(), into<&F::keyIndex>},
            {key("Columns", Kind::KeyList).required(), through<&F::columns, readFullTextColumns>},
            {choice("ChangeTracking", "AUTO|MANUAL|OFF"), into<&F::changeTracking>},
            {key("StopList", Kind::Name), into<&F::stopList>},
            {unsupported("ExtendedProperties")},
        },
        declarationRows<F>(),
    };
    return shape;
}

const Shape<XmlIndex> &xmlIndexShape()
{
    static const Shape<XmlIndex> shape{
        {
            {key("Name", Kind::Name).required(), into<&XmlIndex::name>},
            {key("Column", Kind::Name).required(),
             [](XmlIndex &index, const Field &f) {
                 index.column = readColumnName(f, f.json().text());
             }},
            {flag("IsPrimary"), into<&XmlIndex::primary>},
            {key("PrimaryIndex", Kind::Name), into<&XmlIndex::primaryIndex>},
            {choice("SecondaryIndexType", "PATH|VALUE|PROPERTY"), into<&XmlIndex::secondaryType>},
            {unsupported("XmlCompression")},
            {unsupported("Selective").safeguard()},
        },
        commentRows<XmlIndex>(),
        declarationRows<XmlIndex>(),
    };
    return shape;
}

void finishXmlIndex(XmlIndex &index, const Field &object)
{
    if (index.primary || (!index.primaryIndex.isEmpty() && !index.secondaryType.isEmpty()))
        return;
    object.report(
        error("json.missing-key",
              Tr::tr("A secondary XML index needs PrimaryIndex and SecondaryIndexType.")));
}

void readStatisticsKinds(Statistics &statistics, const Field &field)
{
    for (const QString &kind : field.list()) {
        statistics.kinds << kind.trimmed().toLower();
        field.expect(
            QStringList{"ndistinct", "dependencies", "mcv"}.contains(statistics.kinds.last()),
            Tr::tr("a list of NDISTINCT, DEPENDENCIES and MCV"));
    }
}

const Shape<Statistics> &statisticsShape()
{
    using S = Statistics;
    static const Shape<S> shape{
        {
            {key("Name", Kind::Name).required(), into<&S::name>},
            {key("Schema", Kind::Name).on(pg), into<&S::schema>},
            {key("StatisticsColumns", Kind::KeyList).on(pg).required(),
             through<&S::keys, readKeys>},
            {key("Columns", Kind::KeyList).on(ms).required(), through<&S::keys, readKeys>},
            {key("Kind", Kind::NameList).on(pg), readStatisticsKinds},
            {key("Kinds", Kind::NameList).on(pg), readStatisticsKinds},
            {key("SampleSize", Kind::Integer).on(ms).between(0, 100), into<&S::sampleSize>},
            {key("FilterExpression", Kind::Expression).on(ms), into<&S::filterSql>},
            {unsupported("StatisticsTarget").on(pg)},
            {unsupported("ExtendedProperties").on(ms)},
        },
        declarationRows<S>(),
    };
    return shape;
}

} // namespace

const ObjectFormat &indexFormat()
{
    return indexShape();
}

Index readIndex(const Field &object)
{
    return indexShape().read(object, {}, finishIndex);
}

const ObjectFormat &excludeConstraintFormat()
{
    return excludeShape();
}

Index readExcludeConstraint(const Field &object)
{
    return excludeShape().read(object, {.kind = IndexKind::Exclude}, finishIndex);
}

const ObjectFormat &fullTextKeyFormat()
{
    return fullTextKeyShape();
}

Index readFullTextKey(const Field &object)
{
    return fullTextKeyShape().read(object, {.method = "fulltext"});
}

const ObjectFormat &fullTextIndexFormat()
{
    return fullTextIndexShape();
}

FullTextIndex readFullTextIndex(const Field &object)
{
    return fullTextIndexShape().read(object);
}

const ObjectFormat &xmlIndexFormat()
{
    return xmlIndexShape();
}

XmlIndex readXmlIndex(const Field &object)
{
    return xmlIndexShape().read(object, {}, finishXmlIndex);
}

const ObjectFormat &statisticsFormat()
{
    return statisticsShape();
}

Statistics readStatistics(const Field &object)
{
    return statisticsShape().read(object);
}

} // namespace Quench::Format
