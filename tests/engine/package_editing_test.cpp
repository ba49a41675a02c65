#include "engine/dialects/rules_registry.h"
#include "engine/edit/json_schema.h"
#include "engine/edit/object_ddl.h"
#include "engine/edit/package_edits.h"
#include "engine/edit/renaming.h"
#include "engine/edit/starters.h"
#include "engine/package/format/table_format.h"
#include "engine/package/package_loader.h"
#include "tests/support/registry.h"

#include <QDirIterator>
#include <QTest>

using namespace Quench;

class PackageEditingTest : public QObject
{
    Q_OBJECT

private slots:
    void describesEveryPropertyThatIsRead();
    void shipsTheSchemasOfTheFormats();
    void writesAFieldInTheFormItHad_data();
    void writesAFieldInTheFormItHad();
    void followsAColumnsRename();
    void keepsTheSavedNameAsOldName();
    void startsSoundPackages_data();
    void startsSoundPackages();
    void renamesDuplicatesAndDeletes();
    void refusesNamesThatDoNotFit_data();
    void refusesNamesThatDoNotFit();
    void undoesNoLaterWork();
    void writesNothingThroughALink();
};

namespace {

constexpr std::array everyPlatform{Platform::PostgreSql, Platform::MySql, Platform::SqlServer};
constexpr auto customerFile = "Templates/Main/Tables/public.customer.json";

// Written with ` for ", which keeps the texts readable.
JsonText jsonOf(QString text)
{
    return *JsonText::parse(text.replace('`', '"'));
}

QString readable(const JsonText &json)
{
    return json.text().replace('"', '`');
}

FieldPlace columnField(int column, std::string_view key, Platform platform = Platform::PostgreSql)
{
    return {
        {"Columns", column}, &Format::columnFormat(), Format::columnFormat().find(key, platform)};
}

// A new package, and the history of what is done to it.
class Workshop
{
public:
    explicit Workshop(Platform platform = Platform::PostgreSql)
        : m_history(root(), m_folder.filePath("holding"))
    {
        const Status created = createPackage({root(), "Shop", platform, "shop"});
        QVERIFY2(created.ok(), qPrintable(created.errorText()));
    }

    QString root() const { return m_folder.filePath("shop"); }
    FileHistory &history() { return m_history; }
    Package package() const { return *loadPackage(root(), rulesFor); }
    Template main() const { return package().templates.first(); }

    QString apply(const Result<PackageEdit> &edit)
    {
        return edit.ok() ? m_history.apply(*edit).errorText() : edit.errorText();
    }

    void write(const QString &file, QByteArray text) const
    {
        QDir().mkpath(QFileInfo(root() + '/' + file).path());
        QFile device(root() + '/' + file);
        QVERIFY(device.open(QIODevice::WriteOnly));
        device.write(text.replace('`', '"'));
    }

    QMap<QString, QByteArray> files() const
    {
        QMap<QString, QByteArray> all;
        for (QDirIterator walk(root(), QDir::Files | QDir::Hidden, QDirIterator::Subdirectories);
             walk.hasNext();) {
            QFile file(walk.next());
            if (file.open(QIODevice::ReadOnly))
                all.insert(QDir(root()).relativeFilePath(file.fileName()), file.readAll());
        }
        return all;
    }

    // Customers with delivered rows, and invoices that refer to them.
    void fill() const
    {
        write(customerFile,
              "\xEF\xBB\xBF{`Name`: `customer`, `Columns`: [{`Name`: `id`, `DataType`: `int`}],\r\n"
              "`Indexes`: [{`Name`: `customer_pk`, `PrimaryKey`: true, `IndexColumns`: `id`}],\r\n"
              "`ContentFile`: `rows\\\\c.tabledata`, `MergeType`: `Insert`}");
        write("Templates/Main/rows/c.tabledata", "[{`id`: 1}]");
        write(
            "Templates/Main/Tables/invoice.json",
            "{`Name`: `invoice`, `Columns`: [{`Name`: `buyer`, `DataType`: `int`}], `ForeignKeys`: "
            "[{`Name`: `k`, `Columns`: `buyer`, `RelatedTable`: `customer`, `RelatedColumns`: "
            "`id`}]}");
    }

private:
    QTemporaryDir m_folder;
    FileHistory m_history;
};

void checkDescribed(const Format::ObjectFormat &format)
{
    for (const Format::Property &property : format.properties) {
        const bool isDescribed = !property.label.isEmpty() && !property.help.isEmpty();
        QVERIFY2(isDescribed || property.support != Format::Support::Read,
                 std::string(property.name).c_str());
        if (property.members)
            checkDescribed(*property.members);
    }
}

} // namespace

