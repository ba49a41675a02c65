#include "engine/package/policy/diff_policy_facts.h"

#include "engine/base/tr.h"

namespace Quench {

const QList<PolicyFacts> &diffPolicyFacts()
{
    static const QList<PolicyFacts> all{
        {"DestructiveChange", Tr::tr("Loses data without consent"),
         Tr::tr("An error by default. At any other level, such steps run without consent.")},
        {"LosesData", Tr::tr("Loses data"),
         Tr::tr("A step loses data. As an error it is refused even with consent.")},
        {"MayFail", Tr::tr("May fail"), Tr::tr("A step may fail on existing rows.")},
        {"RewritesTable", Tr::tr("Rewrites a table"), Tr::tr("A step writes every row anew.")},
        {"BlocksReads", Tr::tr("Blocks reads"), Tr::tr("A step keeps queries waiting.")},
        {"BlocksWrites", Tr::tr("Blocks writes"), Tr::tr("A step keeps writers waiting.")},
        {"Irreversible", Tr::tr("Cannot be undone"), Tr::tr("No later step can take a step back.")},
    };
    return all;
}

} // namespace Quench
