#include "engine/edit/json_schema.h"

#include "engine/edit/fields.h"

namespace Quench {
namespace {

using Keywords = JsonLiteral::Members;

// Null and "" leave a key unset.
Keywords ofType(const Format::Property &property, QStringList types)
{
    if (!property.isRequired)
        types << "null";
    return {{"type", JsonLiteral::strings(types)}};
}

Keywords objectKeywords(const Format::ObjectFormat &format, Platform platform);

Keywords integerKeywords(const Format::Property &property)
{
    Keywords keywords = ofType(property, {"integer"});
    const Format::Property unbounded;
    if (property.minimum != unbounded.minimum)
        keywords.append({"minimum", JsonLiteral::number(QString::number(property.minimum))});
    if (property.maximum != unbounded.maximum)
        keywords.append({"maximum", JsonLiteral::number(QString::number(property.maximum))});
    return keywords;
}

Keywords choiceKeywords(const Format::Property &property)
{
    QList<JsonLiteral> values;
    for (const QString &choice : splitAtBars(property.choices))
        values << JsonLiteral::string(choice);
    if (!property.isRequired)
        values << JsonLiteral::string({}) << JsonLiteral::null();
    return {{"enum", JsonLiteral::list(values)}};
}

Keywords valueKeywords(const Format::Property &property, Platform platform)
{
    using Format::Kind;
    const Keywords textItems{
        {"items", JsonLiteral::object({{"type", JsonLiteral::string("string")}})}};
    const Keywords members =
        property.members ? objectKeywords(*property.members, platform) : Keywords();
    switch (property.kind) {
    case Kind::Flag:
        return ofType(property, {"boolean"});
    case Kind::Integer:
        return integerKeywords(property);
    case Kind::Choice:
        return choiceKeywords(property);
    case Kind::NameList:
    case Kind::KeyList:
        return ofType(property, {"string", "array"}) + textItems;
    case Kind::TextList:
        return ofType(property, {"array"}) + textItems;
    case Kind::Object:
        if (property.entries) {
            const JsonLiteral entry =
                JsonLiteral::object(objectKeywords(*property.entries, platform));
            return ofType(property, {"object"}) + Keywords{{"additionalProperties", entry}};
        }
        return ofType(property, {"object"}) + members;
    case Kind::ObjectList:
        return ofType(property, {"array", "object"})
               + Keywords{{"items", JsonLiteral::object(members)}};
    case Kind::Any:
        return {};
    default:
        return ofType(property, {"string"});
    }
}

Keywords propertyKeywords(const Format::Property &property, Platform platform)
{
    Keywords keywords{{"title", JsonLiteral::string(property.label)},
                      {"description", JsonLiteral::string(property.help)}};
    if (!property.defaultText.empty())
        keywords.append({"default", defaultLiteral(property)});
    if (!property.suggestions.empty())
        keywords.append({"examples", JsonLiteral::strings(splitAtBars(property.suggestions))});
    return keywords + valueKeywords(property, platform);
}

// Other keys are allowed, since the loader only warns of most.
Keywords objectKeywords(const Format::ObjectFormat &format, Platform platform)
{
    Keywords properties;
    QStringList required;
    for (const FieldPlace &field : fieldsAt({}, format, platform)) {
        if (field.property->label.isEmpty())
            continue;
        properties.append(
            {field.key(), JsonLiteral::object(propertyKeywords(*field.property, platform))});
        if (field.property->isRequired)
            required << field.key();
    }
    return {{"required", JsonLiteral::strings(required)},
            {"properties", JsonLiteral::object(properties)}};
}

QByteArray schemaFile(const KindFacts &kind, const PlatformRules &rules)
{
    const Keywords head{{"$schema", JsonLiteral::string("http://json-schema.org/draft-07/schema#")},
                        {"title", JsonLiteral::string(rules.displayName() + ' ' + kind.label)},
                        {"type", JsonLiteral::string("object")}};
    return newJsonFile(JsonLiteral::object(head + objectKeywords(kind.format(), rules.platform())));
}

} // namespace

JsonLiteral defaultLiteral(const Format::Property &property)
{
    const QString text = splitAtBars(property.defaultText).value(0);
    if (property.kind == Format::Kind::Flag)
        return JsonLiteral::flag(isFlagSet(property, text));
    return property.kind == Format::Kind::Integer ? JsonLiteral::number(text)
                                                  : JsonLiteral::string(text);
}

QMap<QString, QByteArray> jsonSchemasFor(const PlatformRules &rules)
{
    QMap<QString, QByteArray> files;
    for (const KindFacts &kind : objectKinds()) {
        if (kind.isOn(rules.platform()))
            files.insert(kind.id + ".schema.json", schemaFile(kind, rules));
    }
    return files;
}

} // namespace Quench
