#include "engine/diff/diff_builder.h"
#include "engine/diff/sql_names.h"
#include "engine/diff/unspoken.h"

#include <algorithm>

namespace Quench {
namespace {

// Naming what is in force anyway is no difference.
bool sameOption(const QString &current, const QString &implied, const QString &desired)
{
    return desired == current || (current.isEmpty() && desired == implied);
}

// A catalog leaves out the schema where the search path finds the name anyway.
QString unqualified(const QString &name)
{
    return name.contains('.') ? name.section('.', 1) : name;
}

bool sameKey(const IndexKey &current, const IndexKey &desired)
{
    return current.column == desired.column && current.expression == desired.expression
           && current.descending == desired.descending
           && current.nullsFirst.value_or(current.descending)
                  == desired.nullsFirst.value_or(desired.descending)
           && sameOption(current.collation, current.impliedCollation, desired.collation)
           && sameOption(unqualified(current.operatorClass),
                         unqualified(current.impliedOperatorClass),
                         unqualified(desired.operatorClass))
           && unqualified(current.excludeOperator) == unqualified(desired.excludeOperator)
           && current.prefixLength == desired.prefixLength;
}

bool sameIndex(const Index &current, const Index &desired, const Capabilities &server)
{
    const bool sameLayout = current.columnStore == desired.columnStore
                            && (current.clustered == desired.clustered || !server.clustersRows);
    return current.valid && sameLayout && current.kind == desired.kind
           && sameKeys(current.keys, desired.keys)
           && current.includeColumns == desired.includeColumns
           && current.filterSql == desired.filterSql && current.method == desired.method
           && current.parser == desired.parser
           && current.nullsNotDistinct == desired.nullsNotDistinct
           && current.deferrable == desired.deferrable
           && current.initiallyDeferred == desired.initiallyDeferred;
}

class IndexDiffer
{
public:
    IndexDiffer(DiffBuilder &builder, const Table &current, const Table &desired)
        : m_builder(builder)
        , m_current(current)
        , m_desired(desired)
        , m_impact(builder.impacts.value(desired.name))
    {
    }

    void run();

private:
    bool computesFrom(const Index &index, const QSet<QString> &columns) const;
    bool covers(const Index &index, const QSet<QString> &columns) const;
    bool isDisturbed(const Index &index) const;
    bool isSpare(const Index &index) const;
    bool mayDrop(const Index &index) const { return m_builder.mayDrop(m_desired, index); }
    bool isHeldElsewhere(const QString &name) const;
    const Index *findRenamed(const Index &desired) const;
    void diffDeclared(const Index &desired);
    void diffUndeclared(const Index &index);
    void keep(const Index &current, const Index &desired);
    void rebuild(const Index &current, const Index &desired, Phase phase);
    void drop(const Index &index);

