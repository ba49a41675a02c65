#pragma once

#include "engine/model/platform.h"

#include <QString>

#include <limits>
#include <string_view>
#include <vector>

namespace Quench::Format {

enum class Kind {
    Text,
    Name,       // Of a database object. May be quoted.
    NameList,   // Comma-separated names.
    KeyList,    // Comma-separated index keys.
    Type,       // SQL
    Expression, // SQL with tokens, to be embedded in a statement.
    Query,      // Likewise, a whole SELECT.
    Script,     // SQL that is sent as it is.
    Path,
    Flag,
    Integer,
    Choice,
    TextList,
    Object,
    ObjectList, // A single object passes for a list of one.
    Any,
};

enum class Support {
    Read,
    Irrelevant,  // Has no bearing on a quench.
    Unsupported, // Setting it draws a warning, or an error if it is a safeguard.
};

// Where forms show a property.
enum class Section {
    Main, // First in its form, and a column in a grid of its objects.
    Options,
    Scripts,
    Delivery,
    Drops,
    Foreign,  // Read by other tools only.
    WhereSet, // Another spelling, or not supported: only in files that have it.
};

// What a value names. Forms offer those names, and a rename follows them.
enum class Refers {
    Nothing,
    OwnColumns,
    RelatedSchema,
    RelatedTable,
    RelatedColumns,
    OwnIndex,
    Schema,
    ContentFile,
    Templates,
};

using Platforms = unsigned;

constexpr Platforms platformBit(Platform platform)
{
    return 1U << unsigned(platform);
}

inline constexpr Platforms pg = platformBit(Platform::PostgreSql);
inline constexpr Platforms my = platformBit(Platform::MySql);
inline constexpr Platforms ms = platformBit(Platform::SqlServer);

struct ObjectFormat;

// One key of a JSON object in a package.
struct Property
{
    std::string_view name;
    Kind kind = Kind::Text;
    Platforms platforms = pg | my | ms;
    Support support = Support::Read;
    bool isRequired = false;
    // Ignoring it could drop or change something, so a misspelt or unsupported use is an error.
    bool isSafeguard = false;
    bool emptyIsSet = false; // Otherwise "" and [] are the same as leaving it out.
    std::string_view defaultText;
    std::string_view choices; // "A|B|C"
    qint64 minimum = std::numeric_limits<qint64>::min();
    qint64 maximum = std::numeric_limits<qint64>::max();
    const ObjectFormat *members = nullptr;
    const ObjectFormat *entries = nullptr; // Of each value, where the user names the keys.

    QString label;
    QString help;
    Section section = Section::Options;
    Refers refers = Refers::Nothing;
    bool isInherited = false;     // A flag that is neither true nor false while it is left out.
    int offeredChoices = 0;       // If not 0, those after them are only other spellings.
    std::string_view suggestions; // "A|B|C", where other values are good too.

    // Each gives a changed copy, to be chained in a table.
    Property on(Platforms only) const;
    Property required() const;
    Property safeguard() const;
    Property keepEmpty() const;
    Property byDefault(std::string_view text) const;
    Property between(qint64 least, qint64 most) const;
    Property shown(const QString &asLabel, const QString &withHelp) const;
    Property in(Section place) const;
    Property naming(Refers named) const;
    Property inherited() const;
    Property offering(int count) const;
    Property suggesting(std::string_view values) const;

    bool isOn(Platform platform) const { return (platforms & platformBit(platform)) != 0; }
};

Property key(std::string_view name, Kind kind = Kind::Text);
Property flag(std::string_view name);
Property choice(std::string_view name, std::string_view choices);
Property object(std::string_view name, const ObjectFormat &members);
Property objects(std::string_view name, const ObjectFormat &members);
Property keyedObjects(std::string_view name, const ObjectFormat &entries);
Property irrelevant(std::string_view name);
Property unsupported(std::string_view name);

// The keys that one kind of JSON object may have.
struct ObjectFormat
{
    std::vector<Property> properties;

    // Prefers the one for the platform, where a name has several meanings. Null if unknown.
    const Property *find(std::string_view name, Platform platform) const;
};

} // namespace Quench::Format
