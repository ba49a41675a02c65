#pragma once

#include "tests/server/quench/scenario.h"

#include <QFile>

namespace Quench::Testing {

// A table with the key `id`, and these further columns and keys.
inline void writeKeyedTable(const PackageScenario &scenario, const QString &name,
                            const QByteArray &columns, const QByteArray &keys = {})
{
    scenario.writeTable(name, keys + "`Columns`: [{`Name`: `id`, `DataType`: `int`}"
                                  + (columns.isEmpty() ? "" : ", ") + columns
                                  + "], `Indexes`: [{`Name`: `" + name.toUtf8()
                                  + "_pk`, `PrimaryKey`: true, `IndexColumns`: `id`}]");
}

inline QByteArray optionalColumn(const QByteArray &name, const QByteArray &type = "varchar(20)")
{
    return "{`Name`: `" + name + "`, `DataType`: `" + type + "`, `Nullable`: true}";
}

// A folder for the files that go with a quench.
class Desk : public QTemporaryDir
{
public:
    QString read(const QString &name) const
    {
        QFile file(filePath(name));
        return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
    }
};

} // namespace Quench::Testing
