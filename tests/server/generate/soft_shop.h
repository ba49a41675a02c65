#pragma once

#include "tests/server/mysql/mysql_scenario.h"
#include "tests/support/soft_schema.h"

#include <QTest>

namespace Quench::Testing {

// A package with soft-delete tables and its database, on the platform of the test's current row.
class SoftShop
{
public:
    SoftShop();

    static void addPlatformRows(); // For initTestCase_data().

    bool isMySql() const { return m_mySql != nullptr; }
    PackageScenario &scenario() const;

    // Generates and quenches. Gives the problems unless both succeed.
    QString deploy() const;

    QStringList rows(const QString &sql) const;
    void exec(const QString &sql) const;
    QString errorOf(const QString &sql) const;
    QString quoted(const QString &name) const;

    // The ids in each table, as "1 2/10/".
    QString ids(const QStringList &tables, const QString &condition = "true") const;
    QString activeIds(const QStringList &tables) const { return ids(tables, "record_active"); }
    void setActive(const QString &table, bool active, const QString &condition) const;
    QString errorOfSetting(const QString &table, bool active, const QString &condition) const;
    // Makes it seem that rows became inactive so much earlier.
    void age(const QString &table, int days, const QString &condition = "true") const;

    // The procedure's report of the tables that lost rows, as "items=2 orders=1".
    QString purge(int graceDays, int batchSize, bool dryRun) const;
    // The names of the triggers, views and routines.
    QString objects() const;

private:
    std::unique_ptr<Scenario> m_postgres;
    std::unique_ptr<MySqlScenario> m_mySql;

public:
    SoftSchema schema;
};

} // namespace Quench::Testing
