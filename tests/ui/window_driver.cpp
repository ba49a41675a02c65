#include "tests/ui/window_driver.h"

#include <QAbstractButton>
#include <QAbstractItemModelTester>
#include <QAbstractProxyModel>
#include <QApplication>
#include <QComboBox>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLabel>
#include <QLineEdit>
#include <QSettings>
#include <QStandardPaths>
#include <QTextEdit>

namespace Quench::Testing {
namespace {

QModelIndexList allRows(const QAbstractItemModel &model)
{
    QModelIndexList rows;
    QModelIndexList pending{QModelIndex()};
    while (!pending.isEmpty()) {
        const QModelIndex parent = pending.takeLast();
        if (parent.isValid())
            rows << parent;
        for (int row = model.rowCount(parent) - 1; row >= 0; --row)
            pending << model.index(row, 0, parent);
    }
    return rows;
}

QString rowText(const QModelIndex &row)
{
    QStringList cells;
    QModelIndex cell = row;
    for (; cell.isValid(); cell = cell.siblingAtColumn(cell.column() + 1))
        cells << cell.data().toString();
    return cells.join('|');
}

void writeJson(const QString &path, const QJsonObject &object)
{
    QDir().mkpath(QFileInfo(path).path());
    QFile file(path);
    QVERIFY(file.open(QIODevice::WriteOnly));
    file.write(QJsonDocument(object).toJson());
}

} // namespace

QWidget *findWidget(const QWidget &root, const QString &accessibleName, const QMetaObject &type)
{
    QWidget *found = nullptr;
    for (QWidget *widget : root.findChildren<QWidget *>()) {
        const bool fits =
            widget->accessibleName() == accessibleName && type.cast(widget) != nullptr;
        if (fits && (!found || widget->isVisible()))
            found = widget;
    }
    if (!found)
        qFatal("No %s is named \"%s\"", type.className(), qPrintable(accessibleName));
    return found;
}

QAbstractButton *visibleButton(const QWidget &root, const QString &text)
{
    for (QAbstractButton *button : root.findChildren<QAbstractButton *>()) {
        if (button->isVisible() && button->text().remove('&') == text)
            return button;
    }
    return nullptr;
}

void click(const QWidget &root, const QString &buttonText)
{
    QAbstractButton *button = visibleButton(root, buttonText);
    QVERIFY2(button && button->isEnabled(), qPrintable(buttonText + '\n' + visibleText(root)));
    QTest::mouseClick(button, Qt::LeftButton, {}, {8, button->height() / 2});
}

void typeInto(const QWidget &root, const QString &fieldName, const QString &text)
{
    auto &field = named<QWidget>(root, fieldName);
    field.setFocus();
    QTest::keySequence(&field, QKeySequence::SelectAll);
    QTest::keyClick(&field, Qt::Key_Delete);
    QTest::keyClicks(&field, text);
}

void pick(const QWidget &root, const QString &comboName, const QString &entry)
{
    auto &combo = named<QComboBox>(root, comboName);
    const int wanted = combo.findText(entry, Qt::MatchStartsWith);
    QVERIFY2(wanted >= 0, qPrintable(entry));
    for (int press = 0; press < combo.count() && combo.currentIndex() != wanted; ++press)
        QTest::keyClick(&combo, combo.currentIndex() < wanted ? Qt::Key_Down : Qt::Key_Up);
    QCOMPARE(combo.currentIndex(), wanted);
}

void clickRow(QAbstractItemView &view, const QString &part)
{
    for (const QModelIndex &row : allRows(*view.model())) {
        if (rowText(row).contains(part)) {
            view.scrollTo(row);
            QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.visualRect(row).center());
            return;
        }
    }
    QFAIL(qPrintable("No row has " + part + ":\n" + rowsOf(view)));
}

void tickRow(QAbstractItemView &view, const QString &part)
{
    clickRow(view, part);
    QTest::keyClick(&view, Qt::Key_Space);
}

void chooseFile(QWidget &fileDialog, const QString &path)
{
    // Typed key by key, each folder on the way would be selected and rewrite the field.
    auto *field = fileDialog.findChild<QLineEdit *>("fileNameEdit");
    QVERIFY(field);
    field->setText(path);
    QTest::keyClick(field, Qt::Key_Return);
}

void clickLink(const QWidget &root, const QString &viewName, const QString &part)
{
    auto &view = named<QTextEdit>(root, viewName);
    QTextCursor place = view.document()->find(part);
    while (!place.isNull() && !place.charFormat().isAnchor())
        place = view.document()->find(part, place);
    QVERIFY2(!place.isNull(), qPrintable(view.toPlainText()));
    place.setPosition(place.selectionStart() + 1);
    view.setTextCursor(place);
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.cursorRect(place).center());
}

QString rowsOf(const QAbstractItemView &view)
{
    QStringList lines;
    for (const QModelIndex &row : allRows(*view.model()))
        lines << rowText(row);
    return lines.join('\n');
}

QString visibleText(const QWidget &root)
{
    QStringList lines;
    for (const QWidget *widget : root.findChildren<QWidget *>()) {
        if (!widget->isVisible())
            continue;
        if (const auto *label = qobject_cast<const QLabel *>(widget))
            lines << label->text();
        else if (const auto *report = qobject_cast<const QTextEdit *>(widget))
            lines << report->toPlainText();
    }
    return lines.join('\n');
}

