#include "tests/server/convergence/tested_platform.h"
#include "tests/support/mysql_server.h"

namespace Quench::Testing {
namespace {

class TestedMySqlDatabase final : public TestedDatabase
{
public:
    QString identificationScript() const override { return "SELECT '" + m_database.name() + '\''; }
    Target owner() const override { return mySqlServer(); }

    Target reader() const override
    {
        m_database.exec("CREATE USER IF NOT EXISTS reader; GRANT SELECT ON " + m_database.name()
                        + ".* TO reader");
        Target target = owner();
        target.user = "reader";
        return target;
    }

    QString errorOf(const QString &sql) const override { return m_database.errorOf(sql); }
    QStringList rows(const QString &sql) const override { return m_database.rows(sql); }
    Status runInClient(const QString &script) const override { return runInMySqlClient(script); }
    QStringList structure() const override { return m_database.structure(); }
    QStringList contents() const override { return m_database.contents(); }

private:
    MySqlDatabase m_database;
};

} // namespace

TestedPlatform testedMySql()
{
    return {
        "MySQL",
        [] { return MySqlConnection().value("SELECT VERSION()").section('.', 0, 0).toInt(); },
        []() -> std::unique_ptr<TestedDatabase> { return std::make_unique<TestedMySqlDatabase>(); },
        isMariaDb() ? "mariadb" : "mysql"};
}

} // namespace Quench::Testing
