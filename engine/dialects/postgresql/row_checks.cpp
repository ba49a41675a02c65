#include "engine/dialects/postgresql/row_checks.h"

#include "engine/base/tr.h"
#include "engine/dialects/postgresql/conversion.h"
#include "engine/dialects/postgresql/definitions.h"
#include "engine/dialects/postgresql/future_rows.h"
#include "engine/dialects/postgresql/sql_text.h"

namespace Quench::Postgres {
namespace {

// With this a policy that would hide rows is an error, not a count that is too low.
constexpr auto seeEveryRow = "SET LOCAL row_security = off";

RowCheck countOf(RowCheckEffect effect, const QString &description, const QString &from)
{
    return {effect,
            description,
            "SELECT * FROM " + from,
            {seeEveryRow, "SELECT count(*) FROM " + from}};
}

QString futureOf(const CheckedTable &table, const QString &usedSql, Descendants descendants)
{
    return futureRows(table.pair, table.name, usedSql, descendants) + " AS "
           + quoted(table.name.name);
}

QString liveOf(const CheckedTable &table)
{
    return liveRows(table.pair, table.name, Descendants::Included);
}

QString liveColumn(const CheckedTable &table, const QString &column)
{
    return quoted(table.pair.renames().liveName(table.name, column));
}

QStringList keyValues(const Index &index)
{
    QStringList values;
    for (const IndexKey &key : index.keys)
        values << keyValue(key) + collationSql(key.collation);
    return values;
}

QString whereAll(const QStringList &conditions)
{
    return conditions.isEmpty() ? QString() : " WHERE " + conditions.join(" AND ");
}

QStringList filterOf(const Index &index)
{
    return index.filterSql.isEmpty() ? QStringList() : QStringList{'(' + index.filterSql + ')'};
}

// A failed cast cannot be caught in a query, so a block tries the values: all at once, and only if
// that fails one by one.
QString tryEachValue(const QString &rows, const QString &column, const Conversion &conversion,
                     const QString &onFailure, const QString &atEnd)
{
    const QString body =
        "<<trial>> DECLARE\n    candidate record;\n    failures bigint := 0;\nBEGIN\n"
        "    BEGIN\n        PERFORM count(%1) FROM %2;\n"
        "    EXCEPTION WHEN data_exception OR integrity_constraint_violation THEN\n"
        "        FOR candidate IN SELECT %3 AS value FROM %2 LOOP\n"
        "            BEGIN\n                PERFORM %4;\n"
        "            EXCEPTION WHEN data_exception OR integrity_constraint_violation THEN\n"
        "                %5;\n            END;\n        END LOOP;\n    END;\n%6END";
    const QString own = "source." + column;
    return doBlock(body.arg(conversion.newValue(own), rows + " AS source", own,
                            conversion.newValue("trial.candidate.value"), onFailure, atEnd));
}

RowCheck misfitsByTrial(const CheckedTable &table, const Column &desired,
                        const Conversion &conversion, int serverVersion)
{
    const QString rows = liveOf(table);
    const QString column = liveColumn(table, desired.name);
    RowCheck check;
    check.countSql = QStringList{
        seeEveryRow,
        tryEachValue(rows, column, conversion, "failures := failures + 1",
                     "    PERFORM set_config('quench.failures', failures::text, true);\n"),
        "SELECT current_setting('quench.failures')"};
    if (serverVersion >= 16 && conversion.goesThroughText())
        check.findSql = QString("SELECT * FROM %1 WHERE NOT pg_input_is_valid(%2::text, %3)")
                            .arg(rows, column, literal(desired.type));
    else
        check.findSql =
            tryEachValue(rows, column, conversion, "RAISE NOTICE '%', candidate.value", {});
    return check;
}

// A declared enum may not exist yet, or lack labels, so the server cannot try the values.
QString isNoLabel(const SchemaPair &pair, const QString &type, const QString &value)
{
    for (const EnumType &declared : pair.desired().enums) {
        if (!namesType(type, declared.name))
            continue;
        const EnumType *existing = findNamed(pair.current().schema.enums, declared.name);
        QStringList labels;
        for (const QString &label : declared.labels + (existing ? existing->labels : QStringList()))
            labels << literal(label);
        return "CAST(" + value + " AS text) <> ALL (ARRAY[" + labels.join(", ") + "]::text[])";
    }
    return {};
}

// Its type may be a domain with a default.
const Column *newColumnLeftToItsType(const CheckedTable &table, const QString &name)
{
    const Table *current = table.pair.currentTable(table.name);
    const Table *desired = table.pair.desiredTable(table.name);
    if (!current || !desired || findNamed(current->columns, name))
        return nullptr;
    const Column *column = findNamed(desired->columns, name);
    const bool leftToType = column && column->defaultSql.isEmpty() && !column->isGenerated()
                            && parseType(column->type).family == TypeFamily::Unknown;
    return leftToType ? column : nullptr;
}

QString typeLacksDefault(const SchemaPair &pair, const QString &type)
{
    for (const DomainType &domain : pair.desired().domains) {
        if (namesType(type, domain.name) && !domain.defaultSql.isEmpty())
            return "false";
    }
    return "NOT EXISTS (SELECT FROM pg_type WHERE oid = to_regtype(" + literal(type)
           + ") AND typdefault IS NOT NULL)";
}

} // namespace

RowCheck nullsIn(const CheckedTable &table, const QString &column)
{
    const QString description = Tr::tr("with NULL in %1").arg(column);
    if (const Column *added = newColumnLeftToItsType(table, column))
        return countOf(RowCheckEffect::Fails, description,
                       liveOf(table) + " WHERE " + typeLacksDefault(table.pair, added->type));
    // IS NULL would also be true of a composite value whose fields are all NULL.
    return countOf(RowCheckEffect::Fails, description,
                   futureOf(table, quoted(column), Descendants::Included) + " WHERE "
                       + quoted(column) + " IS NOT DISTINCT FROM NULL");
}

RowCheck rowsFailing(const CheckedTable &table, const QString &name, const QString &predicate)
{
    return countOf(RowCheckEffect::Fails, Tr::tr("failing the check %1").arg(name),
                   futureOf(table, predicate, Descendants::Included) + " WHERE NOT (" + predicate
                       + ')');
}

RowCheck rowsBelongingIn(const CheckedTable &table, const QString &partition,
                         const QString &predicate)
{
    return countOf(RowCheckEffect::Fails,
                   Tr::tr("in another partition that belong in %1").arg(partition),
                   futureOf(table, predicate, Descendants::Included) + " WHERE " + predicate);
}

RowCheck duplicatesUnder(const CheckedTable &table, const Index &index)
{
    const QStringList values = keyValues(index);
    QStringList conditions = filterOf(index);
    if (!index.nullsNotDistinct) {
        for (const QString &value : values)
            conditions << value + " IS NOT NULL";
    }
    const QString keys = values.join(", ");
    const QString groups = " FROM "
                           + futureOf(table, keys + ' ' + index.filterSql, Descendants::Excluded)
                           + whereAll(conditions) + " GROUP BY " + keys + " HAVING count(*) > 1";
    return {
        RowCheckEffect::Fails,
        Tr::tr("with a duplicate key under %1").arg(index.name),
        "SELECT " + keys + ", count(*)" + groups,
        {seeEveryRow, "SELECT coalesce(sum(n), 0) FROM (SELECT count(*) AS n" + groups + ") AS g"}};
}

RowCheck conflictsUnder(const CheckedTable &table, const Index &exclude)
{
    const QStringList values = keyValues(exclude);
    QStringList outputs{"row_number() OVER () AS n"};
    QStringList conflicts{"a.n <> b.n"};
    for (qsizetype i = 0; i < values.size(); ++i) {
        const QString name = "key" + QString::number(i + 1);
        outputs << values[i] + " AS " + name;
        conflicts << QString("a.%1 %2 b.%1").arg(name, excludeOperator(exclude.keys[i]));
    }
    const QString rows =
        futureOf(table, values.join(' ') + ' ' + exclude.filterSql, Descendants::Excluded);
    const QString query =
        QString("(WITH r AS (SELECT %1 FROM %2%3) SELECT * FROM r a "
                "WHERE EXISTS (SELECT FROM r b%4)) AS conflicting")
            .arg(outputs.join(", "), rows, whereAll(filterOf(exclude)), whereAll(conflicts));
    return countOf(RowCheckEffect::Fails, Tr::tr("in conflict under %1").arg(exclude.name), query);
}

RowCheck orphansOf(const CheckedTable &table, const ForeignKey &key)
{
    QStringList filled;
    QStringList matches;
    for (qsizetype i = 0; i < key.columns.size(); ++i) {
        filled << "child." + quoted(key.columns[i]) + " IS NOT NULL";
        matches << "parent." + quoted(key.relatedColumns.value(i)) + " = child."
                       + quoted(key.columns[i]);
    }
    const auto rowsOf = [&table](const ObjectName &name, const QStringList &columns) {
        return futureRows(table.pair, name, quotedList(columns), Descendants::Excluded);
    };
    const QString from =
        QString("%1 AS child WHERE (%2) AND NOT EXISTS (SELECT FROM %3 AS parent%4)")
            .arg(rowsOf(table.name, key.columns),
                 filled.join(key.match == KeyMatch::Full ? " OR " : " AND "),
                 rowsOf(key.relatedTable, key.relatedColumns), whereAll(matches));
    return countOf(RowCheckEffect::Fails,
                   Tr::tr("without a parent in %1").arg(key.relatedTable.toText()), from);
}

RowCheck allRows(const CheckedTable &table)
{
    return countOf(RowCheckEffect::Informs, Tr::tr("in the table"), liveOf(table));
}

RowCheck valuesIn(const CheckedTable &table, const QString &column)
{
    return countOf(RowCheckEffect::Informs, Tr::tr("with a value in %1").arg(column),
                   liveOf(table) + " WHERE " + liveColumn(table, column)
                       + " IS DISTINCT FROM NULL");
}

RowCheck valuesFailingDomain(const CheckedTable &table, const Column &column,
                             const QString &predicate)
{
    const QString from = QString("%1 AS source WHERE (SELECT NOT (%2) FROM (SELECT source.%3) AS "
                                 "domain_value (value))")
                             .arg(liveOf(table), predicate, liveColumn(table, column.name));
    return countOf(
        RowCheckEffect::Fails,
        Tr::tr("of %1 whose %2 fails %3").arg(table.name.toText(), column.name, predicate), from);
}

QList<RowCheck> conversionChecks(const CheckedTable &table, const Column &current,
                                 const Column &desired, int serverVersion)
{
    const Conversion conversion(current, desired);
    if (conversion.keepsEveryValue())
        return {};
    const QString value = liveColumn(table, desired.name);
    const QString noLabel = isNoLabel(table.pair, desired.type, value);
    const QString misfit = noLabel.isEmpty() ? conversion.doesNotFit(value) : noLabel;
    RowCheck fit = misfit.isEmpty()
                       ? misfitsByTrial(table, desired, conversion, serverVersion)
                       : countOf(RowCheckEffect::Fails, {}, liveOf(table) + " WHERE " + misfit);
    fit.description = Tr::tr("whose %1 does not fit %2").arg(desired.name, desired.type);

    const QString different = conversion.comesOutDifferent(value);
    if (different.isEmpty() || !noLabel.isEmpty())
        return {fit};
    return {fit, countOf(RowCheckEffect::LosesData,
                         Tr::tr("whose %1 would change as %2").arg(desired.name, desired.type),
                         liveOf(table) + " WHERE " + different)};
}

} // namespace Quench::Postgres
