#include "engine/docs/table_facts.h"
#include "engine/docs/write_docs.h"
#include "tests/support/linked_tables.h"
#include "tests/support/registry.h"

#include <QDir>
#include <QTest>

using namespace Quench;
using namespace Quench::Testing;

class DocumentsTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { qunsetenv("SOURCE_DATE_EPOCH"); }
    void followsEachSetting_data();
    void followsEachSetting();
    void describesTablesInJson();
    void splitsTypes_data();
    void splitsTypes();
    void linksWithinATemplateFirst();
    void writesWhatTheStagesAllow_data();
    void writesWhatTheStagesAllow();
    void replacesNoOtherFile();
    void changesTheTimeOnlyWithTheContent();
    void withholdsSecretTokens();
};

namespace {

// SQL Server, since only it has temporal tables.
class DocumentedShop : public TablesPackage
{
public:
    explicit DocumentedShop(const QByteArray &settings = {})
        : TablesPackage("SqlServer")
    {
        add(QJsonDocument::fromJson(R"json({"Name": "users", "Category": "core", "IsTemporal": true,
            "Columns": [{"Name": "record_active", "DataType": "bit"},
                        {"Name": "tenant", "DataType": "int"}, {"Name": "id", "DataType": "int"},
                        {"Name": "email", "DataType": "nvarchar(100)"}],
            "Indexes": [{"Name": "pk_users", "PrimaryKey": true, "IndexColumns": "tenant,id"},
                        {"Name": "ix_email", "IndexColumns": "email"}]})json")
                .object());
        add(QJsonDocument::fromJson(
                R"json({"Name": "orders", "Category": "sales", "IsTemporal": true,
            "Columns": [{"Name": "id", "DataType": "int"}, {"Name": "tenant", "DataType": "int"},
                        {"Name": "buyer", "DataType": "int", "Nullable": true},
                        {"Name": "owner_type", "DataType": "varchar(9)",
                         "CheckExpression": "owner_type IN ('user', 'firm')"},
                        {"Name": "owner_id", "DataType": "int"},
                        {"Name": "record_active", "DataType": "bit"}],
            "Indexes": [{"Name": "pk_orders", "PrimaryKey": true, "IndexColumns": "id"}],
            "ForeignKeys": [{"Name": "fk_buyer", "Columns": "tenant,buyer", "RelatedTable": "users",
                             "RelatedColumns": "tenant,id"}]})json")
                .object());
        add(linkedTable("log", {"elsewhere"}, {"record_created_at"}));
        if (!settings.isEmpty())
            write("schema-tools.json", settings);
    }

    Result<QList<WrittenDocument>> document() const { return writeDocs(*load(), path() + "/out"); }

    QString read(const QString &name) const
    {
        QFile file(path() + "/out/" + name);
        return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
    }

    QJsonDocument metadata() const { return QJsonDocument::fromJson(read("schema.json").toUtf8()); }

    // Those that were written anew, or else the codes of the failure.
    QString changedFiles() const
    {
        const Result<QList<WrittenDocument>> written = document();
        if (!written.ok())
            return written.diagnostics().first().code;
        QStringList names;
        for (const WrittenDocument &file : *written) {
            if (file.changed)
                names << QDir(path() + "/out").relativeFilePath(file.path);
        }
        return names.join(' ');
    }
};

} // namespace

void DocumentsTest::followsEachSetting_data()
{
    QTest::addColumn<QByteArray>("setting");
    QTest::addColumn<QString>("text");
    QTest::addColumn<bool>("byDefault");
    const auto row = [](const char *setting, const QString &text, bool byDefault) {
        QTest::addRow("%s %s", setting, qPrintable(text.simplified().left(24)))
            << QByteArray(setting) << text << byDefault;
    };
    row("\"includeErDiagrams\": false", "t1 |o--o{ t0", true);
    row("\"includeErDiagrams\": false",
        "t1[\"dbo.users\"] {\n        int tenant PK\n        int id PK\n    }", true);
    row("\"includeStatistics\": false", "| Soft-delete tables | 2 |", true);
    row("\"includeConstraints\": false",
        "| `fk_buyer` | Foreign key | `tenant`, `buyer` → [dbo.users](#table-dbo-users)", true);
    row("\"includeIndexes\": true", "| `ix_email` | Index | `email` |", false);
    row("\"historyTables\": \"Compact\"", "| dbo.users_Hist | [dbo.users](#table-dbo-users) | 6 |",
        false);
    row("\"historyTables\": \"Full\"", "### dbo.users_Hist", false);
    row("\"historyTables\": \"Full\"", "**History:** dbo.users_Hist", true);
    row("\"infrastructureColumnStyling\": false",
        "| **Infrastructure** |  |  |  |  |  |\n| `record_active` | `bit` | no |  |  | Soft-delete "
        "flag |\n| `ValidFrom`",
        true);
    row("\"erDiagramDomainColumnsOnly\": false", "        bit record_active\n", false);
}

