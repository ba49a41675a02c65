#include "ui/forms/object_list_model.h"

#include "engine/base/tr.h"
#include "engine/edit/pickers.h"
#include "engine/edit/renaming.h"
#include "engine/edit/starters.h"
#include "ui/common/icons.h"
#include "ui/forms/property_form.h"
#include "ui/package/package_session.h"

namespace Quench::Ui {

ObjectListModel::ObjectListModel(ObjectEditor &editor, const FieldPlace &place)
    : GridModel(editor, place)
{
    const QList<FieldPlace> fields = itemFields();
    for (const FieldPlace &field : fields) {
        if (field.property->section == Format::Section::Main && holdsOneText(*field.property))
            m_properties << field.property;
    }
    if (m_properties.isEmpty())
        m_properties = {fields.at(0).property, fields.at(1).property};
    for (const Format::Property *property : std::as_const(m_properties))
        addColumn({property->label, property->help,
                   property->kind == Format::Kind::Flag ? property : nullptr});
}

QList<FieldPlace> ObjectListModel::itemFields() const
{
    QList<FieldPlace> fields =
        fieldsAt(place().path() / 0, *place().property->members, editor().platform());
    fields.removeIf([](const FieldPlace &field) { return field.property->label.isEmpty(); });
    return fields;
}

QList<FieldPlace> ObjectListModel::fieldsBesideColumns() const
{
    QList<FieldPlace> fields = itemFields();
    fields.removeIf(
        [this](const FieldPlace &field) { return m_properties.contains(field.property); });
    return fields;
}

FieldPlace ObjectListModel::placeOf(const QModelIndex &index) const
{
    return {pathOf(index.row()), place().property->members, m_properties[index.column()]};
}

int ObjectListModel::itemCount() const
{
    return Quench::itemCount(editor().find(place().path()));
}

// Choosing a key's table fills in its columns, so that comes first.
int ObjectListModel::firstColumnToFill(int newRow) const
{
    std::optional<int> first;
    for (int column = 0; column < columnCount(); ++column) {
        const Format::Property &property = *m_properties[column];
        if (property.refers == Format::Refers::RelatedTable)
            return column;
        const bool isNeeded = property.isRequired || property.kind == Format::Kind::KeyList;
        if (!first && isNeeded && textOf(index(newRow, column)).isEmpty())
            first = column;
    }
    return first.value_or(0);
}

QString ObjectListModel::textOf(const QModelIndex &index) const
{
    return editor().text(placeOf(index));
}

QString ObjectListModel::shownText(const QModelIndex &index) const
{
    const FieldPlace field = placeOf(index);
    QString text = textOf(index);
    if (field.property->refers == Format::Refers::RelatedTable && !text.isEmpty())
        return shortName(relatedTableOf(*editor().document().json(), field, editor().rules()),
                         editor().rules());
    if (field.property->kind == Format::Kind::Choice && text.isEmpty())
        return splitAtBars(field.property->defaultText).value(0);
    return text;
}

ValueInput ObjectListModel::inputOf(const QModelIndex &index) const
{
    return inputFor(editor(), placeOf(index));
}

void ObjectListModel::write(const QModelIndex &index, const QString &text, Gesture gesture)
{
    editor().write(placeOf(index), text, gesture);
}

int ObjectListModel::addItem()
{
    const Package &package = editor().session().edited();
    const QString &file = editor().document().path();
    int row = 0;
    change(Tr::tr("Adding to %1"), [&](JsonText &json) {
        spellOutFolders(json, place(), package, file);
        row = addListItem(json, place(), editor().rules());
    });
    return row;
}

int ObjectListModel::duplicateItem(int row)
{
    change(Tr::tr("Adding to %1"),
           [&](JsonText &json) { row = duplicateListItem(json, place(), row, editor().rules()); });
    return row;
}

QIcon ObjectListModel::iconOf(int row) const
{
    const JsonText *json = editor().document().json();
    if (!json || editor().kind() != ObjectKind::Table || place().path() != JsonPath{"Columns"})
        return {};
    switch (roleOfColumn(*json, row, editor().rules())) {
    case KeyRole::PrimaryKey:
        return icon("key", Tone::Caution);
    case KeyRole::ForeignKey:
        return icon("link", Tone::Accent);
    case KeyRole::Plain:
        break;
    }
    return icon("column", Tone::Faint);
}

} // namespace Quench::Ui
