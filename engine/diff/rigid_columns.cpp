#include "engine/base/tr.h"
#include "engine/diff/diff_builder.h"
#include "engine/diff/sql_names.h"

#include <QRegularExpression>

#include <algorithm>

// For a server that alters a column only while next to nothing stands on it.
namespace Quench {
namespace {

// A longer varchar, nvarchar or varbinary, short of max.
bool onlyGrows(const Column &current, const Column &desired)
{
    static const QRegularExpression sized(R"(^(n?varchar|varbinary)\((\d+)\)$)");
    const QRegularExpressionMatch from = sized.match(current.type);
    const QRegularExpressionMatch to = sized.match(desired.type);
    return from.hasMatch() && from.captured(1) == to.captured(1)
           && from.captured(2).toInt() <= to.captured(2).toInt()
           && current.collation == desired.collation;
}

// These do not even let a column grow, or take NULL.
bool isInKeyOrFilter(const DiffBuilder &builder, const Table &table, const QSet<QString> &column)
{
    const auto filters = [&](const auto &part) {
        return mentionsAny(builder.rules, part.filterSql, column);
    };
    const auto holds = [&](const Index &index) {
        return (index.kind == IndexKind::PrimaryKey && keysNameAny(index.keys, column))
               || (index.columnStore && containsAny(index.includeColumns, column))
               || filters(index);
    };
    return std::ranges::any_of(table.indexes, holds)
           || std::ranges::any_of(table.statistics, filters);
}

bool hasTrait(const Column &column, ColumnTrait trait)
{
    switch (trait) {
    case ColumnTrait::Sparse:
        return column.sparse;
    case ColumnTrait::Mask:
        return !column.maskFunction.isEmpty();
    case ColumnTrait::RowGuid:
        return column.rowGuid;
    case ColumnTrait::NotForReplication:
        break;
    }
    return column.notForReplication;
}

void refuseIdentityChange(DiffBuilder &builder, const ObjectName &table, const Column &current,
                          const Column &desired)
{
    const Identity now = current.identity.value_or(Identity());
    const Identity wanted = desired.identity.value_or(Identity());
    if (current.identity.has_value() != desired.identity.has_value()
        || (wanted.increment && wanted.increment != now.increment)) {
        builder.obstruct(table,
                         error("column.identity",
                               Tr::tr("The server cannot add, remove or change the step of the "
                                      "identity of %1.")
                                   .arg(desired.name),
                               desired.declared.location),
                         Tr::tr("Rebuild the table in a Before migration."));
    } else if (wanted.start && wanted.start != now.start) {
        builder.warn(table, warning("column.identity-seed",
                                    Tr::tr("The identity of %1 keeps its seed, %2, which the "
                                           "server cannot change.")
                                        .arg(desired.name, QString::number(now.start.value_or(1))),
                                    desired.declared.location));
    }
}

} // namespace

void noteAlteration(const DiffBuilder &builder, const Table &table, const Column &current,
                    const Column &desired, Impact &impact)
{
    const QString &name = desired.name;
    const bool retyped = impact.retypedColumns.contains(name);
    // A mask cannot be added to a column that something stands on, and any alteration adds it anew.
    const bool masks = !desired.maskFunction.isEmpty()
                       && (retyped || current.nullable != desired.nullable
                           || current.maskFunction != desired.maskFunction);
    const bool clears =
        masks || (retyped && !onlyGrows(current, desired)) || current.isGenerated()
        || current.sparse != desired.sparse
        || (current.nullable && !desired.nullable && mustTightenEarly(builder, table, name));
    if (!clears && !retyped && (current.nullable || !desired.nullable))
        return;
    impact.alteredColumns << name;
    if (clears || isInKeyOrFilter(builder, table, {name}))
        impact.clearedColumns << name;
}

bool standsOn(const DiffBuilder &builder, const Table &table, const QString &column)
{
    const auto reads = [&](const QString &sql) {
        return mentionsAny(builder.rules, sql, {column});
    };
    const auto gathers = [&](const auto &part) {
        return keysNameAny(part.keys, {column}) || reads(part.filterSql);
    };
    const auto covers = [&](const Index &index) {
        return gathers(index) || index.includeColumns.contains(column);
    };
    const auto refers = [&](const ForeignKey &key) { return key.columns.contains(column); };
    const auto searches = [&](const FullTextIndex &index) {
        return reads(index.columns.join(','));
    };
    using std::ranges::any_of;
    return any_of(table.indexes, covers) || any_of(table.statistics, gathers)
           || any_of(table.foreignKeys, refers) || any_of(table.fullTextIndexes, searches)
           || any_of(table.checks, reads, &CheckConstraint::expression)
           || any_of(table.columns, reads, &Column::generatedSql)
           || any_of(table.xmlIndexes, [&](const XmlIndex &one) { return one.column == column; });
}

// What is lifted comes back in the stage of the other alterations, so NOT NULL cannot wait beyond.
bool mustTightenEarly(const DiffBuilder &builder, const Table &current, const QString &column)
{
    const auto isRegenerated = [&](const Column &other) {
        return findNamed(current.columns, other.name)
               && mentionsAny(builder.rules, other.generatedSql, {column});
    };
    const auto isBound = [&](const Dependent &dependent) {
        return std::ranges::any_of(dependent.uses, [&](const Reference &use) {
            return use.relation == current.name && use.column == column;
        });
    };
    return standsOn(builder, current, column)
           || std::ranges::any_of(builder.pair.desiredTable(current.name)->columns, isRegenerated)
           || std::ranges::any_of(builder.pair.current().dependents, isBound);
}

void diffTraits(DiffBuilder &builder, const ObjectName &table, const Column &current,
                const Column &desired, TraitMove move)
{
    for (const ColumnTrait trait : {ColumnTrait::Sparse, ColumnTrait::Mask, ColumnTrait::RowGuid,
                                    ColumnTrait::NotForReplication}) {
        const bool wanted = hasTrait(desired, trait);
        const bool differs = trait == ColumnTrait::Mask
                                 ? current.maskFunction != desired.maskFunction
                                 : hasTrait(current, trait) != wanted;
        // A table has one ROWGUIDCOL, so all are lost before any is gained.
        if (differs && wanted == (move == TraitMove::Gain))
            builder.add(wanted ? Phase::AlterTables : Phase::AlterColumns, table,
                        SetColumnTrait{trait, current, desired});
    }
}

void refuseWhatIsFixed(DiffBuilder &builder, const ObjectName &table, const Column &current,
                       const Column &desired)
{
    if (!builder.options.capabilities.altersIdentity)
        refuseIdentityChange(builder, table, current, desired);
    if (current.rowVersion != desired.rowVersion)
        builder.obstruct(
            table,
            error("column.row-version",
                  Tr::tr("The server cannot change %1 to or from rowversion.").arg(desired.name),
                  desired.declared.location),
            Tr::tr("Declare a new column in its place."));
    if (current.encryptionType != desired.encryptionType
        || current.encryptionKey.compare(desired.encryptionKey, Qt::CaseInsensitive) != 0)
        builder.obstruct(table,
                         error("column.encryption",
                               Tr::tr("The encryption of %1 differs, and only a client that holds "
                                      "the keys can change it.")
                                   .arg(desired.name),
                               desired.declared.location),
                         Tr::tr("Change it first, with Set-SqlColumnEncryption or the Always "
                                "Encrypted wizard."));
}

} // namespace Quench
