#include "ui/forms/property_form.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"

#include <QGridLayout>
#include <QLabel>
#include <QStyle>

namespace Quench::Ui {
namespace {

using Format::Section;

enum FormColumn { LabelColumn, FieldColumn, NoteColumn, SpareColumn };

// Another spelling stands among the options.
Section shownSection(const FieldPlace &field)
{
    const Section section = field.property->section;
    return section == Section::WhereSet ? Section::Options : section;
}

QString headingOf(Section section)
{
    switch (section) {
    case Section::Options:
        return Tr::tr("Options");
    case Section::Drops:
        return Tr::tr("What is no longer declared");
    case Section::Foreign:
        return Tr::tr("For other tools");
    default:
        return {};
    }
}

} // namespace

PropertyForm::PropertyForm(ObjectEditor &editor, const QList<FieldPlace> &fields, PartRoom room)
    : m_editor(editor)
    , m_room(room)
{
    auto *sheet = new QWidget;
    m_grid = new QGridLayout(sheet);
    m_grid->setHorizontalSpacing(room == PartRoom::Page ? 14 : 8);
    m_grid->setVerticalSpacing(room == PartRoom::Page ? 8 : 5);
    if (room == PartRoom::Page) {
        sheet->setMaximumWidth(fontMetrics().averageCharWidth() * 165);
        m_grid->setContentsMargins(18, 14, 18, 14);
        m_grid->setColumnMinimumWidth(LabelColumn, fontMetrics().averageCharWidth() * 20);
        m_grid->setColumnStretch(FieldColumn, 2);
        m_grid->setColumnStretch(NoteColumn, 3);
    } else {
        m_grid->setColumnStretch(FieldColumn, 1);
    }

    std::optional<Section> section;
    for (const FieldPlace &field : inFormOrder(fields)) {
        if (section && section != shownSection(field) && room == PartRoom::Page)
            addHeading(shownSection(field));
        section = shownSection(field);
        addRow(field);
    }
    m_grid->setRowStretch(m_grid->rowCount(), 1);

    setWidget(sheet);
    setWidgetResizable(true);
    setFrameShape(NoFrame);
    setFocusPolicy(Qt::NoFocus);
    if (!m_rows.isEmpty())
        setFocusProxy(m_rows.first().part);
    refreshRows();
    connect(&editor, &ObjectEditor::problemsChanged, this, &PropertyForm::refreshRows);
}

void PropertyForm::addHeading(Section section)
{
    if (headingOf(section).isEmpty())
        return;
    QLabel *heading = headingLabel(headingOf(section), 1.05);
    heading->setContentsMargins(0, 12, 0, 0);
    m_grid->addWidget(heading, m_grid->rowCount(), LabelColumn, 1, SpareColumn);
}

void PropertyForm::addRow(const FieldPlace &field)
{
    const Row row{plainLabel(field.property->label), createPart(m_editor, field, m_room),
                  faintLabel()};
    row.label->setWordWrap(false);
    row.label->setTextInteractionFlags(Qt::NoTextInteraction);
    row.label->setBuddy(row.part);
    row.label->setToolTip(
        plainToolTip(field.property->help + '\n' + Tr::tr("In JSON: %1").arg(field.key())));
    m_rows << row;

    const int line = m_grid->rowCount();
    const bool isPage = m_room == PartRoom::Page;
    if (row.part->isWide() && isPage) {
        m_grid->addWidget(row.label, line, LabelColumn);
        m_grid->addWidget(row.note, line, FieldColumn, 1, 2);
        m_grid->addWidget(row.part, line + 1, FieldColumn, 1, 2);
    } else if (row.part->isWide()) {
        m_grid->addWidget(row.label, line, LabelColumn, 1, 2);
        m_grid->addWidget(row.part, line + 1, LabelColumn, 1, 2);
        m_grid->addWidget(row.note, line + 2, LabelColumn, 1, 2);
    } else {
        m_grid->addWidget(row.label, line, LabelColumn);
        m_grid->addWidget(row.part, line, FieldColumn, Qt::AlignVCenter);
        if (isPage)
            m_grid->addWidget(row.note, line, NoteColumn);
        else
            m_grid->addWidget(row.note, line + 1, LabelColumn, 1, 2);
    }
}

void PropertyForm::refreshRows()
{
    for (const Row &row : std::as_const(m_rows)) {
        const FieldPlace &place = row.part->place();
        const bool isShown = place.property->section != Section::WhereSet
                             || m_editor.find(place.path()) != nullptr || row.part->hasFocus();
        const Diagnostics problems = m_editor.problemsOf(place);
        row.label->setVisible(isShown);
        row.part->setVisible(isShown);
        row.note->setVisible(isShown && (m_room == PartRoom::Page || !problems.isEmpty()));
        row.note->setText(problems.isEmpty() ? place.property->help : "⚠ " + problemText(problems));
        setLabelTone(*row.note, problemTone(problems));
    }
}

void PropertyForm::setObject(const JsonPath &object)
{
    for (const Row &row : std::as_const(m_rows))
        row.part->setObject(object);
    refreshRows();
}

bool PropertyForm::reveal(const JsonPath &path)
{
    const auto row = std::ranges::find_if(
        m_rows, [&path](const Row &each) { return startsWith(path, each.part->place().path()); });
    if (row == m_rows.end())
        return false;
    widget()->layout()->activate();
    ensureWidgetVisible(row->part);
    row->part->reveal(path);
    return true;
}

const FormPart *PropertyForm::partHolding(const QWidget *widget) const
{
    const auto row = std::ranges::find_if(
        m_rows, [widget](const Row &each) { return widget && each.part->isAncestorOf(widget); });
    return row == m_rows.end() ? nullptr : row->part;
}

QList<FieldPlace> inFormOrder(QList<FieldPlace> fields)
{
    fields.removeIf([](const FieldPlace &field) { return field.property->label.isEmpty(); });
    std::ranges::stable_sort(fields, {}, shownSection);
    return fields;
}

void setLabelTone(QLabel &label, Tone tone)
{
    const bool isAlarming = tone == Tone::Danger || tone == Tone::Caution;
    const QString alarm = tone == Tone::Danger ? "danger" : "caution";
    if (label.property("alarm").toString() == (isAlarming ? alarm : QString()))
        return;
    label.setProperty("alarm", isAlarming ? alarm : QString());
    label.style()->unpolish(&label);
    label.style()->polish(&label);
}

} // namespace Quench::Ui
