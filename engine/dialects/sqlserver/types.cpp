#include "engine/dialects/sqlserver/types.h"

#include <QHash>
#include <QRegularExpression>

#include <limits>

namespace Quench::SqlServer {
namespace {

constexpr int finestTimeScale = 7;
constexpr int defaultPrecision = 18;
constexpr int bitsOfReal = 24;

QString withoutSynonym(const QString &name)
{
    static const QHash<QString, QString> synonyms{
        {"integer", "int"},
        {"dec", "decimal"},
        {"double precision", "float"},
        {"rowversion", "timestamp"},
        {"character", "char"},
        {"char varying", "varchar"},
        {"character varying", "varchar"},
        {"binary varying", "varbinary"},
        {"national char", "nchar"},
        {"national character", "nchar"},
        {"national char varying", "nvarchar"},
        {"national character varying", "nvarchar"},
        {"national text", "ntext"},
    };
    return synonyms.value(name, name);
}

struct BuiltIn
{
    TypeFamily family = TypeFamily::Unknown;
    int length = 0;
    int scale = 0;
    int arguments = 0; // How many the catalog's spelling has.
};

BuiltIn builtIn(const QString &name)
{
    using enum TypeFamily;
    static const QHash<QString, BuiltIn> types{
        {"bit", {Bit}},
        {"tinyint", {Integer, 3}},
        {"smallint", {Integer, 5}},
        {"int", {Integer, 10}},
        {"bigint", {Integer, 19}},
        {"decimal", {Decimal, defaultPrecision, 0, 2}},
        {"numeric", {Decimal, defaultPrecision, 0, 2}},
        {"money", {Decimal, 19, 4}},
        {"smallmoney", {Decimal, 10, 4}},
        {"real", {Float}},
        {"float", {Float}},
        {"char", {String, 1, 0, 1}},
        {"varchar", {String, 1, 0, 1}},
        {"nchar", {String, 1, 0, 1}},
        {"nvarchar", {String, 1, 0, 1}},
        {"sysname", {String, 128}},
        {"text", {String, unlimited}},
        {"ntext", {String, unlimited}},
        {"binary", {Binary, 1, 0, 1}},
        {"varbinary", {Binary, 1, 0, 1}},
        {"image", {Binary, unlimited}},
        {"date", {Date}},
        {"time", {Time, 0, finestTimeScale, 1}},
        {"smalldatetime", {Timestamp}},
        {"datetime", {Timestamp, 0, 3}},
        {"datetime2", {Timestamp, 0, finestTimeScale, 1}},
        {"datetimeoffset", {Timestamp, 0, finestTimeScale, 1}},
        {"uniqueidentifier", {Guid}},
        {"xml", {Xml}},
        {"geography", {Spatial}},
        {"geometry", {Spatial}},
        {"hierarchyid", {Hierarchy}},
        {"sql_variant", {Variant}},
        {"timestamp", {RowVersion}},
    };
    return types.value(name);
}

bool countsSeconds(TypeFamily family)
{
    return family == TypeFamily::Time || family == TypeFamily::Timestamp;
}

QString spelled(const SqlType &type, int arguments)
{
    if (arguments == 0)
        return type.name;
    if (arguments == 2)
        return QString("%1(%2,%3)")
            .arg(type.name, QString::number(type.length), QString::number(type.scale));
    const int size = countsSeconds(type.family) ? type.scale : type.length;
    return type.name + '(' + (size == unlimited ? "max" : QString::number(size)) + ')';
}

} // namespace

SqlType parseType(const QString &text)
{
    static const QRegularExpression form(
        R"(^(?:\[?sys\]?\.)?\[?([a-z_2 ]+?)\]? ?(?:\( ?(max|\d+) ?(?:, ?(\d+) ?)?\))?$)");
    static const QRegularExpression typedXml(R"(^\[?xml\]?\s*(\(.*\))$)",
                                             QRegularExpression::CaseInsensitiveOption);
    if (const auto typed = typedXml.match(text); typed.hasMatch())
        return {"xml" + typed.captured(1), "xml", TypeFamily::Xml};
    const QRegularExpressionMatch match = form.match(text.simplified().toLower());
    const QString name = withoutSynonym(match.captured(1));
    const BuiltIn known = builtIn(name);
    const QString size = match.captured(2);
    if (known.family == TypeFamily::Unknown
        || (!size.isEmpty() && known.arguments == 0 && name != "float"))
        return {text};

    SqlType type{{}, name, known.family, known.length, known.scale};
    if (name == "float" && !size.isEmpty())
        type.name = size.toInt() <= bitsOfReal ? "real" : "float";
    else if (!size.isEmpty())
        (countsSeconds(type.family) ? type.scale : type.length) =
            size == "max" ? unlimited : size.toInt();
    if (!match.captured(3).isEmpty())
        type.scale = match.captured(3).toInt();
    type.text = spelled(type, known.arguments);
    return type;
}

SqlType valueTypeOf(const Column &column)
{
    return parseType(column.baseType.isEmpty() ? column.type : column.baseType);
}

QString plainTypeText(const SqlType &type)
{
    static const QHash<QString, QString> standIns{
        {"text", "varchar(max)"},   {"ntext", "nvarchar(max)"},   {"image", "varbinary(max)"},
        {"timestamp", "binary(8)"}, {"sysname", "nvarchar(128)"}, {"xml", "xml"},
    };
    return standIns.value(type.name, type.text);
}

QString catalogTypeText(const QString &name, int maxLength, int precision, int scale)
{
    const BuiltIn known = builtIn(name);
    SqlType type{{}, name, known.family, precision, scale};
    if (type.family == TypeFamily::String || type.family == TypeFamily::Binary)
        type.length = type.isUnicode() && maxLength != unlimited ? maxLength / 2 : maxLength;
    return spelled(type, known.arguments);
}

IntegerRange rangeOf(const SqlType &integer)
{
    const auto rangeOfType = []<typename Integer>(Integer) {
        return IntegerRange{std::numeric_limits<Integer>::min(),
                            std::numeric_limits<Integer>::max()};
    };
    if (integer.name == "tinyint")
        return rangeOfType(quint8());
    if (integer.name == "smallint")
        return rangeOfType(qint16());
    return integer.name == "int" ? rangeOfType(qint32()) : rangeOfType(qint64());
}

} // namespace Quench::SqlServer
