#include "engine/report/text_writer.h"

#include <QStringList>

namespace Quench {

TextWriter::TextWriter(const TextStyle &style)
    : m_style(style)
{
}

void TextWriter::line(int depth, std::initializer_list<Span> spans)
{
    QStringList parts;
    for (const Span &span : spans) {
        if (!span.text.isEmpty())
            parts << m_style.paint(span.text, span.tone);
    }
    if (parts.isEmpty())
        return;
    if (m_style.html) {
        m_text += QString("<div style=\"margin-left:%1em\">%2</div>\n")
                      .arg(QString::number(depth), parts.join("  "));
        return;
    }
    const QString indent = QString("  ").repeated(depth);
    m_text += indent + parts.join("  ").replace('\n', '\n' + indent) + '\n';
}

void TextWriter::line(int depth, const QString &text, Tone tone)
{
    line(depth, {Span{text, tone}});
}

void TextWriter::diagnostics(int depth, const Diagnostics &diagnostics)
{
    for (const Diagnostic &diagnostic : diagnostics) {
        const QString text = diagnostic.toText();
        const bool isNote = diagnostic.severity == Severity::Note; // Here an accent marks SQL.
        line(depth, text.section('\n', 0, 0), isNote ? Tone::Plain : toneOf(diagnostic.severity));
        line(depth, text.section('\n', 1));
    }
}

void TextWriter::gap()
{
    if (!m_text.isEmpty() && !m_text.endsWith("\n\n"))
        m_text += m_style.html ? "<br>\n\n" : "\n";
}

} // namespace Quench
