#include "engine/docs/diagram/layout.h"
#include "engine/docs/diagram/request.h"
#include "tests/support/linked_tables.h"
#include "tests/support/registry.h"

#include <QFile>
#include <QScopeGuard>
#include <QTest>

#include <csignal>
#include <thread>

using namespace Quench;
using namespace Quench::Testing;

class DiagramLayoutTest : public QObject
{
    Q_OBJECT

private slots:
    void keepsBoxesApartAndKeysOnTheirRows_data();
    void keepsBoxesApartAndKeysOnTheirRows();
    void setsParentsToTheLeft();
    void narrowsToAScopeOrAFocus();
    void showsTheColumnsThatCanBeRead();
    void setsTablesInRowsWithoutGraphviz();
    void givesGraphvizNoNames();
    void stopsGraphviz();
};

namespace {

DiagramAnswer drawn(const TablesPackage &files, const DiagramRequest &request = {},
                    const std::stop_token &stop = {})
{
    return drawDiagram(*files.load(), request, stop);
}

void addShop(TablesPackage &files)
{
    files.add(withMember(linkedTable("customer", {}, {"name"}), "Category", "people"));
    files.add(withMember(linkedTable("invoice", {"customer"}), "Category", "sales"));
    files.add(withMember(linkedTable("line", {"invoice"}), "Category", "sales"));
    files.add(linkedTable("setting"));
}

QString boxNames(const Diagram &diagram)
{
    QStringList names;
    for (const DiagramBox &box : diagram.boxes)
        names << (box.stub ? '(' + box.name.name + ')' : box.name.name);
    return names.join(' ');
}

bool endsAtRow(const QPointF &end, const DiagramBox &box, const QString &column)
{
    const double aside = std::min(std::abs(box.rect.left() - DiagramMetrics::lead - end.x()),
                                  std::abs(box.rect.right() + DiagramMetrics::lead - end.x()));
    return box.rowOf(column) >= 0 && aside < 3
           && std::abs(box.rect.top() + heightOf(box, column) - end.y()) < 3;
}

QStringList layoutFaults(const Diagram &diagram)
{
    QStringList faults;
    for (const DiagramBox &box : diagram.boxes) {
        const auto overlaps = [&box](const DiagramBox &other) {
            return &other != &box && other.rect.intersects(box.rect);
        };
        if (!QRectF({}, diagram.size).contains(box.rect)
            || std::ranges::any_of(diagram.boxes, overlaps))
            faults << box.name.name;
    }
    for (const DiagramLink &link : diagram.links) {
        if (!endsAtRow(link.curve.first(), diagram.boxes[link.parent], link.parentColumn)
            || !endsAtRow(link.curve.last(), diagram.boxes[link.child], link.childColumn))
            faults << link.name;
    }
    return faults;
}

// Makes the folder the only place to find programs in, with this shell script as its dot.
auto withOnlyThisDot(const PackageBuilder &folder, const QByteArray &script)
{
    const QByteArray path = qgetenv("PATH");
    if (!script.isEmpty()) {
        folder.write("dot", "#!/bin/sh\nPATH='" + path + "'\ncd \"$(dirname \"$0\")\"\n" + script);
        QFile::setPermissions(folder.path() + "/dot", QFile::ReadOwner | QFile::ExeOwner);
    }
    qputenv("PATH", folder.path().toLocal8Bit());
    return qScopeGuard([path] { qputenv("PATH", path); });
}

QByteArray recorded(const PackageBuilder &folder, const QString &name)
{
    QFile file(folder.path() + '/' + name);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

} // namespace

void DiagramLayoutTest::keepsBoxesApartAndKeysOnTheirRows_data()
{
    QTest::addColumn<int>("tables");
    QTest::newRow("in layers") << 30;
    QTest::newRow("by springs") << 300;
}

// With a cycle, a table that refers to itself, two keys to one parent, and lone tables.
void DiagramLayoutTest::keepsBoxesApartAndKeysOnTheirRows()
{
    QFETCH(int, tables);
    const auto name = [](int number) { return "t" + QString::number(number); };
    TablesPackage files;
    files.add(linkedTable(name(0), {name(0), name(5)}));
    for (int table = 1; table < tables; ++table) {
        const QStringList parents{name(table / 2), name(table / 3)};
        files.add(linkedTable(name(table), table % 10 == 9 ? QStringList() : parents, {"note"}));
    }
    const DiagramAnswer answer = drawn(files);
    QCOMPARE(toText(answer.warnings), "");
    QCOMPARE(answer.diagram.boxes.size(), tables);
    QCOMPARE(answer.diagram.links.size(), 2 * (tables - tables / 10));
    QCOMPARE(layoutFaults(answer.diagram), QStringList());
    QCOMPARE(drawn(files).diagram.boxes.last().rect, answer.diagram.boxes.last().rect);
}

void DiagramLayoutTest::setsParentsToTheLeft()
{
    TablesPackage files;
    addShop(files);
    Diagram diagram = drawn(files).diagram;
    for (int layout = 0; layout < 2; ++layout) {
        QVERIFY(diagram.boxes[0].rect.right() < diagram.boxes[1].rect.left());
        QVERIFY(diagram.boxes[1].rect.right() < diagram.boxes[2].rect.left());
        QCOMPARE(layoutFaults(diagram), QStringList());
        layOutAround(diagram, 1);
    }
}

void DiagramLayoutTest::narrowsToAScopeOrAFocus()
{
    using Kind = DiagramScope::Kind;
    TablesPackage files;
    addShop(files);
    files.add(linkedTable("audit", {"line"}), "Second");

    QStringList labels;
    for (const DiagramScope &scope : drawn(files).scopes)
        labels << scope.label();
    QCOMPARE(labels.join(", "),
             "All tables, Template Main, Template Second, Category people, Category sales");
    const Diagram sales = drawn(files, {.scope = {Kind::Category, "sales"}}).diagram;
    QCOMPARE(boxNames(sales), "invoice line (customer)");
    QCOMPARE(sales.boxes.last().rows.size(), 1);
    QCOMPARE(boxNames(drawn(files, {.scope = {Kind::Template, "Second"}}).diagram), "audit (line)");

    DiagramRequest request{.focus = DiagramFocus{{"public", "customer"}, "Main"}};
    QCOMPARE(boxNames(drawn(files, request).diagram), "customer invoice");
    request.focus->steps = 2;
    QCOMPARE(boxNames(drawn(files, request).diagram), "customer invoice line");

    const DiagramAnswer gone =
        drawn(files, {{Kind::Category, "gone"}, DiagramFocus{{"public", "gone"}, "Main"}});
    QVERIFY(!gone.request.focus && gone.request.scope == DiagramScope());
    QCOMPARE(gone.diagram.boxes.size(), 5);
}

void DiagramLayoutTest::showsTheColumnsThatCanBeRead()
{
    TablesPackage files;
    files.add(linkedTable("parent", {}, QString("a b c d e f g h i").split(' ')));
    for (int child = 0; child < 10; ++child)
        files.add(linkedTable("child" + QString::number(child), {"parent"}, {"a", "b", "c", "d"}));
    const auto rowsAtHeight = [&files](double height) {
        return drawn(files, {.room = {1000, height}}).diagram.boxes.first().rows.size();
    };
    QCOMPARE(rowsAtHeight(1200), 10);
    QCOMPARE(rowsAtHeight(500), 1);
    QCOMPARE(rowsAtHeight(200), 0);
    QCOMPARE(rowsAtHeight(20), 1);
}

void DiagramLayoutTest::setsTablesInRowsWithoutGraphviz()
{
    TablesPackage files;
    addShop(files);
    const QList<std::pair<QByteArray, QString>> failures{
        {"", "Graphviz is not installed"}, {"echo out of memory >&2; exit 1", "out of memory"}};
    for (const auto &[script, said] : failures) {
        const PackageBuilder programs;
        const auto restore = withOnlyThisDot(programs, script);
        const DiagramAnswer answer = drawn(files);
        QVERIFY2(toText(answer.warnings).contains(said), qPrintable(toText(answer.warnings)));
        QVERIFY(!hasErrors(answer.warnings));
        QCOMPARE(layoutFaults(answer.diagram), QStringList());
    }
}

void DiagramLayoutTest::givesGraphvizNoNames()
{
    TablesPackage files;
    files.add(linkedTable("zebra>];}", {}, {"<img src=zebra>"}));
    files.add(linkedTable("child", {"zebra>];}"}));
    const PackageBuilder programs;
    const auto restore = withOnlyThisDot(programs, "tee source | dot \"$@\"");
    QCOMPARE(toText(drawn(files).warnings), "");
    QVERIFY(recorded(programs, "source").contains("0 -> 1"));
    QVERIFY(!recorded(programs, "source").contains("zebra"));
}

void DiagramLayoutTest::stopsGraphviz()
{
    TablesPackage files;
    addShop(files);
    const PackageBuilder programs;
    const auto restore = withOnlyThisDot(programs, "echo $$ >>started; exec sleep 600");
    DiagramAnswer answer;
    std::jthread layout([&](const std::stop_token &stop) { answer = drawn(files, {}, stop); });
    QTRY_VERIFY_WITH_TIMEOUT(recorded(programs, "started").endsWith('\n'), 20'000);
    layout.request_stop();
    layout.join();
    QCOMPARE(toText(answer.warnings), ""); // Had it run out of time, there would be one.
    const int process = recorded(programs, "started").trimmed().toInt();
    QVERIFY(process > 0);
    QCOMPARE(::kill(process, 0), -1);
}

QUENCH_TEST(DiagramLayoutTest)
#include "diagram_layout_test.moc"
