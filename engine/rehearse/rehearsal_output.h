#pragma once

#include "engine/rehearse/rehearsal.h"
#include "engine/report/text_style.h"

namespace Quench {

QString verdictLabel(Verdict verdict);           // "Passed"
QString verdictText(const Rehearsal &rehearsal); // A sentence to follow it.
Tone toneOf(Verdict verdict);

// Its own, and those of the run with their databases named.
Diagnostics problemsOf(const Rehearsal &rehearsal);

// "shop: foreign table remote"
QString shortfallTitle(const Shortfall &shortfall);

QString rehearsalToText(const Rehearsal &rehearsal, const TextStyle &style = {});
QByteArray rehearsalToJson(const Rehearsal &rehearsal);

// What ran and was committed, for reading: it is no script for the target.
QString rehearsalToSql(const Rehearsal &rehearsal);

} // namespace Quench
