#include "engine/dialect/delivery_faults.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/sqlserver/data_loader.h"
#include "engine/dialects/sqlserver/delivery_sql.h"
#include "engine/dialects/sqlserver/row_checks.h"
#include "engine/dialects/sqlserver/row_portions.h"
#include "engine/dialects/sqlserver/sql_text.h"

// A plan stages nothing: it sends the rows a portion at a time, and the server joins each with the
// table.
namespace Quench::SqlServer {
namespace {

constexpr qsizetype charactersPerRoundTrip = qsizetype{2} << 20;

QString futureTarget(const TableLoad &load, const SchemaPair &pair)
{
    const QString used = quotedList(load.columnNames()) + ' ' + load.delivery.filterSql;
    return futureRows({pair, load.table}, used) + " AS [Target]";
}

// Whether the table has rows, and how many of them a delete could reach.
QString surveySql(const TableLoad &load, const SchemaPair &pair)
{
    const QString rows = futureTarget(load, pair);
    const QString deletable =
        "(SELECT COUNT_BIG(*) FROM " + rows + " WHERE " + deletableSql(load) + ')';
    return "SELECT (SELECT TOP (1) 1 FROM " + rows + "), " + (load.deletes() ? deletable : "0");
}

QString portionSql(const TableLoad &load, const SchemaPair &pair, const Portion &portion)
{
    return QString(
               "WITH [Source] AS (%1),\n"
               "joined AS (SELECT [quench_deletable], CASE WHEN %2 THEN 1 ELSE 0 END AS differs\n"
               "    FROM [Source] LEFT JOIN (SELECT %3, CASE WHEN %4 THEN 1 ELSE 0 END AS "
               "[quench_deletable] FROM %5) AS [Target] ON %6)\n"
               "SELECT COUNT(*) - COUNT([quench_deletable]),\n"
               "    SUM(CASE WHEN [quench_deletable] IS NULL THEN 0 ELSE differs END),\n"
               "    SUM(COALESCE([quench_deletable], 0)), %7\nFROM joined")
        .arg(portion.sql, differsSql(load), quotedList(load.columnNames()),
             load.deletes() ? deletableSql(load) : "1 = 0", futureTarget(load, pair),
             sameKeySql(load), sourceFaultsSql(load, "[Source]"));
}

class RowCounter
{
public:
    RowCounter(Wire &wire, const SchemaPair &pair, const PackageFiles &files)
        : m_wire(wire)
        , m_pair(pair)
        , m_files(files)
    {
    }

    Status run(QList<TableLoad> &loads);

private:
    Result<QList<TableLoad *>> survey(const QList<TableLoad *> &loads);
    Status queue(TableLoad &load, const Portion &portion);
    Status flush();
    void tally(TableLoad &load, const Portion &portion, const Result<Rows> &answer);

    Wire &m_wire;
    const SchemaPair &m_pair;
    const PackageFiles &m_files;
    QList<std::pair<TableLoad *, Portion>> m_queued;
    qsizetype m_queuedSize = 0;
    Diagnostics m_problems;
};

Status RowCounter::run(QList<TableLoad> &loads)
{
    QList<TableLoad *> existing;
    for (TableLoad &load : loads) {
        load.counts = RowCounts{.inserts = load.rowsInFile};
        if (m_pair.currentTable(load.table))
            existing << &load;
    }
    const Result<QList<TableLoad *>> filled = survey(existing);
    if (!filled.ok())
        return filled.diagnostics();
    for (TableLoad *load : *filled) {
        const auto queueIt = [&](const Portion &portion) { return queue(*load, portion); };
        if (Status read = readPortions(*load, m_files, queueIt); !read.ok())
            return read;
    }
    const Status flushed = flush();
    return flushed.ok() ? Status(m_problems) : flushed;
}

// Gives the loads whose tables have rows to compare with.
Result<QList<TableLoad *>> RowCounter::survey(const QList<TableLoad *> &loads)
{
    QList<Probe> probes;
    for (const TableLoad *load : loads)
        probes << Probe{surveySql(*load, m_pair)};
    const QList<Result<Rows>> answers = m_wire.probe(probes);

    QList<TableLoad *> filled;
    for (qsizetype i = 0; i < loads.size(); ++i) {
        if (Fault::isCircumstantial(answers[i].diagnostics()))
            return answers[i].diagnostics();
        if (!answers[i].ok()) {
            loads[i]->counts.reset();
            m_problems << uncounted(*loads[i], answers[i].diagnostics().first());
        } else if (Fields fields(answers[i]->value(0)); fields.flag()) {
            loads[i]->counts = RowCounts{.deletes = fields.number()};
            filled << loads[i];
        }
    }
    return filled;
}

// Small files share a round trip.
Status RowCounter::queue(TableLoad &load, const Portion &portion)
{
    m_queued.emplace_back(&load, portion);
    m_queuedSize += portion.sql.size();
    return m_queuedSize < charactersPerRoundTrip ? Status() : flush();
}

Status RowCounter::flush()
{
    const QList<std::pair<TableLoad *, Portion>> queued = std::exchange(m_queued, {});
    m_queuedSize = 0;
    QList<Probe> probes;
    for (const auto &[load, portion] : queued)
        probes << Probe{portionSql(*load, m_pair, portion)};
    const QList<Result<Rows>> answers = m_wire.probe(probes);
    for (qsizetype i = 0; i < queued.size(); ++i) {
        if (Fault::isCircumstantial(answers[i].diagnostics()))
            return answers[i].diagnostics();
        tally(*queued[i].first, queued[i].second, answers[i]);
    }
    return {};
}

void RowCounter::tally(TableLoad &load, const Portion &portion, const Result<Rows> &answer)
{
    std::optional<RowCounts> &counts = load.counts;
    if (!counts)
        return;
    if (!answer.ok()) {
        const Diagnostic &failure = answer.diagnostics().first();
        counts.reset();
        m_problems << (failure.code == Fault::badValue ? aboutPortion(failure, load, portion)
                                                       : uncounted(load, failure));
        return;
    }
    Fields fields(answer->value(0));
    counts->inserts += fields.number();
    counts->updates += fields.number();
    counts->deletes -= fields.number();
    m_problems << sourceFault(load, m_files, answer->value(0).mid(3)).diagnostics();
    if (counts->deletes < 0)
        counts.reset(); // A key repeats across portions. Staging will name it.
}

} // namespace

Status countRowChanges(Wire &wire, QList<TableLoad> &loads, const SchemaPair &pair,
                       const PackageFiles &files)
{
    return RowCounter(wire, pair, files).run(loads);
}

} // namespace Quench::SqlServer
