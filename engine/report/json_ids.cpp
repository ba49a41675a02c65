#include "engine/report/json_ids.h"

namespace Quench {

QString idOf(Severity value)
{
    switch (value) {
    case Severity::Note:
        return "note";
    case Severity::Warning:
        return "warning";
    case Severity::Error:
        break;
    }
    return "error";
}

QString idOf(StepKind value)
{
    switch (value) {
    case StepKind::Structure:
        return "structure";
    case StepKind::Migration:
        return "migration";
    case StepKind::Script:
        return "script";
    case StepKind::Delivery:
        return "delivery";
    case StepKind::Bookkeeping:
        break;
    }
    return "bookkeeping";
}

QString idOf(StepAction value)
{
    switch (value) {
    case StepAction::Create:
        return "create";
    case StepAction::Alter:
        return "alter";
    case StepAction::Rename:
        return "rename";
    case StepAction::Drop:
        return "drop";
    case StepAction::Run:
        return "run";
    case StepAction::Skip:
        return "skip";
    case StepAction::Deliver:
        break;
    }
    return "deliver";
}

QString idOf(RowCheckEffect value)
{
    switch (value) {
    case RowCheckEffect::Fails:
        return "fails";
    case RowCheckEffect::LosesData:
        return "losesData";
    case RowCheckEffect::Informs:
        break;
    }
    return "informs";
}

} // namespace Quench
