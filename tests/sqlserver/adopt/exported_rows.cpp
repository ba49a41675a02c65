#include "tests/sqlserver/adopt/exported_rows.h"

#include "engine/dialect/data_loader.h"
#include "engine/dialect/row_selection.h"

#include <QBuffer>

namespace Quench::Testing {

QByteArray exportOnFixture(FixtureServer &server, const QStringList &types, const Row &row)
{
    RowSelection selection{.table = {.name = {"dbo", "it]em"}}, .filterSql = "1 = 1 -- all"};
    for (const QString &type : types) {
        selection.columns << "c" + QString::number(selection.columns.size());
        selection.table.columns << Column{.name = selection.columns.last(), .type = type};
    }
    selection.orderBy = selection.columns;
    server.intercept = [row](const QString & /*host*/, const QString &batch) {
        return batch.contains("[it]]em]") ? std::optional(SqlServer::Reply{{Rows{row}}})
                                          : std::nullopt;
    };
    const QuenchRequest request = server.request({});
    const auto connection =
        request.dialect->connect(request.target, {.database = FixtureServer::database});
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    const Result<qint64> count = (*connection)->loader().exportRows(selection, file);
    return count.ok() ? file.data() : count.errorText().toUtf8();
}

} // namespace Quench::Testing
