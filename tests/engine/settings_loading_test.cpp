#include "engine/settings/settings.h"
#include "tests/engine/package_fixture.h"
#include "tests/support/registry.h"

#include <QTest>

using namespace Quench;

class SettingsLoadingTest : public QObject
{
    Q_OBJECT

private slots:
    void mergesSources();
    void readsConnectionString();
    void reportsFaults_data();
    void reportsFaults();
    void readsUrls_data();
    void readsUrls();
    void refusesUrls_data();
    void refusesUrls();
};

namespace {

QString describeTarget(const Target &target)
{
    QStringList parts{target.user, target.password, target.host, QString::number(target.port),
                      target.database};
    for (auto option = target.options.begin(); option != target.options.end(); ++option)
        parts << option.key() + '=' + option.value();
    return parts.join('|');
}

} // namespace

void SettingsLoadingTest::mergesSources()
{
    const Testing::PackageBuilder place;
    place.write("AppSettings.json",
                R"({"SmithySettings": {"runscriptstwice": "True", "MaxThreads": 2,
        "Target": {"Server": "file", "Port": "", "User": "me", "Databases": ["a", "b", "c"],
                   "SecondaryServers": "x,1433,y", "DestructiveChangePolicy": "Warn",
                   "ConnectionProperties": {"SSL Mode": "VerifyFull"}},
        "ScriptTokens": {"A": "file"}, "DropColumnsRemovedFromProduct": false,}})");
    SettingsSources sources{.searchFolders = {place.path() + "/none", place.path()},
                            .assignments = {"MaxThreads=4", "ScriptTokens__A=x=y"}};
    sources.environment.insert("QuenchSettings_Target__Server", "old");
    sources.environment.insert("SMITHYSETTINGS_TARGET__SERVER", "db,6432");
    sources.environment.insert("SmithySettings_Target__Databases__0", "d");
    sources.environment.insert("SmithySettings_MaxThreads", "3");
    const auto settings = loadSettings(sources);
    QCOMPARE(settings.errorText(), "");
    const QuenchOptions &options = settings->options;
    QVERIFY(options.runScriptsTwice && options.allowDataLoss && options.drop.columns == false);
    QCOMPARE(options.jobs, 4);
    QCOMPARE(options.databases, QStringList{"d"});
    QCOMPARE(settings->secondaryServers, (QStringList{"x,1433", "y"}));
    QCOMPARE(settings->tokens.first().value + ' ' + settings->tokens.last().value, "file x=y");
    QCOMPARE(describeTarget(*settings->targetFor(Platform::PostgreSql)),
             "me||db|6432||sslmode=verify-full");
}

void SettingsLoadingTest::readsConnectionString()
{
    const auto settings =
        loadSettings({.assignments = {"Target__User=replaced",
                                      "ConnectionString=Data Source=tcp:db,1444; User "
                                      "ID=sa;Password='a;''b';Encrypt=False;Pooling=true;"}});
    QCOMPARE(settings.errorText(), "");
    const auto target = settings->targetFor(Platform::SqlServer);
    QCOMPARE(describeTarget(*target), "sa|a;'b|db|1444||Encrypt=no");
    QVERIFY(target.errorText().contains("Pooling"));
    QVERIFY(!Settings().targetFor(Platform::SqlServer).ok());
}

void SettingsLoadingTest::reportsFaults_data()
{
    QTest::addColumn<QByteArray>("members");
    QTest::addColumn<QString>("expected");
    const auto row = [](const char *members, const char *expected) {
        QTest::newRow(members) << QByteArray(members) << expected;
    };
    row(R"("ForceReKindle": false)", "");
    row(R"("ForceReKindle": true)", "warning settings.unsupported s.json:2");
    row(R"("Colour": "hunter2")", "warning settings.unknown s.json:2");
    row(R"("WhatIfOnyl": true)", "error settings.unknown s.json:2");
    row(R"("Target": {"WhatIf": true})", "error settings.unknown s.json:2");
    row(R"("Databases": ["a"])", "error settings.unknown s.json:2");
    row(R"("WhatIfONLY": "perhaps")", "error settings.value s.json:2");
    row(R"("MaxThreads": 50)", "warning settings.value s.json:2");
    row(R"("Target": {"Port": "x"})", "error settings.value s.json:2");
    row(R"("Target": {"TemplateTargets": {"Main": {"Databases": ["a"]}}})",
        "error settings.unsupported s.json:2");
    row(R"("ConnectionString": "Password='hunter2")", "error settings.value s.json:2");
    row(R"("DeliverData": true, "deliverdata": false)", "error json.duplicate-key s.json:2");
    row(R"("DeliverData" true)", "error json.syntax s.json:2");
}

void SettingsLoadingTest::reportsFaults()
{
    QFETCH(QByteArray, members);
    QFETCH(QString, expected);
    const Testing::PackageBuilder place;
    place.write("s.json", "{\n" + members + '}');
    const auto settings = loadSettings({.file = place.path() + "/s.json"});
    QCOMPARE(Testing::PackageFixture::brief(settings.diagnostics()), expected);
    QCOMPARE(settings.ok(), !expected.startsWith("error"));
    QVERIFY(!settings.errorText().contains("hunter2"));
}

void SettingsLoadingTest::readsUrls_data()
{
    QTest::addColumn<QString>("expected");
    QTest::newRow("postgresql://me@db:5433") << "me||db|5433|";
    QTest::newRow("POSTGRES://a%40b:p%2F@s%:s@db/my%20db?sslmode=require")
        << "a@b|p/@s%:s|db|0|my db|sslmode=require";
    QTest::newRow("mariadb://[::1]:3307/") << "||::1|3307|";
    QTest::newRow("postgresql://me@:5433?host=/run/a%20b") << "me||/run/a b|5433|";
    QTest::newRow("sqlserver://db\\one?password=x") << "|x|db\\one|0|";
}

void SettingsLoadingTest::readsUrls()
{
    QFETCH(QString, expected);
    auto target = parseTargetUrl(QTest::currentDataTag());
    QVERIFY2(target.ok(), qPrintable(target.errorText()));
    QCOMPARE(describeTarget(*target), expected);

    const auto again = parseTargetUrl(target->toUrl());
    QVERIFY2(again.ok(), qPrintable(again.errorText()));
    target->password.clear();
    QCOMPARE(describeTarget(*again), describeTarget(*target));
    QVERIFY(again->platform == target->platform);
}

void SettingsLoadingTest::refusesUrls_data()
{
    QTest::addColumn<QString>("url");
    for (const char *url : {"me:hunter2@db", "oracle://me:hunter2@db", "mysql://me:hunter2",
                            "mysql://db:70000", "mysql://me:12/hunter2@db",
                            "mysql://me:12?hunter2@db", "mysql://::1", "mysql://db?hunter2"})
        QTest::newRow(url) << url;
}

void SettingsLoadingTest::refusesUrls()
{
    QFETCH(QString, url);
    const auto target = parseTargetUrl(url);
    QVERIFY(!target.ok());
    QVERIFY(!target.errorText().contains("hunter2"));
}

QUENCH_TEST(SettingsLoadingTest)
#include "settings_loading_test.moc"
