#pragma once

#include "engine/base/result.h"

#include <QIODevice>
#include <QStringDecoder>

namespace Quench {

// Text is UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Anything else is an error
// that names the line: a legacy code page cannot be told from its bytes, and a wrong guess would
// end up in a database.

// Valid UTF-8 without a mark. Line ends are left as they are.
Result<QByteArray> decodeToUtf8(const QByteArray &bytes, const QString &file);
Result<QString> decodeText(const QByteArray &bytes, const QString &file);

// How a file's text is stored, so that it can be saved the way it was found.
struct TextFormat
{
    QStringConverter::Encoding encoding = QStringConverter::Utf8;
    bool byteOrderMark = false;

    bool operator==(const TextFormat &) const = default;
};

TextFormat detectTextFormat(const QByteArray &bytes);
QByteArray encodeText(const QString &text,
                      TextFormat format); // Every format holds every character.

// Turns CRLF into LF, and CR too in a text that has no LF at all.
QString withUnixLineEnds(QString text);

// Decodes a device piece by piece, in bounded memory.
class Utf8Reader
{
public:
    Utf8Reader(QIODevice &device, QString file);

    // The next piece, made of whole characters. Empty at the end.
    Result<QByteArray> next();

private:
    Result<QByteArray> readPiece();
    Result<QByteArray> takeUtf8(QByteArray bytes);
    Result<QByteArray> takeWide(const QByteArray &bytes);

    QIODevice &m_device;
    QString m_file;
    std::optional<QStringConverter::Encoding> m_encoding;
    QByteArray m_partial; // The start of a character that the last piece cut.
    bool m_atEnd = false;
    qint64 m_line = 1;
};

// Faster than std::count, which matters for content files.
qint64 countLineFeeds(const char *begin, const char *end);

} // namespace Quench