    DiffBuilder &m_builder;
    const Table &m_current;
    const Table &m_desired;
    const Impact m_impact;
    QSet<QString> m_renamed;
};

void IndexDiffer::run()
{
    for (const Index &index : m_desired.indexes)
        diffDeclared(index);
    for (const Index &index : m_current.indexes) {
        if (isSpare(index))
            diffUndeclared(index);
    }
}

bool IndexDiffer::computesFrom(const Index &index, const QSet<QString> &columns) const
{
    return expressionsMentionAny(m_builder.rules, index.keys, columns)
           || mentionsAny(m_builder.rules, index.filterSql, columns);
}

bool IndexDiffer::covers(const Index &index, const QSet<QString> &columns) const
{
    return keysNameAny(index.keys, columns) || containsAny(index.includeColumns, columns)
           || computesFrom(index, columns);
}

// The server carries an index on plain columns through a change of type. An expression would keep
// the casts of the old type, so it is built anew from the declared text. So is a key that names a
// collation or class: if that was the column's own, it would change with the column.
bool IndexDiffer::isDisturbed(const Index &index) const
{
    const bool hasOptions = std::ranges::any_of(index.keys, [this](const IndexKey &key) {
        return m_impact.incompatibleColumns.contains(key.column)
               && !(key.collation.isEmpty() && key.operatorClass.isEmpty());
    });
    return hasOptions || covers(index, m_impact.vanishingColumns() + m_impact.clearedColumns)
           || computesFrom(index, m_impact.retypedColumns);
}

bool IndexDiffer::isSpare(const Index &index) const
{
    return !index.inherited && !m_renamed.contains(index.name)
           && !findNamed(m_desired.indexes, index.name);
}

// Renames come in no order, so the name might not be free yet. All drops come before a build.
bool IndexDiffer::isHeldElsewhere(const QString &name) const
{
    const auto holdsIt = [&](const auto &relation) {
        return relation.name.schema == m_desired.name.schema && findNamed(relation.indexes, name);
    };
    const Schema &current = m_builder.pair.current().schema;
    return m_builder.rules.facts().indexNamesPerSchema
           && (std::ranges::any_of(current.tables, holdsIt)
               || std::ranges::any_of(current.storedViews, holdsIt));
}

// An index that would be dropped and is just like the missing one is renamed instead.
const Index *IndexDiffer::findRenamed(const Index &desired) const
{
    for (const Index &index : m_current.indexes) {
        if (isSpare(index) && sameIndex(index, desired, m_builder.options.capabilities)
            && !isDisturbed(desired) && mayDrop(index))
            return isHeldElsewhere(desired.name) ? nullptr : &index;
    }
    return nullptr;
}

void IndexDiffer::diffDeclared(const Index &desired)
{
    if (const Index *current = findNamed(m_current.indexes, desired.name)) {
        if (!sameIndex(*current, desired, m_builder.options.capabilities))
            rebuild(*current, desired, Phase::AddConstraints);
        else if (isDisturbed(desired))
            rebuild(*current, desired, Phase::RestoreConstraints);
        else
            keep(*current, desired);
    } else if (const Index *renamed = findRenamed(desired)) {
        m_renamed << renamed->name;
        m_builder.add(Phase::RenameIndexes, m_desired.name,
                      AlterIndex{IndexProperty::Name, *renamed, desired});
        keep(*renamed, desired);
    } else {
        m_builder.add(Phase::AddConstraints, m_desired.name, AddIndex{desired});
    }
}

void IndexDiffer::diffUndeclared(const Index &index)
{
    const QSet<QString> &gone = m_impact.droppedColumns;
    if (mayDrop(index) || keysReadAny(m_builder.rules, index.keys, gone)
        || containsAny(index.includeColumns, gone)
        || readsAny(m_builder.rules, index.filterSql, gone))
        drop(index);
    else if (covers(index, m_impact.bareColumns()))
        rebuild(index, index, Phase::RestoreConstraints);
}

void IndexDiffer::keep(const Index &current, const Index &desired)
{
    const auto alter = [&](IndexProperty property) {
        m_builder.add(Phase::AddConstraints, m_desired.name,
                      AlterIndex{property, current, desired});
    };
    const bool managesFill = m_builder.options.updateFillFactor || m_desired.updateFillFactor
                             || desired.updateFillFactor;
    // A package cannot give an exclude constraint one.
    if (managesFill && current.fillFactor != desired.fillFactor
        && desired.kind != IndexKind::Exclude)
        alter(IndexProperty::FillFactor);

    if (!desired.compression.isEmpty() && current.compression != desired.compression)
        m_builder.add(Phase::AddConstraints, m_desired.name,
                      SetCompression{desired, current.compression, desired.compression});

    // Marking one index takes the mark from the other.
    const bool markMoves =
        current.clustered && std::ranges::any_of(m_desired.indexes, &Index::clustered);
    if (current.clustered != desired.clustered && !markMoves)
        alter(IndexProperty::Clustering);
    if (current.visible != desired.visible)
        alter(IndexProperty::Visibility);
    const CommentOn subject = desired.isConstraint() ? CommentOn::Constraint : CommentOn::Index;
    m_builder.diffComment(Phase::AddConstraints, m_desired.name, subject, desired.name,
                          current.comment, desired.comment);
}

void IndexDiffer::rebuild(const Index &current, const Index &desired, Phase phase)
{
    drop(current);
    m_builder.add(phase, m_desired.name, AddIndex{withUnspoken(desired, current)});
}

void IndexDiffer::drop(const Index &index)
{
    m_builder.add(Phase::DropConstraints, m_desired.name, DropIndex{index});
    m_builder.impacts[m_desired.name].droppedIndexes << index.name;
}

} // namespace

bool sameKeys(const QList<IndexKey> &current, const QList<IndexKey> &desired)
{
    return std::ranges::equal(current, desired, sameKey);
}

void diffIndexes(DiffBuilder &builder, const Table &current, const Table &desired)
{
    IndexDiffer(builder, current, desired).run();
}

} // namespace Quench
