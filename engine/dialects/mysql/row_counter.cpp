#include "engine/dialect/delivery_faults.h"
#include "engine/dialects/mysql/data_loader.h"
#include "engine/dialects/mysql/delivery_sql.h"
#include "engine/dialects/mysql/row_checks.h"
#include "engine/dialects/mysql/sql_text.h"
#include "engine/dialects/mysql/value_encoder.h"

// A plan may not stage rows, so it sends them inside queries, a portion at a time, and the server
// joins each portion with the table.
namespace Quench::MySql {
namespace {

// The server's time for a UNION grows faster than its length.
constexpr int rowsPerPortion = 200;
constexpr size_t bytesPerRoundTrip = size_t{512} * 1024;

// Rows go through staging wherever their order, or a trigger, could spoil a plain insert.
Status noteTriggers(Wire &wire, QList<TableLoad> &loads)
{
    const Result<Rows> triggers = loads.isEmpty() ? Rows() : wire.rows(bundledSql("triggers"));
    if (!triggers.ok())
        return triggers.diagnostics();
    for (TableLoad &load : loads) {
        for (const Row &row : *triggers) {
            if (textAt(row, 1).compare(load.table.name, Qt::CaseInsensitive) == 0
                && textAt(row, 3) != u"DELETE")
                load.triggers << textAt(row, 0);
        }
        load.firesTriggers = !load.triggers.isEmpty();
        load.interceptsWrites = load.firesTriggers || load.refersToItself();
    }
    return {};
}

// A load that only updates has no inbound keys yet, but an update can reach children too.
void noteTable(TableLoad &load, const SchemaPair &pair)
{
    const Table *live = pair.currentTable(load.table);
    load.rollsBack = !live || live->engine == u"innodb" || live->engine == u"rocksdb";
    if (load.deletes())
        return;
    for (const Table &table : pair.current().schema.tables) {
        for (const ForeignKey &key : table.foreignKeys) {
            if (key.relatedTable == load.table && key.onUpdate != KeyAction::NoAction)
                load.inboundKeys << InboundKey{table.name, key};
        }
    }
}

QString futureTarget(const TableLoad &load, const SchemaPair &pair)
{
    return futureRows(pair, load.table,
                      quotedList(load.columnNames()) + ' ' + load.delivery.filterSql)
           + " AS Target";
}

// Whether the table has rows, and how many of them a delete could reach.
QString surveySql(const TableLoad &load, const SchemaPair &pair)
{
    const QString rows = futureTarget(load, pair);
    const QString deletable =
        "(SELECT COUNT(*) FROM " + rows + " WHERE " + deletableSql(load) + ')';
    return "SELECT EXISTS (SELECT 1 FROM " + rows + "), " + (load.deletes() ? deletable : "0");
}

// The rows of one file against those of its table.
class RowComparison
{
public:
    RowComparison(Wire &wire, TableLoad &load, const SchemaPair &pair)
        : m_wire(wire)
        , m_load(load)
    {
        QStringList columns;
        for (const Column &column : std::as_const(load.columns))
            columns << quoted(column.name);
        const QString differs = differsSql(updatedColumns(load), Source::Text);
        m_opening =
            QString("WITH Source (quench_row, %1) AS (").arg(columns.join(", ")).toStdString();
        // The filter names the table's columns bare, which the file's would make ambiguous.
        m_closing = QString(") SELECT COUNT(DISTINCT quench_row), COUNT(IF(%1, 1, NULL)), "
                            "COUNT(IF(quench_deletable, 1, NULL)) "
                            "FROM Source STRAIGHT_JOIN (SELECT %2, %3 AS quench_deletable FROM %4) "
                            "AS Target ON %5;")
                        .arg(differs.isEmpty() ? "FALSE" : differs, columns.join(", "),
                             load.deletes() ? deletableSql(load) : "FALSE",
                             futureTarget(load, pair), sameKeySql(load, Source::Text))
                        .toStdString();
    }

