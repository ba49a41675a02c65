#include "engine/quench/diff_policies.h"

#include "engine/base/tr.h"
#include "engine/package/policy/policy_settings.h"

namespace Quench {
namespace {

// A rule about one step. Its words for the forms are in diffPolicyFacts(), under the same key.
struct DiffPolicy
{
    std::string_view key;
    HazardKind hazard;
};

constexpr std::string_view destructiveChange = "DestructiveChange";

constexpr std::array hazardPolicies{
    DiffPolicy{"LosesData", HazardKind::LosesData},
    DiffPolicy{"MayFail", HazardKind::MayFail},
    DiffPolicy{"RewritesTable", HazardKind::RewritesTable},
    DiffPolicy{"BlocksReads", HazardKind::BlocksReads},
    DiffPolicy{"BlocksWrites", HazardKind::BlocksWrites},
    DiffPolicy{"Irreversible", HazardKind::Irreversible},
};

Diagnostics breachesOf(const DiffPolicy &policy, const DatabaseState &state,
                       const QList<Step> &steps)
{
    const QString code = policyCode(policy.key);
    const PolicySettings &settings = policiesOf(state.session.context().product());
    const PolicyLevel level = settings.levelOf(code).value_or(PolicyLevel::Off);
    if (level == PolicyLevel::Off)
        return {};

    Diagnostics breaches;
    for (const Step &step : steps) {
        const auto hazard = std::ranges::find(step.hazards, policy.hazard, &Hazard::kind);
        if (hazard == step.hazards.end() || step.action == StepAction::Skip)
            continue;
        const Table *table = findNamed(state.desired.tables, step.object);
        if (table && table->suppressed.contains(code))
            continue;
        const QString breach = Tr::tr("%1: %2.").arg(step.summary, hazardLabel(policy.hazard));
        breaches << Diagnostic{
            .message = QString(breach + ' ' + hazard->detail).trimmed(),
            .location = step.source,
            .object = step.object.toText(),
            .hint = Tr::tr("The product's ReviewPolicies set %1. A table's Suppress can make an "
                           "exception.")
                        .arg(QLatin1StringView(policy.key.data(), qsizetype(policy.key.size())))};
    }
    return atLevel(breaches, level, code);
}

} // namespace

Diagnostics applyDiffPolicies(const DatabaseState &state, const QList<Step> &steps)
{
    Diagnostics found;
    // As an error, it is the want of consent that refuses a step.
    if (waivesConsent(state.session.context().product()))
        found << breachesOf({destructiveChange, HazardKind::LosesData}, state, steps);
    for (const DiffPolicy &policy : hazardPolicies)
        found << breachesOf(policy, state, steps);
    return found;
}

bool waivesConsent(const Product &product)
{
    const auto level = policiesOf(product).levelOf(policyCode(destructiveChange));
    return level.value_or(PolicyLevel::Error) != PolicyLevel::Error;
}

} // namespace Quench
