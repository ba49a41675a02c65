#include "engine/base/tr.h"
#include "engine/package/format/key_list.h"
#include "engine/package/format/shared_rows.h"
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
        {key("Name", Kind::Name)
             .required()
             .in(Section::Main)
             .shown(Tr::tr("Name"), Tr::tr("The name of the index or constraint.")),
         into<&Index::name>},
        {key("IncludeColumns", Kind::NameList)
             .on(pg | ms)
             .naming(Refers::OwnColumns)
             .shown(Tr::tr("Included columns"),
                    Tr::tr("Stored in the index without being part of its key.")),
         through<&Index::includeColumns, readColumnNames>},
        {key("FilterExpression", Kind::Expression)
             .on(pg | ms)
             .safeguard()
             .naming(Refers::OwnColumns)
             .shown(Tr::tr("Filter"),
                    Tr::tr("A SQL condition. Only rows that meet it are indexed.")),
         into<&Index::filterSql>},
        {key("AccessMethod", Kind::Name)
             .on(pg)
             .byDefault("btree")
             .suggesting("btree|hash|gin|gist|spgist|brin")
             .shown(Tr::tr("Method"), Tr::tr("The kind of index.")),
         intoLowerCase<&Index::method>},
        {flag("Deferrable")
             .on(pg)
             .shown(Tr::tr("Deferrable"),
                    Tr::tr("A transaction may put the check off until it commits.")),
         into<&Index::deferrable>},
        {flag("InitiallyDeferred")
             .on(pg)
             .shown(Tr::tr("Deferred at first"),
                    Tr::tr("It is checked at commit unless a transaction says otherwise.")),
         into<&Index::initiallyDeferred>},
        {unsupported("Tablespace").on(pg)},
        {unsupported("StorageParameters").on(pg)},
    };
}

Rows<Index> indexStorageRows()
{
    return {
        {flag("Clustered")
             .on(pg | ms)
             .shown(Tr::tr("Clustered"), Tr::tr("The table's rows are ordered by this index.")),
         into<&Index::clustered>},
        {key("FillFactor", Kind::Integer)
             .on(pg | ms)
             .between(0, 100)
             .shown(Tr::tr("Fill factor"), Tr::tr("How full its pages are written, in percent.")),
         into<&Index::fillFactor>},
        {flag("UpdateFillFactor")
             .on(pg | ms)
             .shown(Tr::tr("Update fill factor"),
                    Tr::tr("Correct the fill factor of the existing index.")),
         into<&Index::updateFillFactor>},
        {flag("NullsNotDistinct")
             .on(pg)
             .shown(Tr::tr("NULLs are equal"),
                    Tr::tr("A unique key then allows only one row with NULL.")),
         into<&Index::nullsNotDistinct>},
        {choice("IndexType", "BTREE|HASH|SPATIAL|FULLTEXT")
             .on(my)
             .byDefault("BTREE")
             .shown(Tr::tr("Type"), Tr::tr("The kind of index.")),
         intoLowerCase<&Index::method>},
        {flag("Visible").on(my).byDefault("true").shown(
             Tr::tr("Visible"),
             Tr::tr("The optimizer may use it. An invisible index is still kept up to date.")),
         into<&Index::visible>},
        {choice("CompressionType", "NONE|ROW|PAGE|COLUMNSTORE|COLUMNSTORE_ARCHIVE|MIXED")
             .on(ms)
             .byDefault("NONE")
             .shown(Tr::tr("Compression"), Tr::tr("How the index is compressed.")),
         into<&Index::compression>},
        {flag("ColumnStore")
             .on(ms)
             .shown(Tr::tr("Columnstore"),
                    Tr::tr("Stores the data column by column, for analysis.")),
         into<&Index::columnStore>},
        {unsupported("WithoutOverlaps").on(pg).safeguard()},
        {unsupported("IgnoreDuplicateKey").on(ms).safeguard()},
        {unsupported("Disabled").on(ms).safeguard()},
        {unsupported("PadIndex").on(ms)},
        {unsupported("BucketCount").on(ms)},
        {unsupported("Order").on(ms)},
        {unsupported("FileGroup").on(ms).byDefault("PRIMARY")},
        {unsupported("PartitionScheme").on(ms).safeguard()},
        {unsupported("PartitionColumn").on(ms)},
    };
}

const Shape<Index> &indexShape()
{
    static const Shape<Index> shape{
        indexBodyRows(),
        {
            {flag("PrimaryKey")
                 .byDefault("false")
                 .safeguard()
                 .in(Section::Main)
                 .shown(Tr::tr("Primary key"),
                        Tr::tr("Its columns identify each row. A table has one at most.")),
             intoKind<IndexKind::PrimaryKey>},
            {flag("UniqueConstraint")
                 .byDefault("false")
                 .safeguard()
                 .shown(Tr::tr("Unique constraint"),
                        Tr::tr("Unique, and declared as a constraint of the table.")),
             intoKind<IndexKind::UniqueConstraint>},
            {flag("Unique")
                 .byDefault("false")
                 .safeguard()
                 .in(Section::Main)
                 .shown(Tr::tr("Unique"), Tr::tr("No two rows may have the same key.")),
             intoKind<IndexKind::Unique>},
            {key("IndexColumns", Kind::KeyList)
                 .in(Section::Main)
                 .naming(Refers::OwnColumns)
                 .shown(Tr::tr("Key"), Tr::tr("Columns or expressions with commas between them, "
                                              "each perhaps with DESC.")),
             through<&Index::keys, readKeys>},
        },
        indexStorageRows(),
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
        {key("Column", Kind::KeyList)
             .required()
             .in(Section::Main)
             .naming(Refers::OwnColumns)
             .shown(Tr::tr("Column"), Tr::tr("A column or an expression.")),
         readExcludedKey},
        {key("Operator", Kind::Expression)
             .required()
             .in(Section::Main)
             .suggesting("=|&&|<>")
             .shown(Tr::tr("Operator"),
                    Tr::tr("Two rows conflict if every operator gives true for them.")),
         readExcludeOperator},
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
        {{objects("ExcludeColumns", excludeColumnShape())
              .required()
              .in(Section::Main)
              .shown(Tr::tr("Comparisons"), Tr::tr("What is compared between two rows, and how.")),
          eachInto<&Index::keys, readExcludeColumn>}},
        commentRows<Index>(),
        declarationRows<Index>(),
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

} // namespace Quench::Format