    Status run(const PackageFiles &files, RowCounts counts)
    {
        m_counts = counts;
        m_sql = timeZoneSql(m_load).toStdString() + ';';
        const Status read = readEncoded<ValueEncoder>(
            files, m_load.delivery.contentFile, m_load.columns,
            [this](const ContentRow &, const std::vector<ValueEncoder> &values) {
                return add(values);
            });
        endPortion();
        m_sql += timeZoneSql({}).toStdString();
        const Status sent = read.ok() ? send() : read;
        const Status done = awaitAnswers();
        if (!sent.ok() || !done.ok()) {
            m_wire.runToTheEnd(timeZoneSql({}));
            return sent.ok() ? done : sent;
        }
        if (m_counts.deletes >= 0) // Otherwise a key repeats in the file. Staging will name it.
            m_load.counts = m_counts;
        return {};
    }

private:
    // Numbers go as text, so that a UNION does not bring them to a common type.
    Status add(const std::vector<ValueEncoder> &values)
    {
        m_sql += m_rowsInPortion == 0 ? std::string_view(m_opening) : " UNION ALL ";
        m_sql.append("SELECT ").append(std::to_string(++m_rowsInPortion));
        for (const ValueEncoder &value : values) {
            const char first = value.text().front();
            const std::string_view quote =
                isDecimalDigit(first) || isSign(first) || first == '.' ? "'" : "";
            m_sql.append(",").append(quote).append(value.text()).append(quote);
        }
        const bool isFull = m_sql.size() >= bytesPerRoundTrip;
        if (isFull || m_rowsInPortion == rowsPerPortion)
            endPortion();
        return isFull ? send() : Status();
    }

    void endPortion()
    {
        if (std::exchange(m_rowsInPortion, 0) > 0)
            m_sql += m_closing;
    }

    Status send()
    {
        if (Status done = awaitAnswers(); !done.ok())
            return done;
        Status sent = m_wire.send(m_sql);
        m_sql.clear();
        m_awaitsAnswers = sent.ok();
        return sent;
    }

    Status awaitAnswers()
    {
        if (!std::exchange(m_awaitsAnswers, false))
            return {};
        const Replies replies = m_wire.receive();
        for (const Answer &answer : replies.answers) {
            const Row row = answer.rows.value(0);
            m_counts.inserts -= textAt(row, 0).toLongLong();
            m_counts.updates += textAt(row, 1).toLongLong();
            m_counts.deletes -= textAt(row, 2).toLongLong();
        }
        return replies.status();
    }

    Wire &m_wire;
    TableLoad &m_load;
    std::string m_opening;
    std::string m_closing;
    std::string m_sql;
    RowCounts m_counts;
    int m_rowsInPortion = 0;
    bool m_awaitsAnswers = false;
};

Status countLoad(Wire &wire, TableLoad &load, const Result<Rows> &survey, const SchemaPair &pair,
                 const PackageFiles &files)
{
    if (survey.ok() && firstValue(*survey) == u"0")
        return {};
    load.counts.reset();
    if (!survey.ok())
        return survey.diagnostics();
    const RowCounts ifNoneMatches{.inserts = load.rowsInFile,
                                  .deletes = textAt(survey->first(), 1).toLongLong()};
    return RowComparison(wire, load, pair).run(files, ifNoneMatches);
}

} // namespace

Status countRowChanges(Wire &wire, QList<TableLoad> &loads, const SchemaPair &pair,
                       const PackageFiles &files)
{
    if (Status noted = noteTriggers(wire, loads); !noted.ok())
        return noted;
    QList<TableLoad *> existing;
    QList<Probe> probes;
    for (TableLoad &load : loads) {
        load.counts = RowCounts{.inserts = load.rowsInFile};
        noteTable(load, pair);
        if (!pair.currentTable(load.table))
            continue;
        existing << &load;
        probes << Probe{surveySql(load, pair)};
    }
    const QList<Result<Rows>> surveys = wire.probe(probes);
    Diagnostics problems;
    for (qsizetype i = 0; i < existing.size(); ++i) {
        Status counted = countLoad(wire, *existing[i], surveys[i], pair, files);
        if (Fault::isCircumstantial(counted.diagnostics()))
            return counted;
        if (!counted.ok())
            problems << uncounted(*existing[i], counted.diagnostics().first());
    }
    return problems;
}

} // namespace Quench::MySql
