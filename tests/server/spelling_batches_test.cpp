#include "engine/dialect/catalog_reader.h"
#include "engine/dialects/postgresql/connection.h"
#include "tests/support/registry.h"
#include "tests/support/test_server.h"

#include <QTest>

namespace Quench::Testing {

class SpellingBatchesTest : public QObject
{
    Q_OBJECT

private slots:
    void oneQuestionAmongManyGetsItsOwnAnswer_data();
    void oneQuestionAmongManyGetsItsOwnAnswer();
};

QUENCH_TEST(SpellingBatchesTest)

namespace {

SpellingQuestion questionOnColumn(const QString &type, const QString &current,
                                  const QString &declared)
{
    return {.current = current,
            .declared = declared,
            .object = {"public", "item"},
            .columns = {Column{.name = "n", .type = type}}};
}

} // namespace

void SpellingBatchesTest::oneQuestionAmongManyGetsItsOwnAnswer_data()
{
    QTest::addColumn<QString>("type");
    QTest::addColumn<QString>("current");
    QTest::addColumn<QString>("declared");
    QTest::addColumn<bool>("same");
    QTest::newRow("respelled") << "integer" << "n <> 5" << "N!=5" << true;
    QTest::newRow("another value") << "integer" << "n <> 5" << "n != 6" << false;
    QTest::newRow("broken") << "integer" << "n <> 5" << "n <> missing" << false;
    QTest::newRow("same for its own type") << "numeric" << "n > 5::numeric" << "n > 5" << true;
    QTest::newRow("same only for the others' type")
        << "numeric" << "n::integer > 5" << "n > 5" << false;
    QTest::newRow("names its table") << "integer" << "n > 5" << "item.n > 5" << true;
    QTest::newRow("a call that the planner inlines")
        << "integer" << "n > 5" << "is_large(n)" << false;
}

void SpellingBatchesTest::oneQuestionAmongManyGetsItsOwnAnswer()
{
    QFETCH(QString, type);
    QFETCH(QString, current);
    QFETCH(QString, declared);
    QFETCH(bool, same);
    const ScratchDatabase database;
    database.exec("CREATE FUNCTION is_large(n integer) RETURNS boolean IMMUTABLE RETURN n > 5");
    const auto connection = Postgres::openConnection(testServer(), {.database = database.name()});
    QVERIFY2(connection.ok(), qPrintable(connection.errorText()));

    constexpr int count = 100;
    constexpr int odd = 40;
    QList<SpellingQuestion> questions;
    for (int i = 0; i < count; ++i)
        questions << questionOnColumn("integer", QString("(n >= 0) AND (n <= %1)").arg(i),
                                      QString("n between 0 and %1").arg(i));
    questions[odd] = questionOnColumn(type, current, declared);
    QList<Sameness> expected(count, Sameness::Same);
    expected[odd] = same ? Sameness::Same : Sameness::Different;

    const Result<QList<Sameness>> answers = (*connection)->catalog().compare(questions);
    QVERIFY2(answers.ok(), qPrintable(answers.errorText()));
    QCOMPARE(*answers, expected);
}

} // namespace Quench::Testing

#include "spelling_batches_test.moc"
