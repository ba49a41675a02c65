#include "engine/base/tr.h"
#include "engine/diff/diff_builder.h"
#include "engine/diff/sql_names.h"

#include <QRegularExpression>

#include <algorithm>

namespace Quench {
namespace {

bool changesType(const Column &current, const Column &desired)
{
    const QString collation = desired.collation == current.typeCollation ? "" : desired.collation;
    return current.type != desired.type || current.collation != collation;
}

bool changesOnlyLength(const Column &current, const Column &desired)
{
    return current.type.section('(', 0, 0) == desired.type.section('(', 0, 0)
           && current.collation == desired.collation;
}

bool identitySatisfies(const Identity &current, const Identity &desired)
{
    const auto agrees = [&](auto option) {
        return !(desired.*option).has_value() || desired.*option == current.*option;
    };
    return current.kind == desired.kind && agrees(&Identity::start) && agrees(&Identity::increment)
           && agrees(&Identity::minValue) && agrees(&Identity::maxValue) && agrees(&Identity::cache)
           && agrees(&Identity::cycle);
}

bool drawsOnSequence(const Column &column)
{
    return !column.identity && !column.sequence.name.isEmpty();
}

bool namesSequence(const QString &defaultSql, const ObjectName &sequence)
{
    const QString name = QRegularExpression::escape(sequence.name);
    return defaultSql.contains(QRegularExpression("['\".]" + name + "['\"]"));
}

class ColumnDiffer
{
public:
    ColumnDiffer(DiffBuilder &builder, const Table &current, const Table &desired)
        : m_builder(builder)
        , m_current(current)
        , m_desired(desired)
    {
    }

    void run();

private:
    void findImpact(const QList<Column> &wanted);
    void noteRigidImpact(const Column &current, const Column &desired);
    bool needsRebuild(const Column &current, const Column &desired) const;
    void addColumn(Phase phase, const Column &column);
    void rebuildColumn(const Column &current, Column desired);
    void alterColumn(const Column &current, const Column &desired);
    void diffGeneration(const Column &current, const Column &desired);
    void diffValueSource(const Column &current, const Column &desired);
    void diffNullability(const Column &current, const Column &desired);
    void diffStorage(const Column &current, const Column &desired);
    void alter(Phase phase, ColumnProperty property, const Column &current, const Column &desired);
    Phase tighteningPhase(const Column &column) const;

