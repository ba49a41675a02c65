#include "engine/dialect/connection.h"

namespace Quench {

QString firstValue(const Rows &rows)
{
    return rows.value(0).value(0).value_or(QString());
}

bool isTruthy(const Rows &rows)
{
    const QString value = firstValue(rows).trimmed().toLower();
    return value == "t" || value == "true" || value.toDouble() != 0;
}

Status inTransaction(Connection &connection, const std::function<Status()> &work)
{
    if (Status begun = connection.begin(); !begun.ok())
        return begun;
    if (Status done = work(); !done.ok()) {
        connection.rollback();
        return done;
    }
    return connection.commit();
}

} // namespace Quench
