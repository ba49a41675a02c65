#pragma once

#include "engine/quench/session.h"

namespace Quench {

// When the rows are looked at.
enum class Moment {
    Beforehand, // Scripts and earlier steps may still change the answer.
    AtTheStep,
};

// Asks the steps' row checks, and adds the hazards that the counts show.
Status askRowChecks(const Session &session, QList<Step> &steps, Moment moment);

// An error for each check that rows fail; a warning if something that comes first may mend them.
Diagnostics judgeRowChecks(const Step &step, bool mayBeMended);

// True if the step has to be checked again when its turn comes.
bool hasOpenChecks(const Step &step);

// An error for each step that loses data without consent.
Diagnostics missingConsent(const Session &session, const QList<Step> &steps);

} // namespace Quench
