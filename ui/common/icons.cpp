#include "ui/common/icons.h"

#include "ui/common/theme.h"

#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QSvgRenderer>

namespace Quench::Ui {
namespace {

QPixmap renderIcon(const QString &name, const QColor &color, const QSize &size)
{
    QPixmap pixmap(size);
    pixmap.fill(Qt::transparent);
    QFile file(":/icons/" + name + ".svg");
    if (!size.isEmpty() && file.open(QIODevice::ReadOnly)) {
        QPainter painter(&pixmap);
        QSvgRenderer(file.readAll().replace("currentColor", color.name().toLatin1()))
            .render(&painter);
    }
    return pixmap;
}

class TintedIconEngine : public QIconEngine
{
public:
    TintedIconEngine(QString name, Tone tone)
        : m_name(std::move(name))
        , m_tone(tone)
    {
    }

    QIconEngine *clone() const override { return new TintedIconEngine(m_name, m_tone); }

    void paint(QPainter *painter, const QRect &rect, QIcon::Mode mode, QIcon::State state) override
    {
        const QSize size = rect.size() * painter->device()->devicePixelRatio();
        painter->drawPixmap(rect, pixmap(size, mode, state));
    }

    QPixmap pixmap(const QSize &size, QIcon::Mode mode, QIcon::State /*state*/) override
    {
        const QColor color = mode == QIcon::Disabled
                                 ? mixed(themeColors().window, themeColors().text, 0.35F)
                                 : colorOf(m_tone);
        const int side = std::min(size.width(), size.height());
        const QString key = m_name + color.name() + QString::number(side);
        QPixmap cached;
        if (!QPixmapCache::find(key, &cached)) {
            cached = renderIcon(m_name, color, {side, side});
            QPixmapCache::insert(key, cached);
        }
        return cached;
    }

private:
    QString m_name;
    Tone m_tone;
};

} // namespace

QIcon icon(const QString &name, Tone tone)
{
    return QIcon(new TintedIconEngine(name, tone));
}

QIcon signOf(Tone tone)
{
    switch (tone) {
    case Tone::Danger:
        return icon("error", tone);
    case Tone::Caution:
        return icon("warning", tone);
    case Tone::Good:
        return icon("success", tone);
    default:
        return icon("info", tone);
    }
}

QIcon swatch(const QColor &color)
{
    QPixmap pixmap(64, 64);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    painter.drawEllipse(pixmap.rect().adjusted(10, 10, -10, -10));
    painter.end();
    return pixmap;
}

QIcon applicationIcon()
{
    QIcon result;
    for (const int side : {32, 64, 256})
        result.addPixmap(renderIcon("app", {}, {side, side}));
    return result;
}

} // namespace Quench::Ui
