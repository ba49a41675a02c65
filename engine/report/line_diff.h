#pragma once

#include <QStringList>

namespace Quench {

enum class LineState { Same, Removed, Added };

struct DiffLine
{
    LineState state = LineState::Same;
    QString text;
    int before = 0; // Its number on each side, from 1; 0 where it is not there.
    int after = 0;
};

// As few removed and added lines as can be, the removed ones first. Texts that have little in
// common are shown as replaced, which bounds the time.
QList<DiffLine> diffLines(const QString &before, const QString &after);

} // namespace Quench
