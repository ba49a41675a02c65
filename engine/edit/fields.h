#pragma once

#include "engine/edit/json_text.h"
#include "engine/model/object_name.h"
#include "engine/package/format/property.h"
#include "engine/platform/platform_rules.h"

// The properties of a package's JSON, as the texts that a form shows and takes.
namespace Quench {

// One property of one object, which need not exist yet.
struct FieldPlace
{
    JsonPath object;
    const Format::ObjectFormat *format = nullptr;
    const Format::Property *property = nullptr;

    QString key() const;
    JsonPath path() const { return object / key(); }
    FieldPlace sibling(std::string_view name, Platform platform) const;
};

struct EditBasis
{
    const PlatformRules &rules;
    const JsonText *saved = nullptr; // The file as it is on disk, if that is JSON.
};

// Empty while it is not set. A name comes unquoted, a flag as "true" or "false", a choice as it is
// listed, and SQL with LF line ends.
QString fieldText(const JsonText &json, const FieldPlace &place, const PlatformRules &rules);

// Writes in the form that the value had. A key that the saved file lacks goes again when it is
// given its default.
void setField(JsonText &json, const FieldPlace &place, const QString &text, const EditBasis &basis);

bool isFlagSet(const Format::Property &property, const QString &text);
QStringList offeredChoices(const Format::Property &property);
QStringList splitAtBars(std::string_view values);
bool holdsOneText(const Format::Property &property); // It is neither a list nor an object.
bool holdsSql(const Format::Property &property);

// The platform's properties, in the format's order.
QList<FieldPlace> fieldsAt(const JsonPath &object, const Format::ObjectFormat &format,
                           Platform platform);
// Those of the root and of every object within it.
QList<FieldPlace> allFields(const JsonText &json, const Format::ObjectFormat &format,
                            Platform platform);

ObjectName declaredName(const JsonText &json, const PlatformRules &rules);

} // namespace Quench
