#include "engine/dialect/cell_encoder.h"

#include "engine/base/tr.h"

#include <QJsonArray>
#include <QJsonDocument>

#include <array>
#include <charconv>

namespace Quench {
namespace {

QByteArray significantDigits(const QByteArray &number)
{
    QByteArray digits = number.toLower().split('e').first();
    digits.removeIf([](char character) { return character < '0' || character > '9'; });
    while (digits.startsWith('0'))
        digits.remove(0, 1);
    while (digits.endsWith('0'))
        digits.chop(1);
    return digits;
}

// Whether the nearest floating-point number, written with as many digits or in its shortest form,
// reads the same.
template<typename Floating>
bool keepsDigits(std::string_view number)
{
    constexpr int alwaysKept = std::numeric_limits<Floating>::digits10;
    const std::optional<DigitSpan> span =
        std::cmp_greater(number.size(), alwaysKept) ? digitSpan(number) : std::nullopt;
    Floating value = 0;
    if (!span || span->highest - span->lowest < alwaysKept
        || std::from_chars(number.data(), number.data() + number.size(), value).ec != std::errc())
        return true;

    // The server's own shortest form may differ from the correctly rounded one in its last digit.
    const auto decimals = static_cast<int>(span->highest - span->lowest);
    const QByteArray given = significantDigits(QByteArray::fromStdString(std::string(number)));
    std::array<char, 32> shortest{};
    std::to_chars(shortest.data(), &shortest.back(), value, std::chars_format::scientific);
    return given == significantDigits(shortest.data())
           || given
                  == significantDigits(
                      QByteArray::number(static_cast<double>(value), 'e', decimals));
}

} // namespace

QString cellText(std::string_view utf8)
{
    return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
}

QString shortenedValue(std::string_view utf8)
{
    constexpr qsizetype longest = 60;
    const QString text = cellText(utf8);
    return '"' + (text.size() > longest ? text.left(longest) + QChar(0x2026) : text) + '"';
}

QByteArray asJsonString(std::string_view text)
{
    const QByteArray wrapped =
        QJsonDocument(QJsonArray{cellText(text)}).toJson(QJsonDocument::Compact);
    return wrapped.mid(1).chopped(1);
}

std::optional<QByteArray> fromBase64(std::string_view text)
{
    QByteArray encoded = QByteArray::fromStdString(std::string(text));
    encoded.removeIf([](char character) { return character == '\n' || character == '\r'; });
    const auto decoded =
        QByteArray::fromBase64Encoding(encoded, QByteArray::AbortOnBase64DecodingErrors);
    // Qt also takes a text that no encoder writes, and drops its spare bits.
    if (!decoded
        || decoded.decoded.toBase64(QByteArray::OmitTrailingEquals) != encoded.replace("=", ""))
        return std::nullopt;
    return decoded.decoded;
}

std::optional<DigitSpan> digitSpan(std::string_view number)
{
    const size_t exponentAt =
        firstWhere(number, [](char c) { return !isDecimalDigit(c) && c != '.' && !isSign(c); });
    const std::string_view digits = number.substr(0, exponentAt);
    const size_t first = firstWhere(digits, isNonZeroDigit);
    if (first == digits.size()
        || (exponentAt < number.size() && number[exponentAt] != 'e' && number[exponentAt] != 'E'))
        return std::nullopt;
    size_t last = digits.size() - 1;
    while (!isNonZeroDigit(digits[last]))
        --last;
    const qint64 exponent =
        exponentAt < number.size() ? cellText(number.substr(exponentAt + 1)).toInt() : 0;
    const auto point = static_cast<qint64>(firstWhere(digits, [](char c) { return c == '.'; }));
    const auto power = [&](size_t position) {
        const qint64 distance = point - static_cast<qint64>(position);
        return exponent + (distance > 0 ? distance - 1 : distance);
    };
    return DigitSpan{power(first), power(last)};
}

bool fitsFloat(std::string_view number)
{
    return keepsDigits<float>(number);
}

bool fitsDouble(std::string_view number)
{
    return keepsDigits<double>(number);
}

Diagnostic valueError(const QString &file, const ContentRow &row, const QString &column,
                      const QString &reason)
{
    const QString number = QString::number(row.number);
    return error(Fault::badValue,
                 column.isEmpty() ? Tr::tr("Row %1: %2.").arg(number, reason)
                                  : Tr::tr("Row %1, column %2: %3.").arg(number, column, reason),
                 {file, row.line});
}

} // namespace Quench
