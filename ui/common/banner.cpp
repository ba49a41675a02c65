#include "ui/common/banner.h"

#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

namespace Quench::Ui {

Banner::Banner(QWidget *parent)
    : QWidget(parent)
    , m_label(plainLabel())
{
    m_label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins(36, 7, 10, 7);
    row->addWidget(m_label, 1);
    hide();
}

void Banner::say(Tone tone, const QString &message)
{
    constexpr int mostLines = 6;
    m_tone = tone;
    m_label->setText(printable(message.section('\n', 0, mostLines - 1)).trimmed());
    setAccessibleName(message);
    show();
    update();
}

QString Banner::message() const
{
    return isHidden() ? QString() : m_label->text();
}

QPushButton *Banner::addButton(const QString &text)
{
    auto *button = new QPushButton(text);
    layout()->addWidget(button);
    return button;
}

void Banner::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), washOf(m_tone));
    painter.fillRect(0, 0, 3, height(), colorOf(m_tone));
    signOf(m_tone).paint(&painter, 12, (height() - 16) / 2, 16, 16);
}

} // namespace Quench::Ui
