#include "engine/package/content_stream.h"

#include "engine/base/tr.h"

namespace Quench {
namespace {

constexpr size_t maxRowBytes = size_t{512} * 1024 * 1024;

} // namespace

ContentPieces::ContentPieces(QIODevice &device, const QString &file)
    : m_reader(device, file)
    , m_file(file)
    , m_counted(m_piece.constData())
{
}

std::string_view ContentPieces::next()
{
    const int line = lineAt(m_piece.constData() + m_piece.size());
    m_offset += m_piece.size();
    if (m_offset - m_rowOffset > maxRowBytes && m_failure.isEmpty()) {
        m_failure << error(
            "file.too-large",
            Tr::tr("A row is larger than the limit of %1 MB.").arg(maxRowBytes >> 20),
            {m_file, line});
    }
    m_piece.clear();
    if (m_failure.isEmpty() && !m_sawEnd) {
        auto piece = m_reader.next();
        m_failure = piece.diagnostics();
        m_sawEnd = piece.ok() && piece->isEmpty();
        // RapidJSON does not take the end of the text for the end of a // comment.
        if (piece.ok())
            m_piece = m_sawEnd ? QByteArray("\n") : std::move(*piece);
    }
    if (m_piece.isEmpty())
        m_piece = QByteArray(1, '\0');
    m_counted = m_piece.constData();
    return {m_piece.constData(), size_t(m_piece.size())};
}

int ContentPieces::lineAt(const char *position)
{
    if (!m_sawEnd)
        m_line += countLineFeeds(m_counted, position);
    m_counted = position;
    return int(std::min<qint64>(m_line, std::numeric_limits<int>::max()));
}

std::string_view ContentPieces::restFrom(const char *position) const
{
    if (m_sawEnd)
        return {};
    return {position, size_t(m_piece.constData() + m_piece.size() - position)};
}

} // namespace Quench
