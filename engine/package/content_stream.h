#pragma once

#include "engine/base/text_decoding.h"

#include <QtEndian>

#include <rapidjson/reader.h>

#include <bit>
#include <cstring>

namespace Quench {

// The decoded text of a content file, one piece at a time, with the line that reading has reached.
class ContentPieces
{
public:
    ContentPieces(QIODevice &device, const QString &file);

    // At the end, and after a failure, the piece is a single zero: RapidJSON's end of text.
    std::string_view next();

    int lineAt(const char *position); // Positions are in the current piece, and only go forward.
    size_t offsetOf(const char *position) const
    {
        return m_offset + (position - m_piece.constData());
    }
    std::string_view restFrom(const char *position) const;
    const Diagnostics &failure() const { return m_failure; }

    // Bounds the memory that a missing quote or bracket can cost.
    void beginRow() { m_rowOffset = m_offset; }

private:
    Utf8Reader m_reader;
    QString m_file;
    QByteArray m_piece;
    const char *m_counted = nullptr;
    size_t m_offset = 0;
    size_t m_rowOffset = 0;
    qint64 m_line = 1;
    bool m_sawEnd = false;
    Diagnostics m_failure;
};

// RapidJSON's view of the pieces.
// NOLINTBEGIN(readability-identifier-naming): RapidJSON chooses these names.
struct ContentStream
{
    using Ch = char;

    ContentPieces *pieces = nullptr;
    const char *at = nullptr;
    const char *end = nullptr;

    Q_ALWAYS_INLINE void refill()
    {
        const std::string_view piece = pieces->next();
        at = piece.data();
        end = at + piece.size();
    }

    Q_ALWAYS_INLINE char Peek() const { return *at; }
    size_t Tell() const { return pieces->offsetOf(at); }
    Q_ALWAYS_INLINE char Take()
    {
        const char c = *at;
        if (++at == end) [[unlikely]]
            refill();
        return c;
    }

    // Needed only to compile: they serve parsing in place.
    static char *PutBegin() { return nullptr; }
    static void Put(char /*c*/) {}
    static size_t PutEnd(char * /*begin*/) { return 0; }
};
// NOLINTEND(readability-identifier-naming)

constexpr qsizetype wordSize = sizeof(quint64);

// How many of eight bytes come before the first quote, backslash or control character.
Q_ALWAYS_INLINE qsizetype plainBytesOfWord(const char *bytes)
{
    constexpr quint64 ones = 0x0101010101010101U;
    const auto word = qFromLittleEndian<quint64>(bytes);
    // Subtracting sets the top bit of the first byte that is too small for it.
    const quint64 borrows =
        ((word ^ (ones * '"')) - ones) | ((word ^ (ones * '\\')) - ones) | (word - ones * ' ');
    return std::countr_zero(borrows & ~word & (ones << 7)) / 8;
}

} // namespace Quench

// RapidJSON has these shortcuts only for its own streams. Without them it handles every byte by
// itself.
// NOLINTBEGIN(readability-identifier-naming)
template<>
Q_ALWAYS_INLINE void rapidjson::SkipWhitespace(Quench::ContentStream &is)
{
    while (*is.at == ' ' || *is.at == '\n' || *is.at == '\r' || *is.at == '\t')
        is.Take();
}

template<>
template<>
Q_ALWAYS_INLINE void rapidjson::Reader::ScanCopyUnescapedString(Quench::ContentStream &is,
                                                                StackStream<char> &os)
{
    // The last byte of a piece is left for Take(), which then fetches the next piece.
    const char *stop = is.at;
    for (qsizetype plain = Quench::wordSize; plain == Quench::wordSize && is.end - stop > plain;
         stop += plain)
        plain = Quench::plainBytesOfWord(stop);
    while (stop + 1 < is.end && *stop != '"' && *stop != '\\' && uchar(*stop) >= ' ')
        ++stop;
    const auto length = SizeType(stop - is.at);
    if (length > 0)
        std::memcpy(os.Push(length), is.at, length);
    is.at = stop;
}
// NOLINTEND(readability-identifier-naming)
