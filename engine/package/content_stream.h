#pragma once

#include "engine/base/text_decoding.h"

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

// RapidJSON's view of the pieces. It is small, so that the parser can keep a copy in registers.
// NOLINTBEGIN(readability-identifier-naming): RapidJSON chooses these names.
struct ContentStream
{
    using Ch = char;

    ContentPieces *pieces = nullptr;
    const char *at = nullptr;
    const char *end = nullptr;

    void refill()
    {
        const std::string_view piece = pieces->next();
        at = piece.data();
        end = at + piece.size();
    }

    char Peek() const { return *at; }
    size_t Tell() const { return pieces->offsetOf(at); }
    char Take()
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

} // namespace Quench
