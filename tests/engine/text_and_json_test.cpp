#include "engine/base/json.h"
#include "engine/base/text_decoding.h"
#include "tests/support/registry.h"

#include <QTest>

using namespace Quench;

class TextAndJsonTest : public QObject
{
    Q_OBJECT

private slots:
    void everyEncodingRoundTrips_data();
    void everyEncodingRoundTrips();
    void badBytesAreNamed_data();
    void badBytesAreNamed();
    void keepsOrderDigitsAndPlaces();
    void syntaxErrors_data();
    void syntaxErrors();
};

void TextAndJsonTest::everyEncodingRoundTrips_data()
{
    QTest::addColumn<int>("encoding");
    QTest::addColumn<bool>("mark");
    for (const auto encoding :
         {QStringConverter::Utf8, QStringConverter::Utf16LE, QStringConverter::Utf16BE,
          QStringConverter::Utf32LE, QStringConverter::Utf32BE}) {
        for (const bool mark : {false, true})
            QTest::addRow("%s %d", QStringConverter::nameForEncoding(encoding), int(mark))
                << int(encoding) << mark;
    }
}

void TextAndJsonTest::everyEncodingRoundTrips()
{
    QFETCH(int, encoding);
    QFETCH(bool, mark);
    const TextFormat format{QStringConverter::Encoding(encoding), mark};
    // The long one has characters across the reader's pieces.
    for (const QString &text :
         {QString("SELECT 'é漢😀';\r\n"), "SELECT 'a" + QString("😀x😀").repeated(120'000)}) {
        const QByteArray bytes = encodeText(text, format);
        const auto decoded = decodeText(bytes, "a.sql");
        QVERIFY2(decoded.ok(), qPrintable(decoded.errorText()));
        QVERIFY(*decoded == text);
        QVERIFY(detectTextFormat(bytes) == format);
    }
}

void TextAndJsonTest::badBytesAreNamed_data()
{
    QTest::addColumn<QByteArray>("bytes");
    QTest::addColumn<int>("line");
    QTest::addColumn<QString>("cause");
    QTest::newRow("Windows-1252") << QByteArray("a\nb\ncaf\xE9 au lait") << 3 << "0xE9";
    QTest::newRow("cut character") << QByteArray("a\n\xE6\xBC") << 2 << "0xE6";
    QTest::newRow("overlong") << QByteArray("\xE0\x80\xAF...") << 1 << "0xE0";
    QTest::newRow("encoded surrogate") << QByteArray("\xED\xA0\x80...") << 1 << "0xED";
    QTest::newRow("zero byte") << QByteArray("SELECT 1;\nSELECT 2\0", 19) << 2 << "zero byte";
    QTest::newRow("half a UTF-16 unit") << QByteArray("\xFF\xFE\n\0x", 5) << 2 << "cut short";
    QTest::newRow("lone surrogate") << QByteArray("\xFF\xFEx\0\0\xD8x\0x\0", 10) << 1 << "damaged";
}

void TextAndJsonTest::badBytesAreNamed()
{
    QFETCH(QByteArray, bytes);
    QFETCH(int, line);
    QFETCH(QString, cause);
    const auto decoded = decodeText(bytes, "a.sql");
    QVERIFY(!decoded.ok());
    QCOMPARE(decoded.diagnostics().first().location, (SourceLocation{"a.sql", line}));
    QVERIFY2(decoded.errorText().contains(cause), qPrintable(decoded.errorText()));
}

void TextAndJsonTest::keepsOrderDigitsAndPlaces()
{
    const QByteArray text = "{ /* a\n comment */ \"z\": -12345678901234567890.10e+2, // more\n"
                            "\"A\": [\"x\\n\\u00e9\",\n true, {}, ], } // the end";
    const auto document = JsonDocument::parse(text, "a.json");
    QVERIFY2(document.ok(), qPrintable(document.errorText()));
    const JsonValue &number = document->root().children.at(0);
    QCOMPARE(number.key(), "z");
    QCOMPARE(number.text(), "-12345678901234567890.10e+2");
    QCOMPARE(number.line, 2);
    const JsonValue *list = document->root().member("a");
    QVERIFY(list != nullptr);
    QCOMPARE(list->children.at(0).text(), "x\né");
    QCOMPARE(list->children.at(1).line, 4);
    QCOMPARE(text.mid(list->keyBegin, list->end - list->keyBegin),
             "\"A\": [\"x\\n\\u00e9\",\n true, {}, ]");
    QCOMPARE(text.at(list->begin), '[');
}

void TextAndJsonTest::syntaxErrors_data()
{
    QTest::addColumn<QByteArray>("text");
    QTest::addColumn<int>("line");
    QTest::addColumn<QString>("cause");
    QTest::newRow("empty") << QByteArray() << 1 << "empty";
    QTest::newRow("comma") << QByteArray("{\"a\": 1\n\"b\": 2}") << 2 << "comma";
    QTest::newRow("cut short") << QByteArray("{\"a\": [1,") << 1 << "cut short";
    QTest::newRow("backslash") << QByteArray("{\n\"a\": \"x\\y\"}") << 2 << "backslash";
    QTest::newRow("single quotes") << QByteArray("{'a': 1}") << 1 << "double quotes";
    QTest::newRow("conflict") << QByteArray("{\n<<<<<<< HEAD\n}") << 2 << "merge conflict";
    QTest::newRow("two documents") << QByteArray("{}\n{}") << 2 << "after the end";
    QTest::newRow("open comment") << QByteArray("{} /* x") << 1 << "cut short";
    QTest::newRow("deep") << QByteArray(1'000'000, '[') << 1 << "200 levels";
}

void TextAndJsonTest::syntaxErrors()
{
    QFETCH(QByteArray, text);
    QFETCH(int, line);
    QFETCH(QString, cause);
    const auto document = JsonDocument::parse(text, "a.json");
    QVERIFY(!document.ok());
    QCOMPARE(document.diagnostics().first().location.line, line);
    QVERIFY2(document.errorText().contains(cause), qPrintable(document.errorText()));
}

QUENCH_TEST(TextAndJsonTest)
#include "text_and_json_test.moc"
