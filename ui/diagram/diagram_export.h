#pragma once

#include "engine/base/result.h"
#include "ui/diagram/diagram_painter.h"

namespace Quench::Ui {

// As PNG if `path` ends so, and otherwise as SVG. Blocks, and may run on any thread.
Status exportDiagram(const Diagram &diagram, const DiagramStyle &style, const QString &path);

} // namespace Quench::Ui
