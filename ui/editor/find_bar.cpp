#include "ui/editor/find_bar.h"

#include "engine/base/tr.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/editor/code_editor.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace Quench::Ui {

FindBar::FindBar(CodeEditor &editor)
    : m_editor(editor)
    , m_text(filterField(Tr::tr("Find")))
    , m_matchCase(new QCheckBox(Tr::tr("Match case")))
    , m_outcome(faintLabel())
{
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins(6, 4, 6, 4);
    const auto addButton = [this, row](const QString &sign, const QString &name, auto action) {
        auto *button = new QToolButton;
        button->setIcon(icon(sign));
        button->setToolTip(name);
        button->setAccessibleName(name);
        button->setAutoRaise(true);
        connect(button, &QToolButton::clicked, this, action);
        row->addWidget(button);
    };
    row->addWidget(m_text, 1);
    addButton("up", Tr::tr("Previous match"), [this] { search(Move::Backward); });
    addButton("down", Tr::tr("Next match"), [this] { search(Move::Forward); });
    row->addWidget(m_matchCase);
    row->addWidget(m_outcome, 1);
    addButton("close", Tr::tr("Close the find bar"), [this] { finish(); });

    connect(m_text, &QLineEdit::textChanged, this, [this] { search(Move::Stay); });
    connect(m_matchCase, &QCheckBox::toggled, this, [this] { search(Move::Stay); });
    hide();
}

void FindBar::start()
{
    if (m_editor.hasSelectedText() && !m_editor.selectedText().contains('\n'))
        m_text->setText(m_editor.selectedText());
    show();
    m_text->setFocus();
    m_text->selectAll();
}

void FindBar::keyPressEvent(QKeyEvent *event)
{
    const bool back = event->modifiers().testFlag(Qt::ShiftModifier);
    if (event->key() == Qt::Key_Escape)
        finish();
    else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        search(back ? Move::Backward : Move::Forward);
    else
        QWidget::keyPressEvent(event);
}

void FindBar::search(Move direction)
{
    const long from =
        m_editor.SendScintilla(direction == Move::Forward ? QsciScintilla::SCI_GETSELECTIONEND
                                                          : QsciScintilla::SCI_GETSELECTIONSTART);
    int line = 0;
    int column = 0;
    m_editor.lineIndexFromPosition(static_cast<int>(from), &line, &column);
    const bool found =
        m_editor.findFirst(m_text->text(), /*re=*/false, m_matchCase->isChecked(),
                           /*wo=*/false, /*wrap=*/true, direction != Move::Backward, line, column);
    m_outcome->setText(found || m_text->text().isEmpty() ? QString() : Tr::tr("Not found"));
}

void FindBar::finish()
{
    hide();
    m_editor.setFocus();
}

} // namespace Quench::Ui
