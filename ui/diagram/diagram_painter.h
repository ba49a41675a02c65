#pragma once

#include "engine/docs/diagram/diagram.h"
#include "ui/common/theme.h"

class QPainter;

namespace Quench::Ui {

inline constexpr double leastZoomForColumns = 0.5;

// A copy of the theme, which a picture made on another thread can keep.
struct DiagramStyle
{
    ThemeColors colors = themeColors();
    QFont code = codeFont();
    QFont plain;
};

// What the reader is looking at.
struct DiagramEmphasis
{
    qsizetype selected = -1;
    QString search;      // Columns that hold it are marked.
    QList<bool> matches; // For each box; empty without a search.
};

// Paints the part `visible`, in the diagram's coordinates. Where `zoom` makes columns too small
// to read, each box shows only its name, enlarged.
void paintDiagram(QPainter &painter, const Diagram &diagram, const DiagramStyle &style,
                  const QRectF &visible, double zoom, const DiagramEmphasis &emphasis = {});

} // namespace Quench::Ui
