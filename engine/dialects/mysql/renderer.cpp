#include "engine/dialects/mysql/renderer.h"

#include "engine/base/tr.h"
#include "engine/dialects/mysql/definitions.h"
#include "engine/dialects/mysql/delivery_sql.h"
#include "engine/dialects/mysql/events.h"
#include "engine/dialects/mysql/rules.h"
#include "engine/dialects/mysql/table_alter.h"
#include "engine/dialects/mysql/tracking_sql.h"
#include "engine/diff/sql_names.h"
#include "engine/plan/change_steps.h"

namespace Quench::MySql {
namespace {

QString hookCall(const QString &hook, const ObjectName &table)
{
    return "CALL " + (trackingPrefix + hook) + "(DATABASE(), " + literal(table.name) + ')';
}

// The server lets a view or a trigger outlive what it uses.
QString usersOf(const SchemaPair &pair, const ObjectName &table, const QString &column)
{
    const auto mentions = [](const Dependent &dependent, const QString &name) {
        return mentionsAny(rules(), dependent.createSql.value(0), {name});
    };
    QStringList users;
    for (const Dependent &dependent : pair.current().dependents) {
        const bool isItsTrigger =
            dependent.kind == DependentKind::Trigger && dependent.object == table;
        const bool usesTable = mentions(dependent, pair.renames().liveName(table).name);
        if (column.isEmpty() ? usesTable && !isItsTrigger
                             : (usesTable || isItsTrigger) && mentions(dependent, column))
            users << dependent.description;
    }
    return users.isEmpty()
               ? QString()
               : Tr::tr("Mentioned in %1, which may fail until changed.").arg(users.join(", "));
}

// The keys that an interrupted quench took down, unless the package has its own say about them.
QList<Change> withLiftedKeys(QList<Change> changes, const SchemaPair &pair)
{
    for (const Table &table : pair.current().liftedKeys.value_or(QList<Table>())) {
        const Table *desired = pair.desiredTable(table.name);
        for (const ForeignKey &key : table.foreignKeys) {
            if (!desired || !findNamed(desired->foreignKeys, key.name))
                changes << Change{Phase::RestoreForeignKeys, table.name, AddForeignKey{key}};
        }
    }
    return changes;
}

Step liftedKeysStep(const QString &summary, const QStringList &statements)
{
    return {.stage = Stage::ModifiedTables,
            .kind = StepKind::Bookkeeping,
            .summary = summary,
            .statements = statements,
            .commit = Commit::Autocommit};
}

class StepWriter
{
public:
    StepWriter(QList<Schedule> schedules, const SchemaPair &pair, const Flavour &flavour,
               bool online)
        : m_schedules(std::move(schedules))
        , m_pair(pair)
        , m_flavour(flavour)
        , m_online(online)
    {
    }

    QList<Step> run() const;

private:
    QList<Step> stepsOf(const Schedule &schedule, Turn turn) const;
    Step alone(const TimedChange &timed) const;
    Step createTable(const QList<TimedChange> &changes) const;
    Step renameTable(const TimedChange &timed) const;
    Step dropTable(const TimedChange &timed) const;
    Step setEvent(const TimedChange &timed) const;
    QStringList keysToRestore() const;

