// Matches the keys of a JSON object to its format: see fieldsOf() in field.h.

#include "engine/base/spelling.h"
#include "engine/base/tr.h"
#include "engine/package/format/field.h"

namespace Quench::Format {
namespace {

bool isUnset(const JsonValue &value, const Property &property)
{
    if (value.kind == JsonKind::Null)
        return true;
    if (value.kind == JsonKind::String && property.kind == Kind::ObjectList)
        return value.textUtf8.empty();
    if (property.emptyIsSet)
        return false;
    if (value.kind == JsonKind::Array)
        return value.children.empty();
    return value.kind == JsonKind::String
           && value.textUtf8.find_first_not_of(" \t\r\n") == std::string_view::npos;
}

// Whether the value asks for nothing but what happens anyway.
bool isInert(const JsonValue &value, const Property &property)
{
    if (!value.isScalar())
        return value.children.empty();
    if (value.textUtf8.empty())
        return true;
    if (!property.defaultText.empty() && findChoice(value.text(), property.defaultText) >= 0)
        return true;
    return property.defaultText != "true" && !parseFlag(value.text()).value_or(true);
}

void reportUnread(const Field &field)
{
    const Property &property = field.property();
    if (property.support == Support::Irrelevant || isInert(field.json(), property))
        return;
    const PlatformRules &rules = field.context().rules;
    const bool foreign = !property.isOn(rules.platform());
    const QString cause =
        foreign ? Tr::tr("\"%1\" does not apply to %2.").arg(field.key(), rules.displayName())
                : Tr::tr("\"%1\" is not supported.").arg(field.key());
    Diagnostic problem = warning(foreign ? "json.other-platform" : "json.unsupported", cause);
    problem.hint = Tr::tr("It is ignored.");
    if (property.isSafeguard) {
        problem.severity = Severity::Error;
        problem.hint = Tr::tr("Ignoring it would deploy something else than the file asks for. "
                              "Remove it, or do this in a script.");
    }
    field.report(problem);
}

void reportUnknown(const Field &object, const JsonValue &member, const ObjectFormat &format)
{
    const Platform platform = object.context().rules.platform();
    QStringList absent;
    for (const Property &property : format.properties) {
        if (property.isOn(platform) && object.json().member(property.name) == nullptr)
            absent << toQString(property.name);
    }
    Diagnostic problem =
        warning("json.unknown-key", Tr::tr("\"%1\" is not a known key.").arg(member.key()));
    const Property *meant =
        format.find(closestSpelling(member.key(), absent).toStdString(), platform);
    if (meant != nullptr)
        problem.hint = spellingHint(member.key(), absent);
    else
        problem.hint = Tr::tr("It is ignored. Properties of your own belong in \"Extensions\".");
    if (meant != nullptr && meant->isSafeguard)
        problem.severity = Severity::Error;
    object.child(member).report(problem);
}

void reportDuplicate(const Field &field, const JsonValue &first)
{
    field.report(error(
        "json.duplicate-key",
        Tr::tr("\"%1\" is already set on line %2.").arg(field.key(), QString::number(first.line))));
}

} // namespace

std::vector<Field> fieldsOf(const Field &object, const ObjectFormat &format)
{
    ReadContext &context = object.context();
    const Platform platform = context.rules.platform();
    std::vector<const JsonValue *> values(format.properties.size());
    for (const JsonValue &member : object.json().children) {
        const Property *property = format.find(member.keyUtf8, platform);
        if (property == nullptr) {
            if (!member.hasKey("$schema") && !member.hasKey("Extensions"))
                reportUnknown(object, member, format);
        } else if (auto &first = values[property - format.properties.data()]; first != nullptr) {
            reportDuplicate({context, member, *property}, *first);
        } else {
            first = &member;
        }
    }

    std::vector<Field> fields;
    fields.reserve(object.json().children.size());
    for (size_t i = 0; i < values.size(); ++i) {
        const Property &property = format.properties[i];
        const bool isSet = values[i] != nullptr && !isUnset(*values[i], property);
        if (isSet && property.support == Support::Read && property.isOn(platform)) {
            fields.emplace_back(context, *values[i], property);
        } else if (isSet) {
            reportUnread({context, *values[i], property});
        } else if (property.isRequired && property.isOn(platform)) {
            object.report(
                error("json.missing-key",
                      Tr::tr("\"%1\" is missing or empty.").arg(toQString(property.name))));
        }
    }
    return fields;
}

} // namespace Quench::Format
