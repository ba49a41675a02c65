#include "engine/edit/fields.h"

#include "engine/base/spelling.h"
#include "engine/base/text_decoding.h"
#include "engine/package/format/field.h"
#include "engine/package/format/sql_fragments.h"

namespace Quench {
namespace {

using Format::Kind;

QString flagText(const QString &written)
{
    const std::optional<bool> flag = parseFlag(written);
    if (!flag)
        return written;
    return *flag ? "true" : "false";
}

QString choiceText(const Format::Property &property, const QString &written)
{
    return splitAtBars(property.choices)
        .value(Format::findChoice(written, property.choices), written);
}

QString joinedItems(const JsonValue &list)
{
    QStringList items;
    for (const JsonValue &item : list.children)
        items << item.text();
    return items.join(", ");
}

bool isDefault(const Format::Property &property, const QString &text)
{
    if (property.kind == Kind::Flag && !property.isInherited)
        return isFlagSet(property, text) == isFlagSet(property, {});
    return text.isEmpty();
}

// Some files put every name in quotes, and a new one should look like them.
JsonLiteral nameLiteral(const JsonText &json, const JsonValue *old, const QString &name,
                        const PlatformRules &rules)
{
    const QString model = old && !old->textUtf8.empty() ? old->text() : json.textAt({"Name"});
    const bool isQuoted = !name.isEmpty() && rules.unquoteName(model) != model;
    return JsonLiteral::string(isQuoted ? rules.quoteName(rules.unquoteName(name)) : name);
}

JsonLiteral literalFor(const JsonText &json, const FieldPlace &place, const QString &text,
                       const PlatformRules &rules)
{
    const Kind kind = place.property->kind;
    const JsonValue *old = json.find(place.path());
    const JsonKind was = old ? old->kind : JsonKind::Null;
    const bool wasText = was == JsonKind::String && !old->textUtf8.empty();
    if (kind == Kind::Name)
        return nameLiteral(json, old, text, rules);
    if (was == JsonKind::Array && (kind == Kind::NameList || kind == Kind::KeyList))
        return JsonLiteral::strings(Format::splitAtCommas(text, rules.facts().syntax));
    if ((kind == Kind::Flag || was == JsonKind::Boolean) && !wasText
        && (text == "true" || text == "false"))
        return JsonLiteral::flag(text == "true");
    if ((kind == Kind::Integer || was == JsonKind::Number) && !wasText)
        return JsonLiteral::number(text);
    const bool hadCrLf = wasText && old->textUtf8.find("\r\n") != std::string_view::npos;
    return JsonLiteral::string(hadCrLf ? QString(text).replace('\n', "\r\n") : text);
}

QStringList keysAfter(const FieldPlace &place)
{
    QStringList keys;
    for (const Format::Property &property : place.format->properties) {
        if (&property > place.property)
            keys << Format::toQString(property.name);
    }
    return keys;
}

} // namespace

QString FieldPlace::key() const
{
    return Format::toQString(property->name);
}

FieldPlace FieldPlace::sibling(std::string_view name, Platform platform) const
{
    return {object, format, format->find(name, platform)};
}

QString fieldText(const JsonText &json, const FieldPlace &place, const PlatformRules &rules)
{
    const JsonValue *value = json.find(place.path());
    if (!value)
        return {};
    if (!value->isScalar())
        return joinedItems(*value);
    switch (place.property->kind) {
    case Kind::Name:
        return rules.unquoteName(value->text());
    case Kind::Flag:
        return flagText(value->text());
    case Kind::Choice:
        return choiceText(*place.property, value->text());
    default:
        return withUnixLineEnds(value->text());
    }
}

void setField(JsonText &json, const FieldPlace &place, const QString &text, const EditBasis &basis)
{
    if (fieldText(json, place, basis.rules) == text)
        return;
    const Format::Property &property = *place.property;
    const JsonValue *saved = basis.saved ? basis.saved->find(place.path()) : nullptr;
    // Other readers of the format take "" only where they expect text.
    const bool takesEmpty = property.kind != Kind::Flag && property.kind != Kind::Integer
                            && property.kind != Kind::Choice;
    const bool mayGo = !saved || (text.isEmpty() && !takesEmpty);
    if (saved && fieldText(*basis.saved, place, basis.rules) == text)
        json.set(place.path(), basis.saved->copyOf(*saved), keysAfter(place));
    else if (mayGo && isDefault(property, text))
        json.remove(place.path());
    else
        json.set(place.path(), literalFor(json, place, text, basis.rules), keysAfter(place));
}

bool isFlagSet(const Format::Property &property, const QString &text)
{
    return text.isEmpty() ? property.defaultText == "true" : text == "true";
}

QStringList offeredChoices(const Format::Property &property)
{
    const QStringList all = splitAtBars(property.choices);
    return property.offeredChoices > 0 ? all.first(property.offeredChoices) : all;
}

QStringList splitAtBars(std::string_view values)
{
    return Format::toQString(values).split('|', Qt::SkipEmptyParts);
}

bool holdsOneText(const Format::Property &property)
{
    return property.kind != Kind::TextList && property.kind != Kind::Object
           && property.kind != Kind::ObjectList;
}

bool holdsSql(const Format::Property &property)
{
    return property.kind == Kind::Expression || property.kind == Kind::Query
           || property.kind == Kind::Script;
}

QList<FieldPlace> fieldsAt(const JsonPath &object, const Format::ObjectFormat &format,
                           Platform platform)
{
    QList<FieldPlace> places;
    for (const Format::Property &property : format.properties) {
        if (property.isOn(platform))
            places << FieldPlace{object, &format, &property};
    }
    return places;
}

QList<FieldPlace> allFields(const JsonText &json, const Format::ObjectFormat &format,
                            Platform platform)
{
    QList<FieldPlace> places = fieldsAt({}, format, platform);
    for (qsizetype next = 0; next < places.size(); ++next) {
        const FieldPlace place = places[next];
        const Format::ObjectFormat *members = place.property->members;
        for (int item = 0; members && item < itemCount(json.find(place.path())); ++item)
            places << fieldsAt(place.path() / item, *members, platform);
    }
    return places;
}

ObjectName declaredName(const JsonText &json, const PlatformRules &rules)
{
    const QString schema = rules.unquoteName(json.textAt({"Schema"}));
    const bool hasSchemas = !rules.defaultSchema().isEmpty();
    return {hasSchemas && !schema.isEmpty() ? schema : rules.defaultSchema(),
            rules.unquoteName(json.textAt({"Name"}))};
}

} // namespace Quench