void PackageEditingTest::describesEveryPropertyThatIsRead()
{
    for (const KindFacts &kind : objectKinds())
        checkDescribed(kind.format());
}

void PackageEditingTest::shipsTheSchemasOfTheFormats()
{
    for (const Platform platform : everyPlatform) {
        const PlatformRules &rules = rulesFor(platform);
        const QDir folder(QUENCH_SOURCE_DIR "/resources/schemas/"
                          + rules.displayName().toLower().remove(' '));
        const QMap<QString, QByteArray> schemas = jsonSchemasFor(rules);
        for (auto schema = schemas.begin(); schema != schemas.end(); ++schema) {
            QFile file(folder.filePath(schema.key()));
            if (qEnvironmentVariableIsSet("QUENCH_WRITE_SCHEMAS")) {
                QVERIFY(folder.mkpath(".") && file.open(QIODevice::WriteOnly));
                file.write(schema.value());
                file.close();
            }
            QVERIFY2(
                file.open(QIODevice::ReadOnly) && file.readAll() == schema.value(),
                qPrintable(file.fileName() + " is out of date: run with QUENCH_WRITE_SCHEMAS=1"));
        }
        QCOMPARE(folder.entryList(QDir::Files), schemas.keys());
    }
}

void PackageEditingTest::writesAFieldInTheFormItHad_data()
{
    QTest::addColumn<QString>("before");
    QTest::addColumn<QByteArray>("key");
    QTest::addColumn<QStringList>("entered");
    QTest::addColumn<QString>("after");
    const auto add = [](const char *name, const char *before, const char *key,
                        const QStringList &entered, const char *after) {
        QTest::newRow(name) << before << QByteArray(key) << entered << after;
    };
    add("a flag as text", "`nullable`: `Yes`", "Nullable", {"false"}, "`nullable`: `false`");
    add("and back", "`nullable`: `Yes`", "Nullable", {"false", "true"}, "`nullable`: `Yes`");
    add("a new key in its place", "`OldName`: ``", "Default", {"0"},
        "`Default`: `0`, `OldName`: ``");
    add("a new key that is cleared", "`OldName`: ``", "Default", {"0", ""}, "`OldName`: ``");
    add("a new flag that is cleared", "`OldName`: ``", "Sparse", {"true", "false"},
        "`OldName`: ``");
    add("a saved text that is cleared", "`Default`: `1`", "Default", {""}, "`Default`: ``");
    add("a saved null", "`Default`: null", "Default", {"1", ""}, "`Default`: null");
    add("a name in brackets", "`Name`: `[a]`", "Name", {"b]"}, "`Name`: `[b]]]`");
    add("line ends", "`Default`: `1\\r\\n`", "Default", {"1\n+ 2"}, "`Default`: `1\\r\\n+ 2`");
}

void PackageEditingTest::writesAFieldInTheFormItHad()
{
    QFETCH(QString, before);
    QFETCH(QByteArray, key);
    QFETCH(QStringList, entered);
    QFETCH(QString, after);
    const JsonText saved = jsonOf("{`Columns`: [{" + before + "}]}");
    JsonText json = saved;
    const PlatformRules &rules = rulesFor(Platform::SqlServer);
    const FieldPlace place = columnField(0, key.constData(), Platform::SqlServer);
    for (const QString &text : entered)
        setField(json, place, text, {rules, &saved});
    QCOMPARE(readable(json), "{`Columns`: [{" + after + "}]}");
}

void PackageEditingTest::followsAColumnsRename()
{
    const QString table =
        "{`Name`: `t`, `Columns`: [{`Name`: `%1`%5}, {`Name`: `ab`, `GenerationExpression`: `%3 + "
        "a()`}],"
        "`Indexes`: [{`IndexColumns`: `ab,  %2 DESC, abs(%3)`, `FilterExpression`: `%4 > 'a'::a`}],"
        "`ForeignKeys`: [{`Columns`: [`%2`], `RelatedTable`: `t`, `RelatedColumns`: `%2`},"
        "{`Columns`: `ab`, `RelatedTable`: `other`, `RelatedColumns`: `a`}],"
        "`DataDelivery`: {`MatchColumns`: `*%2`}}";
    const JsonText saved = jsonOf(table.arg("a", "a", "a", "A", ""));
    JsonText json = saved;
    const auto renaming = renameInTable(json, columnField(0, "Name"), "net price",
                                        {rulesFor(Platform::PostgreSql), &saved});
    const QString quoted = "\\`net price\\`";
    QCOMPARE(readable(json), table.arg("net price", quoted, quoted, quoted, ", `OldName`: `a`"));

    JsonText rows = jsonOf("[{`a`: `a`, `A`: 2}, {`ab`: {`a`: 3}}]");
    QVERIFY(followInRows(rows, renaming.value(), rulesFor(Platform::PostgreSql)));
    QCOMPARE(readable(rows), "[{`net price`: `a`, `A`: 2}, {`ab`: {`a`: 3}}]");

    // Neither columns nor keys may end up sharing a name.
    rows = jsonOf("[{`a`: 1}, {`net price`: 2}]");
    QVERIFY(!followInRows(rows, renaming.value(), rulesFor(Platform::PostgreSql)));
    QCOMPARE(readable(rows), "[{`a`: 1}, {`net price`: 2}]");
    json = saved;
    QVERIFY(!renameInTable(json, columnField(0, "Name"), "ab", {rulesFor(Platform::PostgreSql)}));
    QCOMPARE(json.text(), saved.text());
}

