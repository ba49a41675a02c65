#include "engine/dialect/bundled_query.h"

#include <QFile>

namespace Quench {

QString bundledQuery(const QString &platform, const QString &name)
{
    QFile file(":/sql/" + platform + '/' + name + ".sql");
    if (!file.open(QIODevice::ReadOnly))
        qFatal("The query %s is not built in", qPrintable(name));
    return QString::fromUtf8(file.readAll());
}

} // namespace Quench
