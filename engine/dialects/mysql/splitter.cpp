#include "engine/dialects/mysql/splitter.h"

#include "engine/base/tr.h"
#include "engine/platform/batch_builder.h"

namespace Quench::MySql {
namespace {

// A script with no DELIMITER line goes to the server whole, which finds the ends of routine bodies
// by itself. In any other a semicolon ends a batch only at the end of a line.
class DelimiterSplitter
{
public:
    DelimiterSplitter(const QString &script, const QString &file, const SqlSyntax &syntax,
                      bool cutsAtSemicolons)
        : m_builder(script, file, syntax)
        , m_syntax(syntax)
        , m_cutsAtSemicolons(cutsAtSemicolons)
    {
    }

    Result<QList<Batch>> run()
    {
        while (const auto lexeme = m_builder.next()) {
            if (!takeDirective(*lexeme) && !takeTerminator(*lexeme))
                take(*lexeme);
        }
        const qsizetype size = m_builder.text().size();
        endBatch(m_previous.isSymbol(';') ? m_previous.offset : size, size);
        return m_builder.finish();
    }

    bool sawDirective() const { return m_sawDirective; }

private:
    void take(const Lexeme &lexeme)
    {
        if (!m_builder.hasContent()) {
            m_definesObject = lexeme.isWord("CREATE");
            m_controlsTransaction = lexeme.isWord("BEGIN");
        }
        const bool control = lexeme.isWord("COMMIT") || lexeme.isWord("ROLLBACK")
                             || (m_previous.isWord("START") && lexeme.isWord("TRANSACTION"));
        m_controlsTransaction = m_controlsTransaction || (control && !m_definesObject);
        if (!lexeme.isSymbol(';'))
            m_builder.markContent();
        m_previous = lexeme;
    }

    bool takeDirective(const Lexeme &word)
    {
        if (!word.isWord("DELIMITER") || !m_builder.beginsLine(word))
            return false;
        const QStringView rest = m_builder.restOfLine(word.end());
        const QString argument = rest.toString().simplified();
        // In the middle of a statement the word is more likely the name of a column.
        if (m_builder.hasContent() && !m_previous.isSymbol(';') && !isPlainTerminator(argument))
            return false;
        if (argument.isEmpty()) {
            m_builder.report(error("script.delimiter", Tr::tr("DELIMITER names no terminator.")),
                             word.offset);
        } else {
            m_terminator = argument.section(' ', 0, 0);
        }
        m_sawDirective = true;
        endBatch(word.offset, word.end() + rest.size());
        return true;
    }

    bool isPlainTerminator(const QString &argument) const
    {
        if (argument == ";")
            return m_terminator != ";";
        return argument == "//" || argument == "$$" || argument == ";;";
    }

    bool takeTerminator(const Lexeme &lexeme)
    {
        if (m_terminator == ";") {
            if (!m_cutsAtSemicolons || !lexeme.isSymbol(';') || !endsLine(lexeme))
                return false;
            endBatch(lexeme.offset, lexeme.end());
            return true;
        }
        const bool quoted = lexeme.kind == LexemeKind::String || lexeme.isBlank()
                            || lexeme.kind == LexemeKind::QuotedName || lexeme.text[0] == '{';
        // It may begin inside a word, as in END$$, and reach beyond a symbol.
        const QStringView reach =
            m_builder.text().mid(lexeme.offset, lexeme.text.size() + m_terminator.size() - 1);
        const qsizetype at = quoted ? -1 : reach.indexOf(m_terminator);
        if (at < 0)
            return false;
        if (at > 0)
            take({lexeme.kind, lexeme.text.first(at), lexeme.offset});
        endBatch(lexeme.offset + at, lexeme.offset + at + m_terminator.size());
        return true;
    }

    bool endsLine(const Lexeme &lexeme) const
    {
        for (SqlLexer rest(m_builder.text().sliced(lexeme.end()), m_syntax); !rest.atEnd();) {
            const Lexeme following = rest.next();
            if (!following.isBlank() || following.text.contains('\n'))
                return following.isBlank();
        }
        return true;
    }

