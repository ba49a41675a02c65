#include "engine/dialect/sql_login.h"

#include <QSqlDriver>
#include <QVariant>

#include <atomic>

namespace Quench {
namespace {

QString uniqueConnectionName()
{
    static std::atomic<quint64> count = 0;
    return "quench-" + QString::number(++count);
}

} // namespace

SqlLogin::SqlLogin(const QString &driver)
    : m_database(QSqlDatabase::addDatabase(driver, uniqueConnectionName()))
{
}

SqlLogin::~SqlLogin()
{
    const QString name = m_database.connectionName();
    m_database = QSqlDatabase(); // Qt removes a connection only when no handle is left.
    QSqlDatabase::removeDatabase(name);
}

void *SqlLogin::nativeHandle() const
{
    const QVariant handle = m_database.driver()->handle();
    return *static_cast<void *const *>(handle.data());
}

} // namespace Quench
