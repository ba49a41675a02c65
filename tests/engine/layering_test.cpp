#include "tests/support/registry.h"

#include <QDirIterator>
#include <QRegularExpression>
#include <QTest>

class LayeringTest : public QObject
{
    Q_OBJECT

private slots:
    void engineKeepsItsLayers();
    void definesEachTypeOnce();
    void rulesCatch_data();
    void rulesCatch();
};

namespace {

// A folder may include its own headers and those of lower layers.
int layerOf(const QString &path)
{
    static const QList<QStringList> layers{
        {"base"},
        {"model"},
        {"platform"},
        {"tokens"},
        {"package"},
        {"settings"},
        {"diff"},
        {"plan"},
        {"dialect"},
        {"dialects"},
        {"generate", "state"},
        {"quench", "report", "sandbox"},
        {"edit"},
        {"extract", "docs", "store"},
        {"scratch"},
        {"import", "rehearse", "compare"},
        {"undo"},
        {"review"},
    };
    for (int layer = 0; layer < layers.size(); ++layer) {
        if (layers[layer].contains(path.section('/', 1, 1)))
            return layer;
    }
    return -1;
}

// Empty for a file that is in no dialect's own folder.
QString dialectOf(const QString &path)
{
    return path.startsWith("engine/dialects/") && path.count('/') > 2 ? path.section('/', 2, 2)
                                                                      : QString();
}

bool mayInclude(const QString &file, const QString &header)
{
    static const QRegularExpression gui(
        "^(ui/|app/|tests/|\\.\\./"
        "|QtGui|QtWidgets|Qsci|Q(Gui)?Application$|QWidget$|QColor$|QImage$)");
    if (header.contains(gui) || layerOf(file) < 0)
        return false;
    if (!header.startsWith("engine/"))
        return true;
    const bool isRegistry = file.startsWith("engine/dialects/") && dialectOf(file).isEmpty()
                            && file.contains("registry");
    if (!dialectOf(header).isEmpty() && dialectOf(header) != dialectOf(file) && !isRegistry)
        return false;
    return layerOf(header) < layerOf(file) || header.section('/', 1, 1) == file.section('/', 1, 1);
}

} // namespace

void LayeringTest::engineKeepsItsLayers()
{
    const QDir root(QUENCH_SOURCE_DIR);
    const QRegularExpression include("^#include [\"<](.+)[\">]",
                                     QRegularExpression::MultilineOption);
    QStringList breaches;
    int includes = 0;
    QDirIterator sources(root.filePath("engine"), {"*.h", "*.cpp"}, QDir::Files,
                         QDirIterator::Subdirectories);
    while (sources.hasNext()) {
        QFile source(sources.next());
        QVERIFY(source.open(QIODevice::ReadOnly));
        const QString file = root.relativeFilePath(source.fileName());
        const QString text = QString::fromUtf8(source.readAll());
        for (const QRegularExpressionMatch &match : include.globalMatch(text)) {
            ++includes;
            if (!mayInclude(file, match.captured(1)))
                breaches << file + " includes " + match.captured(1);
        }
    }
    QVERIFY(includes > 0);
    QVERIFY2(breaches.isEmpty(), qPrintable(breaches.join('\n')));
}

// The linker would pick one's functions for both, without a word.
void LayeringTest::definesEachTypeOnce()
{
    const QRegularExpression definition(
        R"(^(?:namespace ([\w:]+) \{|(?:struct|class|enum class) (\w+)\b(?!;)))",
        QRegularExpression::MultilineOption);
    QStringList names;
    for (const QString folder : {"/app", "/engine", "/ui"}) {
        QDirIterator headers(QUENCH_SOURCE_DIR + folder, {"*.h"}, QDir::Files,
                             QDirIterator::Subdirectories);
        while (headers.hasNext()) {
            QFile header(headers.next());
            QVERIFY(header.open(QIODevice::ReadOnly));
            const QString text = QString::fromUtf8(header.readAll());
            QString scope;
            for (const QRegularExpressionMatch &match : definition.globalMatch(text)) {
                if (match.hasCaptured(1))
                    scope = match.captured(1);
                else
                    names << scope + "::" + match.captured(2);
            }
        }
    }
    QVERIFY(names.contains("Quench::Table"));
    names.sort();
    const auto repeated = std::ranges::adjacent_find(names);
    QCOMPARE(repeated == names.end() ? QString() : *repeated, "");
}

void LayeringTest::rulesCatch_data()
{
    QTest::addColumn<QString>("file");
    QTest::addColumn<QString>("header");
    QTest::newRow("upwards") << "engine/model/a.h" << "engine/plan/b.h";
    QTest::newRow("sideways") << "engine/report/a.h" << "engine/quench/b.h";
    QTest::newRow("window") << "engine/quench/a.h" << "ui/b.h";
    QTest::newRow("widgets") << "engine/quench/a.h" << "QtWidgets/QLabel";
    QTest::newRow("into a dialect") << "engine/quench/a.h" << "engine/dialects/mysql/rules.h";
    QTest::newRow("between dialects")
        << "engine/dialects/sqlserver/a.h" << "engine/dialects/mysql/rules.h";
    QTest::newRow("folder with no layer") << "engine/misc/a.h" << "QString";
}

void LayeringTest::rulesCatch()
{
    QFETCH(QString, file);
    QFETCH(QString, header);
    QVERIFY(!mayInclude(file, header));
}

QUENCH_TEST(LayeringTest)
#include "layering_test.moc"
