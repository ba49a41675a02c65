#pragma once

#include "engine/base/diagnostic.h"
#include "ui/editor/highlighting.h"

#include <Qsci/qsciscintilla.h>

namespace Quench::Ui {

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

    void setMarks(const QList<TextMark> &marks); // In order, with offsets into content().
    void setProblems(const Diagnostics &problems);
    void goTo(const SourceLocation &location);
    void scrollInStepWith(const CodeEditor &other);

protected:
    bool viewportEvent(QEvent *event) override;

private:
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
