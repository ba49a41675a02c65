#include "engine/package/policy/table_policies.h"

#include "engine/base/tr.h"
#include "engine/package/policy/convention_policies.h"

#include <QRegularExpression>

namespace Quench {
namespace {

template<PolicyLevel Level>
PolicyLevel always(const PolicyScope & /*scope*/, const Table & /*table*/)
{
    return Level;
}

PolicyLevel keyTargetLevel(const PolicyScope &scope, const Table &table)
{
    const bool isOn = scope.patternsOf(table).settings.validation.validateForeignKeys;
    return isOn ? PolicyLevel::Warning : PolicyLevel::Off;
}

Diagnostics missingKeyTargets(const PolicyScope &scope, const Table &table)
{
    Diagnostics found;
    for (const ForeignKey &key : table.foreignKeys) {
        if (scope.knowsAllTables() && !scope.findTable(key.relatedTable))
            found << finding(Tr::tr("The key %1 refers to %2, which the package does not declare.")
                                 .arg(key.name, key.relatedTable.toText()),
                             key.declared,
                             Tr::tr("It deploys only where that table is made another way."));
    }
    return found;
}

Diagnostics noColumns(const PolicyScope & /*scope*/, const Table &table)
{
    if (!table.columns.isEmpty())
        return {};
    return {finding(Tr::tr("\"%1\" is missing or empty.").arg("Columns"), table.declared)};
}

Diagnostics noPrimaryKey(const PolicyScope & /*scope*/, const Table &table)
{
    if (std::ranges::count(table.indexes, IndexKind::PrimaryKey, &Index::kind) > 0)
        return {};
    return {finding(Tr::tr("The table has no primary key."), table.declared)};
}

PolicyLevel namingLevel(const PolicyScope &scope, const Table &table)
{
    if (!scope.settings.namePattern.isEmpty())
        return PolicyLevel::Warning;
    return withConvention<&ToolValidation::enforceNamingConventions>(scope, table);
}

Diagnostics badNames(const PolicyScope &scope, const Table &table)
{
    static const QRegularExpression snakeCase("\\A[a-z][a-z0-9]*(_[a-z0-9]+)*\\z");
    const QString &own = scope.settings.namePattern;
    const QRegularExpression pattern =
        own.isEmpty() ? snakeCase : QRegularExpression(QRegularExpression::anchoredPattern(own));

    Diagnostics found;
    const auto check = [&](const QString &name, const Declaration &declared) {
        // MySQL gives every primary key this name.
        if (name.isEmpty() || name == "PRIMARY" || pattern.match(name).hasMatch())
            return;
        found << finding(own.isEmpty()
                             ? Tr::tr("The name \"%1\" is not snake_case.").arg(name)
                             : Tr::tr("The name \"%1\" does not match %2.").arg(name, own),
                         declared);
    };

    check(table.name.name, table.declared);
    for (const Column &column : table.columns) {
        const ColumnRole role = roleOf(table, column.name, scope.tools.columns);
        // A quench names the period of a temporal table.
        if (!table.temporal || (role != ColumnRole::ValidFrom && role != ColumnRole::ValidTo))
            check(column.name, column.declared);
    }
    // The conventions of schema-tools.json alone leave other indexes free.
    const bool productAsks = !own.isEmpty() || scope.settings.levelOf(policyCode("Naming"));
    for (const Index &index : table.indexes) {
        if (productAsks || index.kind == IndexKind::PrimaryKey)
            check(index.name, index.declared);
    }
    for (const ForeignKey &key : table.foreignKeys)
        check(key.name, key.declared);
    return found;
}

Diagnostics missingColumns(const PolicyScope &scope, const Table &table)
{
    Diagnostics found;
    for (const QString &name : scope.settings.requiredColumns) {
        const auto isIt = [&](const Column &column) {
            return column.name.compare(name, scope.rules.facts().nameCase) == 0;
        };
        if (std::ranges::none_of(table.columns, isIt))
            found << finding(Tr::tr("The table lacks the required column \"%1\".").arg(name),
                             table.declared);
    }
    return found;
}

// "char" bans char(3) and char[] too, but "varchar(max)" only itself.
bool isOfType(const QString &type, const QString &banned)
{
    static const QRegularExpression sizes(R"(\([^)]*\)|\[\d*\])");
    const auto compact = [](const QString &text) { return text.simplified().remove(' '); };
    return matchesGlob(compact(type), compact(banned))
           || matchesGlob(compact(type).remove(sizes), compact(banned));
}

Diagnostics bannedTypes(const PolicyScope &scope, const Table &table)
{
    Diagnostics found;
    for (const Column &column : table.columns) {
        const auto bans = [&column](const QString &banned) {
            return isOfType(column.type, banned);
        };
        if (std::ranges::any_of(scope.settings.bannedTypes, bans))
            found << finding(
                Tr::tr("The column \"%1\" has the banned type %2.").arg(column.name, column.type),
                column.declared);
    }
    return found;
}

} // namespace

QList<SchemaPolicy> tablePolicies()
{
    return {
        {{"MissingKeyTarget", Tr::tr("Missing key target"),
          Tr::tr("A foreign key refers to a table that the package does not declare. A warning "
                 "by default.")},
         keyTargetLevel,
         missingKeyTargets},
        {{"NoColumns", Tr::tr("No columns"), Tr::tr("A table has no column. An error by default.")},
         always<PolicyLevel::Error>,
         noColumns},
        {{"NoPrimaryKey", Tr::tr("No primary key"), Tr::tr("A table has no primary key.")},
         withConventions,
         noPrimaryKey},
        {{"Naming", Tr::tr("Naming"),
          Tr::tr("The name of a table, column, index or key does not match the name pattern.")},
         namingLevel,
         badNames},
        {{"RequiredColumn", Tr::tr("Required column"),
          Tr::tr("A table lacks one of the required columns. A warning by default.")},
         always<PolicyLevel::Warning>,
         missingColumns},
        {{"BannedType", Tr::tr("Banned type"),
          Tr::tr("A column has one of the banned types. A warning by default.")},
         always<PolicyLevel::Warning>,
         bannedTypes},
    };
}

} // namespace Quench
