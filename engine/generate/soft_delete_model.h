#pragma once

#include "engine/dialect/soft_delete/code_writer.h"
#include "engine/package/tools/patterns.h"

#include <deque>
#include <functional>

namespace Quench {

struct ModelledTable : SoftTable
{
    ToolFeatures features;
    bool takesPart = false;  // In cascades, restrictions and guards.
    QString whyTimeUnknown;  // Set unless it is known when a row became inactive.
    QList<SoftLink> parents; // Of the links in which both tables take part.
    QList<SoftLink> children;
};

// A template's soft-delete tables and the keys between them. Specs point into it.
class SoftDeleteModel
{
public:
    SoftDeleteModel(const Package &whole, const Template &part, Diagnostics &skips);
    Q_DISABLE_COPY_MOVE(SoftDeleteModel)
    ~SoftDeleteModel() = default;

    const std::deque<ModelledTable> &tables() const { return m_tables; }
    const ModelledTable *find(const ObjectName &name) const; // Or null.
    qsizetype positionOf(const SoftTable *table) const;

    // The place of each table's group, with parents first. Tables share a group if the links that
    // count lead from each to the other.
    QList<qsizetype> ranks(const std::function<bool(const SoftLink &)> &counts = {}) const;

    // A warning that something is not generated for the table.
    void skip(const QString &code, const Table &table, const QString &message,
              const QString &hint = {}) const;

    const Package &package;
    const Template &owner;
    const SchemaTools &tools;
    const PlatformRules &rules;
    const CodeWriter &writer;
    const Schema schema; // Normalized, so that types compare.

private:
    void add(const Table &table, const ToolFeatures &features);
    const Column *writableColumn(const Table &table, ColumnRole role) const;
    TypeClass classOf(const Column &column) const;
    QString whyTimeUnknown(const ModelledTable &table) const;
    void link(ModelledTable &child, const ForeignKey &key);
    void chooseGuardedParents();
    bool copiesUpdater(const ModelledTable &parent, const ModelledTable &child) const;

    Diagnostics &m_skips;
    std::deque<ModelledTable> m_tables;
    QHash<ObjectName, qsizetype> m_positions;
};

// Whether it exists only in the databases where a ShouldApplyExpression holds.
bool isConditional(const Table &table, const ForeignKey &key);

} // namespace Quench
