#include "engine/dialects/mysql/defaults.h"

#include "engine/dialects/mysql/sql_text.h"
#include "engine/platform/batch_builder.h"

#include <QLocale>
#include <QRegularExpression>

namespace Quench::MySql {
namespace {

// "+007.50" as "7.5". Empty if it is no number.
QString canonicalNumber(const QString &text, const SqlType &type)
{
    static const QRegularExpression plain(R"(\A(?=.*\d)\s*([+-]?)\s*0*(\d*)(?:\.(\d*?)0*)?\s*\z)");
    const QRegularExpressionMatch match = plain.match(text);
    if (!match.hasMatch() || type.family == TypeFamily::Float) {
        bool ok = false;
        const double value = text.toDouble(&ok);
        const char format = type.family == TypeFamily::Float ? 'g' : 'f';
        return ok ? QString::number(value, format, QLocale::FloatingPointShortest) : QString();
    }
    QString number = match.capturedLength(2) > 0 ? match.captured(2) : "0";
    if (match.capturedLength(3) > 0)
        number += '.' + match.captured(3);
    return match.captured(1) == "-" && number != "0" ? '-' + number : number;
}

struct BinaryLiteral
{
    int radix = 16;
    QString digits;

    QByteArray bytes() const
    {
        return QByteArray::fromHex(
            (radix == 16 ? digits : QString::number(digits.toULongLong(nullptr, 2), 16))
                .toLatin1());
    }
};

std::optional<BinaryLiteral> asBinaryLiteral(const QString &sql)
{
    static const QRegularExpression form(
        R"(\A(?|0([xb])([[:xdigit:]]+)|([xb])'([[:xdigit:]]*)')\z)",
        QRegularExpression::CaseInsensitiveOption);
    if (!sql.startsWith('0') && sql.indexOf('\'') != 1)
        return std::nullopt;
    const QRegularExpressionMatch match = form.match(sql);
    if (!match.hasMatch())
        return std::nullopt;
    return BinaryLiteral{match.captured(1).toLower() == "x" ? 16 : 2, match.captured(2)};
}

// The server gives labels in the case and the order of the type.
QString canonicalLabels(const QString &value, const SqlType &type)
{
    const QStringList given =
        type.family == TypeFamily::Set ? value.split(',') : QStringList{value};
    const bool exact =
        std::ranges::all_of(given, [&](const QString &one) { return type.labels.contains(one); });
    QStringList labels = type.labels;
    labels.removeIf([&](const QString &label) {
        return !given.contains(label, exact ? Qt::CaseSensitive : Qt::CaseInsensitive);
    });
    return labels.size() == given.size() ? labels.join(',') : value;
}

QString canonicalValue(QString value, const SqlType &type)
{
    if (const QString number = type.isNumber() ? canonicalNumber(value, type) : QString();
        !number.isEmpty())
        return number;
    if (type.isTime())
        return literal(canonicalTime(value, type));
    if (!type.labels.isEmpty())
        return literal(canonicalLabels(value, type));
    while ((type.base == u"char" && value.endsWith(' '))
           || (type.base == u"binary" && value.endsWith(QChar(0))))
        value.chop(1);
    return literal(value);
}

QString canonicalBinary(const BinaryLiteral &binary, const SqlType &type)
{
    if (type.isNumber())
        return QString::number(binary.digits.toULongLong(nullptr, binary.radix));
    QByteArray bytes = binary.bytes();
    if (const QString text = QString::fromUtf8(bytes); text.toUtf8() == bytes)
        return canonicalValue(text, type);
    while (type.base == u"binary" && bytes.endsWith('\0'))
        bytes.chop(1);
    return "0x" + QString::fromLatin1(bytes.toHex());
}

// Empty if the words mean something else.
QString asCurrentTimestamp(const QList<Lexeme> &words, const SqlType &type)
{
    const bool bare = words.size() == 1 || (words.size() <= 4 && matchesWords(words, 1, "("));
    if (type.family != TypeFamily::Moment || !bare
        || !matchesWords(words, 0, "CURRENT_TIMESTAMP|NOW|LOCALTIME|LOCALTIMESTAMP"))
        return {};
    // MySQL insists on the column's precision, and MariaDB assumes it.
    const int digits = type.fractionDigits();
    return digits > 0 ? QString("CURRENT_TIMESTAMP(%1)").arg(digits) : "CURRENT_TIMESTAMP";
}

} // namespace

QString canonicalDefault(const QString &sql, const SqlType &type)
{
    if (sql.isEmpty() || sql == u"NULL")
        return {};
    const QString plain = plainExpression(sql);
    const QList<Lexeme> words = wordsOf(plain);
    if (const std::optional<BinaryLiteral> binary = asBinaryLiteral(plain))
        return canonicalBinary(*binary, type);
    if (words.size() == 1 && words.first().kind == LexemeKind::String)
        return canonicalValue(stringValue(words.first()), type);
    if (words.size() == 1 && words.first().isWord("NULL"))
        return {};
    if (words.size() == 1 && matchesWords(words, 0, "TRUE|FALSE"))
        return canonicalValue(words.first().isWord("TRUE") ? "1" : "0", type);
    if (QString now = asCurrentTimestamp(words, type); !now.isEmpty())
        return now;
    if (!words.isEmpty() && words.last().kind == LexemeKind::Number
        && !canonicalNumber(plain, type).isEmpty())
        return canonicalValue(plain, type);
    return '(' + plain + ')';
}

bool isLossyFormOf(const QString &shown, const QString &declared, const SqlType &type)
{
    constexpr int floatDigits = 6;
    if (type.base == u"float" && !declared.startsWith('('))
        return QString::number(declared.toDouble(), 'g', floatDigits)
                   == QString::number(shown.toDouble(), 'g', floatDigits)
               && !shown.startsWith('(');
    if (const std::optional<BinaryLiteral> binary = asBinaryLiteral(declared))
        return shown == canonicalValue(QString::fromUtf8(binary->bytes()), type);
    return shown == inThreeBytes(declared);
}

QString canonicalTime(const QString &text, const SqlType &type)
{
    static const QRegularExpression form(
        R"(\A(?:(\d{4})[-/](\d\d?)[-/](\d\d?))?[ T]?(?:(-?\d+):(\d\d?)(?::(\d\d?)(?:\.(\d*?)0*)?)?)?\z)");
    const QRegularExpressionMatch match =
        form.match(text == u"0" ? QStringLiteral("0000-00-00") : text);
    if (!match.hasMatch())
        return text;
    const auto part = [&match](int number) {
        return match.captured(number).rightJustified(2, '0');
    };
    QString date = part(1) + '-' + part(2) + '-' + part(3);
    QString time = part(4) + ':' + part(5) + ':' + part(6);
    if (match.capturedLength(7) > 0)
        time += '.' + match.captured(7);
    if (type.family == TypeFamily::Date)
        return date;
    return type.family == TypeFamily::Clock ? time : date + ' ' + time;
}

} // namespace Quench::MySql
