#pragma once

#include "engine/base/diagnostic.h"
#include "engine/report/text_style.h"

#include <QIcon>

namespace Quench::Ui {

// `name` is a file of resources/icons. The icon takes the tone's colour each time it is painted,
// so it follows the theme.
QIcon icon(const QString &name, Tone tone = Tone::Plain);

// The sign that goes with a tone, so that no meaning rests on colour alone.
QIcon signOf(Tone tone);

QIcon swatch(const QColor &color);
QIcon applicationIcon();

} // namespace Quench::Ui
