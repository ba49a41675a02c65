#pragma once

#include "engine/edit/fields.h"

#include <QComboBox>
#include <QLineEdit>

#include <functional>

class QCompleter;

// The controls that both forms and grid cells edit a text with.
namespace Quench::Ui {

class ObjectEditor;

struct Choice
{
    QString label;
    QString value;
};

// How a text is to be asked for.
struct ValueInput
{
    QString name; // For screen readers.
    QString placeholder;
    QList<Choice> choices; // If any, nothing else can be entered.
    std::function<QStringList()> suggestions;
    const PlatformRules *listRules = nullptr; // Set where the text is a list of suggestions.
    bool isCode = false;
    bool isSecret = false;
};

ValueInput inputFor(const ObjectEditor &editor, const FieldPlace &place);

// A line of text, with its suggestions behind a button and on Alt+Down.
class PickerEdit : public QLineEdit
{
public:
    explicit PickerEdit(ValueInput input, QWidget *parent = nullptr);

    void setInput(ValueInput input) { m_input = std::move(input); }

protected:
    void keyPressEvent(QKeyEvent *event) override;
    void contextMenuEvent(QContextMenuEvent *event) override;

private:
    void suggest(const QString &typed);
    void showListMenu();

    ValueInput m_input;
    QCompleter *m_completer = nullptr;
};

// A value that is none of the choices is shown as one more.
class ChoiceBox : public QComboBox
{
public:
    explicit ChoiceBox(const ValueInput &input, QWidget *parent = nullptr);

    void setValue(const QString &value);
    QString value() const;

protected:
    void wheelEvent(QWheelEvent *event) override;

private:
    int m_choiceCount;
};

} // namespace Quench::Ui
