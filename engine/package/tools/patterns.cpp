#include "engine/package/tools/patterns.h"

#include "engine/package/format/table_format.h"
#include "engine/platform/sql_lexer.h"

#include <QHash>

#include <algorithm>

namespace Quench {
namespace {

// As a quench names them for a temporal table.
constexpr auto periodStart = "ValidFrom";
constexpr auto periodEnd = "ValidTo";
constexpr auto historySuffix = "_Hist";

QString configuredName(const Table &table, ColumnRole role, const ToolColumns &columns)
{
    switch (role) {
    case ColumnRole::Active:
        return columns.active;
    case ColumnRole::CreatedAt:
        return columns.createdAt;
    case ColumnRole::CreatedBy:
        return columns.createdBy;
    case ColumnRole::UpdatedBy:
        return columns.updatedBy;
    case ColumnRole::ValidFrom:
        return table.temporal ? periodStart : columns.validFrom;
    case ColumnRole::ValidTo:
        return table.temporal ? periodEnd : columns.validTo;
    case ColumnRole::Domain:
        break;
    }
    return {};
}

QStringList stringsIn(const QStringList &expressions, const PlatformRules &rules)
{
    QStringList strings;
    for (const QString &sql : expressions) {
        for (const Lexeme &lexeme : significantLexemes(sql, rules.facts().syntax)) {
            if (lexeme.kind != LexemeKind::String || !lexeme.terminated)
                continue;
            const QChar quote = lexeme.text.back();
            const QStringView inside = lexeme.text.mid(lexeme.text.indexOf(quote) + 1).chopped(1);
            strings << inside.toString().replace(QString(2, quote), quote);
        }
    }
    strings.removeDuplicates();
    return strings;
}

QList<PolymorphicLink> polymorphicLinksOf(const Table &table, const ToolColumns &columns,
                                          const PlatformRules &rules)
{
    QList<PolymorphicLink> links;
    for (const PolymorphicPattern &pattern : columns.polymorphicPatterns) {
        const Column *type = findColumnInAnyCase(table, pattern.typeColumn);
        const Column *id = findColumnInAnyCase(table, pattern.idColumn);
        if (type == nullptr || id == nullptr)
            continue;
        if (const QStringList checks = checksOnColumn(table, *type, rules); !checks.isEmpty())
            links << PolymorphicLink{type->name, id->name, stringsIn(checks, rules)};
    }
    return links;
}

TablePatterns ownPatternsOf(const Table &table, const SchemaTools &tools,
                            const PlatformRules &rules)
{
    const auto has = [&](ColumnRole role) {
        return !columnInRole(table, role, tools.columns).isEmpty();
    };
    TablePatterns patterns{settingsFor(tools, table)};
    const ToolFeatures &features = patterns.settings.features;
    patterns.hasActiveColumn = has(ColumnRole::Active);
    patterns.temporal = features.enableTemporalVersioning && table.temporal;
    patterns.softDelete = features.enableSoftDelete && patterns.hasActiveColumn
                          && (patterns.temporal || !hasTemporalTables(rules));
    patterns.appendOnly = features.detectAppendOnlyTables && !table.temporal && !patterns.softDelete
                          && has(ColumnRole::CreatedAt) && !has(ColumnRole::UpdatedBy);
    if (features.detectPolymorphicPatterns)
        patterns.polymorphic = polymorphicLinksOf(table, tools.columns, rules);
    if (patterns.temporal)
        patterns.historyTable = {table.name.schema, table.name.name + historySuffix};
    return patterns;
}

} // namespace

QList<TablePatterns> detectPatterns(const Schema &schema, const SchemaTools &tools,
                                    const PlatformRules &rules)
{
    QList<TablePatterns> all;
    QMultiHash<ObjectName, qsizetype> places; // Gated variants share a name.
    for (const Table &table : schema.tables) {
        places.insert(lookupName(table.name, rules), all.size());
        all << ownPatternsOf(table, tools, rules);
    }
    for (qsizetype i = 0; i < all.size(); ++i) {
        const Table &table = schema.tables[i];
        for (const qsizetype history : places.values(lookupName(all[i].historyTable, rules)))
            all[history] = {.settings = all[history].settings, .historyOf = table.name};
        for (const ForeignKey &key : table.foreignKeys) {
            for (const qsizetype parent : places.values(lookupName(key.relatedTable, rules))) {
                all[parent].isParent = true;
                all[parent].hasSoftDeleteChildren |= all[i].softDelete;
            }
        }
    }
    return all;
}

ColumnRole roleOf(const Table &table, const QString &column, const ToolColumns &columns)
{
    using R = ColumnRole;
    for (const R role :
         {R::Active, R::CreatedAt, R::CreatedBy, R::UpdatedBy, R::ValidFrom, R::ValidTo}) {
        if (column.compare(configuredName(table, role, columns), Qt::CaseInsensitive) == 0)
            return role;
    }
    return R::Domain;
}

QString columnInRole(const Table &table, ColumnRole role, const ToolColumns &columns)
{
    QString name = configuredName(table, role, columns);
    if (table.temporal && (role == ColumnRole::ValidFrom || role == ColumnRole::ValidTo))
        return name;
    const Column *column = findColumnInAnyCase(table, name);
    return column == nullptr ? QString() : column->name;
}

const Column *findColumnInAnyCase(const Table &table, const QString &name)
{
    if (const Column *exact = findNamed(table.columns, name))
        return exact;
    const auto found = std::ranges::find_if(table.columns, [&name](const Column &column) {
        return column.name.compare(name, Qt::CaseInsensitive) == 0;
    });
    return found == table.columns.end() ? nullptr : &*found;
}

bool hasTemporalTables(const PlatformRules &rules)
{
    return Format::tableFormat().find("IsTemporal", rules.platform())->isOn(rules.platform());
}

ObjectName lookupName(const ObjectName &name, const PlatformRules &rules)
{
    if (rules.facts().nameCase == Qt::CaseSensitive)
        return name;
    return {name.schema.toCaseFolded(), name.name.toCaseFolded()};
}

QStringList checksOnColumn(const Table &table, const Column &column, const PlatformRules &rules)
{
    const auto namesIt = [&](const Lexeme &lexeme) {
        return lexeme.isName()
               && rules.unquoteName(lexeme.text).compare(column.name, Qt::CaseInsensitive) == 0;
    };
    QStringList checks;
    if (!column.checkSql.isEmpty())
        checks << column.checkSql;
    for (const CheckConstraint &check : table.checks) {
        if (std::ranges::any_of(rules.lex(check.expression), namesIt))
            checks << check.expression;
    }
    return checks;
}

} // namespace Quench
