#pragma once

#include <QString>

// Keeps text from packages and servers text in GitHub's Markdown: no link, mention, tag or table
// cell comes of it.
namespace Quench {

QString escapedMarkdown(const QString &text);
QString markdownCode(const QString &text);
QString markdownFence(const QString &language, const QString &text);

// Gathers a comment for a pull request, which GitHub refuses above 65,536 characters.
class MarkdownComment
{
public:
    // Once one block does not fit, it and all later ones are left out, and the text says so.
    void add(const QString &block);
    QString text() const;

private:
    QString m_text;
    bool m_isFull = false;
};

} // namespace Quench
