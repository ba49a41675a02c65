#include "engine/base/text_decoding.h"
#include "engine/dialects/rules_registry.h"
#include "engine/edit/fields.h"
#include "engine/package/object_kinds.h"
#include "engine/package/package_loader.h"
#include "tests/support/registry.h"

#include <QDirIterator>
#include <QRandomGenerator>
#include <QTest>

using namespace Quench;

class JsonEditingTest : public QObject
{
    Q_OBJECT

private slots:
    void changesOnlyWhatItMust_data();
    void changesOnlyWhatItMust();
    void editsListsHoweverTheyAreSpaced();
    void findsThePathToALine();
    void editsEveryValueOfThePackages_data();
    void editsEveryValueOfThePackages();
    void editsEveryFieldOfThePackages_data() { editsEveryValueOfThePackages_data(); }
    void editsEveryFieldOfThePackages();
};

namespace {

using JsonEdit = std::function<void(JsonText &)>;

// Written with ' for ", which keeps the rows readable.
void addEdit(const char *name, QString before, const JsonEdit &edit, QString after)
{
    QTest::newRow(name) << before.replace('\'', '"') << edit << after.replace('\'', '"');
}

JsonEdit setting(const JsonPath &path, const JsonLiteral &value, const QStringList &later = {})
{
    return [=](JsonText &json) { json.set(path, value, later); };
}

JsonEdit inserting(const JsonPath &list, int index, const JsonLiteral &item)
{
    return [=](JsonText &json) { json.insert(list, index, item); };
}

JsonEdit removing(const JsonPath &path)
{
    return [=](JsonText &json) { json.remove(path); };
}

QList<JsonPath> scalarPaths(const JsonValue &root, qsizetype most)
{
    QList<JsonPath> found;
    QList<std::pair<JsonPath, const JsonValue *>> pending{{{}, &root}};
    while (!pending.isEmpty() && found.size() < most) {
        const auto [path, value] = pending.takeLast();
        if (value->isScalar())
            found << path;
        for (int index = 0; const JsonValue &child : value->children) {
            const JsonStep step = value->kind == JsonKind::Object ? JsonStep(child.key()) : index++;
            pending.append({path / step, &child});
        }
    }
    return found;
}

qsizetype changedLines(const QString &before, const QString &after)
{
    const QList<QStringView> oldLines = QStringView(before).split('\n');
    const QList<QStringView> newLines = QStringView(after).split('\n');
    if (oldLines.size() != newLines.size())
        return -1;
    qsizetype changed = 0;
    for (qsizetype i = 0; i < oldLines.size(); ++i)
        changed += oldLines[i] == newLines[i] ? 0 : 1;
    return changed;
}

// As a form would: each field that the file has gets another value, and then its own again.
void editEveryField(const Package &package, const QString &file, qsizetype &fields)
{
    const std::optional<ObjectKind> kind = kindOfFile(package, file);
    if (!kind)
        return;
    const QString text = *package.files->readText(file);
    const JsonText saved = *JsonText::parse(text);
    const EditBasis basis{rulesFor(package.product.platform), &saved};
    for (const FieldPlace &field :
         allFields(saved, factsOf(*kind).format(), package.product.platform)) {
        const JsonValue *value = saved.find(field.path());
        if (!value || !value->isScalar() || !holdsOneText(*field.property))
            continue;
        const QString before = fieldText(saved, field, basis.rules);
        JsonText edited = saved;
        setField(edited, field, before == "true" ? "false" : "true", basis);
        QVERIFY2(changedLines(text, edited.text()) == 1, qPrintable(file + ": " + field.key()));
        setField(edited, field, before, basis);
        QVERIFY2(edited.text() == text, qPrintable(file + ": " + field.key()));
        ++fields;
    }
}

} // namespace

