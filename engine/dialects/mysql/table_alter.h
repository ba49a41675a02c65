#pragma once

#include "engine/dialects/mysql/alter_cost.h"
#include "engine/dialects/mysql/regrouping.h"
#include "engine/dialects/mysql/row_checks.h"

namespace Quench::MySql {

// The one ALTER TABLE of a table's turn. Each change keeps a step of its own, for its row checks
// and its consent; the first step holds the statement.
class TableAlter
{
public:
    TableAlter(const Schedule &schedule, Turn turn, const SchemaPair &pair, const Flavour &flavour,
               bool online);

    QList<Step> steps();

private:
    // These fill in m_step, add their clauses, and say what that costs.
    Cost add(const AddColumn &change);
    Cost add(const RenameColumn &change);
    Cost add(const DropColumn &change);
    Cost add(const AlterColumn &change);
    Cost add(const AddIndex &change);
    Cost add(const DropIndex &change);
    Cost add(const AlterIndex &change);
    Cost add(const AddForeignKey &change);
    Cost add(const DropForeignKey &change);
    Cost add(const RenameForeignKey &change);
    Cost add(const AddCheck &change);
    Cost add(const DropCheck &change);
    Cost add(const ValidateCheck &change);
    Cost add(const AlterTable &change);
    Cost add(const SetComment &change);
    Cost add(const Action &)
    {
        return Cost::Instant;
    } // Packages for this platform cannot ask for it.

    // In table_alter_columns.cpp
    Column columnAfterTurn(const QString &name) const;
    QString definitionOf(const Column &column) const;
    QString positionOf(const QString &column) const;
    Cost modify(const QString &column);
    void checkLastingKeys(const QString &column);

    // In table_alter_keys.cpp
    void rebuildIndex(const QString &oldName, const QString &name);
    void keepIndexName(const ForeignKey &key);
    void dropImpliedIndex(const ForeignKey &key);
    QList<Index> indexesAfterTurn() const;
    bool isDropped(const ForeignKey &key) const;
    bool comesBack(const ForeignKey &key) const;
    bool anyServes(const QList<Index> &indexes, const ForeignKey &key) const;
    void keepKeysIndexed();

    void clause(const QString &sql);
    void check(const RowCheck &rowCheck);
    QString statementOf(QStringList clauses) const;
    void finish(QList<Step> &steps, const QList<Cost> &costs) const;

    const Schedule &m_schedule;
    const Turn m_turn;
    const SchemaPair &m_pair;
    const Flavour &m_flavour;
    const bool m_online;
    const Table *m_desired;
    Table m_current; // For a new table, as it is created.
    const bool m_hasRows;
    const RowChecks m_rows;

    Step m_step;
    QStringList m_clauses;
    QStringList m_earlierClauses; // Of a statement that has to run apart, ahead of that one.
    QSet<QString> m_definedColumns;
    bool m_suspendsKeyChecks = false;
};

bool mayHaveRows(const SchemaPair &pair, const ObjectName &table);

} // namespace Quench::MySql
