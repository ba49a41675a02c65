#include "tests/server/generate/soft_shop.h"

#include "engine/dialects/rules_registry.h"

#include <QJsonDocument>

namespace Quench::Testing {
namespace {

Platform platformOfRow()
{
    QFETCH_GLOBAL(const bool, onMySql);
    return onMySql ? Platform::MySql : Platform::PostgreSql;
}

} // namespace

SoftShop::SoftShop()
    : m_postgres(platformOfRow() == Platform::MySql ? nullptr : std::make_unique<Scenario>())
    , m_mySql(m_postgres ? nullptr : std::make_unique<MySqlScenario>())
    , schema(scenario().package, platformOfRow())
{
    scenario().setTemplate({{"ScriptFolders", QJsonValue()}});
}

void SoftShop::addPlatformRows()
{
    QTest::addColumn<bool>("onMySql");
    QTest::newRow("PostgreSQL") << false;
    QTest::newRow("MySQL") << true;
}

PackageScenario &SoftShop::scenario() const
{
    if (m_mySql)
        return *m_mySql;
    return *m_postgres;
}

QString SoftShop::deploy() const
{
    if (QString faults = schema.generate(); !faults.isEmpty())
        return faults;
    const RunReport report = scenario().deploy();
    return report.outcome == Outcome::Succeeded ? QString() : "failed: " + problemsOf(report);
}

QStringList SoftShop::rows(const QString &sql) const
{
    return m_mySql ? m_mySql->db.rows(sql) : m_postgres->db.rows(sql);
}

void SoftShop::exec(const QString &sql) const
{
    QCOMPARE(errorOf(sql), "");
}

QString SoftShop::errorOf(const QString &sql) const
{
    return m_mySql ? m_mySql->db.errorOf(sql) : m_postgres->db.errorOf(sql);
}

QString SoftShop::quoted(const QString &name) const
{
    return rulesFor(platformOfRow()).quoteName(name);
}

QString SoftShop::ids(const QStringList &tables, const QString &condition) const
{
    QStringList lists;
    for (const QString &table : tables)
        lists << rows("SELECT id FROM " + quoted(table) + " WHERE " + condition + " ORDER BY id")
                     .join(' ');
    return lists.join('/');
}

void SoftShop::setActive(const QString &table, bool active, const QString &condition) const
{
    QCOMPARE(errorOfSetting(table, active, condition), "");
}

QString SoftShop::errorOfSetting(const QString &table, bool active, const QString &condition) const
{
    return errorOf(QString("UPDATE %1 SET record_active = %2 WHERE %3")
                       .arg(quoted(table), QString(active ? "true" : "false"), condition));
}

void SoftShop::age(const QString &table, int days, const QString &condition) const
{
    exec(QString("UPDATE %1 SET record_valid_from = record_valid_from - INTERVAL '%2' DAY WHERE %3")
             .arg(quoted(table), QString::number(days), condition));
}

QString SoftShop::purge(int graceDays, int batchSize, bool dryRun) const
{
    QStringList counts = rows(QString("CALL usp_purge_soft_deleted(%1, %2, %3)")
                                  .arg(graceDays)
                                  .arg(batchSize)
                                  .arg(dryRun ? "true" : "false"));
    if (m_postgres) {
        const QJsonObject report = QJsonDocument::fromJson(counts.join("").toUtf8()).object();
        counts.clear();
        for (const QString &table : report.keys())
            counts << table.section('.', 1) + '|' + QString::number(report[table].toInt());
    }
    counts.removeIf([](const QString &count) { return count.endsWith("|0"); });
    counts.sort();
    return counts.join(' ').replace('|', '=');
}

QString SoftShop::objects() const
{
    const QString here = m_mySql ? "DATABASE()" : "'public'";
    QStringList names;
    for (const QString list :
         {"trigger_name FROM information_schema.triggers WHERE trigger_schema",
          "table_name FROM information_schema.views WHERE table_schema",
          "routine_name FROM information_schema.routines WHERE routine_schema"})
        names << rows("SELECT " + list + " = " + here);
    names.sort();
    names.removeDuplicates();
    return names.join(' ');
}

} // namespace Quench::Testing
