#include "ui/common/detail_view.h"

#include "engine/base/tr.h"
#include "ui/common/sql_keywords.h"
#include "ui/common/theme.h"

#include <QTextTable>

namespace Quench::Ui {
namespace {

constexpr qsizetype mostShownDiagnostics = 50;

QTextCharFormat proseFormat(Tone tone, bool bold = false)
{
    QTextCharFormat format;
    format.setForeground(colorOf(tone));
    format.setFontWeight(bold || tone == Tone::Strong ? QFont::Bold : QFont::Normal);
    return format;
}

QTextCharFormat codeFormat(const QColor &color)
{
    QTextCharFormat format;
    format.setFont(codeFont());
    format.setForeground(color);
    return format;
}

QColor lexemeColor(const Lexeme &lexeme)
{
    const ThemeColors &colors = themeColors();
    switch (lexeme.kind) {
    case LexemeKind::Word:
        return isSqlKeyword(lexeme.text) ? colors.keyword : colors.text;
    case LexemeKind::String:
        return colors.string;
    case LexemeKind::Number:
        return colors.number;
    case LexemeKind::Comment:
        return colors.faint;
    default:
        return colors.text;
    }
}

QTextCursor shadedCell(QTextTable &table, int row, int column, const QColor &background)
{
    QTextTableCell cell = table.cellAt(row, column);
    QTextCharFormat format = cell.format();
    format.setBackground(background);
    cell.setFormat(format);
    return cell.firstCursorPosition();
}

QString severityWord(Severity severity)
{
    if (severity == Severity::Error)
        return Tr::tr("Error");
    return severity == Severity::Warning ? Tr::tr("Warning") : Tr::tr("Note");
}

} // namespace

DetailView::DetailView(const QString &accessibleName)
{
    setAccessibleName(accessibleName);
    setFrameShape(NoFrame);
    setOpenLinks(false);
    document()->setDocumentMargin(12);
    connect(&Theme::instance(), &Theme::changed, this, &DetailView::rewrite);
    connect(this, &QTextBrowser::anchorClicked, this, [this](const QUrl &link) {
        emit locationActivated(m_links.value(link.path().toInt()));
    });
}

void DetailView::present(std::function<void(DetailView &)> write)
{
    m_write = std::move(write);
    rewrite();
}

void DetailView::rewrite()
{
    clear();
    m_links.clear();
    m_cursor = QTextCursor(document());
    m_cursor.beginEditBlock();
    if (m_write)
        m_write(*this);
    m_cursor.endEditBlock();
    moveCursor(QTextCursor::Start);
}

void DetailView::startBlock(int spaceAbove)
{
    QTextBlockFormat format;
    format.setTopMargin(spaceAbove);
    // The document begins with an empty block, and one follows each table.
    if (m_cursor.block().length() > 1)
        m_cursor.insertBlock();
    m_cursor.setBlockFormat(format);
}

QTextTable *DetailView::addTable(int rows, int columns, int padding)
{
    QTextTableFormat format;
    format.setBorder(0);
    format.setCellSpacing(0);
    format.setCellPadding(padding);
    format.setTopMargin(5);
    format.setBottomMargin(7);
    format.setWidth(QTextLength(QTextLength::PercentageLength, 100));
    QTextTable *table = m_cursor.insertTable(rows, columns, format);
    m_cursor.movePosition(QTextCursor::End);
    return table;
}

QTextCursor DetailView::addBox(const QColor &background)
{
    return shadedCell(*addTable(1, 1, 7), 0, 0, background);
}

void DetailView::addTitle(const QString &text)
{
    QTextCharFormat format = proseFormat(Tone::Strong);
    format.setFontPointSize(font().pointSizeF() * 1.2);
    startBlock(0);
    m_cursor.insertText(printable(text), format);
}

void DetailView::addHeading(const QString &text)
{
    startBlock(12);
    m_cursor.insertText(printable(text), proseFormat(Tone::Strong));
}

void DetailView::addParagraph(const QString &text, Tone tone)
{
    if (text.isEmpty())
        return;
    startBlock(4);
    m_cursor.insertText(printable(text), proseFormat(tone));
}

void DetailView::addFacts(const QList<Fact> &facts)
{
    QList<Fact> known = facts;
    known.removeIf([](const Fact &fact) { return fact.value.isEmpty(); });
    if (known.isEmpty())
        return;
    QTextTable *table = addTable(static_cast<int>(known.size()), 2, 2);
    QTextTableFormat format = table->format();
    format.setColumnWidthConstraints({QTextLength(QTextLength::PercentageLength, 28),
                                      QTextLength(QTextLength::PercentageLength, 72)});
    table->setFormat(format);
    for (int row = 0; row < known.size(); ++row) {
        table->cellAt(row, 0).firstCursorPosition().insertText(known[row].label,
                                                               proseFormat(Tone::Faint));
        table->cellAt(row, 1).firstCursorPosition().insertText(printable(known[row].value),
                                                               proseFormat(Tone::Plain));
    }
}

void DetailView::addCallout(Tone tone, const QString &lead, const QString &text)
{
    QTextCursor box = addBox(washOf(tone));
    box.insertText(printable(lead) + "  ", proseFormat(tone, true));
    box.insertText(printable(text), proseFormat(Tone::Plain));
}

void DetailView::addDiagnostics(const Diagnostics &diagnostics)
{
    Diagnostics sorted = diagnostics;
    std::ranges::stable_sort(sorted, std::greater(), &Diagnostic::severity);
    for (const Diagnostic &diagnostic : sorted.mid(0, mostShownDiagnostics)) {
        const Tone tone = toneOf(diagnostic.severity);
        const QString subject = diagnostic.object.isEmpty() ? "" : diagnostic.object + ": ";
        QTextCursor box = addBox(washOf(tone));
        box.insertText(severityWord(diagnostic.severity) + "  ", proseFormat(tone, true));
        box.insertText(printable(subject + diagnostic.message), proseFormat(Tone::Plain));
        if (!diagnostic.location.file.isEmpty()) {
            box.insertBlock();
            insertLink(box, diagnostic.location);
        }
        // Last, since it may quote a long statement.
        if (!diagnostic.hint.isEmpty())
            box.insertText('\n' + printable(diagnostic.hint), proseFormat(Tone::Faint));
    }
    if (sorted.size() > mostShownDiagnostics)
        addParagraph(Tr::tr("And %1 more.").arg(sorted.size() - mostShownDiagnostics), Tone::Faint);
}

void DetailView::addLocation(const SourceLocation &location)
{
    if (location.file.isEmpty())
        return;
    startBlock(4);
    insertLink(m_cursor, location);
}

void DetailView::insertLink(QTextCursor &cursor, const SourceLocation &location)
{
    QTextCharFormat format = proseFormat(Tone::Accent);
    format.setAnchor(true);
    format.setAnchorHref("location:" + QString::number(m_links.size()));
    format.setFontUnderline(true);
    cursor.insertText(printable(location.toText()), format);
    m_links << location;
}

void DetailView::addSql(const QString &sql, const PlatformRules &rules, qsizetype longestShown)
{
    const QString shown = printable(sql.left(longestShown).remove('\r'));
    QTextCursor box = addBox(themeColors().window);
    // Each stretch of one colour costs a fragment of the document, so they are made long.
    QTextCharFormat format = codeFormat(themeColors().text);
    QString stretch;
    for (const Lexeme &lexeme : rules.lex(shown)) {
        const QColor color = lexemeColor(lexeme);
        if (lexeme.kind != LexemeKind::Space && color != format.foreground().color()) {
            box.insertText(std::exchange(stretch, {}), format);
            format.setForeground(color);
        }
        stretch += lexeme.text;
    }
    box.insertText(stretch, format);
    if (sql.size() > longestShown)
        addParagraph(Tr::tr("Cut short here. Save SQL writes all of it."), Tone::Caution);
}

void DetailView::addComparison(const QString &before, const QString &after)
{
    QTextTable *table = addTable(2, 2, 6);
    QTextTableFormat format = table->format();
    const QTextLength half(QTextLength::PercentageLength, 50);
    format.setColumnWidthConstraints({half, half});
    table->setFormat(format);

    const auto fill = [table](int column, const QString &title, const QString &text, Tone tone) {
        table->cellAt(0, column).firstCursorPosition().insertText(title, proseFormat(Tone::Strong));
        if (text.isEmpty()) {
            shadedCell(*table, 1, column, themeColors().window)
                .insertText(Tr::tr("does not exist"), proseFormat(Tone::Faint));
            return;
        }
        shadedCell(*table, 1, column, washOf(tone))
            .insertText(printable(text.left(longestShownSql)), codeFormat(themeColors().text));
    };
    fill(0, Tr::tr("Now"), before, Tone::Danger);
    fill(1, Tr::tr("After"), after, Tone::Good);
}

} // namespace Quench::Ui
