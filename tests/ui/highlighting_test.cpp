#include "tests/support/registry.h"
#include "ui/common/theme.h"
#include "ui/editor/code_editor.h"

#include <QTest>
#include <Qsci/qscilexer.h>

using namespace Quench;

class HighlightingTest : public QObject
{
    Q_OBJECT

private slots:
    void usesTheLibraryThatWasFound();
    void colorsEachLanguage_data();
    void colorsEachLanguage();
    void followsAnEdit();
};

namespace {

#ifdef QUENCH_HAS_KSYNTAXHIGHLIGHTING
constexpr bool hasKdeLexer = true;
#else
constexpr bool hasKdeLexer = false;
#endif

using Ink = QColor Ui::ThemeColors::*;
using Inks = QList<std::pair<QByteArray, Ink>>;

struct Specimen
{
    Ui::Language language;
    Platform platform;
    QString text;
    Inks always;
    Inks withKde; // What QScintilla's own lexer does not know.
};

Specimen postgresSpecimen()
{
    using Colors = Ui::ThemeColors;
    return {
        Ui::Language::Sql,
        Platform::PostgreSql,
        "-- Préfixe 漢字 😀\r\nCREATE TABLE {{Schema}}.invoice (total numeric(12, 2), tags "
        "jsonb);\r\n"
        "INSERT INTO note VALUES ('héllo', 'C:\\', 4711);\r\n/* two\r\nlines */\r\n"
        "CREATE FUNCTION f() RETURNS int AS $$\r\nBEGIN\r\n  UPDATE note SET n = 5;\r\nEND $$;\r\n"
        "SELECT tags #>> '{a}' FROM invoice;\r\n",
        {{"漢字", &Colors::faint},
         {"CREATE", &Colors::keyword},
         {"invoice", &Colors::text},
         {"héllo", &Colors::string},
         {"4711", &Colors::number},
         {"lines", &Colors::faint},
         {"UPDATE", &Colors::keyword},
         {"FROM", &Colors::keyword}},
        {{"numeric", &Colors::accent}}};
}

Specimen mySqlSpecimen()
{
    using Colors = Ui::ThemeColors;
    return {Ui::Language::Sql,
            Platform::MySql,
            "# A remark\nCREATE TABLE `film` (year smallint unsigned) ENGINE = InnoDB;\n"
            "SELECT 'it\\'s here', 4711, @total FROM film;\n",
            {{"remark", &Colors::faint},
             {"here", &Colors::string},
             {"4711", &Colors::number},
             {"FROM", &Colors::keyword}},
            {{"smallint", &Colors::accent}}};
}

Specimen sqlServerSpecimen()
{
    using Colors = Ui::ThemeColors;
    return {Ui::Language::Sql,
            Platform::SqlServer,
            "-- A remark\nDECLARE @path nvarchar(max) = N'C:\\';\n"
            "SELECT TOP 4711 [Order Date] INTO #recent FROM dbo.Orders;\nGO\n",
            {{"remark", &Colors::faint}, {"4711", &Colors::number}, {"FROM", &Colors::keyword}},
            {{"@path", &Colors::accent}, {"TOP", &Colors::keyword}, {"Order D", &Colors::text}}};
}

Specimen jsonSpecimen()
{
    using Colors = Ui::ThemeColors;
    return {Ui::Language::Json,
            Platform::PostgreSql,
            "{\n  \"Name\": \"café\",\n  \"FillFactor\": 4711,\n  \"Nullable\": true\n}\n",
            {{"Name", &Colors::accent},
             {"café", &Colors::string},
             {"4711", &Colors::number},
             {"true", &Colors::keyword}},
            {}};
}

QString inkAt(Ui::CodeEditor &editor, const QByteArray &part)
{
    editor.recolor();
    const long position = static_cast<long>(editor.content().toUtf8().indexOf(part));
    const long style = editor.SendScintilla(QsciScintilla::SCI_GETSTYLEAT, position);
    const long bgr = editor.SendScintilla(QsciScintilla::SCI_STYLEGETFORE, style);
    const QColor color(int(bgr & 0xff), int((bgr >> 8) & 0xff), int(bgr >> 16));
    return part + ' ' + color.name();
}

QString wantedInk(const QByteArray &part, Ink ink)
{
    return part + ' ' + (Ui::themeColors().*ink).name();
}

} // namespace

void HighlightingTest::usesTheLibraryThatWasFound()
{
    const Ui::CodeEditor editor(Ui::Language::Sql, Platform::PostgreSql);
    QCOMPARE(editor.lexer()->language(), hasKdeLexer ? "KSyntaxHighlighting" : "SQL");
}

void HighlightingTest::colorsEachLanguage_data()
{
    QTest::addColumn<Specimen>("specimen");
    QTest::newRow("postgresql") << postgresSpecimen();
    QTest::newRow("mysql") << mySqlSpecimen();
    QTest::newRow("sqlserver") << sqlServerSpecimen();
    QTest::newRow("json") << jsonSpecimen();
}

void HighlightingTest::colorsEachLanguage()
{
    QFETCH(Specimen, specimen);
    Ui::CodeEditor editor(specimen.language, specimen.platform);
    editor.setContent(specimen.text);
    editor.resize(720, 230);
    const QString pictures = qEnvironmentVariable("QUENCH_TEST_PICTURES");
    for (const bool dark : {true, false}) {
        Ui::Theme::instance().choose(dark);
        if (!pictures.isEmpty()) {
            QVERIFY(editor.grab().save(pictures + '/' + QTest::currentDataTag()
                                       + (dark ? "-dark.png" : "-light.png")));
        }
        for (const auto &[part, ink] : specimen.always + (hasKdeLexer ? specimen.withKde : Inks()))
            QCOMPARE(inkAt(editor, part), wantedInk(part, ink));
    }
}

void HighlightingTest::followsAnEdit()
{
    Ui::CodeEditor editor(Ui::Language::Sql, Platform::PostgreSql);
    editor.setContent("SELECT 1;\n\nUPDATE t;\n*/ DELETE");
    QCOMPARE(inkAt(editor, "UPDATE"), wantedInk("UPDATE", &Ui::ThemeColors::keyword));
    editor.replaceSpan({10, 0}, "/*");
    QCOMPARE(inkAt(editor, "UPDATE"), wantedInk("UPDATE", &Ui::ThemeColors::faint));
    QCOMPARE(inkAt(editor, "DELETE"), wantedInk("DELETE", &Ui::ThemeColors::keyword));
}

QUENCH_TEST(HighlightingTest)
#include "highlighting_test.moc"
