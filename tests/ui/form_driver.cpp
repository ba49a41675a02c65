#include "tests/ui/form_driver.h"

#include "ui/editor/code_editor.h"

#include <QApplication>
#include <QMenuBar>
#include <QTabBar>

namespace Quench::Testing {
namespace {

QRect cellRectangle(QAbstractItemView &view, int row, const QString &column)
{
    const QAbstractItemModel &model = *view.model();
    for (int section = 0; section < model.columnCount(); ++section) {
        if (model.headerData(section, Qt::Horizontal) == column && row < model.rowCount()) {
            view.scrollTo(model.index(row, section));
            return view.visualRect(model.index(row, section));
        }
    }
    qFatal("Row %d has no cell \"%s\"", row, qPrintable(column));
}

// With no window manager, nothing gives the window its turn back after a popup.
QWidget *keyboardWidget()
{
    for (QWidget *window : QApplication::topLevelWidgets()) {
        if (!QApplication::focusWidget() && window->inherits("QMainWindow")) {
            window->activateWindow();
            std::ignore = QTest::qWaitForWindowActive(window);
        }
    }
    return QApplication::focusWidget();
}

QAction *actionNamed(const QWidget &menu, const QString &text)
{
    for (QAction *action : menu.actions()) {
        if (action->isVisible() && action->text().remove('&') == text)
            return action;
    }
    qFatal("No command is named \"%s\"", qPrintable(text));
}

} // namespace

void typeKeys(const QString &text)
{
    for (const QChar c : text)
        QTest::keyClicks(keyboardWidget(), QString(c));
}

void pressKey(Qt::Key key, Qt::KeyboardModifiers modifiers)
{
    QWidget *popup = QApplication::activePopupWidget();
    QTest::keyClick(popup ? popup : keyboardWidget(), key, modifiers);
    QCoreApplication::processEvents(); // A cell's editor closes on a queued call.
}

void showSection(WindowDriver &driver, const QString &title)
{
    auto &tabs = named<QTabBar>(driver.window(), "Sections");
    QCoreApplication::processEvents();
    for (int tab = 0; tab < tabs.count(); ++tab) {
        if (tabs.tabText(tab).startsWith(title))
            QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(tab).center());
    }
    QVERIFY2(currentSection(driver).startsWith(title), qPrintable(title));
    QCoreApplication::processEvents();
    testModelsOf(driver.window());
}

QString currentSection(WindowDriver &driver)
{
    const auto &tabs = named<QTabBar>(driver.window(), "Sections");
    return tabs.tabText(tabs.currentIndex());
}

void clickCell(QAbstractItemView &view, int row, const QString &column)
{
    view.setFocus();
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {},
                      cellRectangle(view, row, column).center());
}

void editCell(QAbstractItemView &view, int row, const QString &column, const QString &text)
{
    clickCell(view, row, column);
    pressKey(Qt::Key_F2);
    QVERIFY(keyboardWidget() != &view);
    pressKey(Qt::Key_Delete);
    typeKeys(text);
    if (QApplication::activePopupWidget())
        pressKey(Qt::Key_Return);
    if (keyboardWidget() != &view)
        pressKey(Qt::Key_Return);
}

void tickCell(QAbstractItemView &view, int row, const QString &column)
{
    const QRect cell = cellRectangle(view, row, column);
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, {cell.left() + 10, cell.center().y()});
}

void addRow(QAbstractItemView &view, const QStringList &texts)
{
    view.setFocus();
    pressKey(Qt::Key_Insert);
    for (qsizetype cell = 0; cell < texts.size(); ++cell) {
        typeKeys(texts[cell]);
        if (QApplication::activePopupWidget())
            pressKey(Qt::Key_Escape);
        pressKey(cell + 1 < texts.size() ? Qt::Key_Tab : Qt::Key_Return);
    }
}

void chooseCommand(WindowDriver &driver, const QString &menu, const QString &entry)
{
    QMenuBar &bar = *driver.window().menuBar();
    QTest::mouseClick(&bar, Qt::LeftButton, {},
                      bar.actionGeometry(actionNamed(bar, menu)).center());
    auto *popup = qobject_cast<QMenu *>(QApplication::activePopupWidget());
    QVERIFY(popup);
    QAction *action = actionNamed(*popup, entry);
    QVERIFY2(action->isEnabled(), qPrintable(entry));
    popup->setActiveAction(action); // Qt 6.8 ignores a simulated click on the entry.
    QTest::keyClick(popup, Qt::Key_Return);
    driver.activate();
}

void createNamed(WindowDriver &driver, const QString &command, const QString &name)
{
    const NextDialog dialog([&name](QWidget &asking) {
        QTest::keyClicks(asking.focusWidget(), name);
        QTest::keyClick(asking.focusWidget(), Qt::Key_Return);
    });
    chooseCommand(driver, "Package", command);
    EVENTUALLY_CONTAINS(driver.rows("Package tree"), name);
    const auto &pages = named<QTabBar>(driver.window(), "Open pages");
    EVENTUALLY_CONTAINS(pages.tabText(pages.currentIndex()), name);
    testModelsOf(driver.window());
}

QString ddlOf(WindowDriver &driver)
{
    return named<Ui::CodeEditor>(driver.window(), "DDL").content();
}

} // namespace Quench::Testing
