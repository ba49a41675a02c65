#include "ui/shell/tool_bar.h"

#include "engine/base/tr.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/connections/target_choice.h"
#include "ui/shell/commands.h"

#include <QComboBox>
#include <QLabel>
#include <QPainter>

namespace Quench::Ui {

ToolBar::ToolBar(const Commands &commands, TargetChoice &targets)
    : m_targets(targets)
    , m_choice(new QComboBox)
{
    setWindowTitle(Tr::tr("Toolbar"));
    setMovable(false);
    setContextMenuPolicy(Qt::PreventContextMenu);
    setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    setIconSize({16, 16});
    m_choice->setAccessibleName(Tr::tr("Target"));
    m_choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_choice->setMinimumContentsLength(20);
    QLabel *label = faintLabel(Tr::tr("Target"));
    label->setContentsMargins(4, 0, 2, 0);

    addActions({commands.openFolder, commands.save});
    addSeparator();
    addWidget(label);
    addWidget(m_choice);
    addActions({commands.connections, commands.scope, commands.options});
    addSeparator();
    addActions({commands.whatIf, commands.quench, commands.stop, commands.history});
    setMinimumWidth(sizeHint().width()); // Stop must never slip into the overflow menu.

    connect(m_choice, &QComboBox::activated, this,
            [this] { m_targets.choose(m_choice->currentData().toString()); });
    connect(&targets, &TargetChoice::changed, this, &ToolBar::showTargets);
    showTargets();
}

void ToolBar::setTargetLocked(bool locked)
{
    m_choice->setEnabled(!locked);
}

void ToolBar::showTargets()
{
    m_choice->clear();
    m_choice->addItem(icon("skip", Tone::Faint), Tr::tr("None: plan from empty"), QString());
    m_choice->addItem(icon("sandbox", Tone::Good), Tr::tr("Sandbox"), TargetChoice::sandboxId);
    for (const Connection &connection : m_targets.connections()) {
        const QString name = oneLine(connection.name);
        m_choice->addItem(swatch(connection.color),
                          connection.production ? Tr::tr("%1 (production)").arg(name) : name,
                          connection.id);
    }
    m_choice->setCurrentIndex(std::max(0, m_choice->findData(m_targets.chosen().id)));
    update();
}

void ToolBar::paintEvent(QPaintEvent *event)
{
    QToolBar::paintEvent(event);
    if (const QColor color = m_targets.chosen().color; color.isValid())
        QPainter(this).fillRect(0, height() - 3, width(), 3, color);
}

} // namespace Quench::Ui
