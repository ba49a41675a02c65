#include "engine/dialects/sqlserver/sql_text.h"

#include "engine/dialect/bundled_query.h"
#include "engine/dialect/sql_pieces.h"
#include "engine/dialects/sqlserver/rules.h"

namespace Quench::SqlServer {

QString quoted(const QString &name)
{
    return rules().quoteName(name);
}

QString quoted(const ObjectName &name)
{
    return quoteObject(name, rules());
}

QString quotedList(const QStringList &names)
{
    return quoteNames(names, rules());
}

QString literal(const QString &text)
{
    return rules().quoteString(text);
}

QString execSql(const QString &sql)
{
    return "EXEC (" + literal(sql) + ')';
}

QString unwrapped(const QString &sql)
{
    return withoutOuterBrackets(sql, rules());
}

QString bundledQuery(const QString &name)
{
    return Quench::bundledQuery("sqlserver", name);
}

QString scopedQueries(const QList<ObjectName> &objects, const QStringList &names)
{
    QStringList rows{"(N'')"};
    for (const ObjectName &object : objects)
        rows << '(' + literal(quoted(object)) + ')';
    QString sql = bundledQuery("scope").replace(":names", rows.join(", "));
    for (const QString &name : names)
        sql += bundledQuery(name);
    return sql;
}

} // namespace Quench::SqlServer
