#include "engine/dialects/mysql/column_renames.h"

#include "engine/dialects/mysql/definitions.h"
#include "engine/dialects/mysql/rules.h"
#include "engine/dialects/mysql/types.h"
#include "engine/diff/sql_names.h"

// MariaDB follows a column's new name into expressions. MySQL has to be given them again, which
// copies the table; but it renames a foreign key's column only in place.
namespace Quench::MySql {
namespace {

bool isTouchy(const Table &table, const CheckConstraint &check)
{
    return check.validated && std::ranges::any_of(table.columns, [&check](const Column &column) {
               const SqlType type = parseType(column.type);
               const bool storedAsAnother =
                   type.isTime() || !type.labels.isEmpty()
                   || (type.isLong() && type.base != u"text" && type.base != u"blob");
               return storedAsAnother && mentionsAny(rules(), check.expression, {column.name});
           });
}

QString renameClause(const QString &from, const QString &to)
{
    return "RENAME COLUMN " + quoted(from) + " TO " + quoted(to);
}

QStringList redefinedCheck(const CheckConstraint &check)
{
    return {"DROP CHECK " + quoted(check.name), "ADD " + checkDefinition(check)};
}

// The table has its new names already.
class RenameWriter
{
public:
    RenameWriter(const SchemaPair &pair, const Table &table, const Flavour &flavour)
        : m_table(table)
        , m_flavour(flavour)
    {
        for (const Column &column : table.columns) {
            const QString oldName = pair.renames().liveName(table.name, column.name);
            if (oldName == column.name)
                continue;
            m_renamed << column.name;
            if (flavour.mariaDb || isInForeignKey(pair, table.name, column.name)) {
                m_clauses.inPlace << renameClause(oldName, column.name);
                m_first << column.name;
            } else {
                m_oldNames.insert(column.name, oldName);
            }
        }
    }

    ColumnRenames run()
    {
        if (m_flavour.mariaDb)
            return m_clauses;
        const bool needsCopy = redefine();
        if (!needsCopy)
            return {m_clauses.inPlace + m_clauses.copying, {}};
        if (!m_first.isEmpty())
            suspendChecks();
        return m_clauses;
    }

private:
    bool needsRedefining(const CheckConstraint &check) const
    {
        return isTouchy(m_table, check) || readsAny(rules(), check.expression, m_renamed);
    }

    // Says whether more than names had to be given.
    bool redefine()
    {
        QStringList &clauses = m_clauses.copying;
        qsizetype plain = 0;
        for (const Column &column : m_table.columns) {
            const QString oldName = m_oldNames.value(column.name, column.name);
            if (readsAny(rules(), column.generatedSql, m_renamed)) {
                clauses << "CHANGE COLUMN " + quoted(oldName) + ' ' + columnDefinition(column);
            } else if (oldName != column.name) {
                clauses << renameClause(oldName, column.name);
                ++plain;
            }
        }
        for (const CheckConstraint &check : m_table.checks) {
            if (needsRedefining(check))
                clauses << redefinedCheck(check);
        }
        for (const Index &index : m_table.indexes) {
            if (expressionsMentionAny(rules(), index.keys, m_renamed))
                clauses << "DROP INDEX " + quoted(index.name)
                        << "ADD " + indexDefinition(index, m_flavour);
        }
        return clauses.size() > plain;
    }

    // Until the second statement. If that never runs, the next quench enforces them.
    void suspendChecks()
    {
        for (CheckConstraint check : m_table.checks) {
            if (!needsRedefining(check))
                continue;
            check.expression = withColumnsRenamed(rules(), check.expression, m_oldNames);
            check.validated = false;
            m_clauses.inPlace << redefinedCheck(check);
        }
    }

    const Table &m_table;
    const Flavour &m_flavour;
    QSet<QString> m_renamed;
    QSet<QString> m_first;
    QHash<QString, QString> m_oldNames; // Of the others, by their new names.
    ColumnRenames m_clauses;
};

} // namespace

bool hasTouchyChecks(const Table &table, const Flavour &flavour)
{
    return !flavour.mariaDb
           && std::ranges::any_of(table.checks, [&table](const CheckConstraint &check) {
                  return isTouchy(table, check);
              });
}

bool isInForeignKey(const SchemaPair &pair, const ObjectName &table, const QString &column)
{
    for (const Table &holder : pair.current().schema.tables) {
        for (const ForeignKey &key : holder.foreignKeys) {
            if ((holder.name == table && key.columns.contains(column))
                || (key.relatedTable == table && key.relatedColumns.contains(column)))
                return true;
        }
    }
    return false;
}

ColumnRenames columnRenames(const SchemaPair &pair, const Table &table, const Flavour &flavour)
{
    return RenameWriter(pair, table, flavour).run();
}

} // namespace Quench::MySql
