#include "ui/editor/find_bar.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"
#include "ui/editor/query_field.h"

#include <QGridLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QToolButton>

namespace Quench::Ui {

FindBar::FindBar(CodeEditor &editor)
    : m_editor(editor)
    , m_query(new QueryField(Tr::tr("Find")))
    , m_replacement(new QLineEdit)
    , m_replaceButtons(new QWidget)
    , m_outcome(faintLabel())
{
    addReplaceButtons();
    layOut();
    hide();
    m_pause.setSingleShot(true);
    m_pause.setInterval(200);
    connect(m_query, &QueryField::changed, this, [this] { search(Move::Stay); });
    connect(&m_pause, &QTimer::timeout, this, &FindBar::findMatches);
    connect(&editor, &CodeEditor::textChanged, this, [this] {
        if (isVisible())
            m_pause.start();
    });
}

void FindBar::layOut()
{
    m_replacement->setAccessibleName(Tr::tr("Replace with"));
    m_replacement->setPlaceholderText(Tr::tr("Replace with"));
    m_outcome->setAccessibleName(Tr::tr("Matches"));
    m_outcome->setWordWrap(false);
    m_outcome->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto *moves = new QHBoxLayout;
    const auto addButton = [this, moves](const QString &sign, const QString &name, auto action) {
        QToolButton *button = iconButton(sign, name);
        connect(button, &QToolButton::clicked, this, action);
        moves->addWidget(button);
    };
    addButton("up", Tr::tr("Previous match"), [this] { search(Move::Backward); });
    addButton("down", Tr::tr("Next match"), [this] { search(Move::Forward); });
    moves->addWidget(m_outcome, 1);
    addButton("close", Tr::tr("Close the find bar"), [this] { finish(); });

    auto *grid = new QGridLayout(this);
    grid->setContentsMargins(6, 4, 6, 4);
    grid->setVerticalSpacing(3);
    grid->addWidget(m_query, 0, 0);
    grid->addLayout(moves, 0, 1);
    grid->addWidget(m_replacement, 1, 0);
    grid->addWidget(m_replaceButtons, 1, 1, Qt::AlignLeft);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(1, 1);
}

void FindBar::addReplaceButtons()
{
    auto *one = new QPushButton(Tr::tr("Replace"));
    auto *all = new QPushButton(Tr::tr("Replace All"));
    connect(one, &QPushButton::clicked, this, &FindBar::replaceSelected);
    connect(all, &QPushButton::clicked, this, &FindBar::replaceAll);
    auto *row = new QHBoxLayout(m_replaceButtons);
    row->setContentsMargins({});
    row->addWidget(one);
    row->addWidget(all);
}

void FindBar::start()
{
    const QString selected = m_editor.selectedText();
    m_replacement->setVisible(!m_editor.isReadOnly());
    m_replaceButtons->setVisible(!m_editor.isReadOnly());
    show();
    m_query->start(selected.contains('\n') ? QString() : selected);
    findMatches();
}

void FindBar::keyPressEvent(QKeyEvent *event)
{
    const bool enters = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (event->key() == Qt::Key_Escape)
        finish();
    else if (enters && event->modifiers().testFlag(Qt::ShiftModifier))
        search(Move::Backward);
    else if (enters && m_replacement->hasFocus())
        replaceSelected();
    else if (enters)
        search(Move::Forward);
    else
        QWidget::keyPressEvent(event);
}

void FindBar::findMatches()
{
    m_pause.stop();
    m_matches.clear();
    const TextQuery query = m_query->query();
    const Result<QRegularExpression> pattern = query.compile();
    if (query.text.isEmpty() || !pattern.ok()) {
        m_editor.setMatches({});
        m_outcome->setText(pattern.diagnostics().value(0).message);
        return;
    }
    m_pattern = *pattern;
    const QString text = m_editor.content();
    for (const QRegularExpressionMatch &match : m_pattern.globalMatch(text))
        m_matches.append({match.capturedStart(), match.capturedLength()});
    m_editor.setMatches(m_matches);
    m_outcome->setText(m_matches.isEmpty()
                           ? Tr::tr("Not found")
                           : counted(m_matches.size(), Tr::tr("%1 match"), Tr::tr("%1 matches")));
}

void FindBar::search(Move direction)
{
    findMatches();
    if (m_matches.isEmpty())
        return;
    const TextSpan selected = m_editor.selection();
    const qsizetype count = m_matches.size();
    qsizetype place = std::ranges::lower_bound(m_matches, selected.offset, {}, &TextSpan::offset)
                      - m_matches.begin();
    if (direction == Move::Backward)
        place += count - 1;
    else if (direction == Move::Forward && place < count && m_matches[place] == selected)
        ++place;
    place %= count;
    m_editor.select(m_matches[place]);
    m_outcome->setText(Tr::tr("%1 of %2").arg(groupedNumber(place + 1), groupedNumber(count)));
}

void FindBar::replaceSelected()
{
    findMatches();
    const TextSpan selected = m_editor.selection();
    if (m_matches.contains(selected)) {
        const QRegularExpressionMatch match = m_pattern.match(m_editor.content(), selected.offset);
        m_editor.replaceSpan(selected,
                             m_query->query().replacementFor(match, m_replacement->text()));
    }
    search(Move::Forward);
}

void FindBar::replaceAll()
{
    findMatches();
    if (m_matches.isEmpty())
        return;
    const qsizetype count = m_matches.size();
    const qsizetype start = m_matches.first().offset;
    const QString text = m_editor.content();
    const TextQuery query = m_query->query();
    QString replaced;
    qsizetype end = start;
    for (const QRegularExpressionMatch &match : m_pattern.globalMatch(text)) {
        replaced += QStringView(text).mid(end, match.capturedStart() - end);
        replaced += query.replacementFor(match, m_replacement->text());
        end = match.capturedEnd();
    }
    m_editor.replaceSpan({start, end - start}, replaced);
    findMatches();
    m_outcome->setText(counted(count, Tr::tr("Replaced %1 match"), Tr::tr("Replaced %1 matches")));
}

void FindBar::finish()
{
    m_pause.stop();
    m_editor.setMatches({});
    hide();
    m_editor.setFocus();
}

} // namespace Quench::Ui
