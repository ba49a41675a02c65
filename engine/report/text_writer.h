#pragma once

#include "engine/base/diagnostic.h"
#include "engine/report/text_style.h"

#include <initializer_list>

namespace Quench {

struct Span
{
    QString text;
    Tone tone = Tone::Plain;
};

// Builds indented text for people. All of it is made printable, and the further lines of a text
// are indented like its first, so that none can pass for a heading.
class TextWriter
{
public:
    explicit TextWriter(const TextStyle &style);

    // Spans that are not empty stand two blanks apart.
    void line(int depth, std::initializer_list<Span> spans);
    void line(int depth, const QString &text, Tone tone = Tone::Plain);
    void diagnostics(int depth, const Diagnostics &diagnostics);

    // An empty line, unless the text is empty or ends with one.
    void gap();

    bool verbose() const { return m_style.verbose; }
    QString text() const { return m_text; }

private:
    TextStyle m_style;
    QString m_text;
};

} // namespace Quench
