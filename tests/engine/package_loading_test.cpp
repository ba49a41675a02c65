#include "engine/package/package_loader.h"
#include "tests/engine/package_fixture.h"
#include "tests/support/registry.h"

#include <QTest>

using namespace Quench;
using Testing::PackageFixture;

class PackageLoadingTest : public QObject
{
    Q_OBJECT

private slots:
    void readsProductAndTemplate();
    void ordersScripts();
    void readsCustomFolders();
    void fallsBackToLegacyFolders();
    void ignoresCaseOfFolders();
    void reportsEveryProblemAtOnce();
    void showsPackageWithBrokenProduct();
    void namesWhatIsNoPackage();
    void keepsLinksInside();
    void refusesHugeFile();
    void readsZip_data();
    void readsZip();
    void refusesZip_data();
    void refusesZip();
};

namespace {

QStringList scriptsOf(const Template &owner, Slot slot)
{
    QStringList paths;
    for (const ScriptFolder &folder : owner.folders) {
        for (const Script &script : folder.slot == slot ? folder.scripts : QList<Script>())
            paths << script.trackingPath + (script.always ? "*" : "");
    }
    return paths;
}

struct StoredEntry
{
    QByteArray name;
    QByteArray bytes;
    quint32 claimedSize = 0; // In place of the real one.
    bool damaged = false;
};

quint32 checksumOf(const QByteArray &bytes)
{
    quint32 crc = ~0U;
    for (const char byte : bytes) {
        crc ^= quint8(byte);
        for (int bit = 0; bit < 8; ++bit)
            crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320U);
    }
    return ~crc;
}

// Written by hand, since a library would not make the faulty ones.
QByteArray zipOf(const QList<StoredEntry> &entries)
{
    const auto two = [](qsizetype n) { return QByteArray().append(char(n)).append(char(n >> 8)); };
    const auto four = [&two](qsizetype n) { return QByteArray(two(n) + two(n >> 16)); };
    QByteArray files;
    QByteArray directory;
    for (const StoredEntry &entry : entries) {
        const QByteArray header =
            two(20) + QByteArray(8, '\0') + four(checksumOf(entry.bytes) + quint32(entry.damaged))
            + four(entry.bytes.size())
            + four(entry.claimedSize > 0 ? entry.claimedSize : entry.bytes.size())
            + two(entry.name.size()) + two(0);
        directory +=
            "PK\1\2" + two(20) + header + QByteArray(10, '\0') + four(files.size()) + entry.name;
        files += "PK\3\4" + header + entry.name + entry.bytes;
    }
    return files + directory + "PK\5\6" + four(0) + two(entries.size()) + two(entries.size())
           + four(directory.size()) + four(files.size()) + two(0);
}

Result<Package> loadZip(const Testing::PackageBuilder &place, const QByteArray &prefix,
                        const StoredEntry &script)
{
    place.write("package.bin",
                zipOf({{prefix + "product.json",
                        R"({"Name": "P", "Platform": "MySQL", "TemplateOrder": ["Main"]})"},
                       {prefix + "Templates\\Main\\Template.json",
                        R"({"Name": "Main", "SchemaIdentificationScript": "x"})"},
                       {"__MACOSX/._x", "junk"},
                       script}));
    return loadPackage(place.path() + "/package.bin", rulesFor);
}

} // namespace

void PackageLoadingTest::readsProductAndTemplate()
{
    const PackageFixture fixture("MSSQL");
    fixture.writeProduct(
        R"("ValidationScript": "SELECT 1", "VersionStampScript": " ", "MinimumVersion": 2019,
        "DropUnknownIndexes": "true", "CheckConstraintStyle": "tablelevel", "BranchNameFile": "x",
        "ScriptFolders": [{"FolderPath": "Jobs", "QuenchSlot": "After", "ServerToQuench": "Both"}],)");
    fixture.writeTemplate(
        R"("RequireAtLeastOneTarget": false, "SkipIfReadOnly": true, "IndexOnlyTableQuenches": true,)");
    fixture.write("Jobs/a.sql", "a\nGO\nb");
    fixture.writeInMain("Tables/t.json",
                        R"({"Name": "t", "Indexes": [{"Name": "i", "IndexColumns": "a"}]})");
    LOAD_CLEAN(fixture);
    const Product &product = package->product;
    QVERIFY(product.platform == Platform::SqlServer && product.drop.unknownIndexes == true);
    QVERIFY(product.checkConstraintStyle == CheckConstraintStyle::TableLevel);
    QCOMPARE((QStringList{product.name, product.validation.sql, product.versionStamp.sql,
                          product.minimumVersion}),
             (QStringList{"Shop", "SELECT 1", "", "2019"}));
    QVERIFY(product.folders[0].slot == Slot::After
            && product.folders[0].servers == ServerRole::Both);
    QCOMPARE(product.folders[0].scripts[0].batches.size(), 2);
    const Template &owner = package->templates[0];
    QVERIFY(!owner.required && owner.skipIfReadOnly && owner.indexOnly && owner.updateFillFactor);
    QCOMPARE(owner.identification.sql, "SELECT 'shop'");
}

