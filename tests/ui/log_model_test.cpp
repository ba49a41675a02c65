#include "tests/support/registry.h"
#include "ui/common/spool.h"
#include "ui/log/log_model.h"
#include "ui/run/event_relay.h"

#include <QAbstractItemModelTester>
#include <QScopeGuard>
#include <QTemporaryDir>
#include <QTest>

#include <csignal>
#include <sys/resource.h>
#include <thread>

using namespace Quench;

class LogModelTest : public QObject
{
    Q_OBJECT

private slots:
    void filtersByLevelDatabaseAndText();
    void keepsEveryLine();
    void keepsAnyText();
    void showsADamagedLine();
    void keepsLinesThatTheDiskRefuses();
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

QByteArray savedLog(const Ui::LogModel &model)
{
    const QTemporaryDir folder;
    QFile file(folder.filePath("saved.log"));
    const bool isSaved = model.saverTo(file.fileName())().ok();
    return isSaved && file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

// Numbered from `first`. The odd ones are details.
QList<LogEvent> numberedLines(int first, int count)
{
    QList<LogEvent> lines;
    for (int line = first; line < first + count; ++line) {
        lines.append({.level = line % 2 == 0 ? LogLevel::Info : LogLevel::Detail,
                      .message = QString::number(line)});
    }
    return lines;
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
    QVERIFY(savedLog(model).endsWith("error\tb\tthree\n"));
}

void LogModelTest::keepsEveryLine()
{
    Ui::LogModel model;
    auto tester = std::make_unique<QAbstractItemModelTester>(&model);
    for (int line = 0; line < 100; ++line)
        model.append(numberedLines(line, 1));
    tester.reset(); // It would read every row again and again.
    model.append(numberedLines(100, 249'900));
    QTRY_COMPARE_WITH_TIMEOUT(model.rowCount(), 125'000, 60'000);
    for (int row = 0; row < model.rowCount(); ++row)
        QCOMPARE(model.lineAt(row).message.toInt(), row * 2);

    model.setFilter({.lowestLevel = LogLevel::Detail, .text = "24999"});
    QTRY_VERIFY_WITH_TIMEOUT(!model.isSifting(), 60'000);
    QCOMPARE(shownMessages(model), "24999 124999 224999 249990 249991 249992 249993 249994 249995 "
                                   "249996 249997 249998 249999");
    model.setFilter({.lowestLevel = LogLevel::Detail});
    QCOMPARE(savedLog(model).count('\n'), 250'000);
}

void LogModelTest::keepsAnyText()
{
    const LogEvent line{{"a\tb", "c\\n"},
                        LogLevel::Notice,
                        "one\r\ntwo\t\\t é漢 " + QString(300'000, 'x') + '\\',
                        {"d\ne.sql", 3, 4},
                        QDateTime::currentDateTimeUtc()};
    Ui::LogModel model;
    model.append({line, {.message = "next"}});
    QTRY_COMPARE(model.rowCount(), 2);
    const LogEvent back = model.lineAt(0);
    QCOMPARE(back.source.templateFolder, line.source.templateFolder);
    QCOMPARE(back.source.database, line.source.database);
    QCOMPARE(back.level, line.level);
    QCOMPARE(back.message, line.message);
    QCOMPARE(back.location, line.location);
    QCOMPARE(back.time, line.time);
}

void LogModelTest::showsADamagedLine()
{
    const auto spool = std::make_shared<Ui::Spool>();
    spool->append("1\tinfo\t\t\t\t0\t0\tone\r\nrubbish\n2\terror\t\t\t\t0\t0\tcut sh");
    Ui::LogModel model;
    model.setLines(spool);
    QCOMPARE(shownMessages(model), "one This line of the log is damaged: rubbish cut sh");
}

void LogModelTest::keepsLinesThatTheDiskRefuses()
{
    Ui::LogModel model;
    {
        rlimit usual{};
        QCOMPARE(getrlimit(RLIMIT_FSIZE, &usual), 0);
        const auto restore = qScopeGuard([&usual] { setrlimit(RLIMIT_FSIZE, &usual); });
        const rlimit small{50'000, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        QCOMPARE(setrlimit(RLIMIT_FSIZE, &small), 0);
        for (int first = 0; first < 10'000; first += 1000)
            model.append(numberedLines(first, 1000));
    }
    model.setFilter({.lowestLevel = LogLevel::Detail});
    QTRY_COMPARE(model.rowCount(), 10'000);
    for (int row = 0; row < model.rowCount(); ++row)
        QCOMPARE(model.lineAt(row).message.toInt(), row);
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