void JsonEditingTest::changesOnlyWhatItMust_data()
{
    QTest::addColumn<QString>("before");
    QTest::addColumn<JsonEdit>("edit");
    QTest::addColumn<QString>("after");
    const JsonLiteral two = JsonLiteral::number("2");
    const JsonLiteral item = JsonLiteral::object({{"n", two}, {"t", JsonLiteral::flag(true)}});

    addEdit("a value, beside odd numbers", "{ 'z':1.50, /* c */ 'A' : 1e3, }", setting({"a"}, two),
            "{ 'z':1.50, /* c */ 'A' : 2, }");
    addEdit("an equal string", "{'a': '\\u00e9'}", setting({"a"}, JsonLiteral::string("é")),
            "{'a': '\\u00e9'}");
    addEdit("text stays text", "{'a': 1}", setting({"a"}, JsonLiteral::string("\"\\\n漢")),
            "{'a': '\\'\\\\\\n漢'}");
    addEdit("no number", "{'a': 1}", setting({"a"}, JsonLiteral::number("1, \"b\": 2")),
            "{'a': '1, \\'b\\': 2'}");
    addEdit("a last key, after a comment", "{\r\n\t'a': 1 // one\r\n}", setting({"b"}, two),
            "{\r\n\t'a': 1, // one\r\n\t'b': 2\r\n}");
    addEdit("a key in its place", "{\n  'a': 1,\n  // of c\n  'c': 3\n}",
            setting({"b"}, two, {"C"}), "{\n  'a': 1,\n  'b': 2,\n  // of c\n  'c': 3\n}");
    addEdit("a key after a trailing comma", "{\n  'a': 1,\n}", setting({"b"}, two),
            "{\n  'a': 1,\n  'b': 2,\n}");
    addEdit("a key in a compact file", "{'a':1}", setting({"b", "c"}, two),
            "{'a':1,'b':{ 'c':2 }}");
    addEdit("a key in place of null", "{\n  'a': null\n}", setting({"a", "b"}, two),
            "{\n  'a': {\n    'b': 2\n  }\n}");
    addEdit("an item like its neighbours", "[\n  { 'n': 1 }\n]", inserting({}, 1, item),
            "[\n  { 'n': 1 },\n  { 'n': 2, 't': true }\n]");
    addEdit(
        "a first item like those of another list",
        "{\n 'a': [\n  {\n   'n': 1\n  }\n ],\n 'b': []\n}", inserting({"b"}, 0, item),
        "{\n 'a': [\n  {\n   'n': 1\n  }\n ],\n 'b': [\n  {\n   'n': 2,\n   't': true\n  }\n ]\n}");
    addEdit("an item in front", "[1, 3]", inserting({}, 0, two), "[2, 1, 3]");
    addEdit("an item beside a lone object", "{'a': {'n': 1}}", inserting({"a"}, 1, two),
            "{'a': [{ 'n': 1 }, 2]}");
    addEdit("removing the last", "[\n  1, // one\n  2 // two\n]", removing({1}),
            "[\n  1 // one\n]");
    addEdit("removing in the middle", "[\r\n1,\r\n2,\r\n3\r\n]", removing({1}),
            "[\r\n1,\r\n3\r\n]");
    addEdit("removing within a line", "{ 'a': 1, 'b': 2 }", removing({"b"}), "{ 'a': 1 }");
    addEdit("removing the only one", "{'a': [\n  1\n]}", removing({"a", 0}), "{'a': []}");
    addEdit("removing a lone object", "{'a': {'n': 1}, 'b': 2}", removing({"a", 0}), "{'b': 2}");
    addEdit(
        "moving", "[\n 1,\n 2,\n 3\n]", [](JsonText &json) { json.move({}, 2, 0); },
        "[\n 3,\n 1,\n 2\n]");
    addEdit(
        "renaming a key", "{'a\\'' : 1}", [](JsonText &json) { json.renameKey({"a\""}, "b"); },
        "{'b' : 1}");
}

void JsonEditingTest::changesOnlyWhatItMust()
{
    QFETCH(QString, before);
    QFETCH(JsonEdit, edit);
    Result<JsonText> json = JsonText::parse(before);
    QVERIFY2(json.ok(), qPrintable(json.errorText()));
    edit(*json);
    QTEST(json->text(), "after");
}

