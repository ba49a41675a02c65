#include "engine/dialects/sqlserver/generate/trigger_script.h"

#include "engine/dialects/sqlserver/definitions.h"
#include "engine/dialects/sqlserver/rules.h"
#include "engine/dialects/sqlserver/sql_text.h"

#include <algorithm>

namespace Quench::SqlServer {
namespace {

// A trigger runs once for a statement. "p" stands for the rows whose flag took the watched value.
class TriggerBody
{
public:
    explicit TriggerBody(const TriggerSpec &spec)
        : m_spec(spec)
        , m_table(*spec.on)
    {
    }

    SqlLines lines() const;

private:
    SqlLines changedRows(const QString &columns) const;
    QStringList carriedColumns() const;
    QString carried(const QString &row, const QString &since) const;
    QString sameRow(const SoftTable &table, const QString &one, const QString &other) const;
    QString inactiveSince(const SoftTable &table, const QString &row) const;
    QString sinceName() const;
    SqlLines refusal(const SoftLink &link) const;
    SqlLines update(const SoftLink &link, const SqlLines &parents) const;
    SqlLines levelByLevel() const;
    SqlLines parentRows() const;
    bool reactivates() const { return m_spec.kind == TriggerKind::Reactivation; }

    const TriggerSpec &m_spec;
    const SoftTable &m_table;
    const CodePieces m_sql{rules()};
};

QString TriggerBody::sameRow(const SoftTable &table, const QString &one, const QString &other) const
{
    ForeignKey identity;
    for (const Index &index : table.table->indexes) {
        for (const IndexKey &key :
             index.kind == IndexKind::PrimaryKey ? index.keys : QList<IndexKey>())
            identity.columns << key.column;
    }
    identity.relatedColumns = identity.columns;
    return m_sql.refersTo(one, other, identity);
}

SqlLines TriggerBody::changedRows(const QString &columns) const
{
    const QString before = m_sql.column("d", m_table.flag);
    return {"SELECT " + columns,
            "FROM inserted AS i JOIN deleted AS d ON " + sameRow(m_table, "i", "d"),
            QString("WHERE %1 = %3 AND (%2 <> %3 OR %2 IS NULL)")
                .arg(m_sql.column("i", m_table.flag), before, m_spec.watchedSql())};
}

// A current row's period never ends, and begins anew with any change. So the row became inactive
// when its last active version ended.
QString TriggerBody::inactiveSince(const SoftTable &table, const QString &row) const
{
    return QString("(SELECT MAX(h.[ValidTo]) FROM %1 FOR SYSTEM_TIME ALL AS h WHERE %2 AND %3 AND "
                   "h.[ValidTo] <= %4)")
        .arg(quoted(table.name()), sameRow(table, "h", row), m_sql.isActive("h", table),
             m_sql.column(row, table.validFrom));
}

// No carried column can have the name of the period's start.
QString TriggerBody::sinceName() const
{
    return quoted(m_table.validFrom);
}

QStringList TriggerBody::carriedColumns() const
{
    QStringList names;
    for (const Column &column : m_table.table->columns) {
        const auto needsIt = [&](const SoftLink &link) {
            return link.key->relatedColumns.contains(column.name, Qt::CaseInsensitive)
                   || (link.copiesUpdater && column.name == m_table.updatedBy);
        };
        if (std::ranges::any_of(m_spec.links, needsIt))
            names << column.name;
    }
    return names;
}

QString TriggerBody::carried(const QString &row, const QString &since) const
{
    QStringList items;
    for (const QString &name : carriedColumns())
        items << m_sql.column(row, name);
    if (reactivates())
        items << since + " AS " + sinceName();
    return items.join(", ");
}

SqlLines TriggerBody::parentRows() const
{
    return changedRows(carried("i", inactiveSince(m_table, "d")));
}

// The hint makes it wait for other writers even where reads use snapshots.
SqlLines TriggerBody::refusal(const SoftLink &link) const
{
    const QString obstacles = m_sql.obstacles(m_spec.kind, link, "i", " WITH (READCOMMITTEDLOCK)");
    return refusalIf(SqlLines{"IF EXISTS ("}
                         + indented(changedRows("1") << "  AND EXISTS (" + obstacles + "))"),
                     refusalText(m_spec.kind, link));
}

SqlLines TriggerBody::update(const SoftLink &link, const SqlLines &parents) const
{
    const SoftTable &child = *link.child;
    const QString since = "p." + sinceName();
    QStringList conditions{m_sql.isActive("c", child)};
    if (reactivates()) {
        conditions = {
            m_sql.isInactive("c", child),
            QString("%1 BETWEEN DATEADD(MILLISECOND, -%3, %2) AND DATEADD(MILLISECOND, "
                    "%3, %2)")
                .arg(inactiveSince(child, "c"), since, QString::number(m_spec.toleranceMs))};
        conditions << m_sql.otherParentsAllow(link);
    }
    SqlLines lines{"UPDATE c", m_sql.followParent(
                                   link, "p", reactivates() ? child.activeSql : child.inactiveSql)};
    if (link.isSelfReference())
        lines << "OUTPUT " + carried("inserted", since) + " INTO @next";
    lines << "FROM " + quoted(child.name()) + " AS c" << parents
          << "  ON " + m_sql.refersTo("c", "p", *link.key) << terminated(whereAll(conditions));
    if (!reactivates() || link.isSelfReference() || !guardsItself(child))
        return lines;
    return block("WHILE 1 = 1", lines << "IF @@ROWCOUNT = 0 BREAK;");
}

// By default a trigger's own updates of its table do not fire it again.
SqlLines TriggerBody::levelByLevel() const
{
    QStringList definitions;
    for (const QString &name : carriedColumns()) {
        const Column &column = *findNamed(m_table.table->columns, name);
        const QString type = column.type.isEmpty() ? "sql_variant" : typeWithCollation(column);
        definitions << quoted(name) + ' ' + type + " NULL";
    }
    if (reactivates())
        definitions << sinceName() + " datetime2 NULL";

    SqlLines pass;
    for (const SoftLink &link : m_spec.links)
        pass << update(link, {"JOIN @level AS p"}) << "";
    pass << "DELETE FROM @level;" << "INSERT INTO @level SELECT * FROM @next;"
         << "DELETE FROM @next;";
    const QString shape = " TABLE (" + definitions.join(", ") + ");";
    return SqlLines{"DECLARE @level" + shape, "DECLARE @next" + shape, "INSERT INTO @level"}
           + terminated(parentRows()) + block("WHILE EXISTS (SELECT 1 FROM @level)", pass);
}

SqlLines TriggerBody::lines() const
{
    // An update of no rows fires triggers too, so in a circle of tables this is what ends it.
    SqlLines lines{"IF NOT UPDATE(" + quoted(m_table.flag) + ") OR NOT EXISTS ("};
    lines << indented(changedRows("1"));
    lines.last() += ')';
    lines << "    RETURN;";

    const bool refuses = m_spec.kind == TriggerKind::Restrict || m_spec.kind == TriggerKind::Guard;
    if (!refuses && std::ranges::any_of(m_spec.links, &SoftLink::isSelfReference))
        return lines << "" << levelByLevel();
    for (const SoftLink &link : m_spec.links) {
        lines << ""
              << (refuses ? refusal(link)
                          : update(link, SqlLines{"JOIN ("} + indented(parentRows())
                                             + SqlLines{") AS p"}));
    }
    return lines;
}

} // namespace

QString triggerScript(const TriggerSpec &spec, const QString &mark)
{
    return moduleScript({"CREATE OR ALTER TRIGGER " + quoted(spec.name),
                         "ON " + quoted(spec.on->name()), "AFTER UPDATE"},
                        TriggerBody(spec).lines(), mark);
}

QString moduleScript(const SqlLines &head, const SqlLines &body, const QString &mark)
{
    return textOf(head + block("AS", SqlLines{"-- " + mark, "SET NOCOUNT ON;"} + body)
                  + SqlLines{"GO"});
}

SqlLines block(const QString &opening, const SqlLines &body)
{
    return SqlLines{opening, "BEGIN"} + indented(body) + SqlLines{"END;"};
}

// In a trigger, THROW also rolls the transaction back. To it a lone % begins a placeholder.
SqlLines refusalIf(const SqlLines &condition, const QString &message)
{
    return condition
           + SqlLines{"    THROW 50000, " + literal(QString(message).replace('%', "%%")) + ", 1;"};
}

} // namespace Quench::SqlServer
