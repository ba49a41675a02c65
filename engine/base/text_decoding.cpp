#include "engine/base/text_decoding.h"

#include "engine/base/tr.h"

#include <QBuffer>
#include <QtEndian>

#include <array>
#include <cstring>

namespace Quench {
namespace {

using Encoding = QStringConverter::Encoding;

constexpr qint64 pieceSize = qint64{256} * 1024;

struct ByteOrderMark
{
    std::string_view bytes;
    Encoding encoding;
};

// UTF-32LE comes before UTF-16LE, whose mark begins it.
constexpr std::array<ByteOrderMark, 5> byteOrderMarks{{
    {{"\xEF\xBB\xBF", 3}, Encoding::Utf8},
    {{"\xFF\xFE\0\0", 4}, Encoding::Utf32LE},
    {{"\0\0\xFE\xFF", 4}, Encoding::Utf32BE},
    {{"\xFF\xFE", 2}, Encoding::Utf16LE},
    {{"\xFE\xFF", 2}, Encoding::Utf16BE},
}};

// SQL and JSON are largely ASCII, so the places of the zero bytes give a wide encoding away.
Encoding guessEncoding(const QByteArray &head, qsizetype sample)
{
    const qsizetype size = std::min(head.size(), sample);
    std::array<qsizetype, 4> zeros{};
    for (qsizetype i = 0; i < size; ++i)
        zeros.at(i % 4) += head[i] == '\0' ? 1 : 0;

    const qsizetype quads = size / 4;
    const qsizetype even = zeros[0] + zeros[2];
    const qsizetype odd = zeros[1] + zeros[3];
    if (quads > 0 && zeros[3] == quads && zeros[2] * 2 > quads && zeros[0] < quads)
        return Encoding::Utf32LE;
    if (quads > 0 && zeros[0] == quads && zeros[1] * 2 > quads && zeros[3] < quads)
        return Encoding::Utf32BE;
    if (odd * 8 > size && odd > even * 4)
        return Encoding::Utf16LE;
    if (even * 8 > size && even > odd * 4)
        return Encoding::Utf16BE;
    return Encoding::Utf8;
}

// Takes the mark off, and a second one, which some tools add on saving.
Encoding takeEncoding(QByteArray &head)
{
    for (const ByteOrderMark &mark : byteOrderMarks) {
        const QByteArrayView bytes(mark.bytes.data(), qsizetype(mark.bytes.size()));
        if (!head.startsWith(bytes))
            continue;
        for (int i = 0; i < 2 && head.startsWith(bytes); ++i)
            head.remove(0, bytes.size());
        return mark.encoding;
    }
    // A text in another script may have its only ASCII at the very start.
    const Encoding guess = guessEncoding(head, 256);
    return guess == Encoding::Utf8 ? guessEncoding(head, 16) : guess;
}

// The length of the character at the start of `bytes`; 0 if it is invalid or cut short.
qsizetype characterLength(const uchar *bytes, qsizetype available)
{
    const uchar lead = bytes[0];
    if (lead < 0x80)
        return lead == 0 ? 0 : 1;
    if (lead < 0xC2 || lead > 0xF4)
        return 0;
    const qsizetype length = 2 + qsizetype(lead >= 0xE0) + qsizetype(lead >= 0xF0);
    if (available < length)
        return 0;
    char32_t code = lead & (0x7FU >> length);
    for (qsizetype i = 1; i < length; ++i) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        code = (code << 6) | (bytes[i] & 0x3FU);
    }
    constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
    const bool valid = code >= smallest.at(length) && code <= 0x10FFFF && !QChar::isSurrogate(code);
    return valid ? length : 0;
}

// Whether eight bytes are all ASCII and none is zero.
bool isPlainAscii(const uchar *bytes)
{
    quint64 word = 0;
    std::memcpy(&word, bytes, sizeof word);
    return ((word | (word - 0x0101010101010101U)) & 0x8080808080808080U) == 0;
}

qsizetype validUtf8Length(const QByteArray &text)
{
    const auto *bytes = reinterpret_cast<const uchar *>(text.constData());
    const qsizetype size = text.size();
    qsizetype at = 0;
    while (at < size) {
        const bool plain = at + 8 <= size && isPlainAscii(bytes + at);
        const qsizetype length = plain ? 8 : characterLength(bytes + at, size - at);
        if (length == 0)
            break;
        at += length;
    }
    return at;
}

Diagnostic encodingError(const QString &message, const QString &file, qint64 line)
{
    Diagnostic problem = error("text.encoding", message, {file, int(line)});
    problem.hint = Tr::tr("Save the file as UTF-8.");
    return problem;
}

QString describeBadByte(char byte)
{
    if (byte == '\0')
        return Tr::tr("The file holds a zero byte: it is damaged, or it is not text.");
    return Tr::tr("Byte 0x%1 is not UTF-8. The file seems to be in a legacy code page, such as "
                  "Windows-1252.")
        .arg(QString::fromLatin1(QByteArray(1, byte).toHex().toUpper()));
}

struct WideText
{
    QString text;
    qsizetype bytesUsed = 0;
};

char32_t unitAt(const char *bytes, Encoding encoding)
{
    switch (encoding) {
    case Encoding::Utf16LE:
        return qFromLittleEndian<quint16>(bytes);
    case Encoding::Utf16BE:
        return qFromBigEndian<quint16>(bytes);
    case Encoding::Utf32LE:
        return qFromLittleEndian<quint32>(bytes);
    default:
        return qFromBigEndian<quint32>(bytes);
    }
}

// Stops before a character that is invalid or cut short. QStringDecoder would let it through.
WideText decodeWide(const QByteArray &bytes, Encoding encoding)
{
    const qsizetype unit = encoding == Encoding::Utf16LE || encoding == Encoding::Utf16BE ? 2 : 4;
    WideText result;
    result.text.reserve(bytes.size() / unit);
    while (result.bytesUsed + unit <= bytes.size()) {
        const char *at = bytes.constData() + result.bytesUsed;
        char32_t code = unitAt(at, encoding);
        const bool pair = unit == 2 && QChar::isHighSurrogate(code)
                          && result.bytesUsed + 4 <= bytes.size()
                          && QChar::isLowSurrogate(unitAt(at + 2, encoding));
        if (pair)
            code = QChar::surrogateToUcs4(char16_t(code), char16_t(unitAt(at + 2, encoding)));
        if (code == 0 || code > 0x10FFFF || QChar::isSurrogate(code))
            break;
        result.text += QStringView(QChar::fromUcs4(code));
        result.bytesUsed += pair ? 4 : unit;
    }
    return result;
}

} // namespace

