#pragma once

#include <QSqlDatabase>

namespace Quench {

// A QtSql connection under a name of its own. It must be used and destroyed on the thread that
// made it.
class SqlLogin
{
public:
    explicit SqlLogin(const QString &driver);
    ~SqlLogin();
    Q_DISABLE_COPY_MOVE(SqlLogin)

    QSqlDatabase &database() { return m_database; }
    const QSqlDatabase &database() const { return m_database; }

    // The driver's own, once it is open.
    void *nativeHandle() const;

private:
    QSqlDatabase m_database;
};

} // namespace Quench