    const QList<Schedule> m_schedules;
    const SchemaPair &m_pair;
    const Flavour &m_flavour;
    const bool m_online;
};

// No transaction would bring back a foreign key that nobody declares, so it is written down first.
QList<Step> StepWriter::run() const
{
    const QStringList lifted = keysToRestore();
    QList<Step> steps;
    for (int number = 0; number <= static_cast<int>(Turn::Events); ++number) {
        const auto turn = static_cast<Turn>(number);
        if (turn == Turn::DropForeignKeys && !lifted.isEmpty())
            steps << liftedKeysStep(Tr::tr("Note the foreign keys to put back"),
                                    {bundledSql("create_lifted_keys"),
                                     QString("REPLACE INTO %1 VALUES\n    %2")
                                         .arg(liftedKeysTable, lifted.join(",\n    "))});
        for (const Schedule &schedule : m_schedules)
            steps << stepsOf(schedule, turn);
        if (turn == Turn::RestoreForeignKeys && (!lifted.isEmpty() || m_pair.current().liftedKeys))
            steps << liftedKeysStep(Tr::tr("Forget the foreign keys that are back"),
                                    {QString("DROP TABLE ") + liftedKeysTable});
    }
    return steps;
}

QStringList StepWriter::keysToRestore() const
{
    QStringList rows;
    for (const Schedule &schedule : m_schedules) {
        for (const TimedChange &timed : schedule.at(Turn::RestoreForeignKeys)) {
            const ForeignKey &key = timed.as<AddForeignKey>()->key;
            rows << '(' + literals({schedule.object.name, key.name, foreignKeyDefinition(key)})
                        + ')';
        }
    }
    return rows;
}

QList<Step> StepWriter::stepsOf(const Schedule &schedule, Turn turn) const
{
    const QList<TimedChange> changes = schedule.at(turn);
    if (changes.isEmpty())
        return {};
    switch (turn) {
    case Turn::RenameTables:
        return {renameTable(changes.first())};
    case Turn::CreateTables:
        return {createTable(changes)};
    case Turn::DropTables:
        return {dropTable(changes.first())};
    case Turn::Events:
        return {setEvent(changes.first())};
    default:
        break;
    }
    QList<Step> steps = TableAlter(schedule, turn, m_pair, m_flavour, m_online).steps();
    for (qsizetype i = 0; i < steps.size(); ++i) {
        if (const auto *dropped = changes[i].as<DropColumn>(); dropped && !dropped->comesBack)
            steps[i].note =
                (usersOf(m_pair, schedule.object, dropped->column.name) + ' ' + steps[i].note)
                    .trimmed();
    }
    return steps;
}

Step StepWriter::alone(const TimedChange &timed) const
{
    Step step = describe(*timed.change, m_pair);
    step.commit = Commit::Autocommit;
    return step;
}

Step StepWriter::createTable(const QList<TimedChange> &changes) const
{
    Table table = changes.first().as<CreateTable>()->table;
    table.indexes.clear();
    table.checks.clear();
    for (const TimedChange &timed : changes) {
        if (const auto *index = timed.as<AddIndex>())
            table.indexes << index->index;
        else if (const auto *check = timed.as<AddCheck>())
            table.checks << check->check;
    }
    Step step = alone(changes.first());
    step.after = tableDefinition(table, m_flavour);
    if (m_pair.current().hasRestoreHook)
        step.statements << hookCall("CustomTableRestore", table.name)
                        << "CREATE TABLE IF NOT EXISTS " + step.after;
    else
        step.statements << "CREATE TABLE " + step.after;
    return step;
}

Step StepWriter::renameTable(const TimedChange &timed) const
{
    const ObjectName &from = timed.as<RenameTable>()->from;
    Step step = alone(timed);
    step.statements << "RENAME TABLE " + quoted(from) + " TO " + quoted(step.object);
    step.before = from.name;
    step.after = step.object.name;
    step.lock = lockOf(Cost::Instant);
    step.note = Tr::tr("Views, triggers and routines that use the old name are not changed.");
    return step;
}

Step StepWriter::dropTable(const TimedChange &timed) const
{
    Step step = alone(timed);
    step.statements << (m_pair.current().hasDropHook ? hookCall("CustomTableDrop", step.object)
                                                     : "DROP TABLE " + quoted(step.object));
    step.before = tableDefinition(*m_pair.currentTable(step.object), m_flavour);
    step.lock = lockOf(Cost::Instant);
    step.note = usersOf(m_pair, step.object, {});
    if (mayHaveRows(m_pair, step.object))
        step.rowChecks << RowChecks(m_pair, step.object).allRows();
    return step;
}

Step StepWriter::setEvent(const TimedChange &timed) const
{
    const SetEvent &change = *timed.as<SetEvent>();
    Step step = alone(timed);
    step.after = eventDefinition(change.desired);
    if (change.current)
        step.before = eventDefinition(*change.current);
    if (m_pair.current().eventsHidden) {
        step.action = StepAction::Skip;
        step.unsure = true;
        step.note = Tr::tr("this role may not see events");
    } else {
        step.statements << (change.current ? "ALTER EVENT " : "CREATE EVENT ") + step.after;
    }
    return step;
}

class MySqlRenderer final : public Renderer
{
public:
    MySqlRenderer(const ServerInfo &server, bool online)
        : m_flavour(server)
        , m_online(online)
    {
    }

    QList<Step> render(const Change &change, const Step &, const SchemaPair &pair) const override
    {
        return renderAll({change}, pair, {});
    }

    QList<Step> renderAll(const QList<Change> &changes, const SchemaPair &pair,
                          const QList<Stage> &migrating) const override
    {
        const QList<Change> all = withLiftedKeys(changes, pair);
        return StepWriter(regroup(all, pair, migrating), pair, m_flavour, m_online).run();
    }

    QStringList deliverySql(const TableLoad &load, int pass) const override
    {
        return previewSql(load, pass);
    }

    QStringList tidyAfter(const QStringList &statements) const override
    {
        const auto suspendsChecks = [](const QString &sql) {
            return mentionsAny(rules(), sql, {"foreign_key_checks", "unique_checks"});
        };
        if (std::ranges::none_of(statements, suspendsChecks))
            return {};
        return {"SET foreign_key_checks = 1, unique_checks = 1"};
    }

    QString gateSql(const QString &expression) const override
    {
        return wordsOf(expression).value(0).isWord("SELECT") ? expression
                                                             : "SELECT (" + expression + "\n)";
    }

    QStringList createTracking(const Tracking &tracking) const override
    {
        return createTrackingSql(tracking);
    }

    QStringList recordMigration(const Tracking &tracking, const QString &product,
                                const AppliedMigration &migration) const override
    {
        return recordMigrationSql(tracking, product, migration);
    }

    QStringList forgetMigration(const Tracking &tracking, const QString &product,
                                const AppliedMigration &migration) const override
    {
        return forgetMigrationSql(tracking, product, migration);
    }

    QString claim(const Tracking &tracking, const QList<Ownership> &rows) const override
    {
        return claimSql(tracking, rows);
    }
    QString release(const QList<Ownership> &rows) const override { return releaseSql(rows); }

private:
    Flavour m_flavour;
    bool m_online;
};

} // namespace

std::unique_ptr<Renderer> makeRenderer(const ServerInfo &server, bool online)
{
    return std::make_unique<MySqlRenderer>(server, online);
}

} // namespace Quench::MySql
