#include "ui/diff/diff_view.h"

#include "engine/base/tr.h"
#include "ui/common/theme.h"

#include <QTextBlock>

#include <algorithm>

namespace Quench::Ui {
namespace {

// Laying out more would be felt as a stall.
constexpr int mostShownLines = 3000;
constexpr qsizetype longestShownLine = 4000;
constexpr qsizetype contextLines = 3;

bool isNearChange(const QList<DiffLine> &lines, qsizetype at)
{
    const qsizetype end = std::min(at + contextLines + 1, lines.size());
    for (qsizetype i = std::max<qsizetype>(at - contextLines, 0); i < end; ++i) {
        if (lines[i].state != LineState::Same)
            return true;
    }
    return false;
}

// Where one line replaces another, the other. Null otherwise.
const DiffLine *counterpartOf(const QList<DiffLine> &lines, qsizetype at)
{
    const auto is = [&lines](qsizetype i, LineState state) {
        return i >= 0 && i < lines.size() && lines[i].state == state;
    };
    if (is(at, LineState::Removed) && !is(at - 1, LineState::Removed)
        && is(at + 1, LineState::Added))
        return &lines[at + 1];
    if (is(at, LineState::Added) && is(at - 1, LineState::Removed)
        && !is(at - 2, LineState::Removed))
        return &lines[at - 1];
    return nullptr;
}

class DiffWriter
{
public:
    DiffWriter(QTextDocument *document, int numberWidth)
        : m_cursor(document)
        , m_numberWidth(numberWidth)
    {
        m_faint.setForeground(themeColors().faint);
        m_cursor.beginEditBlock();
    }
    Q_DISABLE_COPY_MOVE(DiffWriter)
    ~DiffWriter() { m_cursor.endEditBlock(); }

    void writeLine(const DiffLine &line, const DiffLine *counterpart);
    void writeRemark(const QString &text);
    int lineCount() const { return m_count; }

private:
    void startLine(const QTextBlockFormat &format);

    QTextCursor m_cursor;
    int m_numberWidth;
    QTextCharFormat m_faint;
    int m_count = 0;
};

void DiffWriter::startLine(const QTextBlockFormat &format)
{
    if (m_count++ == 0)
        m_cursor.setBlockFormat(format);
    else
        m_cursor.insertBlock(format);
}

void DiffWriter::writeRemark(const QString &text)
{
    startLine({});
    m_cursor.insertText(QString(m_numberWidth + 3, ' ') + text, m_faint);
}

void DiffWriter::writeLine(const DiffLine &line, const DiffLine *counterpart)
{
    const bool isAdded = line.state == LineState::Added;
    const Tone tone = isAdded ? Tone::Good : Tone::Danger;
    QTextBlockFormat format;
    if (line.state != LineState::Same)
        format.setBackground(washOf(tone));
    startLine(format);
    const int number = line.state == LineState::Removed ? line.before : line.after;
    m_cursor.insertText(QString::number(number).rightJustified(m_numberWidth), m_faint);
    m_cursor.insertText(QStringList{"   ", " - ", " + "}.at(int(line.state)), {});

    const QString text =
        line.text.size() > longestShownLine ? line.text.left(longestShownLine) + u'…' : line.text;
    const QString other = counterpart ? counterpart->text : text;
    const qsizetype head = std::ranges::mismatch(text, other).in1 - text.begin();
    const qsizetype tail =
        std::mismatch(text.rbegin(), text.rend() - head, other.rbegin(), other.rend() - head).first
        - text.rbegin();
    QTextCharFormat marked;
    marked.setBackground(mixed(washOf(tone), colorOf(tone), 0.25F));
    m_cursor.insertText(text.left(head), {});
    m_cursor.insertText(text.mid(head, text.size() - head - tail), marked);
    m_cursor.insertText(text.right(tail), {});
}

} // namespace

DiffView::DiffView(const QString &accessibleName, QWidget *parent)
    : QPlainTextEdit(parent)
{
    setAccessibleName(accessibleName);
    setReadOnly(true);
    setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    setUndoRedoEnabled(false);
    setFrameShape(QFrame::NoFrame);
    setFont(codeFont());
    connect(&Theme::instance(), &Theme::changed, this, &DiffView::rewrite);
}

void DiffView::compare(const QString &before, const QString &after)
{
    m_lines = diffLines(before, after);
    rewrite();
    moveCursor(QTextCursor::Start);
}

void DiffView::rewrite()
{
    clear();
    DiffWriter writer(document(), int(QString::number(m_lines.size()).size()));
    qsizetype folded = 0;
    const auto unfold = [&] {
        if (folded > 0)
            writer.writeRemark(counted(std::exchange(folded, 0), Tr::tr("… %1 equal line"),
                                       Tr::tr("… %1 equal lines")));
    };
    const bool differs =
        std::ranges::count(m_lines, LineState::Same, &DiffLine::state) < m_lines.size();
    for (qsizetype i = 0; i < m_lines.size(); ++i) {
        if (differs && !isNearChange(m_lines, i)) {
            ++folded;
            continue;
        }
        unfold();
        if (writer.lineCount() >= mostShownLines) {
            writer.writeRemark(counted(m_lines.size() - i, Tr::tr("… %1 more line is not shown"),
                                       Tr::tr("… %1 more lines are not shown")));
            return;
        }
        writer.writeLine(m_lines[i], counterpartOf(m_lines, i));
    }
    unfold();
}

} // namespace Quench::Ui