void PackageLoadingTest::ordersScripts()
{
    const PackageFixture fixture;
    const QStringList ordered{"_a.sql",  "10.sql", "1b.sql",  "2.sql", "a b.sql", "a_b.sql",
                              "a-b.sql", "a.sql",  "a/z.sql", "B.SQL", "é.sql",   "f.sql"};
    for (const QString &name : ordered + QStringList{"._a.sql", "x.sqlerror", ".git/x.sql"})
        fixture.writeInMain("After Scripts/" + name, "SELECT 1");
    fixture.writeInMain("Before Scripts/[ALWAYS] grants.sql", "SELECT 1");
    LOAD_CLEAN(fixture);
    QCOMPARE(scriptsOf(package->templates[0], Slot::After).replaceInStrings("After Scripts/", ""),
             ordered);
    QCOMPARE(scriptsOf(package->templates[0], Slot::Before),
             QStringList{"Before Scripts/[ALWAYS] grants.sql*"});
}

void PackageLoadingTest::readsCustomFolders()
{
    const PackageFixture fixture;
    fixture.writeTemplate(R"("ScriptFolders": [{"FolderPath": "Z", "QuenchSlot": "After"},
        {"FolderPath": ".\\m\\Late\\", "QuenchSlot": "after"}, {"FolderPath": "M", "QuenchSlot": "BetweenTablesAndKeys"},
        {"FolderPath": "../../Shared", "QuenchSlot": "Objects"}, {"FolderPath": "Absent", "QuenchSlot": "Before"}],)");
    for (const char *path :
         {"Z/a.sql", "M/a.sql", "M/Late/b.sql", "Views/v.sql", "../../Shared/s.sql"})
        fixture.writeInMain(path, "SELECT 1");
    const auto package = fixture.load();
    QCOMPARE(PackageFixture::brief(package->problems), "note script.stray v.sql");
    QCOMPARE(scriptsOf(package->templates[0], Slot::After),
             (QStringList{"M/Late/b.sql", "Z/a.sql"}));
    QCOMPARE(scriptsOf(package->templates[0], Slot::BetweenTablesAndKeys), QStringList{"M/a.sql"});
    QCOMPARE(scriptsOf(package->templates[0], Slot::Objects), QStringList{"../../Shared/s.sql"});
}

void PackageLoadingTest::fallsBackToLegacyFolders()
{
    const PackageFixture fixture("SqlServer");
    for (const char *path :
         {"MigrationScripts/Before/a.sql", "TableData/b.sql", "After Scripts/c.sql"})
        fixture.writeInMain(path, "SELECT 1");
    LOAD_CLEAN(fixture);
    const Template &owner = package->templates[0];
    QCOMPARE(
        scriptsOf(owner, Slot::Before) + scriptsOf(owner, Slot::TableData)
            + scriptsOf(owner, Slot::After),
        (QStringList{"MigrationScripts/Before/a.sql", "TableData/b.sql", "After Scripts/c.sql"}));
}

void PackageLoadingTest::ignoresCaseOfFolders()
{
    const PackageFixture fixture;
    fixture.remove("Templates");
    fixture.write("templates/MAIN/template.JSON",
                  R"({"name": "Main", "databaseidentificationscript": ""})");
    fixture.write("templates/MAIN/before scripts/a.sql", "SELECT 1");
    LOAD_CLEAN(fixture);
    QCOMPARE(package->templates[0].file, "templates/MAIN/template.JSON");
    QCOMPARE(scriptsOf(package->templates[0], Slot::Before), QStringList{"before scripts/a.sql"});
#ifdef Q_OS_LINUX
    fixture.write("templates/MAIN/Before Scripts/b.sql", "SELECT 1");
    QVERIFY(PackageFixture::brief(fixture.load()->problems).contains("error file.ambiguous"));
#endif
}

void PackageLoadingTest::reportsEveryProblemAtOnce()
{
    const PackageFixture fixture;
    fixture.write("Product.json",
                  "{\"Name\": \"" + QByteArray(101, 'x') + R"( ", "Platform": "PostgreSQL",
        "TemplateOrder": ["Main",
                          "Mian",
                          "main"]})");
    fixture.writeTemplate("\n\"SchemaIdentificationScript\": \"x\",");
    fixture.write("Templates/Spare/Template.json", "{}");
    fixture.writeInMain("Tables/a.json", "{\n\"Name\" \"a\"}");
    fixture.writeInMain("Tables/b.json", "[]");
    fixture.writeInMain("Views/c.sql", "\n\n-- caf\xE9\n...");
    fixture.writeInMain("Views/d.sql", "SELECT 'x");
    const auto package = fixture.load();
    QCOMPARE(
        PackageFixture::brief(package->problems).split("; "),
        (QStringList{"warning package.name Product.json:1", "error json.value Product.json:1",
                     "error file.missing Product.json:3", "error template.twice Product.json:4",
                     "error json.syntax a.json:2", "error json.value b.json:1",
                     "error template.per-schema Template.json:2", "error text.encoding c.sql:3",
                     "error script.unterminated d.sql:1", "note template.unlisted Template.json"}));
    QCOMPARE(package->problems[2].hint, "Did you mean \"Main\"?");
}

