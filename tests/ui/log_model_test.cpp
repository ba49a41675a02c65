#include "tests/support/registry.h"
#include "ui/log/log_model.h"
#include "ui/run/event_relay.h"

#include <QAbstractItemModelTester>
#include <QTest>

#include <thread>

using namespace Quench;

class LogModelTest : public QObject
{
    Q_OBJECT

private slots:
    void filtersByLevelDatabaseAndText();
    void keepsOnlyTheLatestLines();
    void relaysAFloodAsOneBatch();
};

namespace {

QString shownMessages(const Ui::LogModel &model)
{
    QStringList messages;
    for (int row = 0; row < model.rowCount(); ++row)
        messages << model.lineAt(row).message;
    return messages.join(' ');
}

} // namespace

void LogModelTest::filtersByLevelDatabaseAndText()
{
    Ui::LogModel model;
    const QAbstractItemModelTester tester(&model);
    model.append({{{"Main", "a"}, LogLevel::Detail, "one"},
                  {{"Main", "a"}, LogLevel::Info, "two"},
                  {{"Main", "b"}, LogLevel::Error, "three"}});
    QCOMPARE(shownMessages(model), "two three");
    model.setFilter({.lowestLevel = LogLevel::Detail, .database = "a"});
    QCOMPARE(shownMessages(model), "one two");
    model.setFilter({.text = "THR"});
    QCOMPARE(shownMessages(model), "three");
    QVERIFY(model.shownText().endsWith("error\tb\tthree\n"));
}

void LogModelTest::keepsOnlyTheLatestLines()
{
    Ui::LogModel model(4);
    const QAbstractItemModelTester tester(&model);
    for (int line = 1; line <= 100; ++line) {
        const LogLevel level = line % 2 == 0 ? LogLevel::Info : LogLevel::Detail;
        model.append({{.level = level, .message = QString::number(line)}});
    }
    QCOMPARE(shownMessages(model), "98 100");
    model.setFilter({.lowestLevel = LogLevel::Detail});
    QCOMPARE(shownMessages(model), "97 98 99 100");
    QVERIFY(model.shownText().startsWith("96 earlier lines were not kept."));
}

void LogModelTest::relaysAFloodAsOneBatch()
{
    Ui::EventRelay relay;
    QList<qsizetype> batches;
    connect(&relay, &Ui::EventRelay::logged, this,
            [&batches](const QList<LogEvent> &lines) { batches << lines.size(); });
    std::thread([sink = relay.sink()] {
        for (int line = 0; line < 10'000; ++line)
            sink(LogEvent());
    }).join();
    QTRY_COMPARE(batches, QList<qsizetype>{10'000});
}

QUENCH_TEST(LogModelTest)
#include "log_model_test.moc"
