#pragma once

#include "engine/report/tone.h"

#include <QString>

namespace Quench {

// How text for people is to look.
struct TextStyle
{
    bool color = false;   // With a terminal's escape sequences.
    bool verbose = false; // Also the SQL of scripts, and long lists of routine steps in full.
    bool html = false;    // As the body of a page.

    // `text` made printable, and in the tone's colour if there is to be any.
    QString paint(const QString &text, Tone tone = Tone::Plain) const;
};

// Spells out the characters by which text from a package or a server could drive a terminal or
// reorder what a reviewer reads: "\x1b", "\u202e". Tabs and line ends stay.
QString printable(const QString &text);

} // namespace Quench
