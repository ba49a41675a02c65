#include "engine/dialects/postgresql/partition_bounds.h"

#include "engine/dialects/postgresql/definitions.h"
#include "engine/dialects/postgresql/rules.h"
#include "engine/dialects/postgresql/sql_text.h"
#include "engine/diff/sql_names.h"

#include <algorithm>

namespace Quench::Postgres {
namespace {

QList<QStringList> bracketedLists(const QString &bounds)
{
    QList<QStringList> lists;
    int depth = 0;
    qsizetype start = 0;
    for (const Lexeme &lexeme : significantLexemes(rules(), bounds)) {
        if (lexeme.isSymbol('(')) {
            start = depth == 0 ? lexeme.offset + 1 : start;
            ++depth;
        } else if (lexeme.isSymbol(')')) {
            --depth;
            if (depth == 0)
                lists << listItems(bounds.mid(start, lexeme.offset - start));
        }
    }
    return lists;
}

bool isValueList(const QString &bounds)
{
    return bounds.startsWith(u"IN", Qt::CaseInsensitive);
}

QString partitionValue(const IndexKey &key)
{
    return keyValue(key) + collationSql(key.collation);
}

// Keys are compared from the left, and MINVALUE or MAXVALUE decides the matter where it stands.
QString reachesSql(const QList<IndexKey> &keys, const QStringList &bound)
{
    QString sql = "true";
    for (qsizetype i = std::min(keys.size(), bound.size()) - 1; i >= 0; --i) {
        const QString word = bound[i].toUpper();
        if (word == "MINVALUE" || word == "MAXVALUE")
            sql = word == "MINVALUE" ? "true" : "false";
        else
            sql = QString("(%1 > (%2) OR %1 = (%2) AND %3)")
                      .arg(partitionValue(keys[i]), bound[i], sql);
    }
    return sql;
}

} // namespace

bool listSameValues(const QString &leftBounds, const QString &rightBounds)
{
    return isValueList(leftBounds) && isValueList(rightBounds)
           && std::ranges::is_permutation(bracketedLists(leftBounds).value(0),
                                          bracketedLists(rightBounds).value(0));
}

QString withinBoundsSql(const QList<IndexKey> &keys, const QString &bounds)
{
    const QList<QStringList> lists = bracketedLists(bounds);
    QStringList conditions;
    if (lists.size() == 2) {
        for (const IndexKey &key : keys)
            conditions << keyValue(key) + " IS NOT NULL";
        conditions << reachesSql(keys, lists.first()) << "NOT " + reachesSql(keys, lists.last());
        return conditions.join(" AND ");
    }
    if (lists.size() != 1 || !isValueList(bounds))
        return {};
    for (const QString &value : lists.first())
        conditions << partitionValue(keys.value(0)) + " IS NOT DISTINCT FROM (" + value + ')';
    return conditions.join(" OR ");
}

} // namespace Quench::Postgres