void PackageEditingTest::keepsTheSavedNameAsOldName()
{
    const JsonText saved = jsonOf("{`Columns`: [{`Name`: `a`}, {`Name`: `y`, `OldName`: `x`}]}");
    const EditBasis basis{rulesFor(Platform::PostgreSql), &saved};
    JsonText json = saved;
    const auto rename = [&](int column, const QString &name) {
        const auto renaming = renameInTable(json, columnField(column, "Name"), name, basis);
        return json.textAt({"Columns", column, "OldName"}) + '/'
               + renaming.value_or(Renaming()).lostOldName;
    };
    QCOMPARE(rename(0, "b"), "a/");
    QCOMPARE(rename(0, "c"), "a/");
    QCOMPARE(rename(0, ""), "a/");
    QCOMPARE(rename(1, "z"), "y/x");
    QCOMPARE(rename(1, "y"), "x/");

    // A new column that passes through a name which another has left has no past.
    json.insert({"Columns"}, 2, JsonLiteral::object({{"Name", JsonLiteral::string("a")}}));
    QCOMPARE(rename(2, "d"), "/");
    json.remove({"Columns", 2});
    QCOMPARE(rename(0, "a"), "/");
    QCOMPARE(json.text(), saved.text());
}

void PackageEditingTest::startsSoundPackages_data()
{
    QTest::addColumn<int>("platform");
    for (const Platform platform : everyPlatform)
        QTest::newRow(qPrintable(rulesFor(platform).displayName())) << int(platform);
}

void PackageEditingTest::startsSoundPackages()
{
    QFETCH(int, platform);
    Workshop shop{Platform(platform)};
    QCOMPARE(shop.apply(addObject(shop.package(), shop.main(), ObjectKind::Table, "a/b: 100%1")),
             "");
    QCOMPARE(shop.apply(addTemplate(shop.package(), "Second")), "");
    QCOMPARE(shop.apply(addJsonSchemas(shop.package())), "");
    QCOMPARE(toText(shop.package().problems), "");
    QCOMPARE(shop.package().templates.size(), 2);
    const Table table = shop.main().schema.tables.value(0);
    QCOMPARE(table.name.name, "a/b: 100%1");
    QVERIFY(table.columns.value(0).identity);

    const Result<QString> ddl = ddlOfFile(shop.package(), table.declared.location.file);
    QVERIFY2(ddl.ok() && ddl->contains("PRIMARY KEY"), qPrintable(ddl.errorText()));
    QVERIFY(!createPackage({shop.root(), "Other", Platform(platform), "other"}).ok());
}

