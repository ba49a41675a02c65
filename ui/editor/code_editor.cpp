#include "ui/editor/code_editor.h"

#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/theme.h"

#include <QHelpEvent>
#include <QRegularExpression>
#include <QToolTip>
#include <Qsci/qscilexer.h>

namespace Quench::Ui {
namespace {

enum Margin { NumberColumn, SignColumn };
enum Marker { ErrorMarker, WarningMarker };
enum Indicator { SoundMark = 8, DoubtfulMark, MatchMark }; // Lexers own the first eight.
enum NoteStyle { ErrorNote = 100, WarningNote };           // Beyond any lexer's styles.

QsciScintilla::EolMode firstLineEnd(const QString &text)
{
    const qsizetype feed = text.indexOf('\n');
    if (feed < 0)
        return text.contains('\r') ? QsciScintilla::EolMac : QsciScintilla::EolUnix;
    return feed > 0 && text[feed - 1] == '\r' ? QsciScintilla::EolWindows : QsciScintilla::EolUnix;
}

// Annotations do not wrap by themselves.
QString wrappedNote(const QString &text)
{
    constexpr qsizetype width = 76;
    QStringList lines{{}};
    for (const QString &word : oneLine(text).split(' ')) {
        if (lines.last().size() + word.size() > width)
            lines.emplace_back();
        lines.last() += word + ' ';
    }
    return lines.join('\n');
}

// Scintilla counts bytes of UTF-8. Finds the place of each of a rising series of characters.
class BytePlaces
{
public:
    explicit BytePlaces(QString text)
        : m_text(std::move(text))
    {
    }