qint64 countLineFeeds(const char *begin, const char *end)
{
    qint64 count = 0;
    while (const void *found = begin < end ? std::memchr(begin, '\n', end - begin) : nullptr) {
        begin = static_cast<const char *>(found) + 1;
        ++count;
    }
    return count;
}

Utf8Reader::Utf8Reader(QIODevice &device, QString file)
    : m_device(device)
    , m_file(std::move(file))
{
}

Result<QByteArray> Utf8Reader::next()
{
    while (!m_atEnd) {
        auto bytes = readPiece();
        if (!bytes.ok())
            return bytes;
        if (!m_encoding)
            m_encoding = takeEncoding(*bytes);
        auto piece = m_encoding == Encoding::Utf8 ? takeUtf8(std::move(*bytes)) : takeWide(*bytes);
        if (!piece.ok() || !piece->isEmpty())
            return piece;
    }
    return QByteArray();
}

Result<QByteArray> Utf8Reader::readPiece()
{
    QByteArray bytes = std::exchange(m_partial, {});
    const qsizetype kept = bytes.size();
    bytes.resize(kept + pieceSize);
    const qint64 count = m_device.read(bytes.data() + kept, pieceSize);
    if (count < 0) {
        return error("file.unreadable",
                     Tr::tr("The file cannot be read: %1").arg(m_device.errorString()), {m_file});
    }
    m_atEnd = count == 0;
    bytes.truncate(kept + count);
    return bytes;
}

Result<QByteArray> Utf8Reader::takeUtf8(QByteArray bytes)
{
    const qsizetype valid = validUtf8Length(bytes);
    m_line += countLineFeeds(bytes.constData(), bytes.constData() + valid);
    const qsizetype rest = bytes.size() - valid;
    if (rest > 0 && (m_atEnd || rest >= 4))
        return encodingError(describeBadByte(bytes.at(valid)), m_file, m_line);
    m_partial = bytes.sliced(valid);
    bytes.truncate(valid);
    return bytes;
}

Result<QByteArray> Utf8Reader::takeWide(const QByteArray &bytes)
{
    const WideText wide = decodeWide(bytes, m_encoding.value_or(Encoding::Utf16LE));
    m_line += wide.text.count('\n');
    m_partial = bytes.sliced(wide.bytesUsed);
    if (!m_partial.isEmpty() && (m_atEnd || m_partial.size() >= 4)) {
        return encodingError(Tr::tr("The file begins as UTF-16 or UTF-32, but is damaged or cut "
                                    "short here."),
                             m_file, m_line);
    }
    return wide.text.toUtf8();
}

Result<QByteArray> decodeToUtf8(const QByteArray &bytes, const QString &file)
{
    // Nearly every file is plain UTF-8 already.
    if (!bytes.startsWith('\xEF') && validUtf8Length(bytes) == bytes.size())
        return bytes;

    QBuffer buffer;
    buffer.setData(bytes);
    buffer.open(QIODevice::ReadOnly);
    Utf8Reader reader(buffer, file);
    QByteArray text;
    while (true) {
        auto piece = reader.next();
        if (!piece.ok())
            return piece;
        if (piece->isEmpty())
            return text;
        text += *piece;
    }
}

Result<QString> decodeText(const QByteArray &bytes, const QString &file)
{
    const auto utf8 = decodeToUtf8(bytes, file);
    if (!utf8.ok())
        return utf8.diagnostics();
    return QString::fromUtf8(*utf8);
}

TextFormat detectTextFormat(const QByteArray &bytes)
{
    QByteArray head = bytes.left(pieceSize);
    const qsizetype size = head.size();
    const Encoding encoding = takeEncoding(head);
    return {encoding, head.size() < size};
}

QByteArray encodeText(const QString &text, TextFormat format)
{
    QStringEncoder encoder(format.encoding);
    const QString marked = format.byteOrderMark ? QChar(QChar::ByteOrderMark) + text : text;
    return encoder.encode(marked);
}

QString withUnixLineEnds(QString text)
{
    if (!text.contains('\r'))
        return text;
    if (!text.contains('\n'))
        return text.replace('\r', '\n');
    return text.replace("\r\n", "\n");
}

} // namespace Quench
