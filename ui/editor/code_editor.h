#pragma once

#include "engine/base/diagnostic.h"
#include "ui/editor/highlighting.h"

#include <Qsci/qsciscintilla.h>

namespace Quench::Ui {

// In the characters of CodeEditor::content().
struct TextSpan
{
    qsizetype offset = 0;
    qsizetype length = 0;

    bool operator==(const TextSpan &) const = default;
};

// A stretch of text that is boxed, and explained on hover.
struct TextMark
{
    qsizetype offset = 0;
    qsizetype length = 0;
    bool isDoubtful = false;
    QString explanation;
};

class CodeEditor : public QsciScintilla
{
    Q_OBJECT

public:
    CodeEditor(Language language, Platform platform);

    // Keeps the cursor and the scroll position, forgets the undo history, and counts as unmodified.
    void setContent(const QString &newText);
    QString content() const;
    QString lineEndName() const;
    Language language() const { return m_language; }

    TextSpan selection() const;
    void select(const TextSpan &span);
    // One step to undo. The new text gets the file's line ends, and the cursor goes after it.
    void replaceSpan(const TextSpan &span, const QString &newText);
    // Some thousands of characters before the cursor, and after it.
    std::pair<QString, QString> textAroundCursor() const;
    QRect cursorRectangle() const; // In the viewport.

    void setMarks(const QList<TextMark> &marks);     // In order, with offsets into content().
    void setMatches(const QList<TextSpan> &matches); // Likewise.
    void setProblems(const Diagnostics &problems);
    void goTo(const SourceLocation &location);
    void scrollInStepWith(const CodeEditor &other);

signals:
    void keyHandled(const QKeyEvent &key);

protected:
    void keyPressEvent(QKeyEvent *event) override;
    bool viewportEvent(QEvent *event) override;

private:
    QByteArrayView storedBytes() const; // Until the text changes.
    void applyTheme();
    void fitLineNumbers();
    void scrollToLine(long line);
    void showProblems();
    QString explanationAt(const QPoint &point) const;

    Language m_language;
    Platform m_platform;
    QStringList m_explanations; // A marked stretch holds its index here, plus one.
    Diagnostics m_problems;
};

} // namespace Quench::Ui
