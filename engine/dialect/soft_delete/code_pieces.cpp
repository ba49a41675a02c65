#include "engine/dialect/soft_delete/code_pieces.h"

#include "engine/dialect/sql_pieces.h"

#include <algorithm>

namespace Quench {

SqlLines indented(SqlLines lines)
{
    for (QString &line : lines) {
        if (!line.isEmpty())
            line.prepend("    ");
    }
    return lines;
}

SqlLines terminated(SqlLines statement)
{
    statement.last() += ';';
    return statement;
}

SqlLines whereAll(const QStringList &conditions)
{
    SqlLines lines;
    for (const QString &condition : conditions)
        lines << (lines.isEmpty() ? "WHERE " : "  AND ") + condition;
    return lines;
}

QString textOf(const SqlLines &lines)
{
    return lines.join('\n') + '\n';
}

// Never translated: generated files must be the same for everybody.
QString refusalText(TriggerKind kind, const SoftLink &link)
{
    const QString child = link.child->name().name;
    const QString parent = link.parent->name().name;
    if (kind == TriggerKind::Guard)
        return QString("Cannot reactivate a row of %1 while its parent in %2 is inactive.")
            .arg(child, parent);
    return QString("Cannot soft-delete a row of %1 while it has active children in %2.")
        .arg(parent, child);
}

QString purgeArgumentsText()
{
    return "The grace period and the batch size must be 0 or more, and dry_run must not be NULL.";
}

QString dropWord(DeployedObject::Kind kind)
{
    return QStringList{"TRIGGER", "VIEW", "PROCEDURE"}.at(int(kind));
}

QString totalOf(const PurgeGroup &group, const QString &counter)
{
    QStringList counters;
    for (const PurgedTable &purged : group.tables)
        counters << counter.arg(purged.number);
    return counters.join(" + ");
}

bool guardsItself(const SoftTable &table)
{
    return std::ranges::any_of(table.guardedParents, &SoftLink::isSelfReference);
}

QString CodePieces::column(const QString &row, const QString &name) const
{
    return row + '.' + m_rules.quoteName(name);
}

QString CodePieces::isActive(const QString &row, const SoftTable &table) const
{
    return column(row, table.flag) + " = " + table.activeSql;
}

QString CodePieces::isInactive(const QString &row, const SoftTable &table) const
{
    return column(row, table.flag) + " = " + table.inactiveSql;
}

QString CodePieces::refersTo(const QString &child, const QString &parent,
                             const ForeignKey &key) const
{
    QStringList pairs;
    for (qsizetype i = 0; i < key.columns.size(); ++i)
        pairs << column(child, key.columns[i]) + " = "
                     + column(parent, key.relatedColumns.value(i));
    return pairs.join(" AND ");
}

QString CodePieces::followParent(const SoftLink &link, const QString &parent,
                                 const QString &flagSql) const
{
    const SoftTable &child = *link.child;
    QString sql = "SET " + m_rules.quoteName(child.flag) + " = " + flagSql;
    if (link.copiesUpdater) {
        sql += QString(", %1 = COALESCE(%2, %3)")
                   .arg(m_rules.quoteName(child.updatedBy), column(parent, link.parent->updatedBy),
                        column("c", child.updatedBy));
    }
    return sql;
}

QString CodePieces::obstacles(TriggerKind kind, const SoftLink &link, const QString &row,
                              const QString &hint) const
{
    const bool isGuard = kind == TriggerKind::Guard;
    const SoftTable &other = isGuard ? *link.parent : *link.child;
    return QString("SELECT 1 FROM %1 AS o%2 WHERE %3 AND %4")
        .arg(quoteObject(other.name(), m_rules), hint,
             isGuard ? refersTo(row, "o", *link.key) : refersTo("o", row, *link.key),
             isGuard ? isInactive("o", other) : isActive("o", other));
}

QStringList CodePieces::otherParentsAllow(const SoftLink &link,
                                          QString (*source)(const SoftLink &)) const
{
    QStringList conditions;
    for (const SoftLink &other : link.child->guardedParents) {
        if (other.key == link.key)
            continue;
        conditions << QString("NOT EXISTS (SELECT 1 FROM %1 AS o WHERE %2 AND %3)")
                          .arg(source ? source(other) : quoteObject(other.parent->name(), m_rules),
                               refersTo("c", "o", *other.key), isInactive("o", *other.parent));
    }
    return conditions;
}

QStringList CodePieces::mayBePurged(const PurgedTable &purged, const QString &row,
                                    const QString &cutoff,
                                    QString (*source)(const PurgedTable &, const Referrer &)) const
{
    const SoftTable &table = *purged.table;
    // The row may go by its table's name.
    const QString alias = table.name().name.compare("c", Qt::CaseInsensitive) == 0 ? "r" : "c";
    QStringList conditions{isInactive(row, table), column(row, table.validFrom) + " <= " + cutoff};
    for (const Referrer &referrer : purged.referrers) {
        conditions << QString("NOT EXISTS (SELECT 1 FROM %1 AS %2 WHERE %3)")
                          .arg(source ? source(purged, referrer)
                                      : quoteObject(referrer.table, m_rules),
                               alias, refersTo(alias, row, *referrer.key));
    }
    return conditions;
}

// Servers drop a view's comments, but keep its aliases.
SqlLines CodePieces::viewQuery(const ViewSpec &spec, const QString &mark) const
{
    return {"SELECT *", "FROM " + quoteObject(spec.of->name(), m_rules) + " AS " + mark,
            "WHERE " + m_rules.quoteName(spec.of->flag) + " = " + spec.flagSql + ';'};
}

} // namespace Quench
