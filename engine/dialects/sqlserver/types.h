#pragma once

#include "engine/model/column.h"

namespace Quench::SqlServer {

enum class TypeFamily {
    Unknown, // An alias or CLR type of the user's, or one newer than we know.
    Bit,
    Integer,
    Decimal, // Money too.
    Float,
    String,
    Binary,
    Date,
    Time,
    Timestamp, // A date with a time.
    Guid,
    Xml,
    Spatial,
    Hierarchy,
    Variant,
    RowVersion,
};

constexpr int unlimited = -1;

struct SqlType
{
    QString text; // As the catalog reader spells it.
    QString name;
    TypeFamily family = TypeFamily::Unknown;
    int length = 0; // Of strings and binaries; the precision of decimals.
    int scale = 0;  // The digits after the point, of decimals and of seconds.

    bool isUnicode() const { return name.startsWith('n') || name == "sysname"; }
    bool isPadded() const { return name == "char" || name == "nchar" || name == "binary"; }
    bool isLegacyLob() const { return name == "text" || name == "ntext" || name == "image"; }
    bool isMoney() const { return name.endsWith(u"money"); }
};

// Reads synonyms, and fills in the lengths and precisions that may be left out.
SqlType parseType(const QString &text);

// What the column's values are: for an alias type its base, where the catalog has told that.
SqlType valueTypeOf(const Column &column);

// A type that holds the same values, and can be cast to, compared and used in tempdb.
QString plainTypeText(const SqlType &type);

// From the columns of sys.columns, where a length counts bytes.
QString catalogTypeText(const QString &name, int maxLength, int precision, int scale);

struct IntegerRange
{
    qint64 lowest = 0;
    qint64 highest = 0;
};

IntegerRange rangeOf(const SqlType &integer);

} // namespace Quench::SqlServer
