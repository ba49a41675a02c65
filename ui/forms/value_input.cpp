#include "ui/forms/value_input.h"

#include "engine/base/tr.h"
#include "engine/edit/name_lists.h"
#include "engine/edit/pickers.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/theme.h"
#include "ui/document/document_page.h"
#include "ui/forms/object_editor.h"

#include <QAbstractItemView>
#include <QCompleter>
#include <QKeyEvent>
#include <QMenu>
#include <QStringListModel>

namespace Quench::Ui {
namespace {

QList<Choice> choicesOf(const Format::Property &property)
{
    if (property.kind == Format::Kind::Flag)
        return {{Tr::tr("Not set here"), {}}, {Tr::tr("Yes"), "true"}, {Tr::tr("No"), "false"}};
    QList<Choice> choices;
    if (!property.isRequired) {
        const QString usual = splitAtBars(property.defaultText).value(0);
        const bool saysMore = !usual.isEmpty() && usual != "DEFAULT";
        choices << Choice{saysMore ? Tr::tr("Default (%1)").arg(usual) : Tr::tr("Not set")};
    }
    for (const QString &value : offeredChoices(property))
        choices << Choice{value, value};
    return choices;
}

bool hasSuggestions(const Format::Property &property)
{
    const bool names = property.refers != Format::Refers::Nothing && !holdsSql(property);
    return names || !property.suggestions.empty() || property.kind == Format::Kind::Type;
}

} // namespace

ValueInput inputFor(const ObjectEditor &editor, const FieldPlace &place)
{
    const Format::Property &property = *place.property;
    ValueInput input{.name = property.label,
                     .placeholder = splitAtBars(property.defaultText).value(0),
                     .isCode = holdsSql(property)};
    if (property.kind == Format::Kind::Choice || property.kind == Format::Kind::Flag)
        input.choices = choicesOf(property);
    if (hasSuggestions(property))
        input.suggestions = [&editor, place] { return editor.suggestions(place); };
    if (takesSeveralSuggestions(property))
        input.listRules = &editor.rules();
    return input;
}

PickerEdit::PickerEdit(ValueInput input, QWidget *parent)
    : QLineEdit(parent)
    , m_input(std::move(input))
{
    setAccessibleName(m_input.name);
    setPlaceholderText(m_input.placeholder);
    setMaxLength(std::numeric_limits<int>::max()); // The default would cut a long expression.
    setEchoMode(m_input.isSecret ? Password : Normal);
    undoThroughDocument(this);
    if (m_input.isCode)
        setFont(codeFont());
    if (!m_input.suggestions)
        return;

    QAction *open = addAction(icon("down", Tone::Faint), TrailingPosition);
    open->setText(Tr::tr("Choose"));
    open->setToolTip(Tr::tr("Choose (Alt+Down)"));
    connect(open, &QAction::triggered, this, [this] { suggest({}); });
    if (m_input.listRules)
        return;
    m_completer = new QCompleter(this);
    m_completer->setModel(new QStringListModel(m_completer));
    m_completer->setWidget(this);
    m_completer->setCaseSensitivity(Qt::CaseInsensitive);
    m_completer->setFilterMode(Qt::MatchContains);
    m_completer->setMaxVisibleItems(12);
    m_completer->popup()->setAccessibleName(Tr::tr("Suggestions"));
    connect(m_completer, qOverload<const QString &>(&QCompleter::activated), this,
            &QLineEdit::setText);
    connect(this, &QLineEdit::textEdited, this, &PickerEdit::suggest);
}

void PickerEdit::keyPressEvent(QKeyEvent *event)
{
    if (m_input.suggestions && event->key() == Qt::Key_Down
        && event->modifiers() == Qt::AltModifier)
        suggest({});
    else
        QLineEdit::keyPressEvent(event);
}

// Its own Undo and Redo would go behind the document's back.
void PickerEdit::contextMenuEvent(QContextMenuEvent *event)
{
    QMenu *menu = createStandardContextMenu();
    for (QAction *action : menu->actions()) {
        if (action->objectName() == "edit-undo" || action->objectName() == "edit-redo")
            menu->removeAction(action);
    }
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->popup(event->globalPos());
}

void PickerEdit::suggest(const QString &typed)
{
    if (isReadOnly())
        return;
    setFocus();
    if (m_input.listRules) {
        showListMenu();
        return;
    }
    const QStringList names = m_input.suggestions();
    static_cast<QStringListModel *>(m_completer->model())->setStringList(names);
    m_completer->setCompletionPrefix(typed);
    if (names.contains(typed))
        m_completer->popup()->hide();
    else
        m_completer->complete();
}

void PickerEdit::showListMenu()
{
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->setMinimumWidth(width());
    for (const QString &name : m_input.suggestions()) {
        QAction *entry = menu->addAction(withoutMnemonics(oneLine(name)), this, [this, name] {
            setText(withNameToggled(text(), name, *m_input.listRules));
        });
        entry->setCheckable(true);
        entry->setChecked(listHasName(text(), name, *m_input.listRules));
    }
    if (menu->isEmpty())
        menu->addAction(Tr::tr("Nothing to choose from yet"))->setEnabled(false);
    menu->popup(mapToGlobal(rect().bottomLeft()));
}

ChoiceBox::ChoiceBox(const ValueInput &input, QWidget *parent)
    : QComboBox(parent)
    , m_choiceCount(int(input.choices.size()))
{
    setAccessibleName(input.name);
    setFocusPolicy(Qt::StrongFocus);
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(6);
    for (const Choice &choice : input.choices)
        addItem(choice.label, choice.value);
}

void ChoiceBox::setValue(const QString &value)
{
    const QSignalBlocker notTheUsersChoice(this);
    removeItem(m_choiceCount);
    if (findData(value) < 0)
        addItem(oneLine(value), value);
    setCurrentIndex(findData(value));
}

QString ChoiceBox::value() const
{
    return currentData().toString();
}

// Scrolling a form must not change what passes under the pointer.
void ChoiceBox::wheelEvent(QWheelEvent *event)
{
    event->ignore();
}

} // namespace Quench::Ui
