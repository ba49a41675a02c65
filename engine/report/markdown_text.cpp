#include "engine/report/markdown_text.h"

#include "engine/base/tr.h"
#include "engine/report/text_style.h"

#include <QRegularExpression>

namespace Quench {

// An underscore within a word is no emphasis.
QString escapedMarkdown(const QString &text)
{
    static const QRegularExpression special(
        R"(([\\`*\[\]<>|&#~$@]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\S)|(?<=www)\.))",
        QRegularExpression::CaseInsensitiveOption);
    QString escaped = printable(text).replace("\r\n", "\n").replace(special, "\\\\1");
    // GitHub links an address even when its sign is escaped.
    return escaped.replace("\\@", "@<!---->").replace('\n', "<br>");
}

// Backticks cannot hold these characters inside a table's cell.
QString markdownCode(const QString &text)
{
    static const QRegularExpression awkward(R"([`|\n]|^\s|\s$)");
    if (text.isEmpty() || printable(text).contains(awkward))
        return "<code>" + escapedMarkdown(text) + "</code>";
    return '`' + printable(text) + '`';
}

QString markdownFence(const QString &language, const QString &text)
{
    QString fence = "```";
    while (text.contains(fence))
        fence += '`';
    return fence + language + '\n' + printable(text) + '\n' + fence;
}

void MarkdownComment::add(const QString &block)
{
    constexpr qsizetype longest = 60'000;
    m_isFull = m_isFull || m_text.size() + block.size() > longest;
    if (!m_isFull && !block.isEmpty())
        m_text += block + "\n\n";
}

QString MarkdownComment::text() const
{
    if (!m_isFull)
        return m_text.trimmed() + '\n';
    return m_text + "**" + Tr::tr("The rest is too long for a comment. The text and JSON have all.")
           + "**\n";
}

} // namespace Quench