    void endBatch(qsizetype end, qsizetype resume)
    {
        m_builder.cut(end, resume, m_controlsTransaction);
        m_previous = {};
    }

    BatchBuilder m_builder;
    const SqlSyntax &m_syntax;
    bool m_cutsAtSemicolons;
    QString m_terminator = ";";
    Lexeme m_previous;
    bool m_sawDirective = false;
    bool m_definesObject = false;
    bool m_controlsTransaction = false;
};

Result<QList<Batch>> cutIntoBatches(const QString &script, const QString &file,
                                    const SqlSyntax &syntax)
{
    if (script.contains("DELIMITER", Qt::CaseInsensitive)) {
        DelimiterSplitter splitter(script, file, syntax, true);
        auto batches = splitter.run();
        if (splitter.sawDirective())
            return batches;
    }
    return DelimiterSplitter(script, file, syntax, false).run();
}

// Only statements that read and write rows are sure to leave a transaction open.
bool mayCommit(const QString &sql, const SqlSyntax &syntax)
{
    static const QStringList harmless{"insert", "update", "delete", "replace", "select",
                                      "with",   "set",    "do",     "signal"};
    static const QStringList settingsThatCommit{"autocommit",  "password", "statement",
                                                "transaction", "role",     "sql_log_bin"};
    QStringView opening;
    for (SqlLexer lexer(sql, syntax); !lexer.atEnd();) {
        const Lexeme lexeme = lexer.next();
        if (lexeme.isSymbol(';')) {
            opening = {};
        } else if (lexeme.isBlank() && !isExecutableComment(lexeme, syntax)) {
            continue;
        } else if (opening.isEmpty()) {
            opening = lexeme.text;
            if (!harmless.contains(opening, Qt::CaseInsensitive))
                return true;
        } else if (opening.compare(u"set", Qt::CaseInsensitive) == 0
                   && settingsThatCommit.contains(lexeme.text, Qt::CaseInsensitive)) {
            return true;
        }
    }
    return false;
}

bool mayOpenBlock(const Lexeme &lexeme, bool beginsStatement, const SqlSyntax &syntax)
{
    const QList<Lexeme> word{lexeme};
    return isExecutableComment(lexeme, syntax) || lexeme.isSymbol(':')
           || matchesWords(word, 0, "BEGIN|PROCEDURE|FUNCTION|TRIGGER|EVENT|PACKAGE")
           || (beginsStatement && matchesWords(word, 0, "IF|CASE|LOOP|WHILE|REPEAT|FOR|DECLARE"));
}

} // namespace

QList<Batch> statementsOf(const QString &sql, const SqlSyntax &syntax)
{
    QList<Batch> statements;
    qsizetype start = -1;
    qsizetype counted = 0;
    int line = 1;
    const auto take = [&](qsizetype end) {
        if (start < 0)
            return;
        line += static_cast<int>(QStringView(sql).sliced(counted, start - counted).count('\n'));
        statements << Batch{sql.mid(start, end - start), line};
        counted = std::exchange(start, -1);
    };
    bool isDrop = false;
    for (SqlLexer lexer(sql, syntax); !lexer.atEnd();) {
        const Lexeme lexeme = lexer.next();
        if (lexeme.isSymbol(';')) {
            take(lexeme.offset);
        } else if (!lexeme.isBlank() || isExecutableComment(lexeme, syntax)) {
            const bool begins = start < 0;
            start = begins ? lexeme.offset : start;
            isDrop = begins ? lexeme.isWord("DROP") : isDrop;
            if (!isDrop && mayOpenBlock(lexeme, begins, syntax))
                break;
        }
    }
    take(sql.size());
    return statements;
}

Result<QList<Batch>> splitScript(const QString &script, const QString &file,
                                 const SqlSyntax &syntax)
{
    Result<QList<Batch>> batches = cutIntoBatches(script, file, syntax);
    if (batches.ok()) {
        for (Batch &batch : *batches)
            batch.mayCommit = mayCommit(batch.sql, syntax);
    }
    return batches;
}

} // namespace Quench::MySql
