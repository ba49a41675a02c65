#include "ui/editor/highlighting.h"

#ifndef QUENCH_HAS_KSYNTAXHIGHLIGHTING

#include "ui/common/sql_keywords.h"
#include "ui/common/theme.h"

#include <Qsci/qscilexerjson.h>
#include <Qsci/qscilexersql.h>

namespace Quench::Ui {
namespace {

// QScintilla's own words are Oracle's.
class PortableSqlLexer : public QsciLexerSQL
{
public:
    using QsciLexerSQL::QsciLexerSQL;

    const char *keywords(int set) const override { return set == 1 ? sqlKeywords() : nullptr; }
};

void colorStyles(QsciLexer &lexer, const QColor &color, std::initializer_list<int> styles)
{
    for (const int style : styles)
        lexer.setColor(color, style);
}

QsciLexer *createSqlLexer(Platform platform, QObject *parent)
{
    using Sql = QsciLexerSQL;
    auto *lexer = new PortableSqlLexer(parent);
    const bool writesLikeMySql = platform == Platform::MySql;
    lexer->setHashComments(writesLikeMySql);
    lexer->setBackslashEscapes(writesLikeMySql);
    lexer->setQuotedIdentifiers(writesLikeMySql);

    const ThemeColors &colors = themeColors();
    resetStyles(*lexer);
    colorStyles(*lexer, colors.keyword, {Sql::Keyword});
    colorStyles(*lexer, colors.string, {Sql::SingleQuotedString});
    colorStyles(*lexer, colors.number, {Sql::Number});
    colorStyles(*lexer, colors.faint,
                {Sql::Comment, Sql::CommentLine, Sql::CommentDoc, Sql::CommentLineHash,
                 Sql::CommentDocKeyword, Sql::CommentDocKeywordError});
    return lexer;
}

QsciLexer *createJsonLexer(QObject *parent)
{
    using Json = QsciLexerJSON;
    auto *lexer = new Json(parent);
    const ThemeColors &colors = themeColors();
    resetStyles(*lexer);
    colorStyles(*lexer, colors.accent, {Json::Property});
    colorStyles(*lexer, colors.keyword, {Json::Keyword, Json::EscapeSequence});
    colorStyles(*lexer, colors.string,
                {Json::String, Json::IRI, Json::IRICompact, Json::KeywordLD});
    colorStyles(*lexer, colors.number, {Json::Number});
    colorStyles(*lexer, colors.faint, {Json::CommentLine, Json::CommentBlock});
    colorStyles(*lexer, colors.danger, {Json::Error, Json::UnclosedString});
    return lexer;
}

} // namespace

QsciLexer *createLexer(Language language, Platform platform, QObject *parent)
{
    return language == Language::Sql ? createSqlLexer(platform, parent) : createJsonLexer(parent);
}

} // namespace Quench::Ui

#endif
