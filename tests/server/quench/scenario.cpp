#include "tests/server/quench/scenario.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QTest>
#include <QtConcurrentRun>

namespace Quench::Testing {
namespace {

QByteArray mergedJson(QJsonObject base, const QJsonObject &keys)
{
    for (auto key = keys.begin(); key != keys.end(); ++key)
        base.insert(key.key(), key.value());
    return QJsonDocument(base).toJson();
}

QJsonArray folderForEachSlot()
{
    QJsonArray folders;
    for (const char *slot : {"Before", "Objects", "BetweenTablesAndKeys", "AfterTablesScripts",
                             "AfterTablesObjects", "TableData", "After"})
        folders << QJsonObject{{"FolderPath", slot}, {"QuenchSlot", slot}};
    return folders;
}

} // namespace

Scenario::Scenario()
{
    aim(db.target(), "PostgreSQL", identifying({db.name()}));
}

void PackageScenario::aim(const Target &server, const QString &platform,
                          const QString &identification)
{
    target = server;
    m_platform = platform;
    m_identification = identification;
    options.checkpointDirectory = m_checkpoints.path();
    setProduct({});
    setTemplate({});
}

void PackageScenario::setProduct(const QJsonObject &keys) const
{
    package.write("Product.json", mergedJson({{"Name", "Shop"},
                                              {"Platform", m_platform},
                                              {"ValidationScript", "SELECT true"},
                                              {"TemplateOrder", QJsonArray{"Main"}}},
                                             keys));
}

void PackageScenario::setTemplate(const QJsonObject &keys, const QString &folder) const
{
    package.write("Templates/" + folder + "/Template.json",
                  mergedJson({{"Name", folder},
                              {"DatabaseIdentificationScript", m_identification},
                              {"ScriptFolders", folderForEachSlot()}},
                             keys));
}

void PackageScenario::write(const QString &path, const QByteArray &text) const
{
    package.write("Templates/Main/" + path, text);
}

void PackageScenario::remove(const QString &path) const
{
    package.remove("Templates/Main/" + path);
}

void PackageScenario::writeTable(const QString &name, QByteArray json) const
{
    write("Tables/" + name + ".json",
          R"({"Name": ")" + name.toUtf8() + R"(", )" + json.replace('`', '"') + '}');
}

QuenchRequest PackageScenario::request()
{
    const Result<Package> loaded = package.load(tokens);
    if (!loaded.ok())
        qFatal("%s", qUtf8Printable(loaded.errorText()));
    const auto keepLog = [this](const Event &event) {
        const std::scoped_lock lock(m_mutex);
        if (const auto *line = std::get_if<LogEvent>(&event))
            m_log << line->message;
    };
    return {*loaded, target, options, keepLog, stop.get_token()};
}

Plan PackageScenario::plan()
{
    return planQuench(request());
}

RunReport PackageScenario::deploy()
{
    return runQuench(request());
}

QFuture<RunReport> PackageScenario::deployInBackground()
{
    static QThreadPool pool;
    pool.setMaxThreadCount(4);
    return QtConcurrent::run(&pool, [made = request()] { return runQuench(made); });
}

QList<Step> PackageScenario::plannedSteps()
{
    return plan().templates.value(0).databases.value(0).steps;
}

QString PackageScenario::log() const
{
    const std::scoped_lock lock(m_mutex);
    return m_log.join('\n');
}

QString identifying(const QStringList &databases)
{
    return "SELECT datname FROM pg_database WHERE datname IN ('" + databases.join("', '")
           + "') ORDER BY 1";
}

QString problemsOf(const Plan &plan)
{
    Diagnostics all = plan.diagnostics;
    for (const TemplatePlan &source : plan.templates) {
        for (const DatabasePlan &database : source.databases)
            all << database.diagnostics;
    }
    return toText(all);
}

QString problemsOf(const RunReport &report)
{
    Diagnostics all = report.diagnostics;
    for (const DatabaseReport &database : report.databases)
        all << database.diagnostics;
    return toText(all);
}

bool waitForStatement(const TestConnection &observer, const QString &pattern)
{
    const QString sql = "SELECT count(*) > 0 FROM pg_stat_activity WHERE state = 'active' "
                        "AND pid <> pg_backend_pid() AND query LIKE '"
                        + pattern + '\'';
    return QTest::qWaitFor([&] { return observer.value(sql) == "t"; }, 60000);
}

} // namespace Quench::Testing