void DocumentsTest::followsEachSetting()
{
    QFETCH(QByteArray, setting);
    QFETCH(QString, text);
    QFETCH(bool, byDefault);
    const DocumentedShop shop;
    QVERIFY(shop.document().ok());
    QVERIFY2(shop.read("SCHEMA.md").contains(text) == byDefault,
             qPrintable(shop.read("SCHEMA.md")));
    const QString site = shop.read("index.html");

    shop.write("schema-tools.json", "{\"documentation\": {" + setting + "}}");
    QVERIFY(shop.document().ok());
    QVERIFY2(shop.read("SCHEMA.md").contains(text) != byDefault,
             qPrintable(shop.read("SCHEMA.md")));
    QVERIFY(shop.read("index.html") != site);
}

void DocumentsTest::describesTablesInJson()
{
    const DocumentedShop shop("{\"database\": \"Sales\", \"sqlServerVersion\": \"Sql150\"}");
    QVERIFY(shop.document().ok());
    const QJsonDocument all = shop.metadata();
    QCOMPARE(all["database"], "Sales");
    QCOMPARE(all["defaultSchema"], "dbo");
    QCOMPARE(all["sqlServerVersion"], "Sql150");
    QCOMPARE(all["tables"].toArray().size(), 3);
    const QJsonValue orders = all["tables"][1];
    QCOMPARE(orders["category"], "sales");
    QCOMPARE(orders["primaryKey"], "id");
    QCOMPARE(orders["historyTable"], "[dbo].[orders_Hist]");
    for (const char *flag :
         {"hasTemporalVersioning", "hasActiveColumn", "hasSoftDelete", "isPolymorphic"}) {
        QCOMPARE(orders[flag], true);
        QCOMPARE(all["tables"][2][flag], false);
    }
    QCOMPARE(all["tables"][2]["isAppendOnly"], true);

    const QJsonValue columns = orders["columns"];
    QCOMPARE(columns[2]["foreignKey"],
             QJsonValue({{"schema", "dbo"}, {"table", "users"}, {"column", "id"}}));
    QCOMPARE(columns[2]["isCompositeFK"], true);
    QCOMPARE(all["tables"][2]["columns"][1]["isCompositeFK"], false);
    QCOMPARE(columns[2]["isPolymorphicForeignKey"], false);
    QCOMPARE(columns[3]["isPolymorphicForeignKey"], true);
    QCOMPARE(columns[4]["isPolymorphicForeignKey"], true);
    QCOMPARE(columns[3]["maxLength"], 9);
    QCOMPARE(all["statistics"]["parentTablesWithCascade"], 1);
    QCOMPARE(all["statistics"]["leafTables"], 1);
}

void DocumentsTest::splitsTypes_data()
{
    QTest::addColumn<QString>("parts"); // Length, precision, scale.
    QTest::newRow("character varying(40)[]") << "40 - -";
    QTest::newRow("[NVARCHAR] (MAX)") << "- - - max";
    QTest::newRow("varbinary(16)") << "16 - -";
    QTest::newRow("DECIMAL(18, 2)") << "- 18 2";
    QTest::newRow("numeric(5)") << "- 5 0";
    QTest::newRow("datetime2(3)") << "- 3 -";
    QTest::newRow("timestamp(0) with time zone") << "- 0 -";
    QTest::newRow("int(11) unsigned") << "- - -";
    QTest::newRow("enum('char(1)')") << "- - -";
    QTest::newRow("text") << "- - -";
}

void DocumentsTest::splitsTypes()
{
    QFETCH(QString, parts);
    const TypeParts type = partsOfType(QTest::currentDataTag());
    QStringList found;
    for (const std::optional<int> &number : {type.maxLength, type.precision, type.scale})
        found << (number ? QString::number(*number) : "-");
    QCOMPARE(found.join(' ') + (type.isMaxLength ? " max" : ""), parts);
}

