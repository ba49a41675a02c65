#pragma once

#include "ui/connections/connection.h"
#include "ui/shell/main_window.h"

#include <QAbstractItemView>
#include <QMessageBox>
#include <QTemporaryDir>
#include <QTest>

class QAbstractButton;

namespace Quench::Testing {

// Long enough for a server on a busy machine; only a failing test waits that long.
inline constexpr int patience = 60'000;

// QTRY_VERIFY asks once more after the wait, and so fails on a state that has passed by then.
#define EVENTUALLY_ELSE(condition, message)                                                        \
    QVERIFY2(                                                                                      \
        QTest::qWaitFor([&] { return static_cast<bool>(condition); }, Quench::Testing::patience),  \
        message)
#define EVENTUALLY(condition) EVENTUALLY_ELSE(condition, #condition)
#define EVENTUALLY_CONTAINS(text, part) EVENTUALLY_ELSE((text).contains(part), qPrintable(text))

// Widgets are found as a screen reader finds them, and worked by mouse and keyboard.

QWidget *findWidget(const QWidget &root, const QString &accessibleName, const QMetaObject &type);

// Ends the process if there is none, as nothing could follow.
template<typename Widget>
Widget &named(const QWidget &root, const QString &accessibleName)
{
    return *static_cast<Widget *>(findWidget(root, accessibleName, Widget::staticMetaObject));
}

QAbstractButton *visibleButton(const QWidget &root, const QString &text); // Or null.
void click(const QWidget &root, const QString &buttonText);
void typeInto(const QWidget &root, const QString &fieldName, const QString &text);
void pick(const QWidget &root, const QString &comboName, const QString &entry);
void clickRow(QAbstractItemView &view, const QString &part);
void tickRow(QAbstractItemView &view, const QString &part);
void chooseFile(QWidget &fileDialog, const QString &path);
void clickLink(const QWidget &root, const QString &viewName, const QString &part);

QString rowsOf(const QAbstractItemView &view); // A line to a row, with "|" between the cells.
QString visibleText(const QWidget &root);      // Of all labels and reports.
void testModelsOf(const QWidget &root);        // Puts each under QAbstractItemModelTester.

// Works the next modal dialog, which must appear before this object goes.
class NextDialog : public QObject
{
public:
    explicit NextDialog(std::function<void(QWidget &)> work);
    explicit NextDialog(QMessageBox::StandardButton answer);
    ~NextDialog() override;
    Q_DISABLE_COPY_MOVE(NextDialog)

    bool appeared() const { return m_appeared; }

protected:
    void timerEvent(QTimerEvent *event) override;

private:
    std::function<void(QWidget &)> m_work;
    bool m_appeared = false;
};

// A PostgreSQL package in a temporary folder: product Shop, template Main.
class ShopPackage
{
public:
    explicit ShopPackage(const QStringList &databases = {"shop"});

    QString path() const { return m_folder.path(); }
    QString pathOf(const QString &file) const { return path() + "/Templates/Main/" + file; }
    // Files are relative to the template's folder.
    void write(const QString &file, const QByteArray &bytes) const;
    QByteArray read(const QString &file) const;
    void writeTable(const QString &name, const QStringList &textColumns) const;

private:
    QTemporaryDir m_folder;
};

// The main window with new settings.
class WindowDriver
{
public:
    explicit WindowDriver(const QList<Ui::Connection> &connections = {});

    Ui::MainWindow &window() { return *m_window; }
    void restart(); // Keeps the settings.
    void open(const QString &path);
    void openFile(const QString &name);
    void activate();
    void press(const QKeySequence &shortcut);
    void clickAndWait(const QString &buttonText);
    void waitUntilReady();
    QString text() const { return visibleText(*m_window); }
    QString rows(const QString &viewName) const;

private:
    std::unique_ptr<Ui::MainWindow> m_window;
};

} // namespace Quench::Testing
