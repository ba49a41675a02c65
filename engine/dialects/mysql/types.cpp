#include "engine/dialects/mysql/types.h"

#include "engine/dialects/mysql/sql_text.h"
#include "engine/platform/batch_builder.h"

#include <QHash>

#include <limits>

namespace Quench::MySql {
namespace {

TypeFamily familyOf(const QString &base)
{
    using enum TypeFamily;
    static const QHash<QString, TypeFamily> families = [] {
        const QList<std::pair<TypeFamily, QString>> members{
            {Integer, "tinyint smallint mediumint int bigint"},
            {Decimal, "decimal"},
            {Float, "float double"},
            {Bit, "bit"},
            {Year, "year"},
            {Text, "char varchar tinytext text mediumtext longtext"},
            {Bytes, "binary varbinary tinyblob blob mediumblob longblob"},
            {Enum, "enum"},
            {Set, "set"},
            {Date, "date"},
            {Moment, "datetime timestamp"},
            {Clock, "time"},
            {Json, "json"},
            {Spatial, "geometry point linestring polygon multipoint multilinestring multipolygon "
                      "geometrycollection"}};
        QHash<QString, TypeFamily> byName;
        for (const auto &[family, names] : members) {
            for (const QString &name : names.split(' '))
                byName.insert(name, family);
        }
        return byName;
    }();
    return families.value(base, Other);
}

QString withoutSynonym(const QString &base)
{
    static const QHash<QString, QString> synonyms{{"integer", "int"},
                                                  {"int1", "tinyint"},
                                                  {"int2", "smallint"},
                                                  {"int3", "mediumint"},
                                                  {"middleint", "mediumint"},
                                                  {"int4", "int"},
                                                  {"int8", "bigint"},
                                                  {"dec", "decimal"},
                                                  {"numeric", "decimal"},
                                                  {"fixed", "decimal"},
                                                  {"real", "double"},
                                                  {"double precision", "double"},
                                                  {"float4", "float"},
                                                  {"float8", "double"},
                                                  {"character", "char"},
                                                  {"character varying", "varchar"},
                                                  {"char varying", "varchar"},
                                                  {"char varchar", "varchar"},
                                                  {"long", "mediumtext"},
                                                  {"long varchar", "mediumtext"},
                                                  {"long varbinary", "mediumblob"},
                                                  {"geomcollection", "geometrycollection"}};
    return synonyms.value(base, base);
}

class TypeReader
{
public:
    explicit TypeReader(QString text)
        : m_text(std::move(text))
        , m_words(wordsOf(m_text))
    {
    }

    SqlType read()
    {
        readBase();
        if (take("("))
            readArguments();
        while (m_at < m_words.size() && takeAttribute()) {
        }
        if (m_at < m_words.size())
            m_type.rest = m_text.mid(m_words[m_at].offset).simplified().toLower();
        return m_type;
    }

private:
    bool take(std::string_view word)
    {
        const bool matches = matchesWords(m_words, m_at, word);
        m_at += matches ? 1 : 0;
        return matches;
    }

    QString next() { return stringValue(m_words.value(m_at++)); }

    void readBase()
    {
        bool national = take("NATIONAL");
        QString base = next().toLower();
        if (base == "nchar" || base == "nvarchar") {
            national = true;
            base.remove(0, 1);
        }
        if (matchesWords(m_words, m_at, "PRECISION|VARYING|VARCHAR|VARBINARY"))
            base += ' ' + next().toLower();
        m_type.base = withoutSynonym(base);
        if (national)
            m_type.characterSet = "utf8mb3";
    }

    void readArguments()
    {
        for (; m_at < m_words.size() && !take(")"); ++m_at) {
            const Lexeme &word = m_words[m_at];
            if (word.kind == LexemeKind::Number)
                m_type.modifiers << word.text.toInt();
            if (word.kind != LexemeKind::String)
                continue;
            QString label = stringValue(word);
            while (label.endsWith(' ')) // The server drops these.
                label.chop(1);
            m_type.labels << label;
        }
    }

    bool takeAttribute()
    {
        if (take("UNSIGNED"))
            m_type.isUnsigned = true;
        else if (take("ZEROFILL"))
            m_type.isUnsigned = m_type.zerofill = true;
        else if (take("CHARSET") || (take("CHARACTER") && take("SET")))
            m_type.characterSet = canonicalCollation(next());
        else if (take("COLLATE"))
            m_type.collation = canonicalCollation(next());
        else
            return take("SIGNED");
        return true;
    }

