#include "engine/plan/run_report.h"

#include "engine/base/tr.h"

namespace Quench {
namespace {

struct OutcomeNames
{
    QString id;
    QString label;
};

OutcomeNames namesOf(Outcome outcome)
{
    switch (outcome) {
    case Outcome::Succeeded:
        return {"succeeded", Tr::tr("Succeeded")};
    case Outcome::Skipped:
        return {"skipped", Tr::tr("Skipped")};
    case Outcome::Refused:
        return {"refused", Tr::tr("Refused")};
    case Outcome::Failed:
        return {"failed", Tr::tr("Failed")};
    case Outcome::Stopped:
        break;
    }
    return {"stopped", Tr::tr("Stopped")};
}

} // namespace

QString outcomeLabel(Outcome outcome)
{
    return namesOf(outcome).label;
}

QString outcomeId(Outcome outcome)
{
    return namesOf(outcome).id;
}

} // namespace Quench