void JsonEditingTest::editsListsHoweverTheyAreSpaced()
{
    const QStringList gaps{"", " ", "\n", "\r\n  ", " /* ], */ ", " // ,\n", "\n/*\n*/", "\t"};
    QRandomGenerator dice(1);
    const auto gap = [&] { return gaps[dice.bounded(int(gaps.size()))]; };
    for (int round = 0; round < 3000; ++round) {
        QStringList expected;
        QString text = '[' + gap();
        for (int left = dice.bounded(4); left > 0; --left) {
            expected << QString::number(left);
            text += expected.last() + gap() + (left > 1 || dice.bounded(4) == 0 ? ',' + gap() : "");
        }
        Result<JsonText> json = JsonText::parse(text + ']');
        QVERIFY2(json.ok(), qPrintable(text));

        for (int step = 10; step < 14; ++step) {
            const int place = dice.bounded(int(expected.size()) + 1);
            if (place < expected.size() && dice.bounded(2) == 0) {
                json->remove({place});
                expected.removeAt(place);
            } else {
                json->insert({}, place, JsonLiteral::number(QString::number(step)));
                expected.insert(place, QString::number(step));
            }
            QStringList found;
            for (const JsonValue &value : json->root().children)
                found << value.text();
            QVERIFY2(found == expected, qPrintable(text + "]\nbecame\n" + json->text()));
        }
    }
}

void JsonEditingTest::findsThePathToALine()
{
    const auto json = JsonText::parse("{\n\"a\": [\n{\"n\": 1},\n{\n\"n\": 2\n}\n]\n}");
    QVERIFY(pathToLine(json->root(), 1).isEmpty());
    QVERIFY(pathToLine(json->root(), 2) == JsonPath{"a"});
    QVERIFY(pathToLine(json->root(), 3) == (JsonPath{"a", 0}));
    QVERIFY(pathToLine(json->root(), 5) == (JsonPath{"a", 1, "n"}));
}

void JsonEditingTest::editsEveryValueOfThePackages_data()
{
    QTest::addColumn<QString>("folder");
    QTest::newRow("samples") << QUENCH_SOURCE_DIR "/resources/samples";
    if (qEnvironmentVariableIsSet("QUENCH_TEST_PACKAGES"))
        QTest::newRow("public") << qEnvironmentVariable("QUENCH_TEST_PACKAGES");
}

void JsonEditingTest::editsEveryValueOfThePackages()
{
    QFETCH(QString, folder);
    int files = 0;
    qsizetype values = 0;
    for (QDirIterator walk(folder, {"*.json", "*.tabledata"}, QDir::Files,
                           QDirIterator::Subdirectories);
         walk.hasNext(); ++files) {
        QFile file(walk.next());
        QVERIFY(file.open(QIODevice::ReadOnly));
        const QByteArray bytes = file.readAll();
        const Result<QString> text = decodeText(bytes, file.fileName());
        QVERIFY2(text.ok(), qPrintable(text.errorText()));
        const Result<JsonText> json = JsonText::parse(*text, file.fileName());
        QVERIFY2(json.ok(), qPrintable(json.errorText()));
        QVERIFY2(encodeText(json->text(), detectTextFormat(bytes)) == bytes,
                 qPrintable(file.fileName()));

        const qsizetype most = file.fileName().endsWith(".json") ? bytes.size() : 2;
        for (const JsonPath &path : scalarPaths(json->root(), most)) {
            JsonText edited = *json;
            edited.set(path, JsonLiteral::string("two\nlines"));
            QCOMPARE(edited.textAt(path), "two\nlines");
            QVERIFY2(changedLines(*text, edited.text()) == 1, qPrintable(file.fileName()));
            ++values;
        }
    }
    QVERIFY(values > files && files > 0);
    qInfo("%d files, %lld values", files, static_cast<long long>(values));
}

void JsonEditingTest::editsEveryFieldOfThePackages()
{
    QFETCH(QString, folder);
    qsizetype fields = 0;
    QDirIterator products(folder, {"Product.json"}, QDir::Files, QDirIterator::Subdirectories);
    while (products.hasNext()) {
        const Package package = *loadPackage(products.next(), rulesFor);
        const QDir root(package.files->root());
        QDirIterator files(root.path(), {"*.json"}, QDir::Files, QDirIterator::Subdirectories);
        while (files.hasNext())
            editEveryField(package, root.relativeFilePath(files.next()), fields);
    }
    QVERIFY(fields > 0);
    qInfo("%lld fields", static_cast<long long>(fields));
}

QUENCH_TEST(JsonEditingTest)
#include "json_editing_test.moc"
