#include "ui/forms/text_list_model.h"

#include "engine/base/tr.h"
#include "engine/edit/starters.h"
#include "ui/common/icons.h"

namespace Quench::Ui {

TextListModel::TextListModel(ObjectEditor &editor, const FieldPlace &place)
    : GridModel(editor, place)
{
    addColumn({place.property->label, Tr::tr("Drag a row to move it.")});
}

int TextListModel::itemCount() const
{
    return Quench::itemCount(editor().find(place().path()));
}

QStringList TextListModel::texts() const
{
    QStringList all;
    for (int row = 0; row < itemCount(); ++row)
        all << editor().find(pathOf(row))->text();
    return all;
}

QString TextListModel::textOf(const QModelIndex &index) const
{
    const JsonValue *item = editor().find(pathOf(index.row()));
    return item ? item->text() : QString();
}

ValueInput TextListModel::inputOf(const QModelIndex & /*index*/) const
{
    return inputFor(editor(), place());
}

void TextListModel::write(const QModelIndex &index, const QString &text, Gesture gesture)
{
    change(
        Tr::tr("Changing %1"),
        [&](JsonText &json) { json.set(pathOf(index.row()), JsonLiteral::string(text)); }, gesture);
}

int TextListModel::addItem()
{
    QStringList unlisted = editor().suggestions(place());
    unlisted.removeIf([listed = texts()](const QString &name) { return listed.contains(name); });
    return insertText(itemCount(), unlisted.value(0, unusedName("new", texts())));
}

int TextListModel::duplicateItem(int row)
{
    return insertText(row + 1, unusedName(texts().value(row), texts()));
}

int TextListModel::insertText(int row, const QString &text)
{
    change(Tr::tr("Adding to %1"),
           [&](JsonText &json) { json.insert(place().path(), row, JsonLiteral::string(text)); });
    return row;
}

QIcon TextListModel::iconOf(int /*row*/) const
{
    return icon("grip", Tone::Faint);
}

} // namespace Quench::Ui
