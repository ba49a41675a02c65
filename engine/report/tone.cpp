#include "engine/report/tone.h"

#include "engine/plan/run_report.h"

namespace Quench {

Tone toneOf(HazardKind hazard)
{
    return hazard == HazardKind::LosesData ? Tone::Danger : Tone::Caution;
}

Tone toneOf(Outcome outcome)
{
    switch (outcome) {
    case Outcome::Succeeded:
        return Tone::Good;
    case Outcome::Skipped:
        return Tone::Faint;
    case Outcome::Stopped:
        return Tone::Caution;
    case Outcome::Refused:
    case Outcome::Failed:
        break;
    }
    return Tone::Danger;
}

Tone toneOf(Severity severity)
{
    if (severity == Severity::Error)
        return Tone::Danger;
    return severity == Severity::Warning ? Tone::Caution : Tone::Accent;
}

} // namespace Quench
