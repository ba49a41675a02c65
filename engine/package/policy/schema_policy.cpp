#include "engine/package/policy/schema_policy.h"

#include "engine/base/spelling.h"
#include "engine/base/tr.h"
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
        const PolicyLevel level = chosen ? *chosen : policy.defaultLevel(scope, table);
        if (level == PolicyLevel::Off || table.suppressed.contains(code))
            continue;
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
{
    for (const Template &other : whole.templates) {
        m_knowsAllTables = m_knowsAllTables && (other.ddlFolders.isEmpty() || other.ddlIsRead);
        for (const Table &table : other.schema.tables) {
            if (&other == &part || !m_tables.contains(folded(table.name)))
                m_tables.insert(folded(table.name), &table);
        }
    }
}

const Table *PolicyScope::findTable(const ObjectName &name) const
{
    return m_tables.value(folded(name));
}

ObjectName PolicyScope::folded(const ObjectName &name) const
{
    if (rules.facts().nameCase == Qt::CaseSensitive)
        return name;
    return {name.schema.toCaseFolded(), name.name.toCaseFolded()};
}

const QList<SchemaPolicy> &schemaPolicies()
{
    static const QList<SchemaPolicy> all = tablePolicies();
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
}

Diagnostic finding(const QString &message, const Declaration &declared, const QString &hint)
{
    return {.message = message, .location = declared.location, .hint = hint};
}

} // namespace Quench
