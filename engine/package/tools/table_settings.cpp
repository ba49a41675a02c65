#include "engine/package/tools/table_settings.h"

#include "engine/package/policy/policy_settings.h"

#include <algorithm>

namespace Quench {
namespace {

// From the weakest to the strongest.
enum class KeyMatchKind { None, Glob, Category, Name, QualifiedName };

KeyMatchKind matchOf(const QString &key, const Table &table)
{
    const auto isSame = [](const QString &left, const QString &right) {
        return left.compare(right, Qt::CaseInsensitive) == 0;
    };
    const QString categoryPrefix = "category:";
    if (isSame(key, table.name.name))
        return KeyMatchKind::Name;
    if (isSame(key, table.name.toText()))
        return KeyMatchKind::QualifiedName;
    if (key.startsWith(categoryPrefix, Qt::CaseInsensitive)) {
        const bool matches = isSame(key.mid(categoryPrefix.size()).trimmed(), table.category);
        return matches ? KeyMatchKind::Category : KeyMatchKind::None;
    }
    if (!key.contains('*') && !key.contains('?'))
        return KeyMatchKind::None;
    const QString name = key.contains('.') ? table.name.toText() : table.name.name;
    return matchesGlob(name, key) ? KeyMatchKind::Glob : KeyMatchKind::None;
}

template<typename Value>
void takeIfSet(Value &value, const std::optional<Value> &other)
{
    value = other.value_or(value);
}

void applyOverrides(ToolFeatures &to, const FeatureOverrides &from)
{
    takeIfSet(to.enableSoftDelete, from.enableSoftDelete);
    takeIfSet(to.enableTemporalVersioning, from.enableTemporalVersioning);
    takeIfSet(to.detectPolymorphicPatterns, from.detectPolymorphicPatterns);
    takeIfSet(to.detectAppendOnlyTables, from.detectAppendOnlyTables);
    takeIfSet(to.generateReactivationGuards, from.generateReactivationGuards);
    takeIfSet(to.reactivationCascade, from.reactivationCascade);
    takeIfSet(to.reactivationCascadeToleranceMs, from.reactivationCascadeToleranceMs);
    takeIfSet(to.softDeleteMode, from.softDeleteMode);
}

void applyOverrides(ToolValidation &to, const ValidationOverrides &from)
{
    takeIfSet(to.validateForeignKeys, from.validateForeignKeys);
    takeIfSet(to.validatePolymorphic, from.validatePolymorphic);
    takeIfSet(to.validateTemporal, from.validateTemporal);
    takeIfSet(to.validateAuditColumns, from.validateAuditColumns);
    takeIfSet(to.enforceNamingConventions, from.enforceNamingConventions);
    takeIfSet(to.treatWarningsAsErrors, from.treatWarningsAsErrors);
}

} // namespace

TableSettings settingsFor(const SchemaTools &tools, const Table &table)
{
    using Match = std::pair<KeyMatchKind, const ToolOverride *>;
    QList<Match> matches;
    for (const ToolOverride &entry : tools.overrides) {
        if (const KeyMatchKind kind = matchOf(entry.key, table); kind != KeyMatchKind::None)
            matches.emplaceBack(kind, &entry);
    }
    std::ranges::stable_sort(matches, {}, &Match::first);

    TableSettings settings{tools.features, tools.validation};
    for (const Match &match : std::as_const(matches)) {
        applyOverrides(settings.features, match.second->features);
        applyOverrides(settings.validation, match.second->validation);
    }
    return settings;
}

bool appliesTo(const ToolOverride &entry, const Table &table)
{
    return matchOf(entry.key, table) != KeyMatchKind::None;
}

} // namespace Quench
