// Full-text and XML indexes.
#include "engine/base/tr.h"
#include "engine/package/format/key_list.h"
#include "engine/package/format/shared_rows.h"
#include "engine/package/format/sql_fragments.h"
#include "engine/package/format/table_format.h"

namespace Quench::Format {
namespace {

const Shape<Index> &fullTextKeyShape()
{
    static const Shape<Index> shape{
        {
            {key("Name", Kind::Name)
                 .required()
                 .in(Section::Main)
                 .shown(Tr::tr("Name"), Tr::tr("The index's name.")),
             into<&Index::name>},
            {key("Columns", Kind::KeyList)
                 .required()
                 .in(Section::Main)
                 .naming(Refers::OwnColumns)
                 .shown(Tr::tr("Columns"), Tr::tr("Text columns, with commas between them.")),
             through<&Index::keys, readKeys>},
            {key("Parser", Kind::Name)
                 .in(Section::Main)
                 .suggesting("ngram")
                 .shown(Tr::tr("Parser"), Tr::tr("A plug-in that cuts the text into words.")),
             into<&Index::parser>},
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
            {key("FullTextCatalog", Kind::Name)
                 .required()
                 .in(Section::Main)
                 .shown(Tr::tr("Catalog"),
                        Tr::tr("The full-text catalog, which a script creates.")),
             into<&F::catalog>},
            {key("KeyIndex", Kind::Name)
                 .required()
                 .in(Section::Main)
                 .naming(Refers::OwnIndex)
                 .shown(Tr::tr("Key index"), Tr::tr("A unique index on one required column.")),
             into<&F::keyIndex>},
            {key("Columns", Kind::KeyList)
                 .required()
                 .in(Section::Main)
                 .naming(Refers::OwnColumns)
                 .shown(
                     Tr::tr("Columns"),
                     Tr::tr(
                         "With commas between them, each perhaps with TYPE COLUMN or LANGUAGE.")),
             through<&F::columns, readFullTextColumns>},
            {choice("ChangeTracking", "AUTO|MANUAL|OFF")
                 .shown(Tr::tr("Change tracking"), Tr::tr("How changed rows reach the index.")),
             into<&F::changeTracking>},
            {key("StopList", Kind::Name)
                 .shown(Tr::tr("Stop list"), Tr::tr("The words that are not indexed.")),
             into<&F::stopList>},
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
            {key("Name", Kind::Name)
                 .required()
                 .in(Section::Main)
                 .shown(Tr::tr("Name"), Tr::tr("The index's name.")),
             into<&XmlIndex::name>},
            {key("Column", Kind::Name)
                 .required()
                 .in(Section::Main)
                 .naming(Refers::OwnColumns)
                 .shown(Tr::tr("Column"), Tr::tr("An XML column.")),
             [](XmlIndex &index, const Field &f) {
                 index.column = readColumnName(f, f.json().text());
             }},
            {flag("IsPrimary")
                 .in(Section::Main)
                 .shown(Tr::tr("Primary"),
                        Tr::tr("A column needs a primary XML index before any secondary one.")),
             into<&XmlIndex::primary>},
            {key("PrimaryIndex", Kind::Name)
                 .shown(Tr::tr("Primary index"),
                        Tr::tr("The primary XML index that this secondary one is built on.")),
             into<&XmlIndex::primaryIndex>},
            {choice("SecondaryIndexType", "PATH|VALUE|PROPERTY")
                 .shown(Tr::tr("Secondary type"),
                        Tr::tr("The kind of query that a secondary index serves.")),
             into<&XmlIndex::secondaryType>},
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

} // namespace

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

} // namespace Quench::Format
