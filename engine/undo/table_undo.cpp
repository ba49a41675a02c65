#include "engine/undo/table_undo.h"

#include "engine/base/tr.h"
#include "engine/diff/differ.h"
#include "engine/plan/change_steps.h"
#include "engine/quench/row_review.h"
#include "engine/undo/reversal.h"

namespace Quench {
namespace {

// The rows may have changed by the time that the script is run.
Diagnostics lossesOf(const Step &step)
{
    const bool narrows =
        std::ranges::count(step.rowChecks, RowCheckEffect::LosesData, &RowCheck::effect) > 0;
    if (!narrows && !step.needsConsent())
        return {};
    const QString message =
        narrows ? Tr::tr("This script rounds or cuts values that no longer fit: %1.")
                : Tr::tr("This script loses data: %1.");
    return {{.severity = Severity::Warning,
             .code = "undo.loses-data",
             .message = message.arg(step.summary),
             .object = step.object.toText()}};
}

class TableUndo
{
public:
    explicit TableUndo(const UndoSides &sides);

    Result<QList<Step>> run();

private:
    void plan();
    bool mayHaveMovedRows() const;
    void keepIfItHoldsRows(const Step &step, bool rowsMoved);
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

// A migration may have moved there what the undo would bring back empty.
bool TableUndo::mayHaveMovedRows() const
{
    const auto comesBackEmpty = [](const Change &change) {
        return std::holds_alternative<CreateTable>(change.action)
               || std::holds_alternative<AddColumn>(change.action);
    };
    return m_sides.migrates && std::ranges::any_of(m_diff.changes, comesBackEmpty);
}

// It may be the only copy of what a migration renamed, saved or moved.
void TableUndo::keepIfItHoldsRows(const Step &step, bool rowsMoved)
{
    const auto mayHaveRows = [](const RowCheck &check) { return check.count != 0; };
    if (step.action != StepAction::Drop || std::ranges::none_of(step.rowChecks, mayHaveRows))
        return;
    const Table *current = m_pair->currentTable(step.object);
    const Column *column = current ? findNamed(current->columns, step.part) : nullptr;
    Table *former = findNamed(m_reversal.desired.tables, step.object);
    const bool isOfAScript = !m_sides.isForecast && !isOwned(step.object, m_sides.after);
    if (column && former && rowsMoved) {
        former->columns << *column;
        former->columns.last().nullable = true; // The former application does not fill it.
    } else if (!step.part.isEmpty() || !(rowsMoved || isOfAScript)
               || !m_reversal.made.remove(step.object)) {
        return;
    }
    m_remarks << notRestored(step.object.toText() + (column ? '.' + step.part : QString()),
                             Tr::tr("It is new, but may hold the only copy of rows that a script "
                                    "put there. It stays as it is."));
    m_remarks.last().code = keptCode;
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
    const bool rowsMoved = mayHaveMovedRows();
    for (const Step &step : std::as_const(m_steps)) {
        keepIfItHoldsRows(step, rowsMoved);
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
            m_remarks << notRestored(
                table + '.' + altered->desired.name,
                Tr::tr("The type comes back, but not values that a conversion has altered."));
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
        m_remarks << lossesOf(step);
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
