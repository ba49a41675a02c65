#include "tests/app/program.h"
#include "tests/support/linked_tables.h"
#include "tests/support/registry.h"

#include <QDir>
#include <QTest>

using namespace Quench::Testing;

class CliDocsTest : public QObject
{
    Q_OBJECT

private slots:
    void writesTheSameDocumentsAnywhere();
    void refusesWhatItCannotDocument();

    // These hand the documents to Mermaid, a Markdown parser, a validator and a DOM.
    void readersRejectBrokenDocuments_data();
    void readersRejectBrokenDocuments();
    void namesStayText_data();
    void namesStayText();
    void largeDiagramsAreSplit();
    void readersAcceptRealPackages_data();
    void readersAcceptRealPackages();
};

namespace {

// Documents in a temporary folder.
class DocsFolder : public PackageBuilder
{
public:
    Finished document(const QString &package, const QStringList &variables = {}) const
    {
        return runQuenchProgram({"docs", package, "--out", path(), "--json"}, variables);
    }

    QByteArray read(const QString &name) const
    {
        QFile file(path() + '/' + name);
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    // Its output is left out of the error's text, since it is long.
    Finished check(QJsonDocument &seen) const
    {
        QProcess tool;
        tool.start("bash", {QUENCH_SOURCE_DIR "/tests/tools/docs-check/docs-check", path()});
        const bool ended = tool.waitForFinished(600'000);
        seen = QJsonDocument::fromJson(tool.readAllStandardOutput());
        return {ended ? tool.exitCode() : -1, QJsonDocument(seen["faults"].toArray()).toJson(),
                QString::fromUtf8(tool.readAllStandardError())};
    }
};

QStringList fromAllDiagrams(const QJsonDocument &seen, const QString &key)
{
    QStringList texts;
    const QJsonArray diagrams = seen["markdown"]["diagrams"].toArray();
    for (const QJsonValue diagram : diagrams)
        texts << diagram[key].toVariant().toStringList();
    return texts;
}

QStringList hostileNames()
{
    return {"</script><script>alert(1)</script>",
            "<img src=x onerror=alert(1)> <!--",
            "a|b \\| `c` ``` \\",
            "x [link](https://example.com) ![i](x)",
            "*a* _b_ **c** ~~d~~ $$e$$",
            "say \"hi\" & &amp; #35; %1 %%{init}%%",
            "direction TB",
            "style a:#f; } { classDef",
            "1. www.example.com a@example.com",
            "# - :smile: ---",
            "PK",
            "Größe 漢字 😀",
            "__proto__"};
}

} // namespace

#define NEEDS_THE_READERS()                                                                        \
    if (qEnvironmentVariableIsEmpty("QUENCH_TEST_DOCS"))                                           \
    QSKIP("QUENCH_TEST_DOCS is not set.")

void CliDocsTest::writesTheSameDocumentsAnywhere()
{
    const QString sample = QUENCH_SOURCE_DIR "/resources/samples/postgresql";
    const DocsFolder first;
    const DocsFolder second;
    const Finished written = first.document(sample, {"SOURCE_DATE_EPOCH=1"});
    QUENCH_VERIFY_EXIT(written, 0);
    QCOMPARE(written.json()["kind"], "docs");
    QCOMPARE(written.json()["files"][1]["path"], first.path() + "/index.html");
    QCOMPARE(written.json()["files"][1]["changed"], true);
    const Finished elsewhere =
        second.document(sample, {"SOURCE_DATE_EPOCH=1", "TZ=Asia/Tokyo", "LC_ALL=de_DE.UTF-8"});
    QUENCH_VERIFY_EXIT(elsewhere, 0);
    for (const char *name : {"SCHEMA.md", "index.html", "schema.json", "schema.schema.json"})
        QVERIFY2(!first.read(name).isEmpty() && first.read(name) == second.read(name), name);

    const Finished again = runQuenchProgram({"docs", sample, "--out", first.path()});
    QUENCH_VERIFY_EXIT(again, 0);
    QCOMPARE(again.out.count("Unchanged: "), 4);
}

void CliDocsTest::refusesWhatItCannotDocument()
{
    TablesPackage package;
    package.add(linkedTable("item"));
    const Finished nowhere = runQuenchProgram({"docs", package.path()});
    QUENCH_VERIFY_EXIT(nowhere, 2);
    QVERIFY(nowhere.err.contains("--out"));
    const Finished onAFile =
        runQuenchProgram({"docs", package.path(), "--out", package.path() + "/Product.json"});
    QUENCH_VERIFY_EXIT(onAFile, 2);
    QVERIFY(onAFile.err.contains("Product.json: error: The folder cannot be made"));

    package.write("Templates/Main/Tables/broken.json", "{");
    const DocsFolder docs;
    const Finished broken = docs.document(package.path());
    QUENCH_VERIFY_EXIT(broken, 2);
    QVERIFY(broken.err.contains("broken.json"));
    QVERIFY(QDir(docs.path()).isEmpty());
}

void CliDocsTest::readersRejectBrokenDocuments_data()
{
    QTest::addColumn<QString>("file");
    QTest::addColumn<QByteArray>("good");
    QTest::addColumn<QByteArray>("bad");
    const auto row = [](const char *fault, const QString &file, const char *good, const char *bad) {
        QTest::newRow(fault) << file << QByteArray(good) << QByteArray(bad);
    };
    row("Mermaid: Parse error", "SCHEMA.md", "int id PK", "int my id PK");
    row("SCHEMA.md: broken link", "SCHEMA.md", "id=\"table-", "id=\"other-");
    row("SCHEMA.md: unexpected element img", "SCHEMA.md", "# Shop", "# <img src=x>");
    row("schema.json: /tables/0/isAppendOnly", "schema.json", "\"isAppendOnly\": false",
        "\"isAppendOnly\": 0");
    row("index.html: Uncaught", "index.html", "setUpMenu();", "setUpMenus();");
}

void CliDocsTest::readersRejectBrokenDocuments()
{
    NEEDS_THE_READERS();
    QFETCH(QString, file);
    QFETCH(QByteArray, good);
    QFETCH(QByteArray, bad);
    TablesPackage package;
    package.add(linkedTable("item"));
    const DocsFolder docs;
    QCOMPARE(docs.document(package.path()).exitCode, 0);
    docs.write(file, docs.read(file).replace(good, bad));
    QJsonDocument seen;
    const Finished checked = docs.check(seen);
    QUENCH_VERIFY_EXIT(checked, 1);
    QVERIFY2(checked.out.contains(QTest::currentDataTag()), qPrintable(checked.out + checked.err));
}

void CliDocsTest::namesStayText_data()
{
    QTest::addColumn<QString>("schema");
    QTest::newRow("PostgreSQL") << "public.";
    QTest::newRow("MySQL") << "";
    QTest::newRow("SqlServer") << "dbo.";
}

void CliDocsTest::namesStayText()
{
    NEEDS_THE_READERS();
    QFETCH(QString, schema);
    const QStringList names = hostileNames();
    TablesPackage package(QTest::currentDataTag());
    QJsonObject categories;
    QString parent = names.last();
    for (const QString &name : names) {
        QJsonObject table = linkedTable(name, {std::exchange(parent, name)}, {name});
        table["Category"] = name + " c";
        table["Description"] = name + " d";
        categories[name + " c"] = name + " e";
        package.add(table);
    }
    const QJsonObject settings{
        {"database", names.first()}, {"categories", categories}, {"validate", false}};
    package.write("schema-tools.json", QJsonDocument(settings).toJson());
    const DocsFolder docs;
    const Finished written = docs.document(package.path());
    QUENCH_VERIFY_EXIT(written, 0);
    QJsonDocument seen;
    const Finished checked = docs.check(seen);
    QUENCH_VERIFY_EXIT(checked, 0);

    for (const QString &name : names) {
        QVERIFY2(fromAllDiagrams(seen, "tables").contains(schema + name), qPrintable(name));
        QVERIFY2(fromAllDiagrams(seen, "columns").contains(name), qPrintable(name));
        for (const char *reader : {"markdown", "site"}) {
            const QStringList texts = seen[reader]["texts"].toVariant().toStringList();
            for (const QString &text :
                 QStringList{name, schema + name, name + " c", name + " d", name + " e"})
                QVERIFY2(texts.contains(text), qPrintable(reader + (": " + text)));
        }
    }
}

// One table has more keys, and another more columns, than any diagram can hold.
void CliDocsTest::largeDiagramsAreSplit()
{
    NEEDS_THE_READERS();
    constexpr int tables = 70;
    const auto name = [](int number) { return "t" + QString::number(number); };
    TablesPackage package;
    QStringList parents;
    QStringList columns;
    for (int number = 0; number < 900; ++number) {
        parents << name(number % tables);
        columns << QString(50, 'c') + QString::number(number);
    }
    for (int table = 0; table < tables; ++table)
        package.add(linkedTable(name(table), {name(table / 2)}));
    package.add(withMember(linkedTable("hub", parents), "Category", "hub"));
    package.add(withMember(linkedTable("wide", {}, columns), "Category", "wide"));
    const DocsFolder docs;
    QCOMPARE(docs.document(package.path()).exitCode, 0);
    QJsonDocument seen;
    const Finished checked = docs.check(seen);
    QUENCH_VERIFY_EXIT(checked, 0);

    QCOMPARE(docs.read("SCHEMA.md").count("too large to be drawn in full"), 2);
    const QJsonArray diagrams = seen["markdown"]["diagrams"].toArray();
    QVERIFY(diagrams.size() > 4);
    int keys = 0;
    for (qsizetype diagram = 2; diagram < diagrams.size(); ++diagram)
        keys += diagrams[diagram]["keys"].toInt();
    QCOMPARE(keys, tables);
}

void CliDocsTest::readersAcceptRealPackages_data()
{
    QTest::addColumn<QString>("package");
    for (const QString &folder : {QString(QUENCH_SOURCE_DIR "/resources/samples"),
                                  qEnvironmentVariable("QUENCH_TEST_PACKAGES")}) {
        for (const QFileInfo &entry :
             QDir(folder).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot)) {
            if (!folder.isEmpty() && QFile::exists(entry.filePath() + "/Product.json"))
                QTest::newRow(qPrintable(entry.fileName())) << entry.filePath();
        }
    }
}

void CliDocsTest::readersAcceptRealPackages()
{
    NEEDS_THE_READERS();
    QFETCH(QString, package);
    const DocsFolder docs;
    const Finished written = docs.document(package);
    QUENCH_VERIFY_EXIT(written, 0);
    QJsonDocument seen;
    const Finished checked = docs.check(seen);
    QUENCH_VERIFY_EXIT(checked, 0);
    const QStringList drawn = fromAllDiagrams(seen, "tables");
    QCOMPARE(QSet<QString>(drawn.begin(), drawn.end()).size(),
             QJsonDocument::fromJson(docs.read("schema.json"))["tables"].toArray().size());
}

QUENCH_TEST(CliDocsTest)
#include "cli_docs_test.moc"
