#pragma once

#include "engine/platform/sql_lexer.h"

namespace Quench {

// What the splitters share: it walks a script's lexemes, and cuts batches where it is told to.
class BatchBuilder
{
public:
    BatchBuilder(const QString &script, QString file, const SqlSyntax &syntax);
    Q_DISABLE_COPY_MOVE(BatchBuilder)
    ~BatchBuilder() = default;

    QStringView text() const { return m_text; } // With LF line ends.

    // The next lexeme that the server acts on. Reports one that is never closed.
    std::optional<Lexeme> next();

    void markContent() { m_hasContent = true; }
    bool hasContent() const { return m_hasContent; }

    // Ends the batch at `end`, and goes on reading at `resume`.
    void cut(qsizetype end, qsizetype resume, bool needsAutocommit);

    bool beginsLine(const Lexeme &lexeme) const;
    QStringView restOfLine(qsizetype offset) const;

    void report(Diagnostic problem, qsizetype offset);
    Result<QList<Batch>> finish();

private:
    int lineAt(qsizetype offset);

    QString m_text;
    QString m_file;
    const SqlSyntax &m_syntax;
    SqlLexer m_lexer;
    QList<Batch> m_batches;
    Diagnostics m_problems;
    qsizetype m_start = 0;
    bool m_hasContent = false;
    qsizetype m_countedTo = 0;
    int m_line = 1;
};

// Whether the words stand at `index`, in any case. "A|B" takes either; "*" takes any one lexeme.
bool matchesWords(const QList<Lexeme> &lexemes, qsizetype index, std::string_view words);
bool containsWords(const QList<Lexeme> &lexemes, std::string_view words);

} // namespace Quench
