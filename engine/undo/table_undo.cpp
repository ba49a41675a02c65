#include "engine/undo/table_undo.h"

#include "engine/base/tr.h"
#include "engine/diff/differ.h"
#include "engine/plan/change_steps.h"
#include "engine/quench/row_review.h"
#include "engine/undo/reversal.h"

namespace Quench {
namespace {

class TableUndo
{
public:
    explicit TableUndo(const UndoSides &sides);

    Result<QList<Step>> run();

private:
    void plan();
    bool dropsRowsOfAScript(const Step &step) const;
    bool rowsForbid(const Step &step) const;
    bool giveUpWhatRowsForbid();
    void giveUp(const Step &step);
    void noteLostValues();

    const UndoSides &m_sides;
    const Session &m_session;
    Reversal m_reversal;
    std::optional<SchemaPair> m_pair;
    Diff m_diff;
    QList<Step> m_steps;
    Diagnostics m_remarks;
};

TableUndo::TableUndo(const UndoSides &sides)
    : m_sides(sides)
    , m_session(sides.session)
    , m_reversal(reversalOf(sides))
    , m_remarks(m_reversal.remarks)
{
}

void TableUndo::plan()
{
    Catalog current = m_reversal.current;
    Schema desired = m_reversal.desired;
    const Renames renames = findRenames(current.schema, desired);
    applyRenames(renames, m_session.rules(), current.schema);
    m_session.context().dialect().reconcile(current, desired, m_sides.after.server);

    SchemaPair &pair = m_pair.emplace(std::move(current), std::move(desired), renames);
    pair.setDependents(m_sides.after.dependents);
    const DiffOptions options{.owned = {m_reversal.made},
                              .drop = {.unknownIndexes = true},
                              .deliverData = false,
                              .capabilities = m_sides.after.server.capabilities};
    m_diff = diffSchemas(pair, options, m_session.rules());
    const auto renderer = m_session.context().dialect().renderer(m_sides.after.server, false);
    m_steps = inStageOrder(renderer->renderAll(m_diff.changes, pair, {}));
}

// It may be the only copy of a table that a migration renamed or saved.
bool TableUndo::dropsRowsOfAScript(const Step &step) const
{
    const auto mayHaveRows = [](const RowCheck &check) { return check.count != 0; };
    return !m_sides.isForecast && step.action == StepAction::Drop && step.part.isEmpty()
           && m_reversal.made.contains(step.object) && !isOwned(step.object, m_sides.after)
           && std::ranges::any_of(step.rowChecks, mayHaveRows);
}

// Without the rows to ask, it is still known that values which were dropped are missing.
bool TableUndo::rowsForbid(const Step &step) const
{
    const bool forbidden = std::ranges::any_of(step.rowChecks, [this](const RowCheck &check) {
        return check.effect == RowCheckEffect::Fails
               && (m_sides.isForecast || check.count.value_or(0) > 0);
    });
    if (!forbidden || !m_sides.isForecast)
        return forbidden;
    const Table *current = m_pair->currentTable(step.object);
    const Table *desired = m_pair->desiredTable(step.object);
    if (!current || !desired)
        return false;
    if (const ForeignKey *key = findNamed(desired->foreignKeys, step.part))
        return m_pair->currentTable(key->relatedTable) == nullptr;
    const auto isLost = [current, desired](const QString &column) {
        return findNamed(desired->columns, column) && !findNamed(current->columns, column);
    };
    if (const Index *index = findNamed(desired->indexes, step.part))
        return index->kind == IndexKind::PrimaryKey
               && std::ranges::any_of(index->keys, isLost, &IndexKey::column);
    return isLost(step.part);
}

void TableUndo::giveUp(const Step &step)
{
    Table *table = findNamed(m_reversal.desired.tables, step.object);
    const Table *current = m_pair->currentTable(step.object);
    if (!table || !current)
        return;
    const auto isIt = [&step](const auto &part) { return part.name == step.part; };
    if (table->indexes.removeIf(isIt) + table->foreignKeys.removeIf(isIt)
            + table->checks.removeIf(isIt)
        > 0)
        return;
    Column *column = findNamed(table->columns, step.part);
    const Column *existing = findNamed(current->columns, step.part);
    if (!column)
        return;
    if (existing && (column->nullable || !existing->nullable)) {
        const QString renamedTo = column->oldName;
        *column = *existing;
        column->oldName = renamedTo;
    } else {
        column->nullable = true;
    }
}

// One such step would fail the whole script.
bool TableUndo::giveUpWhatRowsForbid()
{
    if (!m_sides.isForecast)
        std::ignore = askRowChecks(m_session, m_steps, Moment::Beforehand);
    const qsizetype known = m_remarks.size();
    for (const Step &step : std::as_const(m_steps)) {
        if (dropsRowsOfAScript(step)) {
            m_reversal.made.remove(step.object);
            m_remarks << notRestored(
                step.object.toText(),
                Tr::tr("A script made this table, and it holds rows. It stays as it is."));
        }
        if (!rowsForbid(step))
            continue;
        const auto failed =
            std::ranges::find(step.rowChecks, RowCheckEffect::Fails, &RowCheck::effect);
        m_remarks << notRestored(
            step.object.toText(),
            Tr::tr("Left out, because of rows %1: %2.").arg(failed->description, step.summary),
            step.after.isEmpty() ? QString() : Tr::tr("It was: %1").arg(step.after));
        giveUp(step);
    }
    return m_remarks.size() > known;
}

void TableUndo::noteLostValues()
{
    for (const Change &change : std::as_const(m_diff.changes)) {
        const QString table = change.object.toText();
        const auto *added = std::get_if<AddColumn>(&change.action);
        const auto *altered = std::get_if<AlterColumn>(&change.action);
        if (std::holds_alternative<CreateTable>(change.action)) {
            m_remarks << notRestored(table, Tr::tr("The table comes back empty."));
        } else if (added && !added->column.isGenerated()) {
            m_remarks << notRestored(table + '.' + added->column.name,
                                     Tr::tr("The column comes back without its values, and perhaps "
                                            "in another place."));
        } else if (altered && altered->property == ColumnProperty::Type) {
            m_remarks << notRestored(table + '.' + altered->desired.name,
                                     Tr::tr("The type comes back. Values that the quench rounded "
                                            "or cut stay so."));
        }
    }
}

Result<QList<Step>> TableUndo::run()
{
    constexpr int mostRounds = 3; // A column's type, then its NULLs, then a key on it.
    plan();
    for (int round = 0; round < mostRounds && giveUpWhatRowsForbid(); ++round)
        plan();
    noteLostValues();
    for (const Step &step : std::as_const(m_steps)) {
        if (step.needsConsent()) {
            m_remarks << Diagnostic{.severity = Severity::Warning,
                                    .code = "undo.loses-data",
                                    .message =
                                        Tr::tr("This script loses data: %1.").arg(step.summary),
                                    .object = step.object.toText()};
        }
    }
    for (const Diagnostic &obstacle : m_diff.obstacles + m_diff.warnings) {
        if (obstacle.code == u"enum.label-kept")
            m_remarks << notRestored(obstacle.object, Tr::tr("An enum keeps its new labels."));
        else
            m_remarks << notRestored(obstacle.object, obstacle.message);
    }
    return {m_steps, m_remarks};
}

} // namespace

Result<QList<Step>> undoTables(const UndoSides &sides)
{
    return TableUndo(sides).run();
}

} // namespace Quench