    const QString m_text;
    const QList<Lexeme> m_words;
    qsizetype m_at = 0;
    SqlType m_type;
};

// A display width counts only with ZEROFILL, and in tinyint(1), which drivers take for a boolean.
void settleInteger(SqlType &type)
{
    const bool isFlag = type.base == "tinyint" && type.modifiers.value(0) == 1 && !type.isUnsigned;
    if (type.zerofill && type.modifiers.isEmpty())
        type.modifiers << static_cast<int>(
            QString::number(type.range().value_or(IntegerRange()).highest).size());
    else if (!type.zerofill && !isFlag)
        type.modifiers.clear();
}

// TEXT(n) and BLOB(n) stand for the smallest that is sure to hold so much.
void settleLong(SqlType &type)
{
    const bool isText = type.family == TypeFamily::Text;
    const qint64 bytes = qint64{type.modifiers.takeFirst()} * (isText ? 4 : 1);
    for (const char *size : {"tiny", "", "medium", "long"}) {
        type.base = size + QString(isText ? "text" : "blob");
        if (type.capacity() >= bytes)
            return;
    }
}

void settleModifiers(SqlType &type)
{
    constexpr int floatBits = 24;
    QList<int> &modifiers = type.modifiers;
    if (type.family == TypeFamily::Integer) {
        settleInteger(type);
    } else if (type.family == TypeFamily::Decimal) {
        modifiers = {modifiers.value(0, 10), modifiers.value(1, 0)};
    } else if (type.base == "float" && modifiers.size() == 1) {
        type.base = modifiers.takeFirst() > floatBits ? "double" : "float";
    } else if (type.isLong() && !modifiers.isEmpty()) {
        settleLong(type);
    } else if (type.family == TypeFamily::Year || (type.isTime() && modifiers.value(0) == 0)) {
        modifiers.clear();
    } else if (type.base == "char" || type.base == "binary" || type.base == "bit") {
        modifiers = {modifiers.value(0, 1)};
    }
}

SqlType readType(const QString &text)
{
    SqlType type = TypeReader(text).read();
    if (type.base == "bool" || type.base == "boolean") {
        type.base = "tinyint";
        type.modifiers = {1};
    }
    type.family = familyOf(type.base);
    settleModifiers(type);
    return type;
}

QString castTarget(const SqlType &type)
{
    using enum TypeFamily;
    if (type.family == Integer || type.family == Bit || type.family == Year)
        return type.family == Integer && !type.isUnsigned ? "SIGNED" : "UNSIGNED";
    if (type.family == Decimal || (type.family == Float && !type.modifiers.isEmpty()))
        return QString("DECIMAL(%1,%2)")
            .arg(std::min(type.modifiers.value(0), 65))
            .arg(type.modifiers.value(1));
    if (type.family == Float || type.family == Date)
        return type.base.toUpper();
    if (type.isTime())
        return QString(type.family == Clock ? "TIME(%1)" : "DATETIME(%1)")
            .arg(type.fractionDigits());
    if (type.family == Bytes)
        return type.base == "binary" ? type.text().toUpper() : "BINARY";
    return {};
}

} // namespace

QString SqlType::text() const
{
    QStringList arguments;
    for (const int modifier : modifiers)
        arguments << QString::number(modifier);
    for (const QString &label : labels)
        arguments << literal(label);
    QStringList words{arguments.isEmpty() ? base : base + '(' + arguments.join(',') + ')'};
    if (isUnsigned)
        words << "unsigned";
    if (zerofill)
        words << "zerofill";
    if (!rest.isEmpty())
        words << rest;
    return words.join(' ');
}

bool SqlType::isNumber() const
{
    return family <= TypeFamily::Year;
}

bool SqlType::isTime() const
{
    return family == TypeFamily::Date || family == TypeFamily::Moment
           || family == TypeFamily::Clock;
}

bool SqlType::hasCollation() const
{
    return family == TypeFamily::Text || family == TypeFamily::Enum || family == TypeFamily::Set;
}

bool SqlType::isLong() const
{
    return base.endsWith(u"text") || base.endsWith(u"blob");
}

qint64 SqlType::capacity() const
{
    if (!isLong())
        return modifiers.value(0);
    static const QHash<QString, qint64> bySize{
        {"tiny", 0xFF}, {"", 0xFFFF}, {"medium", 0xFFFFFF}, {"long", 0xFFFFFFFF}};
    return bySize.value(base.chopped(4));
}

int SqlType::fractionDigits() const
{
    return modifiers.value(isTime() ? 0 : 1);
}

std::optional<IntegerRange> SqlType::range() const
{
    static const QHash<QString, int> bitsOf{
        {"tinyint", 8}, {"smallint", 16}, {"mediumint", 24}, {"int", 32}, {"bigint", 64}};
    if (family == TypeFamily::Year)
        return IntegerRange{1901, 2155};
    if (family != TypeFamily::Integer && family != TypeFamily::Bit)
        return std::nullopt;
    const int bits = std::clamp(bitsOf.value(base, modifiers.value(0)), 1, 64);
    const quint64 all = std::numeric_limits<quint64>::max() >> static_cast<uint>(64 - bits);
    if (isUnsigned || family == TypeFamily::Bit)
        return IntegerRange{0, all};
    return IntegerRange{-static_cast<qint64>(all / 2) - 1, all / 2};
}

// A thousand tables have few types between them.
SqlType parseType(const QString &text)
{
    constexpr qsizetype mostKept = 1000;
    thread_local QHash<QString, SqlType> known;
    if (const auto found = known.constFind(text); found != known.cend())
        return *found;
    if (known.size() > mostKept)
        known.clear();
    return *known.insert(text, readType(text));
}

QString canonicalCollation(const QString &name)
{
    const QString lower = name.toLower();
    return lower == u"utf8" || lower.startsWith(u"utf8_") ? "utf8mb3" + lower.mid(4) : lower;
}

QString characterSetOf(const QString &collation)
{
    return collation.left(collation.indexOf('_'));
}

QString castTo(const Column &column, const QString &value)
{
    const SqlType type = parseType(column.type);
    if (type.hasCollation() && !column.collation.isEmpty())
        return QString("(CONVERT(%1 USING %2) COLLATE %3)")
            .arg(value, quoted(characterSetOf(column.collation)), quoted(column.collation));
    const QString target = castTarget(type);
    return target.isEmpty() ? value : "CAST(" + value + " AS " + target + ')';
}

QString exactText(const QString &value)
{
    return "CAST(CONVERT(" + value + " USING utf8mb4) AS BINARY)";
}

} // namespace Quench::MySql