    long of(qsizetype offset)
    {
        m_bytes += QStringView(m_text).mid(m_offset, offset - m_offset).toUtf8().size();
        m_offset = offset;
        return static_cast<long>(m_bytes);
    }

private:
    QString m_text;
    qsizetype m_offset = 0;
    qsizetype m_bytes = 0;
};

} // namespace

CodeEditor::CodeEditor(Language language, Platform platform)
    : m_language(language)
    , m_platform(platform)
{
    setUtf8(true);
    setFrameShape(NoFrame);
    setAutoIndent(true);
    setTabWidth(language == Language::Json ? 2 : 4);
    setBraceMatching(SloppyBraceMatch);
    setScrollWidth(1);
    setScrollWidthTracking(true);
    setWrapIndentMode(WrapIndentIndented);
    setExtraAscent(1);
    setExtraDescent(1);
    setMarginType(NumberColumn, NumberMargin);
    setMarginWidth(SignColumn, 18);
    setAnnotationDisplay(AnnotationBoxed);
    indicatorDefine(StraightBoxIndicator, SoundMark);
    indicatorDefine(DotBoxIndicator, DoubtfulMark);
    indicatorDefine(RoundBoxIndicator, MatchMark);
    setIndicatorDrawUnder(true, MatchMark);
    applyTheme();
    connect(&Theme::instance(), &Theme::changed, this, &CodeEditor::applyTheme);
    connect(this, &QsciScintilla::linesChanged, this, &CodeEditor::fitLineNumbers);
}

void CodeEditor::applyTheme()
{
    const std::unique_ptr<QsciLexer> previous(lexer());
    setLexer(createLexer(m_language, m_platform, this));

    const ThemeColors &colors = themeColors();
    setMarginsFont(codeFont());
    setMarginsForegroundColor(colors.faint);
    setMarginsBackgroundColor(colors.base);
    setCaretForegroundColor(colors.text);
    setCaretLineVisible(true);
    setCaretLineBackgroundColor(mixed(colors.base, colors.text, 0.05F));
    setSelectionBackgroundColor(mixed(colors.base, colors.accent, 0.3F));
    resetSelectionForegroundColor();
    setMatchedBraceForegroundColor(colors.accent);
    setMatchedBraceBackgroundColor(washOf(Tone::Accent));
    setUnmatchedBraceForegroundColor(colors.danger);
    setUnmatchedBraceBackgroundColor(colors.base);
    for (const auto &[mark, tone] :
         {std::pair(SoundMark, Tone::Accent), std::pair(DoubtfulMark, Tone::Caution)}) {
        QColor fill = colorOf(tone);
        fill.setAlpha(45);
        setIndicatorForegroundColor(fill, mark);
        setIndicatorOutlineColor(QColor(0, 0, 0, 160), mark); // Only the alpha counts.
    }
    setIndicatorForegroundColor(QColor(255, 200, 0, 80), MatchMark);
    for (const auto &[style, tone] :
         {std::pair(ErrorNote, Tone::Danger), std::pair(WarningNote, Tone::Caution)}) {
        SendScintilla(SCI_STYLESETFORE, style, colorOf(tone));
        SendScintilla(SCI_STYLESETBACK, style, washOf(tone));
    }
    markerDefine(signOf(Tone::Danger).pixmap(14).toImage(), ErrorMarker);
    markerDefine(signOf(Tone::Caution).pixmap(14).toImage(), WarningMarker);
    fitLineNumbers();
}

void CodeEditor::fitLineNumbers()
{
    setMarginWidth(NumberColumn, QString::number(std::max(lines(), 10)) + "00");
}

// QScintilla's own setText() and text() stop at a NUL.
void CodeEditor::setContent(const QString &newText)
{
    int line = 0;
    int column = 0;
    getCursorPosition(&line, &column);
    const int firstLine = firstVisibleLine();
    const bool wasReadOnly = isReadOnly();
    const QByteArray bytes = newText.toUtf8();

    setReadOnly(false);
    SendScintilla(SCI_CLEARALL);
    SendScintilla(SCI_APPENDTEXT, static_cast<uintptr_t>(bytes.size()), bytes.constData());
    SendScintilla(SCI_EMPTYUNDOBUFFER);
    SendScintilla(SCI_SETSAVEPOINT);
    setReadOnly(wasReadOnly);
    setEolMode(firstLineEnd(newText));
    setIndentationsUseTabs(newText.contains("\n\t"));
    setCursorPosition(std::min(line, lines() - 1), 0);
    setFirstVisibleLine(firstLine);
    showProblems();
}

QByteArrayView CodeEditor::storedBytes() const
{
    return {static_cast<const char *>(SendScintillaPtrResult(SCI_GETCHARACTERPOINTER)), length()};
}

QString CodeEditor::content() const
{
    return QString::fromUtf8(storedBytes());
}

TextSpan CodeEditor::selection() const
{
    const long start = SendScintilla(SCI_GETSELECTIONSTART);
    const long end = SendScintilla(SCI_GETSELECTIONEND);
    return {QString::fromUtf8(storedBytes().first(start)).size(),
            QString::fromUtf8(storedBytes().sliced(start, end - start)).size()};
}

void CodeEditor::select(const TextSpan &span)
{
    BytePlaces places(content());
    const long start = places.of(span.offset);
    SendScintilla(SCI_SETSEL, start, places.of(span.offset + span.length));
}

void CodeEditor::replaceSpan(const TextSpan &span, const QString &newText)
{
    static const QRegularExpression bareFeed("(?<!\r)\n");
    if (isReadOnly())
        return;
    QString ended = newText;
    if (eolMode() != EolUnix)
        ended.replace(bareFeed, eolMode() == EolWindows ? "\r\n" : "\r");
    const QByteArray inserted = ended.toUtf8();
    BytePlaces places(content());
    const long start = places.of(span.offset);
    SendScintilla(SCI_SETTARGETRANGE, start, places.of(span.offset + span.length));
    beginUndoAction();
    SendScintilla(SCI_REPLACETARGET, static_cast<uintptr_t>(inserted.size()), inserted.constData());
    endUndoAction();
    SendScintilla(SCI_GOTOPOS, start + static_cast<long>(inserted.size()));
}

std::pair<QString, QString> CodeEditor::textAroundCursor() const
{
    constexpr qsizetype reach = 20'000;
    const long cursor = SendScintilla(SCI_GETCURRENTPOS);
    const QByteArrayView before = storedBytes().first(cursor);
    const QByteArrayView after = storedBytes().sliced(cursor);
    // Begins at a line, which is less likely than any byte to be inside a string.
    const qsizetype start = cursor > reach ? before.indexOf('\n', cursor - reach) + 1 : 0;
    return {QString::fromUtf8(before.sliced(start)),
            QString::fromUtf8(after.first(std::min(after.size(), reach)))};
}

QRect CodeEditor::cursorRectangle() const
{
    const long cursor = SendScintilla(SCI_GETCURRENTPOS);
    return {static_cast<int>(SendScintilla(SCI_POINTXFROMPOSITION, 0UL, cursor)),
            static_cast<int>(SendScintilla(SCI_POINTYFROMPOSITION, 0UL, cursor)), 1, textHeight(0)};
}

QString CodeEditor::lineEndName() const
{
    if (eolMode() == EolWindows)
        return "CRLF";
    return eolMode() == EolMac ? "CR" : "LF";
}

void CodeEditor::setMarks(const QList<TextMark> &marks)
{
    for (const Indicator indicator : {SoundMark, DoubtfulMark}) {
        SendScintilla(SCI_SETINDICATORCURRENT, static_cast<int>(indicator));
        SendScintilla(SCI_INDICATORCLEARRANGE, 0UL, static_cast<long>(length()));
    }
    m_explanations.clear();

    BytePlaces places(content());
    for (const TextMark &mark : marks) {
        const long start = places.of(mark.offset);
        m_explanations << mark.explanation;
        SendScintilla(SCI_SETINDICATORCURRENT,
                      static_cast<int>(mark.isDoubtful ? DoubtfulMark : SoundMark));
        SendScintilla(SCI_SETINDICATORVALUE, static_cast<int>(m_explanations.size()));
        SendScintilla(SCI_INDICATORFILLRANGE, start, places.of(mark.offset + mark.length) - start);
    }
}

void CodeEditor::setMatches(const QList<TextSpan> &matches)
{
    constexpr qsizetype mostMarked = 2000; // Each costs a notification and a repaint.
    SendScintilla(SCI_SETINDICATORCURRENT, static_cast<int>(MatchMark));
    SendScintilla(SCI_INDICATORCLEARRANGE, 0UL, static_cast<long>(length()));
    SendScintilla(SCI_SETINDICATORVALUE, 1);
    BytePlaces places(content());
    for (const TextSpan &match : matches.mid(0, mostMarked)) {
        const long start = places.of(match.offset);
        SendScintilla(SCI_INDICATORFILLRANGE, start,
                      places.of(match.offset + match.length) - start);
    }
}

void CodeEditor::setProblems(const Diagnostics &problems)
{
    m_problems = problems;
    showProblems();
}

void CodeEditor::showProblems()
{
    clearAnnotations();
    markerDeleteAll();
    for (const Diagnostic &problem : std::as_const(m_problems)) {
        const int line = std::clamp(problem.location.line, 1, lines()) - 1;
        const bool isError = problem.severity == Severity::Error;
        QStringList notes{annotation(line), wrappedNote(problem.message + ' ' + problem.hint)};
        notes.removeAll(QString());
        markerAdd(line, isError ? ErrorMarker : WarningMarker);
        annotate(line, notes.join('\n'), isError ? ErrorNote : WarningNote);
    }
}

void CodeEditor::goTo(const SourceLocation &location)
{
    if (location.line <= 0)
        return;
    constexpr int linesAbove = 5;
    const int line = std::min(location.line, lines()) - 1;
    const auto lastColumn = static_cast<int>(text(line).remove('\r').remove('\n').size());
    setCursorPosition(line, std::clamp(location.column - 1, 0, lastColumn));
    scrollToLine(std::max(0, line - linesAbove));
}

void CodeEditor::scrollInStepWith(const CodeEditor &other)
{
    scrollToLine(other.SendScintilla(SCI_DOCLINEFROMVISIBLE, other.firstVisibleLine()));
}

// Wrapping and annotations make more lines on the screen than in the text.
void CodeEditor::scrollToLine(long line)
{
    setFirstVisibleLine(static_cast<int>(SendScintilla(SCI_VISIBLEFROMDOCLINE, line)));
}

QString CodeEditor::explanationAt(const QPoint &point) const
{
    const long position = SendScintilla(SCI_CHARPOSITIONFROMPOINTCLOSE,
                                        static_cast<unsigned long>(point.x()), long{point.y()});
    for (const unsigned long indicator : {SoundMark, DoubtfulMark}) {
        if (const long value = SendScintilla(SCI_INDICATORVALUEAT, indicator, position))
            return m_explanations.value(value - 1);
    }
    return {};
}

void CodeEditor::keyPressEvent(QKeyEvent *event)
{
    QsciScintilla::keyPressEvent(event);
    emit keyHandled(*event);
}

bool CodeEditor::viewportEvent(QEvent *event)
{
    if (event->type() != QEvent::ToolTip)
        return QsciScintilla::viewportEvent(event);
    const auto *help = static_cast<QHelpEvent *>(event);
    QToolTip::showText(help->globalPos(), plainToolTip(explanationAt(help->pos())), this);
    return true;
}

} // namespace Quench::Ui
