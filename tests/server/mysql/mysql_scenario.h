#pragma once

#include "tests/server/quench/scenario.h"
#include "tests/support/mysql_server.h"

namespace Quench::Testing {

class MySqlScenario : public PackageScenario
{
public:
    MySqlScenario() { aim(mySqlServer(), "MySQL", "SELECT '" + db.name() + '\''); }

    // A table with the key `id`, these further columns and keys, and these rows to deliver.
    void seed(const QString &name, const QByteArray &columns, const QByteArray &rows,
              const QByteArray &keys = "`MergeType`: `Insert/Update/Delete`") const
    {
        writeTable(
            name,
            "`ContentFile`: `" + name.toUtf8() + ".tabledata`, " + keys
                + ", `Columns`: [{`Name`: `id`, `DataType`: `int`}, " + columns
                + "], `Indexes`: [{`Name`: `PRIMARY`, `PrimaryKey`: true, `IndexColumns`: `id`}]");
        write(name + ".tabledata", QByteArray(rows).replace('`', '"'));
    }

    MySqlDatabase db;
};

} // namespace Quench::Testing
