#include "tests/support/registry.h"
#include "tests/ui/window_driver.h"

#include <QDirIterator>
#include <QProcess>

#include <csignal>

class StudioProgramTest : public QObject
{
    Q_OBJECT

private slots:
    void leavesNothingBehindOnASignal_data();
    void leavesNothingBehindOnASignal();
};

void StudioProgramTest::leavesNothingBehindOnASignal_data()
{
    QTest::addColumn<int>("number");
    QTest::newRow("SIGINT") << SIGINT;
    QTest::newRow("SIGTERM") << SIGTERM;
}

void StudioProgramTest::leavesNothingBehindOnASignal()
{
    QFETCH(int, number);
    // Under root the sandbox runs as another user, who must be able to pass through.
    const QTemporaryDir temporary;
    QVERIFY(QFile::setPermissions(temporary.path(), QFile::permissions(temporary.path())
                                                        | QFile::ExeGroup | QFile::ExeOther));
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("TMPDIR", temporary.path());
    QProcess studio;
    studio.setProcessEnvironment(environment);
    studio.start(QUENCH_BIN_DIR "/quench-studio", {"--sample"});

    const auto holds = [&temporary](const QString &file) {
        return QDirIterator(temporary.path(), {file}, QDir::Files, QDirIterator::Subdirectories)
            .hasNext();
    };
    EVENTUALLY(holds("Product.json") && holds("postmaster.pid"));
    QCOMPARE(kill(static_cast<pid_t>(studio.processId()), number), 0);
    QVERIFY(studio.waitForFinished(Quench::Testing::patience));
    QCOMPARE(studio.exitStatus(), QProcess::NormalExit);
    QCOMPARE(studio.exitCode(), 130);
    QCOMPARE(QDir(temporary.path()).entryList(QDir::AllEntries | QDir::NoDotAndDotDot),
             QStringList());
}

QUENCH_TEST(StudioProgramTest)
#include "studio_program_test.moc"