void testModelsOf(const QWidget &root)
{
    for (const QAbstractItemView *view : root.findChildren<QAbstractItemView *>()) {
        // Their models are Qt's own, and trip the tester as they are destroyed.
        if (view->inherits("QListWidget") || view->inherits("QTableWidget")
            || view->window()->inherits("QFileDialog"))
            continue;
        QAbstractItemModel *model = view->model();
        while (model != nullptr && model->findChild<QAbstractItemModelTester *>() == nullptr) {
            new QAbstractItemModelTester(model, model);
            const auto *proxy = qobject_cast<QAbstractProxyModel *>(model);
            model = proxy ? proxy->sourceModel() : nullptr;
        }
    }
}

NextDialog::NextDialog(std::function<void(QWidget &)> work)
    : m_work(std::move(work))
{
    startTimer(10);
}

NextDialog::NextDialog(QMessageBox::StandardButton answer)
    : NextDialog([answer](QWidget &dialog) {
        const auto *box = qobject_cast<QMessageBox *>(&dialog);
        QVERIFY(box && box->button(answer));
        QCOMPARE(box->textFormat(), Qt::PlainText);
        QTest::mouseClick(box->button(answer), Qt::LeftButton);
    })
{
}

NextDialog::~NextDialog()
{
    QTest::qVerify(m_appeared, "m_appeared", "No dialog appeared", __FILE__, __LINE__);
}

void NextDialog::timerEvent(QTimerEvent *event)
{
    const QPointer<QWidget> dialog = QApplication::activeModalWidget();
    if (!dialog)
        return;
    killTimer(event->timerId());
    m_appeared = true;
    testModelsOf(*dialog);
    m_work(*dialog);
    if (dialog && dialog->isVisible()) {
        QTest::qFail(qPrintable("Still open: " + visibleText(*dialog)), __FILE__, __LINE__);
        dialog->close();
    }
}

ShopPackage::ShopPackage(const QStringList &databases)
{
    writeJson(path() + "/Product.json",
              {{"Name", "Shop"},
               {"Platform", "PostgreSQL"},
               {"ValidationScript", "SELECT true"},
               {"TemplateOrder", QJsonArray{"Main"}},
               {"ScriptTokens", QJsonObject{{"Greeting", "héllo"},
                                            {"AdminPassword", "hunter2"},
                                            {"Answer", "<*Query*>SELECT 6 * 7"}}}});
    writeJson(pathOf("Template.json"), {{"Name", "Main"},
                                        {"DatabaseIdentificationScript",
                                         "SELECT datname FROM pg_database WHERE datname IN ('"
                                             + databases.join("', '") + "') ORDER BY 1"}});
    writeTable("customer", {"email"});
}

void ShopPackage::write(const QString &file, const QByteArray &bytes) const
{
    QDir().mkpath(QFileInfo(pathOf(file)).path());
    QFile device(pathOf(file));
    QVERIFY(device.open(QIODevice::WriteOnly));
    device.write(bytes);
}

QByteArray ShopPackage::read(const QString &file) const
{
    QFile device(pathOf(file));
    return device.open(QIODevice::ReadOnly) ? device.readAll() : QByteArray();
}

void ShopPackage::writeTable(const QString &name, const QStringList &textColumns) const
{
    QJsonArray columns{QJsonObject{{"Name", "id"}, {"DataType", "int4"}, {"Nullable", false}}};
    for (const QString &column : textColumns)
        columns << QJsonObject{{"Name", column}, {"DataType", "text"}, {"Nullable", true}};
    writeJson(pathOf("Tables/public." + name + ".json"),
              {{"Schema", "public"}, {"Name", name}, {"Columns", columns}});
}

WindowDriver::WindowDriver(const QList<Ui::Connection> &connections)
{
    QSettings().clear();
    QDir(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/drafts")
        .removeRecursively();
    QFile::remove(Ui::connectionsFile());
    if (!connections.isEmpty() && !saveConnections(Ui::connectionsFile(), connections).ok())
        qFatal("The connections could not be saved");
    restart();
}

void WindowDriver::restart()
{
    m_window.reset();
    m_window = std::make_unique<Ui::MainWindow>();
    testModelsOf(*m_window);
    m_window->showNormal();
    m_window->resize(1280, 720);
    QVERIFY(QTest::qWaitForWindowActive(m_window.get()));
}

void WindowDriver::open(const QString &path)
{
    m_window->openPackage(path);
    waitUntilReady();
}

void WindowDriver::openFile(const QString &name)
{
    clickRow(named<QAbstractItemView>(*m_window, "Package tree"), name);
}

// With no window manager, nothing gives the window its turn back after a dialog.
void WindowDriver::activate()
{
    m_window->activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(m_window.get()));
}

void WindowDriver::press(const QKeySequence &shortcut)
{
    activate();
    QTest::keySequence(m_window.get(), shortcut);
}

void WindowDriver::clickAndWait(const QString &buttonText)
{
    click(*m_window, buttonText);
    waitUntilReady();
}

void WindowDriver::waitUntilReady()
{
    EVENTUALLY(named<QLabel>(*m_window, "Status").text() == "Ready");
    QCoreApplication::processEvents(); // Lays out what has just been shown.
}

QString WindowDriver::rows(const QString &viewName) const
{
    return rowsOf(named<QAbstractItemView>(*m_window, viewName));
}

} // namespace Quench::Testing
