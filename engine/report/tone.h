#pragma once

namespace Quench {

enum class HazardKind;
enum class Outcome;
enum class Severity;

// What a piece of text means to its reader. The terminal, HTML and the window each colour it.
enum class Tone { Plain, Strong, Faint, Good, Caution, Danger, Accent };

Tone toneOf(HazardKind hazard);
Tone toneOf(Outcome outcome);
Tone toneOf(Severity severity);

} // namespace Quench
