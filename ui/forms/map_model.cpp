#include "ui/forms/map_model.h"

#include "engine/base/tr.h"
#include "engine/edit/starters.h"
#include "ui/common/icons.h"
#include "ui/package/package_session.h"

namespace Quench::Ui {
namespace {

enum MapColumn { KeyColumn, ValueColumn, InForceColumn, OriginColumn };

constexpr qsizetype longestShownValue = 300;

QString originLabel(TokenOrigin origin)
{
    switch (origin) {
    case TokenOrigin::Automatic:
        return Tr::tr("Automatic");
    case TokenOrigin::Product:
        return Tr::tr("The product");
    case TokenOrigin::Template:
        return Tr::tr("The template");
    case TokenOrigin::SettingsFile:
    case TokenOrigin::Environment:
        return Tr::tr("The settings");
    case TokenOrigin::CommandLine:
        break;
    }
    return Tr::tr("The connection");
}

QString valueInForce(const Token &token)
{
    if (token.value)
        return *token.value;
    return token.isQuery() ? Tr::tr("The result of its query") : Tr::tr("Known once connected");
}

} // namespace

MapModel::MapModel(ObjectEditor &editor, const FieldPlace &place)
    : GridModel(editor, place)
    , m_holdsTokens(place.key() == "ScriptTokens")
{
    addColumn({Tr::tr("Name"), place.property->help});
    if (place.property->entries)
        return;
    if (!m_holdsTokens) {
        addColumn({Tr::tr("Value"), place.property->help});
        return;
    }
    addColumn(
        {Tr::tr("Value"), Tr::tr("Text, or a tag such as <*File*>path or <*Query*>SELECT …")});
    addColumn({.title = Tr::tr("In force"),
               .help = Tr::tr("What scripts get, with the target that is chosen now."),
               .isEditable = false});
    addColumn({.title = Tr::tr("From"), .help = place.property->help, .isEditable = false});

    const auto follow = [this] {
        m_inForce = this->editor().session().edited().tokensFor(this->editor().document().path());
    };
    follow();
    connect(&editor.session(), &PackageSession::editedChanged, this, [this, follow] {
        follow();
        refresh();
    });
}

QStringList MapModel::keys() const
{
    QStringList names;
    const JsonValue *object = editor().find(place().path());
    if (!object || object->kind != JsonKind::Object)
        return names;
    for (const JsonValue &member : object->children)
        names << member.key();
    return names;
}

// A token of this file's own stays out, although it is in force until the edit has been checked.
QStringList MapModel::shownKeys() const
{
    QStringList names = keys();
    for (const Token &token : m_inForce.tokens()) {
        if (token.location.file != editor().document().path()
            && !names.contains(token.name, Qt::CaseInsensitive))
            names << token.name;
    }
    return names;
}

int MapModel::itemCount() const
{
    return int(keys().size());
}

int MapModel::shownRowCount() const
{
    return int(shownKeys().size());
}

JsonPath MapModel::pathOf(int row) const
{
    return place().path() / keys().value(row);
}

bool MapModel::isSecret(int row) const
{
    return m_holdsTokens && Token{.name = shownKeys().value(row)}.isSecret();
}

QString MapModel::textOf(const QModelIndex &index) const
{
    if (index.column() == KeyColumn)
        return shownKeys().value(index.row());
    const JsonValue *value =
        index.row() < itemCount() ? editor().find(pathOf(index.row())) : nullptr;
    return value ? value->text() : QString();
}

QString MapModel::shownText(const QModelIndex &index) const
{
    const Token *token = m_inForce.find(shownKeys().value(index.row()));
    if (index.column() == KeyColumn)
        return textOf(index);
    if (index.column() == OriginColumn)
        return token ? originLabel(token->origin) : QString();
    QString value = textOf(index);
    if (index.column() == InForceColumn)
        value = token ? valueInForce(*token) : QString();
    if (isSecret(index.row()) && !value.isEmpty())
        return "••••••••";
    return m_inForce.redact(value).left(longestShownValue);
}

ValueInput MapModel::inputOf(const QModelIndex &index) const
{
    return {.name = columns()[index.column()].title,
            .isSecret = index.column() == ValueColumn && isSecret(index.row())};
}

void MapModel::write(const QModelIndex &index, const QString &text, Gesture gesture)
{
    const auto edit = [&](JsonText &json) {
        const JsonValue *object = json.find(place().path());
        if (!object || index.row() >= int(object->children.size()))
            return;
        // By the key that it had before this gesture.
        const JsonValue &member = object->children[index.row()];
        const JsonPath path = place().path() / member.key();
        const JsonValue *namesake = object->member(text.toStdString());
        if (index.column() == ValueColumn && member.text() != text)
            json.set(path, JsonLiteral::string(text));
        else if (index.column() == KeyColumn && !text.isEmpty()
                 && (!namesake || namesake == &member))
            json.renameKey(path, text);
    };
    change(Tr::tr("Changing %1"), edit, gesture);
}

int MapModel::addItem()
{
    return addMember("NewName", {});
}

int MapModel::duplicateItem(int row)
{
    return addMember(keys().value(row), textOf(index(row, ValueColumn)));
}

int MapModel::addMember(const QString &key, const QString &value)
{
    const JsonPath path = place().path() / unusedName(key, keys());
    change(Tr::tr("Adding to %1"),
           [&](JsonText &json) { json.set(path, JsonLiteral::string(value)); });
    return itemCount() - 1;
}

QIcon MapModel::iconOf(int /*row*/) const
{
    return m_holdsTokens ? icon("token", Tone::Faint) : QIcon();
}

} // namespace Quench::Ui