void PackageEditingTest::renamesDuplicatesAndDeletes()
{
    Workshop shop;
    shop.fill();
    QList<QMap<QString, QByteArray>> states{shop.files()};
    const auto apply = [&](const Result<PackageEdit> &edit) {
        QCOMPARE(shop.apply(edit), "");
        QCOMPARE(toText(shop.package().problems), "");
        states << shop.files();
    };
    const auto table = [&](const QString &name) {
        const Template main = shop.main();
        const Table *found = findNamed(main.schema.tables, ObjectName{"public", name});
        return found ? *found : Table();
    };

    apply(duplicateItem(shop.package(), customerFile, "lead"));
    QCOMPARE(table("lead").indexes.value(0).name, "lead_pk");
    QVERIFY(table("lead").deliveries.isEmpty() && table("lead").oldName.isEmpty());

    apply(renameItem(shop.package(), customerFile, "client"));
    QCOMPARE(table("client").oldName, "customer");
    QCOMPARE(table("invoice").foreignKeys.value(0).relatedTable.name, "client");
    const QString clientFile = "Templates/Main/Tables/public.client.json";
    QVERIFY(shop.files()[clientFile].startsWith("\xEF\xBB\xBF{\"Name\": \"client\""));

    apply(renameItem(shop.package(), "Templates/Main/rows/c.tabledata", "clients"));
    QCOMPARE(table("client").deliveries.value(0).contentFile,
             "Templates/Main/rows/clients.tabledata");

    apply(duplicateItem(shop.package(), shop.main().file, "Copy"));
    apply(renameItem(shop.package(), "Templates/Copy/Template.json", "Archive"));
    QCOMPARE(shop.package().templates.value(1).name, "Archive");
    QCOMPARE(shop.package().templates.value(1).schema.tables.size(), 3);
    apply(deleteItem(shop.package(), "Templates/Archive/Template.json"));
    QCOMPARE(states.last(), states[states.size() - 4]);
    QVERIFY(!QFileInfo::exists(shop.root() + "/Templates/Archive"));
    QCOMPARE(shop.apply(deleteItem(shop.package(), clientFile)), "");
    states << shop.files();
    QCOMPARE(shop.package().problems.size(), 1);
    QCOMPARE(shop.package().problems.first().code, "policy.missing-key-target");
    QVERIFY(!shop.files().contains("Templates/Main/rows/clients.tabledata"));

    for (qsizetype state = states.size() - 2; state >= 0; --state) {
        QCOMPARE(shop.history().undo().errorText(), "");
        QCOMPARE(shop.files(), states[state]);
    }
    for (qsizetype state = 1; state < states.size(); ++state) {
        QCOMPARE(shop.history().redo().errorText(), "");
        QCOMPARE(shop.files(), states[state]);
    }
}

void PackageEditingTest::refusesNamesThatDoNotFit_data()
{
    QTest::addColumn<QString>("file");
    QTest::addColumn<QString>("name");
    QTest::addColumn<QString>("cause");
    const QString rows = "Templates/Main/rows/c.tabledata";
    QTest::newRow("another table's") << customerFile << "invoice" << "has a public.invoice already";
    QTest::newRow("too long") << customerFile << QString(64, 'x') << "63";
    QTest::newRow("only a schema") << customerFile << "sales." << "Give it a name";
    QTest::newRow("another file's, in another case")
        << customerFile << "Taken" << "of this name already";
    QTest::newRow("out of the folder") << rows << "../../../x" << "cannot hold";
    QTest::newRow("a template's, hidden") << "Templates/Main/Template.json" << ".." << "dot";
}

void PackageEditingTest::refusesNamesThatDoNotFit()
{
    QFETCH(QString, file);
    QFETCH(QString, name);
    QFETCH(QString, cause);
    Workshop shop;
    shop.fill();
    shop.write("Templates/Main/Tables/public.taken.json", "broken");
    const auto before = shop.files();
    for (const auto edit : {renameItem, duplicateItem}) {
        const QString failure = shop.apply(edit(shop.package(), file, name));
        QVERIFY2(failure.contains(cause), qPrintable(failure));
        QCOMPARE(shop.files(), before);
    }
}

void PackageEditingTest::undoesNoLaterWork()
{
    Workshop shop;
    shop.fill();
    QCOMPARE(shop.apply(renameItem(shop.package(), customerFile, "client")), "");
    shop.write("Templates/Main/Tables/invoice.json", "later work");
    auto before = shop.files();
    QVERIFY(shop.history().undo().errorText().contains("changed since"));
    QCOMPARE(shop.files(), before);

    QCOMPARE(shop.apply(addScript({.path = "After Product"}, "new")), "");
    shop.write("After Product/new.sql", "later work");
    before = shop.files();
    QVERIFY(shop.history().undo().errorText().contains("changed since"));
    QCOMPARE(shop.files(), before);

    const auto anyway = FileHistory::LaterEdits::SetAside;
    QVERIFY(shop.history().undo(anyway).ok() && shop.history().undo(anyway).ok());
    QCOMPARE(toText(shop.package().problems), "");
    QVERIFY(shop.files().contains(customerFile));
    QVERIFY(shop.history().redo().ok() && shop.history().redo().ok());
    QCOMPARE(shop.files(), before);
}

void PackageEditingTest::writesNothingThroughALink()
{
    Workshop shop;
    const QTemporaryDir outside;
    QVERIFY(QFile::link(outside.path(), shop.root() + "/After Product"));
    QVERIFY(shop.apply(addScript({.path = "After Product/inner"}, "new")).contains("file.outside"));
    QVERIFY(QDir(outside.path()).isEmpty());
}

QUENCH_TEST(PackageEditingTest)
#include "package_editing_test.moc"
