#include "engine/base/text_decoding.h"
#include "engine/package/content_reader.h"
#include "tests/engine/package_fixture.h"
#include "tests/support/registry.h"

#include <QTest>

using namespace Quench;
using Testing::PackageFixture;

class ContentReadingTest : public QObject
{
    Q_OBJECT

private slots:
    void readsCells();
    void readsAcrossPieces();
    void findsEscapesAtAnyOffset();
    void stopsWhenAsked();
    void refuses_data();
    void refuses();
    void checksDeliveredFiles();
};

namespace {

Result<ContentSummary> readBytesAsContent(const QByteArray &bytes, const QStringList &columns,
                                          const RowVisitor &visitor)
{
    const Testing::PackageBuilder place;
    place.write("t.data", bytes);
    return readContent(**openPackageFiles(place.path()), "t.data", columns, visitor);
}

// "line: kind text|kind text".
QString describeRow(const ContentRow &row)
{
    QStringList cells;
    for (const Cell &cell : row.cells)
        cells << QString("-bnsj").at(int(cell.kind)) + QString::fromStdString(cell.text);
    return QString::number(row.line) + ": " + cells.join('|');
}

} // namespace

void ContentReadingTest::readsCells()
{
    QStringList rows;
    const auto summary = readBytesAsContent(R"([ /* rows */
        {"a": -12345678901234567890123.4500E-7, "B": "x\t\ud83d\ude00", "z": [1]},
        {"b": {"k": [1.10, "q\"[", null, {}], "e": []}, "a": false},
        {"a": null, "b": ""},
        {},])",
                                            {"a", "b", "c"}, [&rows](const ContentRow &row) {
                                                rows << describeRow(row);
                                                return Status();
                                            });
    QVERIFY2(summary.ok(), qPrintable(summary.errorText()));
    QCOMPARE(rows, (QStringList{"2: n-12345678901234567890123.4500E-7|sx\t😀|-",
                                R"(3: bfalse|j{"k":[1.10,"q\"[",null,{}],"e":[]}|-)", "4: -|s|-",
                                "5: -|-|-"}));
    QCOMPARE(summary->rowCount, 4);
    QCOMPARE(summary->presentColumns, (QStringList{"a", "b"}));
    QCOMPARE(summary->unknownKeys, QStringList{"z"});
}

void ContentReadingTest::readsAcrossPieces()
{
    constexpr int rowCount = 30'000;
    QString text = "[\r\n";
    for (int i = 1; i <= rowCount; ++i)
        text += QString("{\"a\": %1, \"b\": \"漢😀%1\"},\r\n").arg(i);
    for (const auto encoding : {QStringConverter::Utf8, QStringConverter::Utf16BE}) {
        int rightRows = 0;
        const auto summary = readBytesAsContent(
            encodeText(text + "] // end", {encoding, true}), {"a", "b"},
            [&rightRows](const ContentRow &row) {
                const std::string number = std::to_string(row.number);
                rightRows += int(row.cells[0].text == number && row.cells[1].text == "漢😀" + number
                                 && row.line == row.number + 1);
                return Status();
            });
        QVERIFY2(summary.ok(), qPrintable(summary.errorText()));
        QCOMPARE(rightRows, rowCount);
    }
}

// Strings are scanned eight bytes at a time.
void ContentReadingTest::findsEscapesAtAnyOffset()
{
    for (int offset = 0; offset < 20; ++offset) {
        const QByteArray start =
            QByteArray("¢ !#[]").repeated(offset % 2) + QByteArray(offset, 'x');
        std::string text;
        const auto keep = [&text](const ContentRow &row) {
            text = row.cells[0].text;
            return Status();
        };
        const QByteArray opening = "[{\"a\": \"" + start;
        const QByteArray closing = start + "\", \"other\": 1}]";
        QVERIFY(readBytesAsContent(opening + "\\t" + closing, {"a"}, keep).ok());
        QCOMPARE(QByteArray::fromStdString(text), start + '\t' + start);
        QVERIFY(!readBytesAsContent(opening + '\x1f' + closing, {"a"}, keep).ok());
    }
}

void ContentReadingTest::stopsWhenAsked()
{
    int visits = 0;
    const auto summary = readBytesAsContent("[{}, {}, {}]", {}, [&visits](const ContentRow &) {
        return ++visits == 2 ? Status(error("test.stop", "Stop")) : Status();
    });
    QCOMPARE(PackageFixture::brief(summary.diagnostics()), "error test.stop");
    QCOMPARE(visits, 2);
}

void ContentReadingTest::refuses_data()
{
    QTest::addColumn<QByteArray>("bytes");
    QTest::addColumn<QString>("expected");
    QTest::newRow("empty") << QByteArray() << "json.syntax t.data:1";
    QTest::newRow("cut after a row") << QByteArray("[\n{},\n{}") << "json.syntax t.data:3";
    QTest::newRow("cut in a string") << QByteArray("[\n{\"a\": \"x") << "json.syntax t.data:2";
    QTest::newRow("two lists") << QByteArray("[]\n[]") << "json.syntax t.data:2";
    QTest::newRow("an object") << QByteArray("{}") << "content.shape t.data:1";
    QTest::newRow("a number for a row") << QByteArray("[{},\n5]") << "content.shape t.data:2";
    QTest::newRow("key twice") << QByteArray("[\n{\"a\": 1, \"A\": 2}]")
                               << "json.duplicate-key t.data:2";
    QTest::newRow("code page") << QByteArray("[\n{\"a\": \"\xE9\"}, {}]")
                               << "text.encoding t.data:2";
    QTest::newRow("zero after the end")
        << QByteArray("[{}, {}, {}]\0x", 14) << "text.encoding t.data:1";
    QTest::newRow("deep") << QByteArray("[{\"a\":" + QByteArray(100'000, '['))
                          << "json.too-deep t.data:1";
}

void ContentReadingTest::refuses()
{
    QFETCH(QByteArray, bytes);
    QFETCH(QString, expected);
    const auto summary =
        readBytesAsContent(bytes, {"a"}, [](const ContentRow &) { return Status(); });
    QVERIFY(!summary.ok());
    QCOMPARE(PackageFixture::brief(summary.diagnostics()), "error " + expected);
}

void ContentReadingTest::checksDeliveredFiles()
{
    const PackageFixture fixture;
    fixture.writeTable(R"("ContentFile": "t.data", "MergeType": "Insert", "MatchColumns": "a",)");
    fixture.writeInMain("t.data", R"([{"b": 1, "c": 2}])");
    LOAD_CLEAN(fixture);
    QCOMPARE(PackageFixture::brief(checkContentFiles(*package)),
             "warning content.unknown-column t.data; error content.match-column t.data");
}

QUENCH_TEST(ContentReadingTest)
#include "content_reading_test.moc"
