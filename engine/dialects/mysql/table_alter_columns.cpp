#include "engine/base/tr.h"
#include "engine/dialects/mysql/column_renames.h"
#include "engine/dialects/mysql/conversion.h"
#include "engine/dialects/mysql/definitions.h"
#include "engine/dialects/mysql/rules.h"
#include "engine/dialects/mysql/table_alter.h"
#include "engine/diff/sql_names.h"

namespace Quench::MySql {
namespace {

bool storesValues(const Column &column)
{
    return !column.isGenerated() || column.generatedStored;
}

// Nullability and numbering may change in a later turn than the rest.
void applyToColumn(const TimedChange &timed, Column &column)
{
    const auto *added = timed.as<AddColumn>();
    const auto *altered = timed.as<AlterColumn>();
    const auto *dropped = timed.as<DropCheck>();
    if (added && added->column.name == column.name) {
        column.nullable = added->column.nullable;
        column.identity = added->column.identity;
    } else if (dropped && dropped->check.name == column.name) {
        column.checkSql.clear();
    } else if (!altered || altered->desired.name != column.name) {
        return;
    } else if (altered->property == ColumnProperty::Nullability) {
        column.nullable = altered->desired.nullable;
    } else if (altered->property == ColumnProperty::Numbering
               || altered->property == ColumnProperty::StopNumbering) {
        column.identity = altered->desired.identity;
    }
}

bool isDroppedForGood(const Schedule &schedule, const QString &column)
{
    return std::ranges::any_of(schedule.changes, [&column](const TimedChange &timed) {
        const auto *dropped = timed.as<DropColumn>();
        return dropped && dropped->column.name == column && !dropped->comesBack;
    });
}

} // namespace

// MODIFY takes the whole definition, and resets whatever that leaves out.
Column TableAlter::columnAfterTurn(const QString &name) const
{
    const Column *live = findNamed(m_current.columns, name);
    const Column *declared = m_desired ? findNamed(m_desired->columns, name) : nullptr;
    Column column = declared ? *declared : *live;
    if (live) {
        column.nullable = live->nullable;
        column.identity = live->identity;
        column.checkSql = withColumnsRenamed(rules(), live->checkSql,
                                             m_pair.renames().columns.value(m_current.name));
        column.comment = column.comment ? column.comment : live->comment;
    }
    for (const TimedChange &timed : m_schedule.changes) {
        if (timed.turn <= m_turn)
            applyToColumn(timed, column);
    }
    return column;
}

QString TableAlter::definitionOf(const Column &column) const
{
    const bool defaultStays = m_desired && m_desired->collation == m_current.collation;
    return columnDefinition(column, defaultStays ? m_current.collation : QString());
}

// A column keeps its place, and a new one goes last, or ahead of those that are generated from it.
QString TableAlter::positionOf(const QString &column) const
{
    QString position = " FIRST";
    for (const Column &other : m_current.columns) {
        const Column *declared = findNamed(m_desired->columns, other.name);
        if (other.name == column
            || (declared && mentionsAny(rules(), declared->generatedSql, {column})))
            return position;
        if (!isDroppedForGood(m_schedule, other.name))
            position = " AFTER " + quoted(other.name);
    }
    return {};
}

Cost TableAlter::modify(const QString &column)
{
    if (isDroppedForGood(m_schedule, column))
        return Cost::Instant;
    const Column after = columnAfterTurn(column);
    const Column *live = findNamed(m_current.columns, column);
    if (!m_definedColumns.contains(column))
        clause("MODIFY COLUMN " + definitionOf(after));
    else if (!live)
        return Cost::Instant; // It is added as it is to be.
    m_definedColumns << column;
    Column before = live ? *live : after;
    before.nullable = before.nullable || !live;
    // The catalog does not show four-byte labels, so only the rows can say whether they change.
    if (before.type == after.type && inThreeBytes(after.type) != after.type) {
        before.type = inThreeBytes(after.type);
        for (const RowCheck &one : m_rows.ofConversion(before, after))
            check(one);
    }
    // Neither changes a value, but the server refuses both under a foreign key.
    if ((before.nullable != after.nullable || before.identity != after.identity)
        && isInForeignKey(m_pair, m_current.name, column))
        m_suspendsKeyChecks = true;
    const Cost cost = costOfChanging(before, after);
    const bool isSource = std::ranges::any_of(m_current.columns, [&column](const Column &other) {
        return mentionsAny(rules(), other.generatedSql, {column});
    });
    return (isSource && cost != Cost::Instant) || hasTouchyChecks(m_current, m_flavour) ? Cost::Copy
                                                                                        : cost;
}

Cost TableAlter::add(const AddColumn &change)
{
    const Column column = columnAfterTurn(change.column.name);
    const Column *live = findNamed(m_current.columns, column.name);
    m_step.after = definitionOf(column);
    if (live && storesValues(*live) == storesValues(column))
        return modify(column.name);
    m_definedColumns << column.name;
    m_clauses.removeIf([&column](const QString &sql) {
        return sql.startsWith("MODIFY COLUMN " + quoted(column.name) + ' ');
    });
    clause("ADD COLUMN " + m_step.after + positionOf(column.name));
    return live ? Cost::Copy : costOfAdding(column, m_flavour);
}

Cost TableAlter::add(const DropColumn &change)
{
    const Column &column = change.column;
    m_step.before = definitionOf(column);
    if (change.losesData())
        check(m_rows.valuesIn(column.name));
    if (change.comesBack && storesValues(column) == storesValues(columnAfterTurn(column.name)))
        return Cost::Instant; // MODIFY does both.
    clause("DROP COLUMN " + quoted(column.name));
    return costOfDropping(column, m_flavour);
}

// Values that a conversion or a collation makes equal would break a unique key that stays.
void TableAlter::checkLastingKeys(const QString &column)
{
    for (const Index &index : indexesAfterTurn()) {
        if (index.isUnique() && findNamed(m_current.indexes, index.name)
            && keysNameAny(index.keys, {column}))
            check(m_rows.duplicatesUnder(index));
    }
}

Cost TableAlter::add(const AlterColumn &change)
{
    const QString &name = change.desired.name;
    m_step.before = definitionOf(change.current);
    m_step.after = definitionOf(columnAfterTurn(name));
    if (change.property == ColumnProperty::Nullability && !change.desired.nullable)
        check(m_rows.nullsIn(name));
    if (change.property == ColumnProperty::Type) {
        const QList<RowCheck> checks = m_rows.ofConversion(change.current, change.desired);
        std::ranges::for_each(checks, [this](const RowCheck &one) { check(one); });
        const bool altersValues =
            !checks.isEmpty() && checks.last().effect == RowCheckEffect::LosesData;
        if (altersValues || change.current.collation != change.desired.collation)
            checkLastingKeys(name);
    }
    const Cost cost = modify(name);
    const bool isRetyped = change.current.type != change.desired.type
                           || change.current.collation != change.desired.collation;
    // The step that changes the type bears the cost.
    return isRetyped && change.property != ColumnProperty::Type ? Cost::Instant : cost;
}

Cost TableAlter::add(const RenameColumn &change)
{
    m_step.before = change.from;
    m_step.after = change.to;
    m_step.note = Tr::tr("Views, triggers and routines that use the old name are not changed.");
    if (!m_clauses.isEmpty())
        return Cost::Instant; // They are all written together.
    const ColumnRenames renames = columnRenames(m_pair, m_current, m_flavour);
    if (renames.copying.isEmpty()) {
        m_clauses = renames.inPlace;
        return Cost::Instant;
    }
    m_earlierClauses = renames.inPlace;
    m_clauses = renames.copying;
    return Cost::Copy;
}

} // namespace Quench::MySql
