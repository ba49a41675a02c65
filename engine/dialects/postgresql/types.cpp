#include "engine/dialects/postgresql/types.h"

#include <QHash>
#include <QRegularExpression>

#include <limits>

namespace Quench::Postgres {
namespace {

struct BuiltInType
{
    QString name;
    TypeFamily family = TypeFamily::Unknown;
    QString storage;
    QStringList synonyms;
};

const QHash<QString, BuiltInType> &builtInTypes()
{
    static const QHash<QString, BuiltInType> bySpelling = [] {
        using enum TypeFamily;
        const QList<BuiltInType> types{
            {"smallint", Integer, "PLAIN", {"int2", "smallserial", "serial2"}},
            {"integer", Integer, "PLAIN", {"int", "int4", "serial", "serial4"}},
            {"bigint", Integer, "PLAIN", {"int8", "bigserial", "serial8"}},
            {"numeric", Decimal, "MAIN", {"decimal", "dec"}},
            {"real", Float, "PLAIN", {"float4"}},
            {"double precision", Float, "PLAIN", {"float8", "float"}},
            {"text", String, "EXTENDED"},
            {"character varying", String, "EXTENDED", {"varchar", "char varying"}},
            {"character", String, "EXTENDED", {"char", "nchar"}},
            {"bpchar", String, "EXTENDED"},
            {"bit", Bits, "EXTENDED"},
            {"bit varying", Bits, "EXTENDED", {"varbit"}},
            {"date", Moment, "PLAIN"},
            {"timestamp without time zone", Moment, "PLAIN", {"timestamp"}},
            {"timestamp with time zone", Moment, "PLAIN", {"timestamptz"}},
            {"time without time zone", Clock, "PLAIN", {"time"}},
            {"time with time zone", Clock, "PLAIN", {"timetz"}},
            {"json", Json, "EXTENDED"},
            {"jsonb", Json, "EXTENDED"},
            {"boolean", Other, "PLAIN", {"bool"}},
            {"bytea", Other, "EXTENDED"},
            {"interval", Other, "PLAIN"},
            {"money", Other, "PLAIN"},
            {"uuid", Other, "PLAIN"},
            {"xml", Other, "EXTENDED"},
            {"tsvector", Other, "EXTENDED"},
            {"inet", Other, "MAIN"},
            {"cidr", Other, "MAIN"},
        };
        QHash<QString, BuiltInType> all;
        for (const BuiltInType &type : types) {
            all.insert(type.name, type);
            for (const QString &synonym : type.synonyms)
                all.insert(synonym, type);
        }
        return all;
    }();
    return bySpelling;
}

// What a type means when it leaves a modifier out.
void applyImpliedModifiers(SqlType &type, const QString &spelling)
{
    constexpr int bitsOfReal = 24;
    constexpr int finestTime = 6;
    const bool none = type.modifiers.isEmpty();
    if (spelling == "float" && !none) {
        type.base = type.modifiers.first() <= bitsOfReal ? "real" : "double precision";
        type.modifiers.clear();
    } else if (type.base == "bpchar" && !none) {
        type.base = "character";
    } else if ((type.base == "character" || type.base == "bit") && none) {
        type.modifiers = {1};
    } else if (type.base == "numeric" && type.modifiers.size() == 1) {
        type.modifiers << 0;
    } else if ((type.family == TypeFamily::Moment || type.family == TypeFamily::Clock) && !none) {
        type.modifiers.first() = std::min(type.modifiers.first(), finestTime);
    }
}

template<typename Integer>
IntegerRange rangeOf()
{
    return {std::numeric_limits<Integer>::min(), std::numeric_limits<Integer>::max()};
}

SqlType parseTypeText(const QString &text)
{
    static const QRegularExpression brackets(R"((\s*\[\s*\d*\s*\])+$|\s+array(\s*\[\s*\d*\s*\])?$)",
                                             QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression shape(
        R"(^(?:pg_catalog\.)?(_?)([a-z][a-z0-9 ]*?) ?(?:\( ?(\d+) ?(?:, ?(-?\d+) ?)?\))? ?(with(?:out)? time zone)?$)");

    const QString whole = text.trimmed();
    const QString element = QString(whole).remove(brackets);
    SqlType type{.base = element, .array = element != whole};

    const QRegularExpressionMatch parts = shape.match(element.simplified().toLower());
    const QString spelling = (parts.captured(2) + ' ' + parts.captured(5)).trimmed();
    const auto builtIn = builtInTypes().constFind(spelling);
    if (builtIn == builtInTypes().cend())
        return type;

    type.base = builtIn->name;
    type.family = builtIn->family;
    type.array = type.array || !parts.captured(1).isEmpty(); // The catalog's own "_text".
    type.serial = spelling.contains("serial");
    for (const int group : {3, 4}) {
        if (!parts.captured(group).isEmpty())
            type.modifiers << parts.captured(group).toInt();
    }
    applyImpliedModifiers(type, spelling);
    return type;
}

} // namespace

QString SqlType::text() const
{
    QString spelled = base;
    if (!modifiers.isEmpty()) {
        QStringList numbers;
        for (const int modifier : modifiers)
            numbers << QString::number(modifier);
        const qsizetype zone = spelled.indexOf(" with");
        spelled.insert(zone < 0 ? spelled.size() : zone, '(' + numbers.join(',') + ')');
    }
    return array ? spelled + "[]" : spelled;
}

QString SqlType::textForCast() const
{
    if (family != TypeFamily::String && family != TypeFamily::Bits)
        return text();
    const QString unbounded = family == TypeFamily::Bits ? "bit varying" : base;
    return SqlType{.base = base == "character" ? "bpchar" : unbounded, .array = array}.text();
}

QString SqlType::storage() const
{
    return array ? "EXTENDED" : builtInTypes().value(base).storage;
}

bool SqlType::isNumber() const
{
    return family == TypeFamily::Integer || family == TypeFamily::Decimal
           || family == TypeFamily::Float;
}

std::optional<IntegerRange> SqlType::range() const
{
    if (family != TypeFamily::Integer || array)
        return std::nullopt;
    if (base == "smallint")
        return rangeOf<qint16>();
    return base == "integer" ? rangeOf<qint32>() : rangeOf<qint64>();
}

// Thousands of columns share a few dozen types.
SqlType parseType(const QString &text)
{
    constexpr qsizetype mostRemembered = 4096;
    thread_local QHash<QString, SqlType> parsed;
    if (const auto known = parsed.constFind(text); known != parsed.cend())
        return *known;
    if (parsed.size() == mostRemembered)
        parsed.clear();
    return *parsed.insert(text, parseTypeText(text));
}

} // namespace Quench::Postgres
