#include "engine/package/policy/schema_policy.h"

#include "engine/base/spelling.h"
#include "engine/base/tr.h"
#include "engine/package/policy/convention_policies.h"
#include "engine/package/policy/diff_policy_facts.h"
#include "engine/package/policy/table_policies.h"

namespace Quench {
namespace {

Diagnostics findingsOf(const SchemaPolicy &policy, const PolicyScope &scope)
{
    const QString code = policy.facts.code();
    const std::optional<PolicyLevel> chosen = scope.settings.levelOf(code);
    Diagnostics all;
    for (const Table &table : scope.owner.schema.tables) {
        PolicyLevel level = chosen ? *chosen : policy.defaultLevel(scope, table);
        if (level == PolicyLevel::Off || table.suppressed.contains(code))
            continue;
        if (checksConventions(scope.package)
            && scope.patternsOf(table).settings.validation.treatWarningsAsErrors)
            level = PolicyLevel::Error;
        for (Diagnostic found : atLevel(policy.check(scope, table), level, code)) {
            found.object = table.name.toText();
            all << found;
        }
    }
    return all;
}

Diagnostics unknownSuppressions(const Template &owner)
{
    QStringList codes;
    for (const SchemaPolicy &policy : schemaPolicies())
        codes << policy.facts.code();
    for (const PolicyFacts &facts : diffPolicyFacts())
        codes << facts.code();

    Diagnostics problems;
    for (const Table &table : owner.schema.tables) {
        for (const QString &code : table.suppressed) {
            if (!codes.contains(code))
                problems << finding(Tr::tr("No policy has the code \"%1\".").arg(code),
                                    table.declared, spellingHint(code, codes));
        }
    }
    return atLevel(problems, PolicyLevel::Warning, "policy.unknown");
}

} // namespace

PolicyScope::PolicyScope(const Package &whole, const Template &part, const PlatformRules &platform)
    : package(whole)
    , owner(part)
    , rules(platform)
    , settings(policiesOf(whole.product))
    , tools(toolsOrDefaults(whole, platform))
    , m_patterns(detectPatterns(part.schema, tools, platform))
{
    QHash<ObjectName, qsizetype> positions;
    for (const Table &table : part.schema.tables)
        positions.insert(lookupName(table.name, rules), positionOf(table));
    for (const Table &table : part.schema.tables) {
        m_parents.emplaceBack();
        for (const ForeignKey &key : table.foreignKeys) {
            const qsizetype parent = positions.value(lookupName(key.relatedTable, rules), -1);
            if (parent >= 0 && parent != positionOf(table))
                m_parents.last() << parent;
        }
    }
    for (const Template &other : whole.templates) {
        m_knowsAllTables = m_knowsAllTables && (other.ddlFolders.isEmpty() || other.ddlIsRead);
        for (const Table &table : other.schema.tables) {
            if (&other == &part || !m_tables.contains(lookupName(table.name, rules)))
                m_tables.insert(lookupName(table.name, rules), &table);
        }
    }
}

const Table *PolicyScope::findTable(const ObjectName &name) const
{
    return m_tables.value(lookupName(name, rules));
}

qsizetype PolicyScope::positionOf(const Table &table) const
{
    return &table - owner.schema.tables.constData();
}

const TablePatterns &PolicyScope::patternsOf(const Table &table) const
{
    return m_patterns.at(positionOf(table));
}

QStringList PolicyScope::circleThrough(const Table &table) const
{
    const qsizetype start = positionOf(table);
    std::vector<qsizetype> cameFrom(m_parents.size(), -1);
    std::vector<qsizetype> reached{start};
    for (size_t next = 0; next < reached.size() && cameFrom[start] < 0; ++next) {
        for (const qsizetype parent : m_parents[reached[next]]) {
            if (cameFrom[parent] < 0) {
                cameFrom[parent] = reached[next];
                reached.push_back(parent);
            }
        }
    }
    if (cameFrom[start] < 0)
        return {};
    QStringList names{table.name.toText()};
    for (qsizetype at = cameFrom[start]; at != start; at = cameFrom[at])
        names.prepend(owner.schema.tables[at].name.toText());
    return QStringList{table.name.toText()} + names;
}

const QList<SchemaPolicy> &schemaPolicies()
{
    static const QList<SchemaPolicy> all = tablePolicies() + conventionPolicies();
    return all;
}

void applySchemaPolicies(Package &package, const PlatformRules &rules)
{
    package.problems.removeIf(
        [](const Diagnostic &problem) { return problem.code.startsWith("policy."); });
    for (const Template &owner : std::as_const(package.templates)) {
        // Its tables are another product's, and it need list only their indexes.
        if (owner.indexOnly)
            continue;
        const PolicyScope scope(package, owner, rules);
        for (const SchemaPolicy &policy : schemaPolicies())
            package.problems << findingsOf(policy, scope);
        package.problems << unknownSuppressions(owner);
    }
    if (checksConventions(package))
        package.problems << unusedOverrides(package);
}

bool checksConventions(const Package &package)
{
    return package.tools && package.tools->enabled && package.tools->validate;
}

Diagnostic finding(const QString &message, const Declaration &declared, const QString &hint)
{
    return {.message = message, .location = declared.location, .hint = hint};
}

} // namespace Quench
