#include "ui/search/go_to_panel.h"

#include "engine/base/tr.h"
#include "ui/common/views.h"
#include "ui/package/package_session.h"

#include <QApplication>
#include <QBoxLayout>
#include <QGraphicsDropShadowEffect>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMainWindow>

namespace Quench::Ui {

GoToPanel::GoToPanel(QMainWindow &window, const PackageSession &session)
    : QFrame(&window)
    , m_window(window)
    , m_session(session)
    , m_text(filterField(Tr::tr("Go to anything")))
    , m_list(new ItemView(Tr::tr("Destinations")))
{
    setFrameShape(StyledPanel);
    setAutoFillBackground(true);
    auto *shadow = new QGraphicsDropShadowEffect(this);
    shadow->setBlurRadius(24);
    shadow->setOffset(0, 4);
    shadow->setColor({0, 0, 0, 110});
    setGraphicsEffect(shadow);
    m_text->setPlaceholderText(Tr::tr("A file, table, column or command; > for commands only"));
    m_text->installEventFilter(this);
    m_model.setColumnCount(2);
    m_list->setModel(&m_model);
    m_list->setHeaderHidden(true);
    m_list->setRootIsDecorated(false);
    m_list->setFocusPolicy(Qt::NoFocus);
    m_list->setTextElideMode(Qt::ElideMiddle);
    m_list->setPlaceholder(Tr::tr("Nothing matches. Try fewer letters."));
    auto *column = new QVBoxLayout(this);
    column->setContentsMargins(6, 6, 6, 6);
    column->addWidget(m_text);
    column->addWidget(m_list);
    hide();

    connect(m_text, &QLineEdit::textChanged, this, &GoToPanel::listMatches);
    connect(m_list, &ItemView::clicked, this, [this](const QModelIndex &at) { go(at.row()); });
}

void GoToPanel::start()
{
    if (isHidden())
        m_formerFocus = QApplication::focusWidget();
    const QSize line(fontMetrics().horizontalAdvance('0'), fontMetrics().height());
    resize(QSize(100 * line.width(), 24 * line.height()).boundedTo(m_window.size() * 0.9));
    move((m_window.width() - width()) / 2, m_window.centralWidget()->y() + 4);
    m_list->setColumnWidth(0, width() * 9 / 20);
    m_text->clear();
    listMatches();
    show();
    raise();
    m_text->setFocus();
}

bool GoToPanel::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (event->type() == QEvent::FocusOut
        && static_cast<QFocusEvent *>(event)->reason() != Qt::PopupFocusReason)
        hide();
    return event->type() == QEvent::KeyPress && takeKey(*static_cast<QKeyEvent *>(event));
}

bool GoToPanel::takeKey(QKeyEvent &key)
{
    switch (key.key()) {
    case Qt::Key_Down:
    case Qt::Key_Up:
    case Qt::Key_PageDown:
    case Qt::Key_PageUp:
        QApplication::sendEvent(m_list, &key);
        return true;
    case Qt::Key_Return:
    case Qt::Key_Enter:
        go(m_list->currentIndex().row());
        return true;
    case Qt::Key_Escape:
        finish();
        return true;
    default:
        return false;
    }
}

void GoToPanel::listMatches()
{
    const PackageSnapshot *snapshot = m_session.isOpen() ? &m_session.snapshot() : nullptr;
    m_destinations = findDestinations(m_text->text().trimmed(), snapshot, *m_window.menuBar());
    m_model.removeRows(0, m_model.rowCount());
    for (const Destination &destination : std::as_const(m_destinations)) {
        m_model.appendRow({textItem(destination.name, destination.sign),
                           textItem(destination.detail, {}, Tone::Faint)});
    }
    m_list->setCurrentIndex(m_model.index(0, 0));
}

void GoToPanel::go(int row)
{
    if (row < 0)
        return;
    const Destination chosen = m_destinations[row];
    finish(); // A command such as Copy acts on what has the focus.
    if (chosen.command)
        chosen.command->trigger();
    else
        emit locationActivated(chosen.location);
}

void GoToPanel::finish()
{
    if (m_formerFocus)
        m_formerFocus->setFocus();
    hide();
}

} // namespace Quench::Ui
