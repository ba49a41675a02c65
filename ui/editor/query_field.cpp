#include "ui/editor/query_field.h"

#include "engine/base/tr.h"
#include "ui/common/icons.h"
#include "ui/common/views.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QToolButton>

namespace Quench::Ui {

QueryField::QueryField(const QString &name)
    : m_text(filterField(name))
{
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(2);
    row->addWidget(m_text, 1);
    m_matchCase = addSwitch("match-case", Tr::tr("Match case"));
    m_wholeWords = addSwitch("whole-words", Tr::tr("Whole words"));
    m_isPattern = addSwitch("pattern", Tr::tr("Regular expression"));
    setFocusProxy(m_text);
    connect(m_text, &QLineEdit::textChanged, this, &QueryField::changed);
}

QToolButton *QueryField::addSwitch(const QString &sign, const QString &name)
{
    QToolButton *button = iconButton(sign, name);
    button->setCheckable(true);
    layout()->addWidget(button);
    connect(button, &QToolButton::toggled, this, &QueryField::changed);
    return button;
}

TextQuery QueryField::query() const
{
    return {m_text->text(), m_matchCase->isChecked(), m_wholeWords->isChecked(),
            m_isPattern->isChecked()};
}

void QueryField::start(const QString &text)
{
    if (!text.isEmpty())
        m_text->setText(m_isPattern->isChecked() ? QRegularExpression::escape(text) : text);
    m_text->setFocus();
    m_text->selectAll();
}

QToolButton *iconButton(const QString &sign, const QString &name)
{
    auto *button = new QToolButton;
    button->setIcon(icon(sign));
    button->setToolTip(name);
    button->setAccessibleName(name);
    button->setAutoRaise(true);
    return button;
}

} // namespace Quench::Ui
