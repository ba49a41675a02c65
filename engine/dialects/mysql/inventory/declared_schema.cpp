#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/mysql/inventory/inventory_reader.h"
#include "engine/dialects/mysql/sql_text.h"

#include <QRegularExpression>

namespace Quench::MySql {
namespace {

// The clauses of SHOW CREATE TABLE for which a package has no key.
QStringList unspokenClauses(const QString &sql)
{
    static const QRegularExpression spoken(
        R"( (ENGINE|AUTO_INCREMENT|DEFAULT CHARSET|COLLATE|ROW_FORMAT)=\w+| COMMENT='([^'\\]|\\.|'')*')");
    static const QRegularExpression inBody(
        R"(^  (PERIOD FOR .*\))|^  [A-Z ]*KEY .*(WITHOUT OVERLAPS|KEY_BLOCK_SIZE=\d+)|^  (VECTOR KEY))",
        QRegularExpression::MultilineOption);
    const qsizetype end = sql.indexOf("\n) ENGINE=");
    QStringList clauses;
    for (const QRegularExpressionMatch &match : inBody.globalMatch(sql.left(end)))
        clauses << match.captured(match.lastCapturedIndex());
    const QString options = sql.mid(end + 2).section('\n', 0, 0).remove(spoken).trimmed();
    if (end >= 0 && !options.isEmpty())
        clauses << options;
    return clauses;
}

void declareTable(Table &table, const QString &database, QStringList unspoken,
                  QList<Omission> &omitted)
{
    const QString reason = Tr::tr("It is extracted without %1.");
    if (std::exchange(table.partitioning, std::nullopt))
        unspoken << "PARTITION BY";
    for (const QString &clause : std::as_const(unspoken))
        omitted << Omission{"table " + table.name.name, reason.arg(clause)};
    table.characterSet.clear();
    for (Column &column : table.columns) {
        if (!column.unspokenSql.isEmpty())
            omitted << Omission{"column " + table.name.name + '.' + column.name,
                                reason.arg(column.unspokenSql.trimmed())};
        if (column.collation == table.collation)
            column.collation.clear();
        column.characterSet.clear();
        column.checkSql.clear(); // The table's checks have it too.
        if (column.defaultSql.contains(database))
            column.defaultSql = withoutDatabase(column.defaultSql, database);
    }
    for (const CheckConstraint &check : std::as_const(table.checks)) {
        if (!check.validated)
            omitted << Omission{"check " + table.name.name + '.' + check.name,
                                reason.arg("NOT ENFORCED")};
    }
}

} // namespace

// The counter of a table with rows follows those. That of an empty one was most likely chosen.
Status declareCatalog(Wire &wire, const QString &database, Inventory &inventory)
{
    inventory.declared = inventory.catalog.schema;
    for (const ScheduledEvent &event : std::as_const(inventory.declared.events))
        inventory.omitted << Omission{
            "event " + event.name,
            Tr::tr("It is extracted without its sql_mode, and will run in strict mode.")};
    QList<Table> &tables = inventory.declared.tables;
    QList<Probe> probes;
    for (const Table &table : std::as_const(tables)) {
        probes << Probe{"SHOW CREATE TABLE " + quoted(table.name)};
        if (table.autoIncrementValue)
            probes << Probe{"SELECT 1 FROM " + quoted(table.name) + " LIMIT 1"};
    }
    QList<Result<Rows>> answers = wire.probe(probes);
    for (const Result<Rows> &answer : std::as_const(answers)) {
        if (Fault::isCircumstantial(answer.diagnostics()))
            return answer.diagnostics();
    }
    for (Table &table : tables) {
        const Result<Rows> shown = answers.takeFirst();
        const QString sql = shown.ok() ? textAt(shown->value(0), 1) : QString();
        declareTable(table, database, unspokenClauses(sql), inventory.omitted);
        if (!table.autoIncrementValue)
            continue;
        if (const Result<Rows> first = answers.takeFirst(); !first.ok() || !first->isEmpty())
            table.autoIncrementValue.reset();
    }
    return {};
}

} // namespace Quench::MySql
