#include "engine/dialects/mysql/table_alter.h"

#include "engine/base/tr.h"
#include "engine/dialects/mysql/definitions.h"
#include "engine/plan/change_steps.h"

namespace Quench::MySql {
namespace {

Table tableBeforeAlter(const SchemaPair &pair, const ObjectName &name)
{
    if (const Table *current = pair.currentTable(name))
        return *current;
    const Table *desired = pair.desiredTable(name);
    return desired ? Table{.name = name, .columns = desired->columns} : Table{.name = name};
}

} // namespace

bool mayHaveRows(const SchemaPair &pair, const ObjectName &table)
{
    const Table *current = pair.currentTable(table);
    return current ? !current->size || current->size->bytes > 0 : !pair.desiredTable(table);
}

TableAlter::TableAlter(const Schedule &schedule, Turn turn, const SchemaPair &pair,
                       const Flavour &flavour, bool online)
    : m_schedule(schedule)
    , m_turn(turn)
    , m_pair(pair)
    , m_flavour(flavour)
    , m_online(online)
    , m_desired(pair.desiredTable(schedule.object))
    , m_current(tableBeforeAlter(pair, schedule.object))
    , m_hasRows(mayHaveRows(pair, schedule.object))
    , m_rows(pair, schedule.object)
{
    if (turn <= Turn::RenameForeignKeys)
        return;
    for (const TimedChange &timed : schedule.at(Turn::RenameForeignKeys)) {
        const RenameForeignKey &renamed = *timed.as<RenameForeignKey>();
        ForeignKey &key = *findNamed(m_current.foreignKeys, renamed.from);
        key.name = renamed.key.name;
        if (!key.impliedIndex.isEmpty())
            key.impliedIndex = key.name;
    }
}

QList<Step> TableAlter::steps()
{
    QList<Step> steps;
    QList<Cost> costs;
    for (const TimedChange &timed : m_schedule.at(m_turn)) {
        m_step = describe(*timed.change, m_pair);
        m_step.stage = stageOf(m_turn);
        m_step.commit = steps.isEmpty() ? Commit::Autocommit : Commit::Joined;
        costs << std::visit([this](const auto &action) { return add(action); },
                            timed.change->action);
        steps << m_step;
    }
    keepKeysIndexed();
    finish(steps, costsTogether(costs, m_current));
    return steps;
}

void TableAlter::finish(QList<Step> &steps, const QList<Cost> &costs) const
{
    const Cost dearest = std::ranges::max(costs);
    for (qsizetype i = 0; i < steps.size(); ++i) {
        if (m_pair.currentTable(m_schedule.object))
            steps[i].lock = lockOf(dearest);
        if (m_hasRows && (costs[i] != Cost::Rebuild || dearest != Cost::Copy))
            steps[i].hazards << hazardsOf(costs[i]);
        if (i > 0)
            steps[i].note = (steps[i].note + ' '
                             + Tr::tr("Part of the ALTER TABLE of \"%1\".").arg(steps[0].summary))
                                .trimmed();
    }
    QStringList &statements = steps.first().statements;
    if (!m_earlierClauses.isEmpty())
        statements << statementOf(m_earlierClauses);
    if (m_suspendsKeyChecks)
        statements << "SET foreign_key_checks = 0" << statementOf(m_clauses)
                   << "SET foreign_key_checks = 1";
    else
        statements << statementOf(m_clauses);
}

QString TableAlter::statementOf(QStringList clauses) const
{
    if (m_online && m_hasRows)
        clauses << "LOCK=NONE";
    const QString separator = clauses.size() > 1 ? "\n    " : " ";
    return "ALTER TABLE " + quoted(m_schedule.object) + separator + clauses.join(',' + separator);
}

void TableAlter::clause(const QString &sql)
{
    if (!m_clauses.contains(sql))
        m_clauses << sql;
}

void TableAlter::check(const RowCheck &rowCheck)
{
    if (m_hasRows)
        m_step.rowChecks << rowCheck;
}

Cost TableAlter::add(const AlterTable &change)
{
    const auto show = [this](QString Table::*option) {
        m_step.before = m_current.*option;
        m_step.after = m_desired->*option;
    };
    switch (change.property) {
    case TableProperty::Engine:
        show(&Table::engine);
        if (!QStringList{"innodb", "myisam", "aria", "rocksdb"}.contains(m_desired->engine))
            m_step.hazards << Hazard{
                HazardKind::LosesData,
                Tr::tr("The engine %1 may not keep the rows.").arg(m_desired->engine)};
        clause("ENGINE=" + quoted(m_desired->engine));
        return Cost::Copy;
    case TableProperty::RowFormat:
        show(&Table::rowFormat);
        clause("ROW_FORMAT=" + m_desired->rowFormat.toUpper());
        return Cost::Rebuild;
    case TableProperty::Collation:
        show(&Table::collation);
        clause(collationOption(*m_desired));
        return Cost::Instant;
    default:
        m_step.before = QString::number(m_current.autoIncrementValue.value_or(1));
        m_step.after = QString::number(m_desired->autoIncrementValue.value_or(1));
        clause("AUTO_INCREMENT=" + m_step.after);
        return Cost::InPlace;
    }
}

Cost TableAlter::add(const SetComment &change)
{
    m_step.before = change.current;
    m_step.after = change.desired;
    if (change.subject == CommentOn::Column)
        return modify(change.part);
    if (change.subject == CommentOn::Table) {
        clause("COMMENT=" + literal(change.desired));
        return Cost::Instant;
    }
    rebuildIndex(change.part, change.part);
    return costOfAdding(*findNamed(m_desired->indexes, change.part));
}

Cost TableAlter::add(const AddCheck &change)
{
    m_step.after = checkDefinition(change.check);
    clause("ADD " + m_step.after);
    if (change.check.validated)
        check(m_rows.failing(change.check));
    return Cost::Copy;
}

Cost TableAlter::add(const DropCheck &change)
{
    m_step.before = checkDefinition(change.check);
    const Column *holder = findNamed(m_current.columns, change.check.name);
    if (holder && !holder->checkSql.isEmpty())
        return modify(holder->name);
    clause((m_flavour.mariaDb ? "DROP CONSTRAINT " : "DROP CHECK ") + quoted(change.check.name));
    return Cost::Instant;
}

Cost TableAlter::add(const ValidateCheck &change)
{
    clause("ALTER CHECK " + quoted(change.check.name) + " ENFORCED");
    check(m_rows.failing(change.check));
    return Cost::Copy;
}

} // namespace Quench::MySql
