#include "engine/docs/table_facts.h"

#include <QRegularExpression>

#include <algorithm>

namespace Quench {

QStringList keyTextsOf(const Index &index)
{
    QStringList texts;
    for (const IndexKey &key : index.keys)
        texts << (key.column.isEmpty() ? key.expression : key.column);
    return texts;
}

QStringList primaryKeyOf(const Table &table)
{
    const auto found = std::ranges::find(table.indexes, IndexKind::PrimaryKey, &Index::kind);
    return found == table.indexes.end() ? QStringList() : keyTextsOf(*found);
}

bool areUnique(const Table &table, const QStringList &columns)
{
    const auto isAmongThem = [&columns](const IndexKey &key) {
        return columns.contains(key.column);
    };
    return std::ranges::any_of(table.indexes, [&isAmongThem](const Index &index) {
        return index.isUnique() && index.filterSql.isEmpty() && !index.keys.isEmpty()
               && std::ranges::all_of(index.keys, isAmongThem);
    });
}

qsizetype foreignKeyWith(const Table &table, const QString &column)
{
    for (qsizetype key = 0; key < table.foreignKeys.size(); ++key) {
        if (table.foreignKeys[key].columns.contains(column))
            return key;
    }
    return -1;
}

QList<CheckConstraint> allChecksOf(const Table &table)
{
    QList<CheckConstraint> checks = table.checks;
    for (const Column &column : table.columns) {
        if (!column.checkSql.isEmpty())
            checks << CheckConstraint{.expression = column.checkSql, .column = column.name};
    }
    return checks;
}

QString actionWords(KeyAction action)
{
    static const QStringList words{"NO ACTION", "RESTRICT", "CASCADE", "SET NULL", "SET DEFAULT"};
    return words[int(action)]; // In KeyAction's order.
}

// The brackets of other types hold something else, such as a display width or labels.
TypeParts partsOfType(const QString &type)
{
    static const QRegularExpression sized(R"(^([a-z0-9 ]+?) *\( *(max|\d+) *(?:, *(-?\d+) *)?\))");
    static const QRegularExpression hasLength(R"((char|character|binary|bit|varying)$)");
    static const QRegularExpression isExact(R"(^(decimal|dec|numeric|fixed)$)");
    static const QRegularExpression hasPrecision(R"(^(float|double|real|time|datetime|interval))");
    const QRegularExpressionMatch match = sized.match(type.toLower().remove('[').remove(']'));
    const QString base = match.captured(1);
    const int first = match.captured(2).toInt();
    if (match.captured(2) == "max")
        return {.isMaxLength = true};
    if (base.contains(hasLength))
        return {.maxLength = first};
    if (base.contains(isExact) || match.hasCaptured(3))
        return {.precision = first, .scale = match.captured(3).toInt()};
    return base.contains(hasPrecision) ? TypeParts{.precision = first} : TypeParts{};
}

} // namespace Quench
