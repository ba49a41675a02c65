#include "engine/base/tr.h"
#include "engine/dialects/mysql/definitions.h"
#include "engine/dialects/mysql/normalizer.h"
#include "engine/dialects/mysql/table_alter.h"
#include "engine/dialects/mysql/types.h"

namespace Quench::MySql {
namespace {

QString dropIndexClause(const QString &name)
{
    return name == u"PRIMARY" ? "DROP PRIMARY KEY" : "DROP INDEX " + quoted(name);
}

Index indexFor(const ForeignKey &key)
{
    Index index{.name = key.impliedIndex.isEmpty() ? key.name : key.impliedIndex};
    for (const QString &column : key.columns)
        index.keys << IndexKey{column};
    return index;
}

} // namespace

Cost TableAlter::add(const AddIndex &change)
{
    const Index &index = change.index;
    m_step.after = indexDefinition(index, m_flavour);
    clause("ADD " + m_step.after);
    if (index.isUnique())
        check(m_rows.duplicatesUnder(index));
    const auto isFullText = [](const Index &one) { return one.method == u"fulltext"; };
    if (m_hasRows && isFullText(index) && std::ranges::none_of(m_current.indexes, isFullText))
        m_step.hazards << Hazard{HazardKind::RewritesTable,
                                 Tr::tr("A table's first full-text index rebuilds it.")};
    // MariaDB makes a unique key on a whole TEXT or BLOB out of a hidden column.
    const bool isHashed =
        index.isUnique() && std::ranges::any_of(index.keys, [this](const IndexKey &key) {
            const Column *column = m_desired ? findNamed(m_desired->columns, key.column) : nullptr;
            return column && key.prefixLength == 0 && parseType(column->type).isLong();
        });
    return isHashed ? Cost::Copy : costOfAdding(index);
}

Cost TableAlter::add(const DropIndex &change)
{
    m_step.before = indexDefinition(change.index, m_flavour);
    clause(dropIndexClause(change.index.name));
    if (change.index.kind != IndexKind::PrimaryKey)
        return Cost::InPlace;
    const QList<Index> after = indexesAfterTurn();
    return findNamed(after, change.index.name) ? Cost::Rebuild : Cost::Copy;
}

// There is no clause for an index's comment, nor can one index take two clauses.
void TableAlter::rebuildIndex(const QString &oldName, const QString &name)
{
    QString liveName = oldName;
    for (const TimedChange &timed : m_schedule.at(m_turn)) {
        if (const auto *altered = timed.as<AlterIndex>(); altered && altered->desired.name == name)
            liveName = altered->current.name;
    }
    m_clauses.removeIf([&liveName](const QString &sql) {
        return sql.startsWith("RENAME INDEX " + quoted(liveName) + ' ')
               || sql.startsWith("ALTER INDEX " + quoted(liveName) + ' ');
    });
    Index index = *findNamed(m_desired->indexes, name);
    if (const Index *live = findNamed(m_current.indexes, liveName); live && !index.comment)
        index.comment = live->comment;
    clause(dropIndexClause(liveName));
    clause("ADD " + indexDefinition(index, m_flavour));
}

Cost TableAlter::add(const AlterIndex &change)
{
    m_step.before = indexDefinition(change.current, m_flavour);
    m_step.after = indexDefinition(change.desired, m_flavour);
    const QString rename =
        "RENAME INDEX " + quoted(change.current.name) + " TO " + quoted(change.desired.name);
    if (change.property == IndexProperty::Name)
        clause(rename);
    else if (m_clauses.contains(rename))
        rebuildIndex(change.current.name, change.desired.name);
    else
        clause("ALTER INDEX " + quoted(change.desired.name) + ' '
               + visibilityWord(change.desired, m_flavour));
    return Cost::InPlace;
}

// The index of a key that was made without a name is called after its first column. The server
// would replace it with one that is called after the key.
void TableAlter::keepIndexName(const ForeignKey &key)
{
    const QString &name = key.columns.first();
    const QList<Index> indexes = indexesAfterTurn();
    const Index *visible = findNamed(indexes, name);
    const Index index = visible ? *visible : indexFor(key);
    if (index.name != name || index.isUnique() || index.keys.size() != key.columns.size()
        || (!visible && anyServes(indexes, key)))
        return;
    clause(dropIndexClause(name));
    clause("ADD " + indexDefinition(index, m_flavour));
}

// With its checks on, the server copies the table to test the rows.
Cost TableAlter::add(const AddForeignKey &change)
{
    m_step.after = foreignKeyDefinition(change.key);
    if (m_turn == Turn::RestoreForeignKeys)
        keepIndexName(change.key);
    clause("ADD " + m_step.after);
    check(m_rows.orphansOf(change.key));
    if (!m_online || !m_hasRows)
        return Cost::Copy;
    m_suspendsKeyChecks = true;
    m_step.note = Tr::tr("The rows are checked just before. One written between that and the "
                         "end of this step is not.");
    return Cost::InPlace;
}

Cost TableAlter::add(const DropForeignKey &change)
{
    m_step.before = foreignKeyDefinition(change.key);
    clause("DROP FOREIGN KEY " + quoted(change.key.name));
    if (!comesBack(change.key))
        dropImpliedIndex(change.key);
    return Cost::InPlace;
}

// The rows already satisfy it, and it is never missing.
Cost TableAlter::add(const RenameForeignKey &change)
{
    m_step.before = change.from;
    m_step.after = change.key.name;
    m_suspendsKeyChecks = true;
    clause("DROP FOREIGN KEY " + quoted(change.from));
    dropImpliedIndex(*findNamed(m_current.foreignKeys, change.from));
    clause("ADD " + foreignKeyDefinition(change.key));
    return Cost::InPlace;
}

void TableAlter::dropImpliedIndex(const ForeignKey &key)
{
    if (!key.impliedIndex.isEmpty())
        clause(dropIndexClause(key.impliedIndex));
}

bool TableAlter::isDropped(const ForeignKey &key) const
{
    return std::ranges::any_of(m_schedule.changes, [&key](const TimedChange &timed) {
        const auto *dropped = timed.as<DropForeignKey>();
        return dropped && dropped->key.name == key.name;
    });
}

bool TableAlter::comesBack(const ForeignKey &key) const
{
    return std::ranges::any_of(m_schedule.changes, [&key](const TimedChange &timed) {
        const auto *added = timed.as<AddForeignKey>();
        return added && added->key.name == key.name && added->key.columns == key.columns;
    });
}

// Without the implied ones.
QList<Index> TableAlter::indexesAfterTurn() const
{
    QList<Index> indexes = m_current.indexes;
    for (const TimedChange &timed : m_schedule.changes) {
        if (timed.turn > m_turn)
            continue;
        if (const auto *added = timed.as<AddIndex>())
            indexes << added->index;
        else if (const auto *dropped = timed.as<DropIndex>())
            indexes.removeIf(
                [dropped](const Index &index) { return index.name == dropped->index.name; });
    }
    return indexes;
}

// MySQL makes an index for a key beside one that descends.
bool TableAlter::anyServes(const QList<Index> &indexes, const ForeignKey &key) const
{
    return std::ranges::any_of(indexes, [&](const Index &index) {
        return startsWithColumns(index, key.columns)
               && (m_flavour.mariaDb
                   || std::ranges::none_of(index.keys.first(key.columns.size()),
                                           &IndexKey::descending));
    });
}

// A foreign key needs an index at every moment, and no second one once a declared index serves it.
void TableAlter::keepKeysIndexed()
{
    QList<Index> gained;
    QList<Index> lost;
    for (const TimedChange &timed : m_schedule.at(m_turn)) {
        if (const auto *added = timed.as<AddIndex>())
            gained << added->index;
        else if (const auto *dropped = timed.as<DropIndex>())
            lost << dropped->index;
    }
    QList<Index> remaining = indexesAfterTurn();
    for (const ForeignKey &key : std::as_const(m_current.foreignKeys)) {
        if (key.impliedIndex.isEmpty())
            continue;
        const bool isThere = !isDropped(key) || comesBack(key);
        if (isThere && anyServes(gained, key))
            dropImpliedIndex(key);
        if (m_clauses.contains(dropIndexClause(key.impliedIndex)))
            lost << indexFor(key);
        else if (isThere)
            remaining << indexFor(key);
    }
    if (m_turn == Turn::RenameForeignKeys)
        return; // The new key brings its own.
    for (const ForeignKey &key : std::as_const(m_current.foreignKeys)) {
        if (isDropped(key) || !anyServes(lost, key) || anyServes(remaining, key))
            continue;
        remaining << indexFor(key);
        clause("ADD " + indexDefinition(remaining.last(), m_flavour));
    }
}

} // namespace Quench::MySql