void PackageLoadingTest::showsPackageWithBrokenProduct()
{
    const PackageFixture fixture;
    for (const char *text : {"{", "[]", R"({"Name": "x", "Platform": "Oracle"})"}) {
        fixture.write("Product.json", text);
        const auto package = loadPackage(fixture.path() + "/Product.json", rulesFor);
        QVERIFY(package.ok() && hasErrors(package->problems));
        QCOMPARE(*package->files->readText(package->product.file), text);
    }
}

void PackageLoadingTest::namesWhatIsNoPackage()
{
    const Testing::PackageBuilder place;
    place.write("Shop/Product.json", "{}");
    place.write("notes.txt", "text");
    QVERIFY(place.load().errorText().contains("have one: Shop"));
    QCOMPARE(PackageFixture::brief(loadPackage(place.path() + "/none", rulesFor).diagnostics()),
             "error package.missing none");
    QCOMPARE(
        PackageFixture::brief(loadPackage(place.path() + "/notes.txt", rulesFor).diagnostics()),
        "error package.archive notes.txt");
}

void PackageLoadingTest::keepsLinksInside()
{
#ifdef Q_OS_UNIX
    const Testing::PackageBuilder outside;
    outside.write("private.sql", "SELECT 1");
    const PackageFixture fixture;
    const QString views = fixture.path() + "/Templates/Main/Views";
    fixture.writeInMain("Views/a.sql", "SELECT 1");
    QVERIFY(QFile::link("a.sql", views + "/b.sql"));
    LOAD_CLEAN(fixture);
    QCOMPARE(scriptsOf(package->templates[0], Slot::AfterTablesObjects).size(), 2);

    QVERIFY(QFile::link(outside.path() + "/private.sql", views + "/c.sql"));
    QCOMPARE(PackageFixture::brief(fixture.load()->problems), "error file.outside c.sql");
    QVERIFY(!package->files->open("Templates/Main/Views/c.sql").ok());
    QVERIFY(!package->files->open("../" + QDir(outside.path()).dirName() + "/private.sql").ok());

    fixture.remove("Templates/Main/Views/c.sql");
    QVERIFY(QFile::link(".", views + "/circle"));
    QCOMPARE(PackageFixture::brief(fixture.load()->problems), "error file.too-deep Views");
#else
    QSKIP("It needs symbolic links.");
#endif
}

void PackageLoadingTest::refusesHugeFile()
{
    const PackageFixture fixture;
    fixture.writeInMain("Views/a.sql", "");
    QVERIFY(QFile::resize(fixture.path() + "/Templates/Main/Views/a.sql",
                          PackageFiles::maxFileBytes + 1));
    QCOMPARE(PackageFixture::brief(fixture.load()->problems), "error file.too-large a.sql");
}

void PackageLoadingTest::readsZip_data()
{
    QTest::addColumn<QByteArray>("prefix");
    QTest::newRow("at the root") << QByteArray();
    QTest::newRow("wrapped") << QByteArray("release/shop/");
}

void PackageLoadingTest::readsZip()
{
    QFETCH(QByteArray, prefix);
    const Testing::PackageBuilder place;
    const auto package =
        loadZip(place, prefix, {prefix + "Templates/Main/Before Scripts/a.sql", "SELECT 1;"});
    QVERIFY2(package.ok(), qPrintable(package.errorText()));
    QCOMPARE(toText(package->problems), "");
    QVERIFY(package->files->isArchive());
    const Script script = package->templates[0].folders[0].scripts.value(0);
    QCOMPARE(script.trackingPath + ' ' + script.batches.value(0).sql,
             "Before Scripts/a.sql SELECT 1");
}

void PackageLoadingTest::refusesZip_data()
{
    QTest::addColumn<QByteArray>("name");
    QTest::addColumn<quint32>("claimedSize");
    QTest::addColumn<bool>("damaged");
    QTest::addColumn<QString>("cause");
    const QByteArray script = "Templates/Main/Views/a.sql";
    QTest::newRow("leaves") << QByteArray("a/../../x.sql") << 0U << false << "leads out";
    QTest::newRow("absolute") << QByteArray("C:\\x.sql") << 0U << false << "leads out";
    QTest::newRow("expands") << script << 2'000'000'000U << false << "expands";
    QTest::newRow("larger than it says") << script << 3U << false << "cannot be read";
    QTest::newRow("damaged") << script << 0U << true << "CRC";
}

void PackageLoadingTest::refusesZip()
{
    QFETCH(QByteArray, name);
    QFETCH(quint32, claimedSize);
    QFETCH(bool, damaged);
    QFETCH(QString, cause);
    const Testing::PackageBuilder place;
    const auto package = loadZip(place, {}, {name, "SELECT 1;", claimedSize, damaged});
    const Diagnostics problems = package.ok() ? package->problems : package.diagnostics();
    QVERIFY(hasErrors(problems));
    QVERIFY2(toText(problems).contains(cause), qPrintable(toText(problems)));
}

QUENCH_TEST(PackageLoadingTest)
#include "package_loading_test.moc"
