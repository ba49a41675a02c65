#include "ui/forms/field_parts.h"

#include "ui/common/views.h"
#include "ui/document/document_page.h"
#include "ui/editor/code_editor.h"
#include "ui/editor/completer.h"
#include "ui/forms/value_input.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QFocusEvent>
#include <QScopedValueRollback>

namespace Quench::Ui {
namespace {

// What is entered between the control's gaining and losing the keyboard is one gesture.
class FieldPart : public FormPart
{
public:
    using FormPart::FormPart;

protected:
    virtual void load(const QString &text) = 0;

    void setControl(QWidget *control)
    {
        control->setAccessibleName(place().property->label);
        control->setAccessibleDescription(place().property->help);
        control->installEventFilter(this);
        flushColumn(this)->addWidget(control);
        setFocusProxy(control);
        refresh();
    }

    void commit(const QString &text)
    {
        if (m_isSyncing)
            return;
        const QScopedValueRollback syncing(m_isSyncing, true);
        editor().write(place(), text, m_gesture);
    }

    void refresh() override
    {
        if (m_isSyncing)
            return;
        const QScopedValueRollback syncing(m_isSyncing, true);
        m_gesture = newGesture();
        load(editor().text(place()));
    }

    bool eventFilter(QObject * /*watched*/, QEvent *event) override
    {
        if (event->type() == QEvent::FocusOut
            && static_cast<QFocusEvent *>(event)->reason() != Qt::PopupFocusReason)
            refresh();
        return false;
    }

private:
    Gesture m_gesture{};
    bool m_isSyncing = false;
};

class LinePart final : public FieldPart
{
public:
    LinePart(ObjectEditor &editor, const FieldPlace &place)
        : FieldPart(editor, place)
        , m_line(new PickerEdit(inputFor(editor, place)))
    {
        setControl(m_line);
        connect(m_line, &QLineEdit::textChanged, this, &LinePart::commit);
    }

private:
    void load(const QString &text) override
    {
        m_line->setReadOnly(editor().isReadOnly());
        if (m_line->text() == text)
            return;
        m_line->setText(text);
        if (!m_line->hasFocus())
            m_line->setCursorPosition(0);
    }

    void placeChanged() override
    {
        m_line->setInput(inputFor(editor(), place()));
        refresh();
    }

    PickerEdit *m_line;
};

class FlagPart final : public FieldPart
{
public:
    FlagPart(ObjectEditor &editor, const FieldPlace &place)
        : FieldPart(editor, place)
        , m_box(new QCheckBox)
    {
        setControl(m_box);
        connect(m_box, &QCheckBox::clicked, this, [this](bool isSet) {
            this->editor().write(this->place(), isSet ? "true" : "false");
        });
    }

private:
    void load(const QString &text) override
    {
        m_box->setEnabled(!editor().isReadOnly());
        m_box->setChecked(isFlagSet(*place().property, text));
    }

    QCheckBox *m_box = nullptr;
};

class ChoicePart final : public FieldPart
{
public:
    ChoicePart(ObjectEditor &editor, const FieldPlace &place)
        : FieldPart(editor, place)
        , m_box(new ChoiceBox(inputFor(editor, place)))
    {
        setControl(m_box);
        connect(m_box, &QComboBox::currentIndexChanged, this, [this] { commit(m_box->value()); });
    }

private:
    void load(const QString &text) override
    {
        m_box->setEnabled(!editor().isReadOnly());
        m_box->setValue(text);
    }

    ChoiceBox *m_box;
};

class CodePart final : public FieldPart
{
public:
    CodePart(ObjectEditor &editor, const FieldPlace &place)
        : FieldPart(editor, place)
        , m_code(new CodeEditor(Language::Sql, editor.platform()))
    {
        m_code->setFrameShape(QFrame::StyledPanel);
        m_code->setWrapMode(QsciScintilla::WrapWord);
        m_code->SendScintilla(QsciScintilla::SCI_SETUNDOCOLLECTION, 0UL);
        m_code->SendScintilla(QsciScintilla::SCI_SETCARETLINEVISIBLEALWAYS, 0UL);
        m_code->setFixedHeight(fontMetrics().height() * (place.property->isRequired ? 14 : 5));
        undoThroughDocument(m_code);
        setControl(m_code);
        new Completer(*m_code, editor.session(), editor.document().path());
        connect(m_code, &CodeEditor::textChanged, this, [this] { commit(m_code->content()); });
    }

    bool isWide() const override { return true; }

private:
    void load(const QString &text) override
    {
        m_code->setReadOnly(editor().isReadOnly());
        if (m_code->content() != text)
            m_code->setContent(text);
    }

    CodeEditor *m_code;
};

} // namespace

FormPart *createFieldPart(ObjectEditor &editor, const FieldPlace &place)
{
    using Format::Kind;
    const Format::Property &property = *place.property;
    if (property.kind == Kind::Script || (property.kind == Kind::Query && property.isRequired))
        return new CodePart(editor, place);
    if (property.kind == Kind::Flag && !property.isInherited)
        return new FlagPart(editor, place);
    if (property.kind == Kind::Flag || property.kind == Kind::Choice)
        return new ChoicePart(editor, place);
    return new LinePart(editor, place);
}

} // namespace Quench::Ui
