#pragma once

#include <QWidget>

class QCheckBox;
class QLabel;
class QLineEdit;

namespace Quench::Ui {

class CodeEditor;

// Finds as the user types. Enter goes to the next match, Shift+Enter back, Escape to the editor.
class FindBar : public QWidget
{
public:
    explicit FindBar(CodeEditor &editor);

    void start();

protected:
    void keyPressEvent(QKeyEvent *event) override;

private:
    enum class Move { Stay, Forward, Backward };

    void search(Move direction);
    void finish();

    CodeEditor &m_editor;
    QLineEdit *m_text;
    QCheckBox *m_matchCase;
    QLabel *m_outcome;
};

} // namespace Quench::Ui
