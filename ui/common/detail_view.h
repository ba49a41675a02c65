#pragma once

#include "engine/platform/platform_rules.h"
#include "engine/report/text_style.h"

#include <QTextBrowser>
#include <QTextCursor>

#include <functional>

namespace Quench::Ui {

// A scrolling, selectable report. Text enters the document by cursor and never as markup.
class DetailView : public QTextBrowser
{
    Q_OBJECT

public:
    // Laying out more would be felt as a stall.
    static constexpr qsizetype longestShownSql = 20'000;

    struct Fact
    {
        QString label;
        QString value; // A fact without one is left out.
    };

    explicit DetailView(const QString &accessibleName);

    // `write` calls the functions below. It is kept, and called again when the theme changes.
    void present(std::function<void(DetailView &)> write);

    void addTitle(const QString &text);
    void addHeading(const QString &text);
    void addParagraph(const QString &text, Tone tone = Tone::Plain);
    void addFacts(const QList<Fact> &facts);
    void addCallout(Tone tone, const QString &lead, const QString &text);
    void addDiagnostics(const Diagnostics &diagnostics);
    void addLocation(const SourceLocation &location);
    void addSql(const QString &sql, const PlatformRules &rules,
                qsizetype longestShown = longestShownSql);
    void addComparison(const QString &before, const QString &after);

signals:
    void locationActivated(const Quench::SourceLocation &location);

private:
    void rewrite();
    void startBlock(int spaceAbove);
    QTextTable *addTable(int rows, int columns, int padding);
    QTextCursor addBox(const QColor &background);
    void insertLink(QTextCursor &cursor, const SourceLocation &location);

    std::function<void(DetailView &)> m_write;
    QTextCursor m_cursor;
    QList<SourceLocation> m_links;
};

} // namespace Quench::Ui
