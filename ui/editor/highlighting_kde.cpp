#include "ui/editor/highlighting.h"

#ifdef QUENCH_HAS_KSYNTAXHIGHLIGHTING

#include "ui/common/theme.h"

#include <KSyntaxHighlighting/AbstractHighlighter>
#include <KSyntaxHighlighting/Definition>
#include <KSyntaxHighlighting/Format>
#include <KSyntaxHighlighting/Repository>
#include <KSyntaxHighlighting/State>
#include <KSyntaxHighlighting/Theme>
#include <Qsci/qscilexercustom.h>
#include <Qsci/qsciscintilla.h>

namespace Quench::Ui {
namespace {

enum Ink { PlainInk, KeywordInk, NameInk, StringInk, NumberInk, CommentInk, ErrorInk, InkCount };

Ink inkOf(KSyntaxHighlighting::Theme::TextStyle style)
{
    using Style = KSyntaxHighlighting::Theme;
    switch (style) {
    case Style::Keyword:
    case Style::ControlFlow:
    case Style::Constant:
        return KeywordInk;
    case Style::DataType:
    case Style::Function:
    case Style::BuiltIn:
    case Style::Variable:
        return NameInk;
    case Style::String:
    case Style::VerbatimString:
    case Style::SpecialString:
    case Style::SpecialChar:
    case Style::Char:
        return StringInk;
    case Style::DecVal:
    case Style::BaseN:
    case Style::Float:
        return NumberInk;
    case Style::Comment:
    case Style::CommentVar:
    case Style::Documentation:
    case Style::Annotation:
    case Style::Alert:
        return CommentInk;
    case Style::Error:
        return ErrorInk;
    default:
        return PlainInk;
    }
}

class Definitions : public KSyntaxHighlighting::Repository
{
public:
    Definitions() { addCustomSearchPath(":/highlighting"); }
};

KSyntaxHighlighting::Definition definitionOf(Language language, Platform platform)
{
    static const Definitions definitions;
    if (language == Language::Json)
        return definitions.definitionForName("JSON");
    switch (platform) {
    case Platform::PostgreSql:
        return definitions.definitionForName("SQL (PostgreSQL)");
    case Platform::MySql:
        return definitions.definitionForName("SQL (MySQL)");
    case Platform::SqlServer:
        break;
    }
    return definitions.definitionForName("Transact-SQL (Quench)");
}

class KdeLexer : public QsciLexerCustom, private KSyntaxHighlighting::AbstractHighlighter
{
public:
    KdeLexer(const KSyntaxHighlighting::Definition &syntax, QObject *parent)
        : QsciLexerCustom(parent)
    {
        AbstractHighlighter::setDefinition(syntax);
    }

    const char *language() const override { return "KSyntaxHighlighting"; }
    // QScintilla takes a style without a description for one that does not exist.
    QString description(int style) const override
    {
        return style < InkCount ? QString::number(style) : QString();
    }

    void styleText(int start, int end) override
    {
        const auto lineAt = [this](int position) {
            return editor()->SendScintilla(QsciScintilla::SCI_LINEFROMPOSITION, position);
        };
        const long first = std::min<long>(lineAt(start), std::ssize(m_states) - 1);
        const long last = lineAt(end);
        m_states.resize(first + 1);
        startStyling(static_cast<int>(startOfLine(first)));
        for (long line = first; line <= last; ++line)
            styleLine(line);
    }

protected:
    void applyFormat(int offset, int length, const KSyntaxHighlighting::Format &format) override
    {
        // Scintilla counts bytes of UTF-8.
        const qsizetype size = QStringView(m_line).mid(offset, length).toUtf8().size();
        m_inks.append(size, static_cast<char>(inkOf(format.textStyle())));
    }

private:
    long startOfLine(long line) const
    {
        return editor()->SendScintilla(QsciScintilla::SCI_POSITIONFROMLINE, line);
    }

    void styleLine(long line)
    {
        constexpr long longestStyled = 20'000; // Some rules take quadratic time.
        const long size = editor()->SendScintilla(QsciScintilla::SCI_LINELENGTH, line);
        KSyntaxHighlighting::State state = m_states.back();
        m_inks.clear();
        if (size <= longestStyled) {
            QByteArray bytes(size + 1, '\0');
            editor()->SendScintilla(QsciScintilla::SCI_GETLINE, static_cast<uintptr_t>(line),
                                    bytes.constData());
            m_line = QString::fromUtf8(bytes.first(size)).remove('\r').remove('\n');
            state = highlightLine(m_line, state);
        }
        m_states.push_back(state);
        m_inks = m_inks.leftJustified(size, PlainInk, /*truncate=*/true);
        editor()->SendScintilla(QsciScintilla::SCI_SETSTYLINGEX, static_cast<uintptr_t>(size),
                                m_inks.constData());
    }

    std::vector<KSyntaxHighlighting::State> m_states{1}; // At the start of each styled line.
    QString m_line;
    QByteArray m_inks; // One for each byte of the line.
};

} // namespace

QsciLexer *createLexer(Language language, Platform platform, QObject *parent)
{
    auto *lexer = new KdeLexer(definitionOf(language, platform), parent);
    const ThemeColors &colors = themeColors();
    resetStyles(*lexer);
    lexer->setColor(colors.keyword, KeywordInk);
    lexer->setColor(colors.accent, NameInk);
    lexer->setColor(colors.string, StringInk);
    lexer->setColor(colors.number, NumberInk);
    lexer->setColor(colors.faint, CommentInk);
    lexer->setColor(colors.danger, ErrorInk);
    return lexer;
}

} // namespace Quench::Ui

#endif
