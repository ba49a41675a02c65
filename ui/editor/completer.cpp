#include "ui/editor/completer.h"

#include "engine/base/tr.h"
#include "ui/common/icons.h"
#include "ui/common/views.h"
#include "ui/editor/code_editor.h"
#include "ui/package/package_session.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QScrollBar>

namespace Quench::Ui {
namespace {

QIcon suggestionIcon(SuggestionKind kind)
{
    if (kind == SuggestionKind::Token)
        return icon("token", Tone::Accent);
    return icon(kind == SuggestionKind::Table ? "table" : "column", Tone::Faint);
}

bool continuesWord(const QKeyEvent &key)
{
    const QString text = key.text();
    return text.size() == 1 && (text[0].isLetterOrNumber() || text[0] == '_');
}

} // namespace

Completer::Completer(CodeEditor &editor, const PackageSession &session, QString file)
    : QObject(&editor)
    , m_editor(editor)
    , m_session(session)
    , m_file(std::move(file))
{
    editor.installEventFilter(this);
    editor.viewport()->installEventFilter(this);
    connect(editor.verticalScrollBar(), &QScrollBar::valueChanged, this, &Completer::dismiss);
    connect(&editor, &CodeEditor::keyHandled, this, [this](const QKeyEvent &key) {
        const bool narrows = continuesWord(key) || (isOpen() && key.key() == Qt::Key_Backspace);
        if (narrows || key.text() == "." || key.text() == "{")
            suggest(/*asked=*/narrows && isOpen());
        else if (key.key() != Qt::Key_Shift)
            dismiss();
    });
}

Completer::~Completer()
{
    delete m_list;
}

bool Completer::isOpen() const
{
    return m_list && m_list->isVisible();
}

bool Completer::eventFilter(QObject * /*watched*/, QEvent *event)
{
    switch (event->type()) {
    case QEvent::KeyPress:
        return takeKey(*static_cast<QKeyEvent *>(event));
    case QEvent::FocusOut:
    case QEvent::Hide:
    case QEvent::MouseButtonPress:
        dismiss();
        return false;
    default:
        return false;
    }
}

bool Completer::takeKey(const QKeyEvent &key)
{
    if (key.key() == Qt::Key_Space && key.modifiers() == Qt::ControlModifier) {
        suggest(/*asked=*/true);
        return true;
    }
    if (!isOpen())
        return false;
    const int row = m_list->currentIndex().row();
    const int count = m_model.rowCount();
    switch (key.key()) {
    case Qt::Key_Down:
    case Qt::Key_Up:
        m_list->setCurrentIndex(
            m_model.index((row + (key.key() == Qt::Key_Down ? 1 : count - 1)) % count, 0));
        return true;
    case Qt::Key_Return:
    case Qt::Key_Enter:
    case Qt::Key_Tab:
        choose(row);
        return true;
    case Qt::Key_Escape:
        dismiss();
        return true;
    default:
        return false;
    }
}

void Completer::suggest(bool asked)
{
    if (!m_session.isOpen() || m_editor.isReadOnly())
        return;
    const auto [before, after] = m_editor.textAroundCursor();
    const bool isSql = m_editor.language() == Language::Sql;
    m_suggestions = suggestionsAt({m_session.edited(), m_file, isSql}, before, after);
    // A name that is typed in full must not take the Enter that ends its line.
    const auto isComplete = [typed = before.last(m_suggestions.typedLength)](const auto &item) {
        return item.insertion.section('.', -1) == typed;
    };
    if (m_suggestions.items.isEmpty() || !(asked || m_suggestions.areExpected)
        || std::ranges::any_of(m_suggestions.items, isComplete)) {
        dismiss();
        return;
    }
    m_model.removeRows(0, m_model.rowCount());
    for (const Suggestion &item : std::as_const(m_suggestions.items)) {
        m_model.appendRow({textItem(item.name, suggestionIcon(item.kind)),
                           textItem(item.detail, {}, Tone::Faint)});
    }
    showList();
}

void Completer::createList()
{
    m_list = new ItemView(Tr::tr("Completions"));
    m_list->setModel(&m_model);
    m_list->setFrameShape(QFrame::StyledPanel);
    m_list->setHeaderHidden(true);
    m_list->setRootIsDecorated(false);
    m_list->setFocusPolicy(Qt::NoFocus);
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_list->header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    connect(m_list, &ItemView::clicked, this, [this](const QModelIndex &at) { choose(at.row()); });
}

void Completer::showList()
{
    constexpr int mostRowsInSight = 8;
    if (!m_list)
        createList();
    QWidget *window = m_editor.window();
    if (m_list->parentWidget() != window)
        m_list->setParent(window);
    const int rows = std::min(m_model.rowCount(), mostRowsInSight);
    QRect place(0, 0, 52 * m_list->fontMetrics().horizontalAdvance('0'),
                rows * m_list->sizeHintForRow(0) + 2 * m_list->frameWidth());
    const QRect cursor = m_editor.cursorRectangle();
    place.moveTopLeft(m_editor.viewport()->mapTo(window, cursor.bottomLeft()));
    if (place.bottom() > window->height())
        place.translate(0, -place.height() - cursor.height());
    place.moveRight(std::min(place.right(), window->width() - 1));
    m_list->setGeometry(place);
    m_list->setCurrentIndex(m_model.index(0, 0));
    m_list->show();
    m_list->raise();
}

void Completer::choose(int row)
{
    dismiss();
    const qsizetype typed = m_suggestions.typedLength;
    m_editor.replaceSpan({m_editor.selection().offset - typed, typed},
                         m_suggestions.items.value(row).insertion);
}

void Completer::dismiss()
{
    if (m_list)
        m_list->hide();
}

} // namespace Quench::Ui
