#include "engine/generate/soft_delete_model.h"

#include "engine/base/tr.h"
#include "engine/dialects/code_writer_registry.h"
#include "engine/dialects/dialect_registry.h"
#include "engine/dialects/rules_registry.h"
#include "engine/diff/ordering.h"

#include <algorithm>

namespace Quench {
namespace {

// The literal as a column of the class takes it. Empty if it cannot.
QString fittedLiteral(const QString &literal, TypeClass type)
{
    const bool isString = literal.endsWith('\'') || literal.endsWith('"');
    if (type == TypeClass::Other || type == TypeClass::Moment)
        return isString ? literal : '\'' + literal + '\'';
    const QString bare = literal.toLower().remove('\'');
    const QStringList truths{"0", "1", "false", "true"};
    const qsizetype truth = truths.indexOf(bare);
    if (type == TypeClass::Boolean && truth >= 0)
        return truth % 2 == 1 ? "true" : "false";
    if (type == TypeClass::Boolean)
        return isString ? literal : QString();
    bool isNumber = false;
    bare.toDouble(&isNumber);
    return isNumber ? bare : truths.value(truth < 0 ? -1 : truth % 2);
}

bool isAuditKey(const Table &table, const ForeignKey &key, const ToolColumns &columns)
{
    return std::ranges::any_of(key.columns, [&](const QString &column) {
        const ColumnRole role = roleOf(table, column, columns);
        return role == ColumnRole::CreatedBy || role == ColumnRole::UpdatedBy;
    });
}

} // namespace

SoftDeleteModel::SoftDeleteModel(const Package &whole, const Template &part, Diagnostics &skips)
    : package(whole)
    , owner(part)
    , tools(*whole.tools)
    , rules(rulesFor(whole.product.platform))
    , writer(codeWriterFor(whole.product.platform))
    , schema(dialectFor(whole.product.platform).normalized(part.schema))
    , m_skips(skips)
{
    const QList<TablePatterns> patterns = detectPatterns(schema, tools, rules);
    for (qsizetype i = 0; i < patterns.size(); ++i) {
        if (patterns[i].softDelete)
            add(schema.tables[i], patterns[i].settings.features);
    }
    for (ModelledTable &child : m_tables) {
        for (const ForeignKey &key : child.table->foreignKeys)
            link(child, key);
    }
    chooseGuardedParents();
}

const ModelledTable *SoftDeleteModel::find(const ObjectName &name) const
{
    const qsizetype position = m_positions.value(lookupName(name, rules), -1);
    return position < 0 ? nullptr : &m_tables[position];
}

qsizetype SoftDeleteModel::positionOf(const SoftTable *table) const
{
    return m_positions.value(lookupName(table->name(), rules));
}

QList<qsizetype> SoftDeleteModel::ranks(const std::function<bool(const SoftLink &)> &counts) const
{
    Prerequisites parents;
    for (const ModelledTable &table : m_tables) {
        parents.emplaceBack();
        for (const SoftLink &link : table.parents) {
            if (!link.isSelfReference() && (!counts || counts(link)))
                parents.last() << positionOf(link.parent);
        }
    }
    const QList<QList<qsizetype>> groups = orderedGroups(parents);
    QList<qsizetype> places(parents.size());
    for (qsizetype place = 0; place < groups.size(); ++place) {
        for (const qsizetype position : groups[place])
            places[position] = place;
    }
    return places;
}

void SoftDeleteModel::skip(const QString &code, const Table &table, const QString &message,
                           const QString &hint) const
{
    m_skips << Diagnostic{Severity::Warning,   code, message, table.declared.location,
                          table.name.toText(), hint};
}

void SoftDeleteModel::add(const Table &table, const ToolFeatures &features)
{
    const Column &flag = *findColumnInAnyCase(table, tools.columns.active);
    if (!table.declared.gate.isEmpty() || !flag.declared.gate.isEmpty()) {
        skip("generate.conditional", table,
             Tr::tr("No code: the table or its flag exists only where a condition holds."));
        return;
    }
    ModelledTable entry{{&table, flag.name, fittedLiteral(tools.columns.activeValue, classOf(flag)),
                         fittedLiteral(tools.columns.inactiveValue, classOf(flag))},
                        features};
    if (entry.activeSql.isEmpty() || entry.inactiveSql.isEmpty()
        || entry.activeSql == entry.inactiveSql) {
        skip("generate.flag-type", table,
             Tr::tr("No code: %1 and %2 are not two values of the flag's type, %3.")
                 .arg(tools.columns.activeValue, tools.columns.inactiveValue, flag.type));
        return;
    }
    entry.takesPart = features.softDeleteMode != SoftDeleteMode::Ignore;
    if (entry.takesPart && flag.isGenerated()) {
        entry.takesPart = false;
        skip("generate.flag-type", table,
             Tr::tr("No triggers: %1 is computed, so they could not set it.").arg(flag.name));
    }
    if (const Column *updater = writableColumn(table, ColumnRole::UpdatedBy))
        entry.updatedBy = updater->name;
    entry.validFrom = columnInRole(table, ColumnRole::ValidFrom, tools.columns);
    entry.whyTimeUnknown = whyTimeUnknown(entry);
    m_positions.insert(lookupName(table.name, rules), qsizetype(m_tables.size()));
    m_tables.push_back(entry);
}

const Column *SoftDeleteModel::writableColumn(const Table &table, ColumnRole role) const
{
    const Column *column = findNamed(table.columns, columnInRole(table, role, tools.columns));
    const bool isWritable = column && !column->isGenerated() && column->declared.gate.isEmpty();
    return isWritable ? column : nullptr;
}

TypeClass SoftDeleteModel::classOf(const Column &column) const
{
    const QString written = QString(column.type).remove('"');
    for (const DomainType &domain : schema.domains) {
        if (written == domain.name.toText() || written == domain.name.name)
            return writer.classOf(domain.type);
    }
    return writer.classOf(column.type);
}

QString SoftDeleteModel::whyTimeUnknown(const ModelledTable &table) const
{
    if (table.table->temporal)
        return {};
    if (table.validFrom.isEmpty())
        return Tr::tr("it has no column %1").arg(tools.columns.validFrom);
    const Column *column = writableColumn(*table.table, ColumnRole::ValidFrom);
    if (column == nullptr)
        return Tr::tr("%1 is computed or conditional").arg(table.validFrom);
    if (classOf(*column) != TypeClass::Moment)
        return Tr::tr("%1 is a %2, not a date with a time").arg(column->name, column->type);
    if (!column->onUpdateSql.isEmpty())
        return Tr::tr("%1 moves with every update").arg(column->name);
    if (!table.takesPart || !tools.generateTriggers)
        return Tr::tr("it gets no trigger that stamps %1").arg(column->name);
    return {};
}

// Whoever wrote a row does not own it: it must not go when that user does.
void SoftDeleteModel::link(ModelledTable &child, const ForeignKey &key)
{
    const ModelledTable *found = find(key.relatedTable);
    if (found == nullptr || !found->takesPart || !child.takesPart
        || isAuditKey(*child.table, key, tools.columns))
        return;
    if (isConditional(*child.table, key)) {
        skip(
            "generate.conditional", *child.table,
            Tr::tr("No trigger follows %1: it exists only where a condition holds.").arg(key.name));
        return;
    }
    ModelledTable &parent = m_tables[positionOf(found)];
    const SoftLink link{&child, &parent, &key, copiesUpdater(parent, child)};
    child.parents << link;
    parent.children << link;
}

// With guards all around a circle, rows that refer to each other could never come back.
void SoftDeleteModel::chooseGuardedParents()
{
    const QList<qsizetype> rank = ranks();
    for (ModelledTable &child : m_tables) {
        const auto isOptional = [&child](const QString &name) {
            const Column *column = findColumnInAnyCase(*child.table, name);
            return column != nullptr && column->nullable;
        };
        for (const SoftLink &link : std::as_const(child.parents)) {
            if (link.isSelfReference() || rank[positionOf(&child)] != rank[positionOf(link.parent)]
                || std::ranges::none_of(link.key->columns, isOptional)) {
                child.guardedParents << link;
            } else if (tools.generateTriggers && child.features.generateReactivationGuards) {
                skip("generate.circle", *child.table,
                     Tr::tr("No guard on %1: it closes a circle of tables, whose rows could then "
                            "never be reactivated.")
                         .arg(link.key->name));
            }
        }
    }
}

bool SoftDeleteModel::copiesUpdater(const ModelledTable &parent, const ModelledTable &child) const
{
    if (parent.updatedBy.isEmpty() || child.updatedBy.isEmpty())
        return false;
    const Column &from = *findNamed(parent.table->columns, parent.updatedBy);
    const Column &to = *findNamed(child.table->columns, child.updatedBy);
    if (from.type.section('(', 0, 0) == to.type.section('(', 0, 0)
        || (classOf(from) == TypeClass::Number && classOf(to) == TypeClass::Number))
        return true;
    skip("generate.updater-type", *child.table,
         Tr::tr("%1 is not copied from %2: it is a %3 there, and a %4 here.")
             .arg(to.name, parent.name().toText(), from.type, to.type));
    return false;
}

bool isConditional(const Table &table, const ForeignKey &key)
{
    const auto isGated = [&table](const QString &name) {
        const Column *column = findColumnInAnyCase(table, name);
        return column != nullptr && !column->declared.gate.isEmpty();
    };
    return !table.declared.gate.isEmpty() || !key.declared.gate.isEmpty()
           || std::ranges::any_of(key.columns, isGated);
}

} // namespace Quench
