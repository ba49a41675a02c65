#pragma once

#include "engine/plan/step.h"
#include "engine/report/text_writer.h"

namespace Quench {

// "public.ticket: Add column email", or the summary alone where it names the object itself.
QString stepTitle(const Step &step);

// "loses data: Drops 1,204 values."
QString hazardText(const Hazard &hazard);

// "3 rows with NULL in email"
QString rowCheckText(const RowCheck &check);

// "pass 1, Insert/Update, 12 rows in the file, matched on code"
QString deliveryText(const DeliveryDetail &delivery);

// Steps under the headings of their stages: as they are planned, with all that a reviewer needs,
// or as they were applied, a line for each.
void writePlannedSteps(TextWriter &out, int depth, const QList<Step> &steps);
void writeAppliedSteps(TextWriter &out, int depth, const QList<Step> &steps);

} // namespace Quench
