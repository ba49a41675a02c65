#include "engine/dialect/delivery_faults.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/postgresql/array_text.h"
#include "engine/dialects/postgresql/data_loader.h"
#include "engine/dialects/postgresql/delivery_sql.h"
#include "engine/dialects/postgresql/sql_text.h"
#include "engine/dialects/postgresql/value_encoder.h"

// A plan may not stage rows, so it sends them as array parameters, a few megabytes at a time, and
// the server joins each portion with the table.
namespace Quench::Postgres {
namespace {

constexpr size_t portionSize = size_t{4} << 20;

// With its default costs the planner would rather read all of a large table again for each portion
// than look the portion's keys up.
Statements seeingEveryRow(const Statement &query)
{
    return {{"SET LOCAL row_security = off"},
            {"SET LOCAL jit = off"},
            {"SET LOCAL random_page_cost = 1"},
            {"SET LOCAL work_mem = '32MB'"},
            query};
}

QString typedValue(const QString &text, const Column &column)
{
    return "CAST(" + text + " AS " + parseType(column.type).textForCast() + ')';
}

QString futureTarget(const TableLoad &load, const SchemaPair &pair)
{
    const QString used = quotedList(load.columnNames()) + ' ' + load.delivery.filterSql;
    return futureRows(pair, load.table, used, descendantsOf(load)) + " AS \"Target\"";
}

// Whether the table has rows, and how many of them a delete could reach.
QString surveySql(const TableLoad &load, const SchemaPair &pair)
{
    const QString rows = futureTarget(load, pair);
    const QString deletable =
        "(SELECT count(*) FROM " + rows + " WHERE " + deletableSql(load) + ')';
    return "SELECT EXISTS (SELECT FROM " + rows + "), " + (load.deletes() ? deletable : "0");
}

QString portionSql(const TableLoad &load, const SchemaPair &pair)
{
    QStringList values;
    QStringList arrays;
    for (const Column &column : load.columns) {
        values << typedValue(quoted(column.name), column) + " AS " + quoted(column.name);
        arrays << QString("$%1::text[]").arg(arrays.size() + 1);
    }
    const QString differs = differsSql(load);
    return QString("WITH \"Source\" AS (SELECT %1 FROM unnest(%2) AS given (%3))\n"
                   "SELECT count(*) FILTER (WHERE quench_deletable IS NULL),\n"
                   "       count(*) FILTER (WHERE quench_deletable IS NOT NULL AND %4),\n"
                   "       count(*) FILTER (WHERE quench_deletable), (%5)\n"
                   "FROM \"Source\" LEFT JOIN (SELECT %3, %6 IS TRUE AS quench_deletable FROM %7) "
                   "AS \"Target\" ON %8")
        .arg(values.join(", "), arrays.join(", "), quotedList(load.columnNames()),
             differs.isEmpty() ? "false" : differs, duplicateKeySql(load, "\"Source\""),
             load.deletes() ? deletableSql(load) : "false", futureTarget(load, pair),
             sameKeySql(load));
}

struct Portion
{
    TableLoad *load = nullptr;
    Statement query;
    qint64 firstRow = 0;
    qint64 rowCount = 0;
};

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
    Status compareRows(TableLoad &load);
    Status queue(Portion portion, std::vector<std::string> &arrays);
    Status flush();
    void tally(const Portion &portion, const Replies &replies);
    Diagnostic locateBadValue(const Portion &portion, const Diagnostic &cause);

    Wire &m_wire;
    const SchemaPair &m_pair;
    const PackageFiles &m_files;
    QList<Portion> m_queued;
    size_t m_queuedBytes = 0;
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
        if (Status compared = compareRows(*load); !compared.ok())
            return compared;
    }
    const Status flushed = flush();
    return flushed.ok() ? Status(m_problems) : flushed;
}

// Gives the loads whose tables have rows to compare with.
Result<QList<TableLoad *>> RowCounter::survey(const QList<TableLoad *> &loads)
{
    QList<Statements> probes;
    for (const TableLoad *load : loads)
        probes << seeingEveryRow({surveySql(*load, m_pair)});
    const QList<Replies> replies = m_wire.probe(probes);

    QList<TableLoad *> filled;
    for (qsizetype i = 0; i < loads.size(); ++i) {
        if (const std::optional<Diagnostic> &failure = replies[i].failure) {
            if (Fault::isCircumstantial({*failure}))
                return *failure;
            loads[i]->counts.reset();
            m_problems << uncounted(*loads[i], *failure);
            continue;
        }
        Fields fields = replies[i].answers.last().row(0);
        if (fields.flag()) {
            loads[i]->counts = RowCounts{.deletes = fields.number()};
            filled << loads[i];
        }
    }
    return filled;
}

