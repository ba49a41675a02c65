#include "tests/server/convergence/outline.h"
#include "tests/server/convergence/random_schema.h"
#include "tests/server/convergence/random_types.h"
#include "tests/server/convergence/trial.h"
#include "tests/support/registry.h"

#include <QTest>

namespace Quench::Testing {

// QUENCH_TEST_SEED is the first seed, and QUENCH_TEST_PAIRS the number of seeds.
class ConvergencePropertyTest : public QObject
{
    Q_OBJECT

private slots:
    void randomSchemasConverge_data();
    void randomSchemasConverge();
};

QUENCH_TEST(ConvergencePropertyTest)

namespace {

// Pairs share databases, a package and a dump, which cost more than a pair itself.
constexpr quint32 pairsPerBatch = 20;

// Two views that no package owns, over the columns that both sides have.
QStringList unownedViewsSql(const RandomTable &table, const RandomTable &otherSide)
{
    QStringList outputs;
    for (const RandomColumn &column : table.columns) {
        if (otherSide.column(column.slot))
            outputs << column.sqlName() + " AS v" + QString::number(column.slot);
    }
    const QString inner = table.sqlName.section('.', 0, 0) + ".v" + QString::number(table.slot);
    return {"CREATE VIEW " + inner + " AS SELECT " + outputs.join(", ") + " FROM " + table.sqlName,
            "CREATE VIEW " + inner + "_outer AS SELECT * FROM " + inner,
            "GRANT SELECT ON " + inner + " TO clerk",
            "COMMENT ON VIEW " + inner + "_outer IS 'kept'"};
}

QString selectSql(const RandomTable &table, const QStringList &values)
{
    return QString("SELECT '%1.%2', ROW(%3)::text FROM %4")
        .arg(table.sqlName.section('.', 0, 0), QString::number(table.slot), values.join(", "),
             table.sqlName);
}

struct PairBatch
{
    QStringList beforeOutline;
    QStringList afterOutline;
    QStringList beforeSql;
    QStringList afterSql;
    QStringList expectedRows; // Asked before the quench.
    QStringList actualRows;

    void add(quint32 seed);
    void addRowQueries(const RandomTable &before, const RandomTable &after);
};

void PairBatch::add(quint32 seed)
{
    const RandomPair pair = randomPair(seed);
    beforeOutline << pair.before.outline;
    afterOutline << pair.after.outline;
    beforeSql << pair.before.sql;
    afterSql << pair.after.sql;
    for (const RandomTable &before : pair.before.tables) {
        if (before.hasRows)
            beforeSql << fillSql(before);
        const RandomTable *after = pair.after.table(before.slot);
        if (!after)
            continue;
        addRowQueries(before, *after);
        if ((seed / 4 + static_cast<quint32>(before.slot)) % 2 == 0) {
            beforeSql << unownedViewsSql(before, *after);
            afterSql << unownedViewsSql(*after, before);
        }
    }
}

// Stored values survive as a cast gives them, generated ones follow their expression, and a
// sequence gives numbers that no row has.
void PairBatch::addRowQueries(const RandomTable &before, const RandomTable &after)
{
    QStringList expected;
    QStringList actual;
    for (const RandomColumn &column : after.columns) {
        const QString name = column.sqlName();
        if (!column.generatedSql.isEmpty()) {
            expected << "true";
            actual << QString("%1::text COLLATE \"C\" IS NOT DISTINCT FROM (%2)::%3::text")
                          .arg(name, column.generatedSql, column.type);
        } else if (const RandomColumn *old = before.column(column.slot)) {
            expected << "CAST(" + old->sqlName() + " AS " + column.type + ')';
            actual << name;
        }
        if (!column.numbering.isEmpty()) {
            expected << "true";
            actual << QString("nextval(pg_get_serial_sequence('%1', '%2')) > max(%3) OVER ()")
                          .arg(after.sqlName, column.name, name);
        }
    }
    expectedRows << selectSql(before, expected);
    actualRows << selectSql(after, actual);
}

QStringList sortedRows(const TestedDatabase &database, const QStringList &queries)
{
    return database.rows(queries.join(" UNION ALL ") + " ORDER BY 1, 2");
}

QString faultOfBatch(const PairBatch &batch, bool online)
{
    const TestedPlatform platform = testedPostgreSql();
    const auto database = platform.newDatabase();
    const auto reference = platform.newDatabase();
    const Result<Package> before = packageFromOutline(batch.beforeOutline, platform, *database);
    const Result<Package> after = packageFromOutline(batch.afterOutline, platform, *database);
    QString fault = before.errorText() + after.errorText()
                    + database->errorOf(batch.beforeSql.join(";\n"))
                    + reference->errorOf(batch.afterSql.join(";\n"));
    if (fault.isEmpty())
        fault = faultOfTakeover({*before, database->owner()});
    if (!fault.isEmpty())
        return fault;

    const QStringList expectedRows = sortedRows(*database, batch.expectedRows);
    const QuenchRequest request{
        *after, database->owner(), {.allowDataLoss = true, .online = online}};
    if (fault = faultOfRun(runQuench(request)); !fault.isEmpty())
        return fault;
    return faultOfSecondPlan(request) + differenceOf(database->structure(), reference->structure())
           + differenceOf(sortedRows(*database, batch.actualRows), expectedRows);
}

QString faultOfSeeds(quint32 first, quint32 count)
{
    PairBatch batch;
    for (quint32 seed = first; seed < first + count; ++seed)
        batch.add(seed);
    QString fault = faultOfBatch(batch, first / pairsPerBatch % 3 == 2);
    if (fault.isEmpty() || count > 1)
        return fault;
    return fault + "\nFrom:\n" + batch.beforeSql.join(";\n") + "\nTo:\n"
           + batch.afterSql.join(";\n");
}

} // namespace

void ConvergencePropertyTest::randomSchemasConverge_data()
{
    QTest::addColumn<quint32>("first");
    QTest::addColumn<quint32>("count");
    quint32 seed = numberFromEnvironment("QUENCH_TEST_SEED", 0);
    const quint32 end = seed + numberFromEnvironment("QUENCH_TEST_PAIRS", 60);
    while (seed < end) {
        const quint32 count = std::min(end - seed, pairsPerBatch - seed % pairsPerBatch);
        QTest::addRow("seeds %u to %u", seed, seed + count - 1) << seed << count;
        seed += count;
    }
}

// A failure names the schema, which is "s" and the seed. Run alone, that seed also prints its SQL.
void ConvergencePropertyTest::randomSchemasConverge()
{
    QFETCH(const quint32, first);
    QFETCH(const quint32, count);
    const QString fault = faultOfSeeds(first, count);
    if (fault.isEmpty())
        return;
    QTextStream(stdout) << fault << '\n'; // Qt Test would cut it short.
    QFAIL("Repeat it with QUENCH_TEST_PAIRS=1 and QUENCH_TEST_SEED set to the schema's number.");
}

} // namespace Quench::Testing

#include "convergence_property_test.moc"
