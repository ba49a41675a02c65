#include "ui/diagram/diagram_export.h"

#include "engine/base/atomic_file.h"
#include "engine/base/tr.h"

#include <QBuffer>
#include <QImage>
#include <QPainter>
#include <QSvgGenerator>

#include <cmath>

namespace Quench::Ui {
namespace {

void paintWhole(QPaintDevice &device, const Diagram &diagram, const DiagramStyle &style,
                double zoom)
{
    const QRectF whole({}, diagram.size);
    QPainter painter(&device);
    painter.scale(zoom, zoom);
    painter.fillRect(whole, style.colors.window);
    paintDiagram(painter, diagram, style, whole, zoom);
}

void writeSvg(QIODevice &file, const Diagram &diagram, const DiagramStyle &style)
{
    QSvgGenerator picture;
    picture.setOutputDevice(&file);
    picture.setResolution(96);
    picture.setSize(diagram.size.toSize());
    picture.setViewBox(QRectF({}, diagram.size));
    picture.setTitle(Tr::tr("Tables and keys"));
    picture.setDescription(Tr::tr("Made by Quench Studio"));
    paintWhole(picture, diagram, style, 1);
}

// At twice the size, or as large as other programs can still open.
bool writePng(QIODevice &file, const Diagram &diagram, const DiagramStyle &style)
{
    constexpr double mostPixels = 60e6;
    constexpr double longestSide = 30'000;
    const QSizeF size = diagram.size;
    const double zoom = std::min({2.0, std::sqrt(mostPixels / (size.width() * size.height())),
                                  longestSide / std::max(size.width(), size.height())});
    QImage picture((size * zoom).toSize(), QImage::Format_RGB32);
    if (picture.isNull())
        return false;
    picture.fill(style.colors.window);
    paintWhole(picture, diagram, style, zoom);
    return picture.save(&file, "PNG");
}

} // namespace

Status exportDiagram(const Diagram &diagram, const DiagramStyle &style, const QString &path)
{
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    if (!path.endsWith(".png", Qt::CaseInsensitive))
        writeSvg(bytes, diagram, style);
    else if (!writePng(bytes, diagram, style))
        return error("diagram.export", Tr::tr("There is not enough memory for the picture."));
    return writeAtomically(path, bytes.data());
}

} // namespace Quench::Ui
