#include "engine/base/tr.h"
#include "engine/package/format/key_list.h"
#include "engine/package/format/shared_rows.h"
#include "engine/package/format/table_format.h"

namespace Quench::Format {
namespace {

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
            {key("Name", Kind::Name)
                 .required()
                 .in(Section::Main)
                 .shown(Tr::tr("Name"), Tr::tr("The name of the statistics.")),
             into<&S::name>},
            {key("Schema", Kind::Name)
                 .on(pg)
                 .naming(Refers::Schema)
                 .shown(Tr::tr("Schema"), Tr::tr("Left out, it is the table's.")),
             into<&S::schema>},
            {key("StatisticsColumns", Kind::KeyList)
                 .on(pg)
                 .required()
                 .in(Section::Main)
                 .naming(Refers::OwnColumns)
                 .shown(Tr::tr("Columns"),
                        Tr::tr("Columns or expressions, with commas between them.")),
             through<&S::keys, readKeys>},
            {key("Columns", Kind::KeyList)
                 .on(ms)
                 .required()
                 .in(Section::Main)
                 .naming(Refers::OwnColumns)
                 .shown(Tr::tr("Columns"), Tr::tr("With commas between them.")),
             through<&S::keys, readKeys>},
            {key("Kind", Kind::NameList)
                 .on(pg)
                 .in(Section::Main)
                 .suggesting("NDISTINCT|DEPENDENCIES|MCV")
                 .shown(Tr::tr("Kinds"), Tr::tr("NDISTINCT, DEPENDENCIES or MCV, with commas "
                                                "between them. Left out, it is all three.")),
             readStatisticsKinds},
            {key("Kinds", Kind::NameList)
                 .on(pg)
                 .in(Section::WhereSet)
                 .shown(Tr::tr("Kinds"), Tr::tr("Another name for Kind.")),
             readStatisticsKinds},
            {key("SampleSize", Kind::Integer)
                 .on(ms)
                 .between(0, 100)
                 .shown(Tr::tr("Sample size"), Tr::tr("The percentage of the rows to read.")),
             into<&S::sampleSize>},
            {key("FilterExpression", Kind::Expression)
                 .on(ms)
                 .naming(Refers::OwnColumns)
                 .shown(Tr::tr("Filter"),
                        Tr::tr("A SQL condition. Only rows that meet it are counted.")),
             into<&S::filterSql>},
            {unsupported("StatisticsTarget").on(pg)},
            {unsupported("ExtendedProperties").on(ms)},
        },
        declarationRows<S>(),
    };
    return shape;
}

} // namespace

const ObjectFormat &statisticsFormat()
{
    return statisticsShape();
}

Statistics readStatistics(const Field &object)
{
    return statisticsShape().read(object);
}

} // namespace Quench::Format
