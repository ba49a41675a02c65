#pragma once

#include "ui/editor/code_editor.h"

#include <QRegularExpression>
#include <QTimer>
#include <QWidget>

class QLabel;
class QLineEdit;

namespace Quench::Ui {

class QueryField;

// Finds as the user types, and replaces unless the editor is read-only. Enter goes to the next
// match, or in the replacement replaces one; Shift+Enter goes back, Escape to the editor.
class FindBar : public QWidget
{
public:
    explicit FindBar(CodeEditor &editor);

    void start();

protected:
    void keyPressEvent(QKeyEvent *event) override;

private:
    enum class Move { Stay, Forward, Backward };

    void layOut();
    void addReplaceButtons();
    void findMatches();
    void search(Move direction);
    void replaceSelected();
    void replaceAll();
    void finish();

    CodeEditor &m_editor;
    QRegularExpression m_pattern;
    QList<TextSpan> m_matches;
    QTimer m_pause;
    QueryField *m_query;
    QLineEdit *m_replacement;
    QWidget *m_replaceButtons;
    QLabel *m_outcome;
};

} // namespace Quench::Ui
