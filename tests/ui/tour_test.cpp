#include "tests/support/registry.h"
#include "tests/ui/form_driver.h"
#include "ui/common/theme.h"

#include <QScrollArea>
#include <QScrollBar>

using namespace Quench;
using namespace Quench::Testing;

// Walks through the sample at 1280x720. With QUENCH_TEST_PICTURES it saves the manual's pictures.
class TourTest : public QObject
{
    Q_OBJECT

private slots:
    void showsEachPageInASmallWindow();
    void cleanup() { Ui::Theme::instance().choose(false); }
};

namespace {

void look(WindowDriver &driver, const QString &name)
{
    driver.waitUntilReady();
    const QPixmap picture = driver.window().grab();
    QCOMPARE(driver.window().size(), QSize(1280, 720));
    for (const QScrollArea *form : driver.window().findChildren<QScrollArea *>())
        QVERIFY2(!form->isVisible() || form->horizontalScrollBar()->maximum() == 0,
                 qPrintable(name));
    if (const QString folder = qEnvironmentVariable("QUENCH_TEST_PICTURES"); !folder.isEmpty())
        QVERIFY(picture.save(folder + '/' + name + ".png"));
}

void closePage(WindowDriver &driver)
{
    driver.press({"Ctrl+W"});
}

} // namespace

void TourTest::showsEachPageInASmallWindow()
{
    WindowDriver driver;
    const auto view = [&driver](const QString &name) -> QAbstractItemView & {
        return named<QAbstractItemView>(driver.window(), name);
    };
    driver.clickAndWait("Try the Sample");
    driver.openFile("Deskline");
    look(driver, "product");
    closePage(driver);

    driver.openFile("public.customer");
    EVENTUALLY_CONTAINS(ddlOf(driver), "CREATE TABLE");
    look(driver, "table");
    closePage(driver);

    Ui::Theme::instance().choose(true);
    driver.openFile("Default settings.sql");
    EVENTUALLY(named<QWidget>(driver.window(), "Resolved script").isVisible());
    look(driver, "script");
    closePage(driver);
    Ui::Theme::instance().choose(false);

    driver.clickAndWait("Quench");
    clickRow(view("Plan"), "Make priority_code NOT NULL");
    look(driver, "plan");
    driver.press({"Ctrl+Shift+D"});
    EVENTUALLY_CONTAINS(driver.text(), " keys, ");
    look(driver, "diagram");
    closePage(driver);
    for (const QString &loss : rowsOf(view("Steps that lose data")).split('\n', Qt::SkipEmptyParts))
        tickRow(view("Steps that lose data"), loss);
    driver.clickAndWait("Run Quench");
    EVENTUALLY_CONTAINS(driver.text(), "Succeeded: 4 databases");
    look(driver, "run");
}

QUENCH_TEST(TourTest)
#include "tour_test.moc"
