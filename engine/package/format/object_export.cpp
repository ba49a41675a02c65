#include "engine/package/format/object_export.h"

#include "engine/base/spelling.h"
#include "engine/package/format/field.h"

#include <QXmlStreamWriter>

namespace Quench::Format {
namespace {

ExportedValue exportValue(const JsonValue &value, const Property *property,
                          const PlatformRules &rules)
{
    if (value.kind == JsonKind::Object && property != nullptr && property->members != nullptr)
        return exportObject(value, *property->members, rules);
    ExportedValue exported{value.kind, {}, value.text()};
    for (const JsonValue &child : value.children) {
        exported.children.push_back(exportValue(child, property, rules));
        exported.children.back().key = child.key();
    }
    const std::optional<bool> truth = parseFlag(exported.text);
    if (property != nullptr && property->kind == Kind::Flag && truth)
        return {JsonKind::Boolean, {}, *truth ? "true" : "false"};
    return exported;
}

std::optional<ExportedValue> defaultOf(const Property &property, const PlatformRules &rules)
{
    const QString name = toQString(property.name);
    if (property.support != Support::Read || !property.isOn(rules.platform()))
        return std::nullopt;
    if (property.isSafeguard && name.endsWith("Schema"))
        return ExportedValue{JsonKind::String, name, rules.defaultSchema()};
    if (property.kind == Kind::ObjectList && !property.emptyIsSet && name.endsWith('s'))
        return ExportedValue{JsonKind::Array, name};
    if (property.defaultText.empty())
        return std::nullopt;
    const JsonKind scalar = property.kind == Kind::Integer ? JsonKind::Number : JsonKind::String;
    return ExportedValue{property.kind == Kind::Flag ? JsonKind::Boolean : scalar, name,
                         toQString(property.defaultText)};
}

QString jsonString(const QString &text)
{
    return QString::fromStdString(quoteJsonString(text.toStdString()));
}

void appendJson(QString &out, const ExportedValue &value, const QString &indent)
{
    if (value.kind == JsonKind::String) {
        out += jsonString(value.text);
        return;
    }
    if (value.kind != JsonKind::Array && value.kind != JsonKind::Object) {
        out += value.kind == JsonKind::Null ? "null" : value.text;
        return;
    }
    const bool isObject = value.kind == JsonKind::Object;
    const QString inner = indent + "  ";
    out += isObject ? '{' : '[';
    for (const ExportedValue &child : value.children) {
        out += (&child == value.children.data() ? "\n" : ",\n") + inner;
        if (isObject)
            out += jsonString(child.key) + ": ";
        appendJson(out, child, inner);
    }
    if (!value.children.empty())
        out += '\n' + indent;
    out += isObject ? '}' : ']';
}

QString xmlName(const QString &name)
{
    QString safe;
    for (const QChar c : name)
        safe += c.isLetterOrNumber() || c == '-' || c == '.' ? c : QChar('_');
    return !safe.isEmpty() && (safe[0].isLetter() || safe[0] == '_') ? safe : '_' + safe;
}

void writeXml(QXmlStreamWriter &xml, const ExportedValue &value, const QString &name)
{
    if (value.kind == JsonKind::Array) {
        for (const ExportedValue &item : value.children)
            writeXml(xml, item, name);
    } else if (value.kind == JsonKind::Object) {
        xml.writeStartElement(xmlName(name));
        for (const ExportedValue &member : value.children)
            writeXml(xml, member, member.key);
        xml.writeEndElement();
    } else if (value.kind != JsonKind::Null) {
        xml.writeTextElement(xmlName(name), value.text);
    }
}

} // namespace

ExportedValue exportObject(const JsonValue &object, const ObjectFormat &format,
                           const PlatformRules &rules)
{
    ExportedValue exported{JsonKind::Object};
    for (const JsonValue &member : object.children) {
        if (member.hasKey("$schema"))
            continue;
        const Property *property = format.find(member.keyUtf8, rules.platform());
        exported.children.push_back(exportValue(member, property, rules));
        exported.children.back().key =
            property != nullptr ? toQString(property->name) : member.key();
    }
    for (const Property &property : format.properties) {
        if (auto value =
                object.member(property.name) == nullptr ? defaultOf(property, rules) : std::nullopt)
            exported.children.push_back(std::move(*value));
    }
    return exported;
}

QString toJsonText(const ExportedValue &value)
{
    QString text;
    appendJson(text, value, {});
    return text;
}

QString toXmlText(const ExportedValue &value, const QString &rootName)
{
    QString text;
    QXmlStreamWriter xml(&text);
    writeXml(xml, value, rootName);
    return text;
}

} // namespace Quench::Format
