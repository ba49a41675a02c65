#include "engine/package/policy/convention_policies.h"

#include "engine/base/spelling.h"
#include "engine/base/tr.h"

#include <algorithm>

namespace Quench {
namespace {

const Column *columnOf(const PolicyScope &scope, const Table &table, ColumnRole role)
{
    return findColumnInAnyCase(table, columnInRole(table, role, scope.tools.columns));
}

const ForeignKey *keyHolding(const Table &table, const Column &column)
{
    const auto found = std::ranges::find_if(table.foreignKeys, [&column](const ForeignKey &key) {
        return key.columns.contains(column.name, Qt::CaseInsensitive);
    });
    return found == table.foreignKeys.end() ? nullptr : &*found;
}

Diagnostics circularKeys(const PolicyScope &scope, const Table &table)
{
    const QStringList circle = scope.circleThrough(table);
    if (circle.isEmpty())
        return {};
    return {finding(Tr::tr("Foreign keys lead in a circle: %1.").arg(circle.join(" → ")),
                    table.declared)};
}

Diagnostics inconsistentSoftDelete(const PolicyScope &scope, const Table &table)
{
    const TablePatterns &patterns = scope.patternsOf(table);
    const Column *flag = columnOf(scope, table, ColumnRole::Active);
    if (!patterns.hasActiveColumn || !patterns.settings.features.enableSoftDelete)
        return {};
    if (!patterns.softDelete) {
        return {finding(Tr::tr("The table has \"%1\" but is not temporal, so it gets no "
                               "soft-delete code.")
                            .arg(flag->name),
                        flag->declared,
                        Tr::tr("Set IsTemporal, or turn enableSoftDelete off for it."))};
    }
    if (!flag->nullable || flag->isGenerated())
        return {};
    return {
        finding(Tr::tr("\"%1\" allows NULL, which is neither active nor inactive.").arg(flag->name),
                flag->declared)};
}

QString faultOfPair(const PolicyScope &scope, const Table &table, const Column &type,
                    const QString &idName)
{
    const Column *id = findColumnInAnyCase(table, idName);
    if (id == nullptr)
        return Tr::tr("\"%1\" has no \"%2\" beside it.").arg(type.name, idName);
    const QList<PolymorphicLink> &links = scope.patternsOf(table).polymorphic;
    if (std::ranges::count(links, type.name, &PolymorphicLink::typeColumn) == 0)
        return Tr::tr("No check limits the types in \"%1\".").arg(type.name);
    const ForeignKey *key = keyHolding(table, *id);
    if (key == nullptr || key->columns.contains(type.name, Qt::CaseInsensitive))
        return {};
    return Tr::tr("\"%1\" is polymorphic, but the key %2 ties it to one table.")
        .arg(id->name, key->name);
}

Diagnostics badPolymorphism(const PolicyScope &scope, const Table &table)
{
    if (!scope.patternsOf(table).settings.features.detectPolymorphicPatterns)
        return {};
    Diagnostics found;
    for (const PolymorphicPattern &pair : scope.tools.columns.polymorphicPatterns) {
        const Column *type = findColumnInAnyCase(table, pair.typeColumn);
        const QString fault = type ? faultOfPair(scope, table, *type, pair.idColumn) : QString();
        if (!fault.isEmpty())
            found << finding(fault, type->declared);
    }
    return found;
}

Diagnostics badHistory(const Table &table, const Table &history)
{
    Diagnostics found;
    for (const Column &column : table.columns) {
        if (findColumnInAnyCase(history, column.name) == nullptr) {
            found << finding(Tr::tr("The history table %1 lacks the column \"%2\".")
                                 .arg(history.name.toText(), column.name),
                             column.declared);
        }
    }
    if (!history.foreignKeys.isEmpty() || std::ranges::any_of(history.indexes, &Index::isUnique)) {
        found << finding(
            Tr::tr("The history table %1 cannot have keys.").arg(history.name.toText()),
            table.declared);
    }
    return found;
}

// Of a type that the package defines, nothing is known here.
bool mayHoldTime(const QString &type, const Schema &schema)
{
    const auto isNamed = [&type](const DomainType &domain) {
        return type.contains(domain.name.name);
    };
    return type.contains("timestamp", Qt::CaseInsensitive)
           || type.contains("datetime", Qt::CaseInsensitive)
           || std::ranges::any_of(schema.domains, isNamed);
}

Diagnostics badPeriod(const PolicyScope &scope, const Table &table)
{
    const ToolColumns &names = scope.tools.columns;
    const Column *from = findColumnInAnyCase(table, names.validFrom);
    const Column *to = findColumnInAnyCase(table, names.validTo);
    Diagnostics found;
    if (to != nullptr && from == nullptr && !table.temporal) {
        found << finding(Tr::tr("\"%1\" has no \"%2\" beside it.").arg(to->name, names.validFrom),
                         to->declared);
    }
    for (const Column *column : {from, to}) {
        if (column == nullptr)
            continue;
        if (roleOf(table, column->name, names) == ColumnRole::Domain) {
            found << finding(Tr::tr("Nothing maintains \"%1\": the period of a temporal table is "
                                    "ValidFrom and ValidTo.")
                                 .arg(column->name),
                             column->declared);
        } else if (!mayHoldTime(column->type, scope.owner.schema)) {
            found << finding(Tr::tr("The period column \"%1\" is a %2, not a date with a time.")
                                 .arg(column->name, column->type),
                             column->declared);
        }
    }
    return found;
}

Diagnostics badTemporalStructure(const PolicyScope &scope, const Table &table)
{
    const TablePatterns &patterns = scope.patternsOf(table);
    if (!patterns.settings.features.enableTemporalVersioning)
        return {};
    const Table *history = patterns.temporal ? scope.findTable(patterns.historyTable) : nullptr;
    return badPeriod(scope, table) + (history ? badHistory(table, *history) : Diagnostics());
}

Diagnostics missingAuditColumns(const PolicyScope &scope, const Table &table)
{
    const ToolColumns &names = scope.tools.columns;
    Diagnostics found;
    const auto require = [&](const QString &name) {
        if (findColumnInAnyCase(table, name) == nullptr)
            found << finding(Tr::tr("The table lacks the audit column \"%1\".").arg(name),
                             table.declared);
    };
    require(names.createdBy);
    if (!scope.patternsOf(table).appendOnly)
        require(names.updatedBy);

    const Column *updater = columnOf(scope, table, ColumnRole::UpdatedBy);
    if (updater != nullptr && !names.updatedByType.isEmpty()
        && updater->type.simplified().compare(names.updatedByType.simplified(), Qt::CaseInsensitive)
               != 0) {
        found << finding(Tr::tr("\"%1\" is a %2, but updatedByType is %3.")
                             .arg(updater->name, updater->type, names.updatedByType),
                         updater->declared);
    }
    return found;
}

Diagnostics missingAuditKeys(const PolicyScope &scope, const Table &table)
{
    const QString &users = scope.tools.columns.auditForeignKeyTable;
    const QStringList spellings{users, scope.rules.unquoteName(users)};
    Diagnostics found;
    for (const ColumnRole role : {ColumnRole::CreatedBy, ColumnRole::UpdatedBy}) {
        const Column *column = users.isEmpty() ? nullptr : columnOf(scope, table, role);
        const auto leadsToUsers = [&](const ForeignKey &key) {
            return key.columns.contains(column->name, Qt::CaseInsensitive)
                   && (spellings.contains(key.relatedTable.name, Qt::CaseInsensitive)
                       || spellings.contains(key.relatedTable.toText(), Qt::CaseInsensitive));
        };
        if (column != nullptr && std::ranges::none_of(table.foreignKeys, leadsToUsers))
            found << finding(Tr::tr("\"%1\" has no foreign key to %2.").arg(column->name, users),
                             column->declared);
    }
    return found;
}

Diagnostics unlistedCategory(const PolicyScope &scope, const Table &table)
{
    QStringList names;
    for (const ToolCategory &category : scope.tools.categories)
        names << category.name;
    if (names.isEmpty() || table.category.isEmpty()
        || names.contains(table.category, Qt::CaseInsensitive))
        return {};
    return {finding(
        Tr::tr("%1 does not list the category \"%2\".").arg(scope.tools.file, table.category),
        table.declared, spellingHint(table.category, names))};
}

} // namespace

PolicyLevel withConventions(const PolicyScope &scope, const Table &table)
{
    return checksConventions(scope.package) && !scope.patternsOf(table).isHistory()
               ? PolicyLevel::Warning
               : PolicyLevel::Off;
}

QList<SchemaPolicy> conventionPolicies()
{
    using V = ToolValidation;
    return {
        {{"CircularKeys", Tr::tr("Circular keys"),
          Tr::tr("Foreign keys lead from a table through others back to it.")},
         withConventions,
         circularKeys},
        {{"SoftDelete", Tr::tr("Soft delete"),
          Tr::tr("The active flag allows NULL, or its table would have to be temporal.")},
         withConventions,
         inconsistentSoftDelete},
        {{"Polymorphic", Tr::tr("Polymorphic structure"),
          Tr::tr("A type column lacks its check or its ID column, or that has a foreign key.")},
         withConvention<&V::validatePolymorphic>,
         badPolymorphism},
        {{"Temporal", Tr::tr("Temporal structure"),
          Tr::tr("The period columns or the history table do not fit.")},
         withConvention<&V::validateTemporal>,
         badTemporalStructure},
        {{"AuditColumns", Tr::tr("Audit columns"),
          Tr::tr("A table does not say who created and who last changed a row.")},
         withConvention<&V::validateAuditColumns>,
         missingAuditColumns},
        {{"AuditKeys", Tr::tr("Audit keys"),
          Tr::tr("An audit column has no foreign key to the table of users.")},
         withConvention<&V::validateAuditColumns>,
         missingAuditKeys},
        {{"UnlistedCategory", Tr::tr("Unlisted category"),
          Tr::tr("A table's category is not among those of schema-tools.json.")},
         withConventions,
         unlistedCategory},
    };
}

Diagnostics unusedOverrides(const Package &package)
{
    QList<Table> tables;
    for (const Template &owner : package.templates) {
        if (!owner.ddlFolders.isEmpty() && !owner.ddlIsRead)
            return {};
        tables << owner.schema.tables;
    }
    QStringList keys;
    for (const Table &table : std::as_const(tables))
        keys << table.name.name << table.name.toText() << "category:" + table.category;

    Diagnostics found;
    for (const ToolOverride &entry : package.tools->overrides) {
        if (std::ranges::none_of(tables, [&](const Table &one) { return appliesTo(entry, one); }))
            found << finding(Tr::tr("The override \"%1\" matches no table.").arg(entry.key),
                             entry.declared, spellingHint(entry.key, keys));
    }
    const bool isError = package.tools->validation.treatWarningsAsErrors;
    return atLevel(found, isError ? PolicyLevel::Error : PolicyLevel::Warning,
                   "policy.unused-override");
}

} // namespace Quench
