#include "engine/dialects/mysql/key_ends.h"

#include "engine/base/tr.h"
#include "engine/dialects/mysql/types.h"

#include <QHash>

namespace Quench::MySql {
namespace {

bool canBeJoined(const Column &child, const Column &parent)
{
    const SqlType from = parseType(child.type);
    const SqlType to = parseType(parent.type);
    if (from.family == TypeFamily::Integer && to.family == TypeFamily::Integer)
        return from.base == to.base && from.isUnsigned == to.isUnsigned;
    if (from.family == TypeFamily::Text || to.family == TypeFamily::Text)
        return from.family == to.family && child.collation == parent.collation;
    return from.family == to.family || (!from.isNumber() && !to.isNumber());
}

QString typeWords(const Column &column)
{
    return (column.type + ' ' + column.collation).trimmed();
}

class KeyEnds
{
public:
    KeyEnds(const Schema &current, const Schema &desired)
    {
        for (const Table &table : current.tables)
            m_current.insert(table.name, &table);
        for (const Table &table : desired.tables)
            m_desired.insert(table.name, &table);
    }

    bool isDeclared(const ObjectName &table) const { return m_desired.contains(table); }

    Diagnostics check(const ObjectName &table, const ForeignKey &key) const
    {
        for (qsizetype i = 0; i < key.columns.size(); ++i) {
            const End child = endOf(table, key.columns[i]);
            const End parent = endOf(key.relatedTable, key.relatedColumns.value(i));
            if (!child.column || !parent.column || canBeJoined(*child.column, *parent.column)
                || (hasKey(table, key) && child.stays && parent.stays))
                continue;
            return {{.code = "key.incompatible",
                     .message = Tr::tr("Foreign key %1 would lead from %2 to %3 in %4.")
                                    .arg(key.name, typeWords(*child.column),
                                         typeWords(*parent.column), key.relatedTable.toText()),
                     .location = key.declared.location,
                     .object = table.toText(),
                     .hint = Tr::tr(
                         "Give both ends one type. If the package does not declare this table, "
                         "drop the key in a Before migration.")}};
        }
        return {};
    }

private:
    struct End
    {
        const Column *column = nullptr;
        bool stays = false;
    };

    bool hasKey(const ObjectName &table, const ForeignKey &key) const
    {
        return m_current.contains(table) && findNamed(m_current[table]->foreignKeys, key.name);
    }

    End endOf(const ObjectName &table, const QString &name) const
    {
        const Column *live =
            m_current.contains(table) ? findNamed(m_current[table]->columns, name) : nullptr;
        const Column *declared =
            isDeclared(table) ? findNamed(m_desired[table]->columns, name) : nullptr;
        return {declared ? declared : live,
                !declared || (live && typeWords(*live) == typeWords(*declared))};
    }

    QHash<ObjectName, const Table *> m_current;
    QHash<ObjectName, const Table *> m_desired;
};

} // namespace

Diagnostics mismatchedKeyEnds(const Schema &current, const Schema &desired)
{
    const KeyEnds ends(current, desired);
    Diagnostics problems;
    for (const Table &table : desired.tables) {
        for (const ForeignKey &key : table.foreignKeys)
            problems << ends.check(table.name, key);
    }
    for (const Table &table : current.tables) {
        for (const ForeignKey &key :
             ends.isDeclared(table.name) ? QList<ForeignKey>() : table.foreignKeys)
            problems << ends.check(table.name, key);
    }
    return problems;
}

} // namespace Quench::MySql
