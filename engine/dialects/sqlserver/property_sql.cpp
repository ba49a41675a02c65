#include "engine/dialects/sqlserver/property_sql.h"

#include "engine/dialects/sqlserver/sql_text.h"

namespace Quench::SqlServer {
namespace {

QString levelsOf(const PropertyHolder &holder)
{
    QString sql = QString("'SCHEMA', %1, '%2', %3")
                      .arg(literal(holder.object.schema), holder.type, literal(holder.object.name));
    if (!holder.partType.isEmpty())
        sql += ", '" + holder.partType + "', " + literal(holder.part);
    return sql;
}

QString ifPropertyExists(const PropertyHolder &holder, const QString &name)
{
    return QString("IF EXISTS (SELECT 1 FROM sys.fn_listextendedproperty(%1, %2%3))\n    ")
        .arg(literal(name), levelsOf(holder), holder.partType.isEmpty() ? ", NULL, NULL" : "");
}

QString writeProperty(const QString &verb, const PropertyHolder &holder, const QString &name,
                      const QString &value)
{
    return QString("EXEC sys.sp_%1extendedproperty %2, %3, %4")
        .arg(verb, literal(name), literal(value), levelsOf(holder));
}

} // namespace

QString addPropertySql(const PropertyHolder &holder, const QString &name, const QString &value)
{
    return writeProperty("add", holder, name, value);
}

QString setPropertySql(const PropertyHolder &holder, const QString &name, const QString &value)
{
    return ifPropertyExists(holder, name) + writeProperty("update", holder, name, value)
           + ";\nELSE\n    " + addPropertySql(holder, name, value);
}

QString dropPropertySql(const PropertyHolder &holder, const QString &name)
{
    return ifPropertyExists(holder, name) + "EXEC sys.sp_dropextendedproperty " + literal(name)
           + ", " + levelsOf(holder);
}

QStringList addPropertiesSql(const PropertyHolder &holder, const ExtendedProperties &properties)
{
    QStringList statements;
    for (const auto &[name, value] : properties.asKeyValueRange())
        statements << addPropertySql(holder, name, value);
    return statements;
}

} // namespace Quench::SqlServer