void DocumentsTest::linksWithinATemplateFirst()
{
    DocumentedShop shop;
    shop.add(linkedTable("orders"), "Archive");
    shop.add(linkedTable("note", {"orders", "log"}), "Archive");
    QVERIFY(shop.document().ok());
    const QString text = shop.read("SCHEMA.md");
    for (const char *part :
         {"## Main: core", "## Main: Other tables", "## Archive: Tables", "FK → dbo.elsewhere |",
          "FK → [dbo.orders](#table-archive-dbo-orders)", "FK → [dbo.log](#table-main-dbo-log)",
          "| [dbo.note](#table-archive-dbo-note) | `ref1` | `note_ref1` |"})
        QVERIFY2(text.contains(part), part);
}

void DocumentsTest::writesWhatTheStagesAllow_data()
{
    QTest::addColumn<QString>("files");
    QTest::newRow("") << "SCHEMA.md index.html schema.json schema.schema.json";
    QTest::newRow("\"enabled\": false") << "";
    QTest::newRow("\"generateDocs\": false") << "schema.json schema.schema.json";
    QTest::newRow("\"documentation\": {\"enabled\": false}") << "schema.json schema.schema.json";
    QTest::newRow("\"extractPostBuildMetadata\": false") << "SCHEMA.md index.html";
    QTest::newRow("\"docsOutput\": \"a/b.md\", \"metadataOutput\": \"c/d.json\"")
        << "a/b.md index.html c/d.json c/schema.schema.json";
    QTest::newRow("\"docsOutput\": \"Index.html\"") << "docs.path";
}

void DocumentsTest::writesWhatTheStagesAllow()
{
    QFETCH(QString, files);
    const DocumentedShop shop('{' + QByteArray(QTest::currentDataTag()) + '}');
    QCOMPARE(shop.changedFiles(), files);
    QCOMPARE(shop.changedFiles(), files == "docs.path" ? files : "");
}

void DocumentsTest::replacesNoOtherFile()
{
    const DocumentedShop shop("{\"docsOutput\": \"notes/README.md\"}");
    shop.write("out/notes/README.md", "Mine");
    QCOMPARE(shop.changedFiles(), "docs.path");
    QCOMPARE(shop.read("notes/README.md"), "Mine");

    shop.write("schema-tools.json", "{}");
    shop.write("out/index.html", "Mine too");
    QCOMPARE(shop.changedFiles(), "docs.path");
    QCOMPARE(shop.read("index.html"), "Mine too");

    const PackageBuilder outside;
    QVERIFY(QFile::link(outside.path(), shop.path() + "/out/link"));
    shop.remove("out/index.html");
    shop.write("schema-tools.json", "{\"docsOutput\": \"link/new/SCHEMA.md\"}");
    QCOMPARE(shop.changedFiles(), "docs.path");
    QVERIFY(QDir(outside.path()).isEmpty());
}

void DocumentsTest::changesTheTimeOnlyWithTheContent()
{
    DocumentedShop shop;
    qputenv("SOURCE_DATE_EPOCH", "yesterday");
    QCOMPARE(shop.changedFiles(), "docs.time");
    qputenv("SOURCE_DATE_EPOCH", "86400");
    QVERIFY(shop.document().ok());
    QCOMPARE(shop.metadata()["generatedAt"], "1970-01-02T00:00:00Z");
    qunsetenv("SOURCE_DATE_EPOCH");
    QCOMPARE(shop.changedFiles(), "");

    shop.add(linkedTable("another"));
    QCOMPARE(shop.changedFiles(), "SCHEMA.md index.html schema.json");
    QVERIFY(shop.metadata()["generatedAt"].toString() > "2020");
}

void DocumentsTest::withholdsSecretTokens()
{
    DocumentedShop shop;
    const QJsonObject column{
        {"Name", "a"}, {"DataType", "text"}, {"Default", "'x{{ApiPassword}}'"}};
    shop.add({{"Name", "client"}, {"Columns", QJsonArray{column}}});
    shop.write("Product.json",
               "{\"Name\": \"Shop\", \"Platform\": \"SqlServer\", \"TemplateOrder\": "
               "[\"Main\"], \"ScriptTokens\": {\"ApiPassword\": \"hunter22\"}}");
    QVERIFY(shop.document().ok());
    for (const char *name : {"SCHEMA.md", "index.html", "schema.json"})
        QVERIFY2(shop.read(name).contains("'x") && !shop.read(name).contains("hunter22"), name);
}

QUENCH_TEST(DocumentsTest)
#include "documents_test.moc"
