#include "ui/editor/text_pane.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/document/document_page.h"
#include "ui/editor/code_editor.h"
#include "ui/editor/completer.h"
#include "ui/editor/find_bar.h"
#include "ui/editor/resolved_pane.h"
#include "ui/package/package_session.h"

#include <QBoxLayout>
#include <QLabel>
#include <QScopedValueRollback>
#include <QSplitter>

namespace Quench::Ui {

bool isScript(const QString &file)
{
    return file.endsWith(".sql", Qt::CaseInsensitive);
}

TextPane::TextPane(Document &document, PackageSession &session, TargetChoice &targets)
    : m_document(document)
    , m_session(session)
    , m_editor(new CodeEditor(isScript(document.path()) ? Language::Sql : Language::Json,
                              session.package().product.platform))
    , m_find(new FindBar(*m_editor))
    , m_position(faintLabel())
{
    m_editor->setAccessibleName(document.path());
    m_editor->SendScintilla(QsciScintilla::SCI_SETUNDOCOLLECTION, 0UL);
    undoThroughDocument(m_editor);
    setFocusProxy(m_editor);
    m_sameCommand.setSingleShot(true);
    layOut(targets);
    new Completer(*m_editor, session, document.path());
    showText();
    showState();
    showProblems();

    connect(m_editor, &CodeEditor::textChanged, this, &TextPane::passOnEdit);
    connect(m_editor, &CodeEditor::cursorPositionChanged, this, &TextPane::showPosition);
    connect(&document, &Document::textChanged, this, &TextPane::showText);
    connect(&document, &Document::stateChanged, this, &TextPane::showState);
    connect(&session, &PackageSession::problemsChanged, this, &TextPane::showProblems);
}

void TextPane::layOut(TargetChoice &targets)
{
    QLabel *path = faintLabel(oneLine(m_document.path()));
    path->setWordWrap(false);
    path->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    path->setContentsMargins(8, 4, 8, 4);
    auto *source = new QWidget;
    QBoxLayout *sourceColumn = flushColumn(source);
    sourceColumn->addWidget(path);
    sourceColumn->addWidget(m_editor, 1);

    QBoxLayout *column = flushColumn(this);
    if (isScript(m_document.path())) {
        auto *resolved = new ResolvedPane(*m_editor, m_document.path(), m_session, targets);
        QSplitter *sides = thinSplitter(Qt::Horizontal, source, resolved);
        sides->setSizes({1000, 1000});
        column->addWidget(sides, 1);
    } else {
        column->addWidget(source, 1);
    }
    column->addWidget(m_find);
    m_position->setWordWrap(false);
    m_position->setContentsMargins(8, 2, 8, 2);
    column->addWidget(m_position, 0, Qt::AlignRight);
}

void TextPane::goTo(const SourceLocation &location)
{
    m_editor->goTo(location);
}

void TextPane::startFind()
{
    m_find->start();
}

// What one command changes is undone as one, and so is a run of typing within a line.
void TextPane::passOnEdit()
{
    if (m_isSyncing)
        return;
    const QScopedValueRollback syncing(m_isSyncing, true);
    const QString text = m_editor->content();
    const TextDifference change = differenceBetween(m_document.text(), text);
    const bool isNextKey = change.oldLength + change.newLength == 1
                           && change.offset + change.oldLength == m_typedUpTo
                           && text.mid(change.offset, change.newLength) != "\n";
    if (!isNextKey && !m_sameCommand.isActive())
        m_typing = newGesture();
    m_typedUpTo = change.offset + change.newLength;
    m_sameCommand.start();
    m_document.edit(Tr::tr("Typing"), text, m_typing);
}

void TextPane::showText()
{
    if (m_isSyncing)
        return;
    const QScopedValueRollback syncing(m_isSyncing, true);
    const QString &text = m_document.text();
    const TextDifference change = differenceBetween(m_editor->content(), text);
    m_editor->setContent(text);
    m_typing = newGesture();
    // The cursor follows an undo, but not the reload of an untouched file.
    if (m_editor->hasFocus() && (m_wasModified || m_document.isModified())) {
        const qsizetype end = text.left(change.offset + change.newLength).toUtf8().size();
        m_editor->SendScintilla(QsciScintilla::SCI_GOTOPOS, static_cast<unsigned long>(end));
    }
}

void TextPane::showState()
{
    m_wasModified = m_document.isModified();
    if (m_editor->isReadOnly() != m_document.isReadOnly())
        m_editor->setReadOnly(m_document.isReadOnly());
    showPosition();
}

void TextPane::showProblems()
{
    m_editor->setProblems(m_session.problemsOf(m_document.path()));
}

void TextPane::showPosition()
{
    int line = 0;
    int column = 0;
    m_editor->getCursorPosition(&line, &column);
    const QStringList facts{Tr::tr("Line %1, column %2").arg(line + 1).arg(column + 1),
                            m_document.stored().formatName(), m_editor->lineEndName()};
    m_position->setText(facts.join("  ·  "));
}

} // namespace Quench::Ui