Status RowCounter::compareRows(TableLoad &load)
{
    Portion portion{&load, {portionSql(load, m_pair)}, 1};
    std::vector<std::string> arrays(load.columns.size());
    const auto addRow = [&](const ContentRow &row, const std::vector<ValueEncoder> &values) {
        size_t bytes = 0;
        for (size_t i = 0; i < values.size(); ++i) {
            arrays[i] += portion.rowCount == 0 ? '{' : ',';
            if (row.cells[i].kind == CellKind::Null)
                arrays[i] += "NULL";
            else
                appendArrayElement(arrays[i], values[i].text());
            bytes += arrays[i].size();
        }
        ++portion.rowCount;
        if (bytes < portionSize)
            return Status();
        Status queued = queue(portion, arrays);
        portion.firstRow = row.number + 1;
        portion.rowCount = 0;
        return queued;
    };
    const Result<char> moneyPoint = moneyPointFor(m_wire, load);
    if (!moneyPoint.ok())
        return moneyPoint.diagnostics();
    const Status read = readEncoded<ValueEncoder>(m_files, load.delivery.contentFile, load.columns,
                                                  addRow, *moneyPoint);
    return read.ok() && portion.rowCount > 0 ? queue(portion, arrays) : read;
}

// Small files share a round trip.
Status RowCounter::queue(Portion portion, std::vector<std::string> &arrays)
{
    for (std::string &array : arrays) {
        array += '}';
        portion.query.parameters << QByteArray::fromStdString(array);
        m_queuedBytes += array.size();
        array.clear();
    }
    m_queued << std::move(portion);
    return m_queuedBytes < portionSize ? Status() : flush();
}

Status RowCounter::flush()
{
    const QList<Portion> portions = std::exchange(m_queued, {});
    m_queuedBytes = 0;
    QList<Statements> probes;
    for (const Portion &portion : portions)
        probes << seeingEveryRow(portion.query);
    const QList<Replies> replies = m_wire.probe(probes);
    for (qsizetype i = 0; i < portions.size(); ++i) {
        const std::optional<Diagnostic> &failure = replies[i].failure;
        if (failure && Fault::isCircumstantial({*failure}))
            return *failure;
        tally(portions[i], replies[i]);
    }
    return {};
}

void RowCounter::tally(const Portion &portion, const Replies &replies)
{
    std::optional<RowCounts> &counts = portion.load->counts;
    if (!counts)
        return;
    if (replies.failure) {
        counts.reset();
        if (replies.failure->code == Fault::badValue)
            m_problems << locateBadValue(portion, *replies.failure);
        else
            m_problems << uncounted(*portion.load, *replies.failure);
        return;
    }
    Fields fields = replies.answers.last().row(0);
    counts->inserts += fields.number();
    counts->updates += fields.number();
    counts->deletes -= fields.number();
    if (const auto key = fields.optionalText())
        m_problems << duplicateKeyError(*portion.load, *key);
    if (counts->deletes < 0)
        counts.reset(); // A key repeats across portions. Staging will name it.
}

// The server does not say which row it could not read, so halve the portion until one is left.
Diagnostic RowCounter::locateBadValue(const Portion &portion, const Diagnostic &cause)
{
    const TableLoad &load = *portion.load;
    for (qsizetype i = 0; i < load.columns.size(); ++i) {
        const auto failureWithin = [&](qint64 rows) {
            const QString sql =
                QString("SELECT count(%1) FROM unnest(($1::text[])[1:%2]) AS value")
                    .arg(typedValue("value", load.columns[i]), QString::number(rows));
            return m_wire.probe({{Statement{sql, {portion.query.parameters[i]}}}}).first().failure;
        };
        const std::optional<Diagnostic> failure = failureWithin(portion.rowCount);
        if (!failure)
            continue;
        qint64 good = 0;
        qint64 bad = portion.rowCount;
        while (bad - good > 1) {
            const qint64 middle = (good + bad) / 2;
            (failureWithin(middle) ? bad : good) = middle;
        }
        return refusedRow(m_files, load, portion.firstRow + bad - 1, load.columns[i].name,
                          *failure);
    }
    // Then it is a stored value that a change of type will refuse, which has its own row check.
    return uncounted(load, cause);
}

} // namespace

Status countRowChanges(Wire &wire, QList<TableLoad> &loads, const SchemaPair &pair,
                       const PackageFiles &files)
{
    return RowCounter(wire, pair, files).run(loads);
}

} // namespace Quench::Postgres