    DiffBuilder &m_builder;
    const Table &m_current;
    const Table &m_desired;
    const Capabilities &m_can = m_builder.options.capabilities;
    Impact m_impact;
    bool m_needsDependents = false;
};

void ColumnDiffer::run()
{
    QList<Column> wanted = m_desired.columns;
    const bool dropsColumns = m_builder.switchesFor(m_desired).columns == true;
    for (const Column &column : m_current.columns) {
        if (column.inherited || findNamed(m_desired.columns, column.name))
            continue;
        if (!dropsColumns) {
            wanted << column; // It may still have to make way for a change to its sources.
            continue;
        }
        const Phase phase = column.isGenerated() ? Phase::DropGeneration : Phase::DropColumns;
        m_builder.add(phase, m_desired.name, DropColumn{column});
        m_impact.droppedColumns << column.name;
    }
    findImpact(wanted);

    for (const Column &column : std::as_const(wanted)) {
        const Column *existing = findNamed(m_current.columns, column.name);
        if (!existing)
            addColumn(column.isGenerated() ? Phase::AddGeneratedColumns : Phase::AddColumns,
                      column);
        else if (m_impact.rebuiltColumns.contains(column.name))
            rebuildColumn(*existing, column);
        else if (!existing->inherited)
            alterColumn(*existing, column);
    }
    if (!m_impact.disturbedColumns().isEmpty() || m_needsDependents)
        m_builder.impacts.insert(m_desired.name, m_impact);
}

void ColumnDiffer::findImpact(const QList<Column> &wanted)
{
    for (const Column &column : wanted) {
        const Column *existing = findNamed(m_current.columns, column.name);
        if (!existing || existing->inherited)
            continue;
        if (column.isGenerated() && !existing->isGenerated()) {
            m_impact.rebuiltColumns << column.name;
        } else if (changesType(*existing, column)) {
            m_impact.retypedColumns << column.name;
            if (!m_builder.options.capabilities.keysSurviveResize
                || !changesOnlyLength(*existing, column))
                m_impact.incompatibleColumns << column.name;
        }
        noteRigidImpact(*existing, column);
    }
    // Only now is it known which sources of generated columns change.
    for (const Column &column : wanted) {
        if (!column.isGenerated())
            continue;
        const Column *existing = findNamed(m_current.columns, column.name);
        if (existing && !existing->inherited && needsRebuild(*existing, column))
            m_impact.rebuiltColumns << column.name;
    }
}

void ColumnDiffer::noteRigidImpact(const Column &current, const Column &desired)
{
    if (m_can.altersColumnsInUse || desired.isGenerated())
        return;
    noteAlteration(m_builder, m_current, current, desired, m_impact);
    // A view that is bound to it would decide when it is tightened.
    m_needsDependents = m_needsDependents || (current.nullable && !desired.nullable);
}

bool ColumnDiffer::needsRebuild(const Column &current, const Column &desired) const
{
    const bool altersInPlace =
        m_builder.options.capabilities.altersGeneratedExpression && desired.generatedStored;
    const bool tightens = m_can.infersGeneratedColumns && current.nullable && !desired.nullable;
    return tightens || changesType(current, desired)
           || current.generatedStored != desired.generatedStored
           || (current.generatedSql != desired.generatedSql && !altersInPlace)
           || mentionsAny(m_builder.rules, current.generatedSql, m_impact.disturbedColumns())
           || mentionsAny(m_builder.rules, desired.generatedSql, m_impact.disturbedColumns());
}

// A required column that nothing fills is added nullable, so that a script can fill it first.
void ColumnDiffer::addColumn(Phase phase, const Column &column)
{
    const bool fillsItself = !column.defaultSql.isEmpty() || column.identity || column.serial
                             || column.rowVersion
                             || (column.isGenerated() && m_can.infersGeneratedColumns);
    Column added = column;
    added.nullable = column.nullable || !fillsItself;
    m_builder.add(phase, m_desired.name, AddColumn{added});
    if (added.nullable != column.nullable)
        alter(tighteningPhase(column), ColumnProperty::Nullability, added, column);
}

void ColumnDiffer::rebuildColumn(const Column &current, Column desired)
{
    const Phase phase = current.isGenerated() ? Phase::DropGeneration : Phase::DropColumns;
    m_builder.add(phase, m_desired.name, DropColumn{current, true});
    if (!desired.comment)
        desired.comment = current.comment;
    addColumn(Phase::RestoreColumns, desired);
}

void ColumnDiffer::alterColumn(const Column &current, const Column &desired)
{
    refuseWhatIsFixed(m_builder, m_desired.name, current, desired);
    diffTraits(m_builder, m_desired.name, current, desired, TraitMove::Lose);
    diffGeneration(current, desired);
    diffValueSource(current, desired);
    diffNullability(current, desired);
    diffTraits(m_builder, m_desired.name, current, desired, TraitMove::Gain);
    // After the tightening above: an identity column must be NOT NULL already.
    const bool newIdentity =
        desired.identity && m_can.altersIdentity
        && (!current.identity || !identitySatisfies(*current.identity, *desired.identity));
    if (newIdentity || (desired.serial && !drawsOnSequence(current))) {
        const Phase phase = current.nullable ? Phase::TightenColumns : Phase::AlterColumns;
        alter(phase, ColumnProperty::Numbering, current, desired);
    }
    diffStorage(current, desired);
    m_builder.diffComment(Phase::AlterColumns, m_desired.name, CommentOn::Column, desired.name,
                          current.comment, desired.comment);
}

void ColumnDiffer::diffGeneration(const Column &current, const Column &desired)
{
    if (current.generatedSql == desired.generatedSql)
        return;
    if (!desired.isGenerated() && !current.generatedStored && !m_can.infersGeneratedColumns) {
        m_builder.obstruct(m_desired.name,
                           error("column.virtual-to-plain",
                                 Tr::tr("Column %1 is virtual, so it has no stored values to keep.")
                                     .arg(desired.name),
                                 desired.declared.location),
                           Tr::tr("Make it a stored generated column in one quench, and an "
                                  "ordinary one in the next."));
        return;
    }
    const Phase phase = desired.isGenerated() ? Phase::RestoreColumns : Phase::DropGeneration;
    alter(phase, ColumnProperty::Generation, current, desired);
}

void ColumnDiffer::diffValueSource(const Column &current, const Column &desired)
{
    // Where one kind of numbering replaces the other, its own step carries the position over.
    const bool numbered = desired.identity || desired.serial;
    const bool keepsSequence =
        current.serial && namesSequence(desired.defaultSql, current.sequence);
    if ((current.identity || current.serial) && !numbered && !keepsSequence && m_can.altersIdentity)
        alter(Phase::AlterColumns, ColumnProperty::StopNumbering, current, desired);

    const bool defaultGone = current.serial && desired.defaultSql.isEmpty();
    if (m_impact.retypedColumns.contains(desired.name))
        alter(Phase::AlterColumns, ColumnProperty::Type, current, desired);
    else if ((!numbered && !defaultGone && current.defaultSql != desired.defaultSql)
             || current.onUpdateSql != desired.onUpdateSql)
        alter(Phase::AlterColumns, ColumnProperty::Default, current, desired);
}

void ColumnDiffer::diffNullability(const Column &current, const Column &desired)
{
    if (current.nullable == desired.nullable)
        return;
    const auto requiresIt = [&](const Index &index) {
        return index.kind == IndexKind::PrimaryKey && keysNameAny(index.keys, {desired.name})
               && !keysNameAny(index.keys, m_impact.droppedColumns)
               && !findNamed(m_desired.indexes, index.name) && !m_builder.mayDrop(m_desired, index);
    };
    if (desired.nullable && std::ranges::any_of(m_current.indexes, requiresIt)) {
        m_builder.warn(m_desired.name,
                       warning("column.key-requires",
                               Tr::tr("Column %1 stays NOT NULL, as it is in a primary key that "
                                      "is not the package's to drop.")
                                   .arg(desired.name),
                               desired.declared.location));
        return;
    }
    const Phase phase = desired.nullable ? Phase::AlterColumns : tighteningPhase(desired);
    alter(phase, ColumnProperty::Nullability, current, desired);
}

void ColumnDiffer::diffStorage(const Column &current, const Column &desired)
{
    // A change of type puts storage and compression back to the new type's own.
    const bool retyped = m_impact.retypedColumns.contains(desired.name);
    const QString typeStorage = retyped ? desired.typeStorage : current.typeStorage;
    const QString storage = retyped ? typeStorage : current.storage;
    Column settled = desired;
    if (settled.storage.isEmpty())
        settled.storage = typeStorage;
    if (storage != settled.storage)
        alter(Phase::AlterColumns, ColumnProperty::Storage, current, settled);
    if ((retyped ? QString() : current.compression) != desired.compression)
        alter(Phase::AlterColumns, ColumnProperty::Compression, current, desired);
}

void ColumnDiffer::alter(Phase phase, ColumnProperty property, const Column &current,
                         const Column &desired)
{
    m_builder.add(phase, m_desired.name, AlterColumn{property, current, desired});
}

// Delivered rows may be what fills the column. A key cannot wait: delivery matches on it.
Phase ColumnDiffer::tighteningPhase(const Column &column) const
{
    const bool rigid = !m_can.altersColumnsInUse;
    if (rigid && mustTightenEarly(m_builder, m_current, column.name))
        return Phase::AlterColumns;
    const bool updated = std::ranges::any_of(m_desired.deliveries, [](const Delivery &delivery) {
        return delivery.mergeType != MergeType::Insert;
    });
    const bool inKey = std::ranges::any_of(m_desired.indexes, [&](const Index &index) {
        return index.kind == IndexKind::PrimaryKey && keysNameAny(index.keys, {column.name});
    });
    const bool numbered = column.identity || column.serial;
    const bool canWait = m_builder.options.deliverData && updated && !inKey && !numbered;
    if (rigid && (!canWait || m_desired.temporal || standsOn(m_builder, m_desired, column.name)))
        return Phase::TightenSources;
    return canWait ? Phase::TightenDeliveredColumns : Phase::TightenColumns;
}

} // namespace

void diffColumns(DiffBuilder &builder, const Table &current, const Table &desired)
{
    ColumnDiffer(builder, current, desired).run();
}

} // namespace Quench
