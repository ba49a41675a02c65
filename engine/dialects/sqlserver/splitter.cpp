#include "engine/dialects/sqlserver/splitter.h"

#include "engine/base/tr.h"
#include "engine/dialects/sqlserver/server_errors.h"
#include "engine/platform/batch_builder.h"

#include <array>

namespace Quench::SqlServer {
namespace {

constexpr std::array autocommitPhrases{
    "CREATE|ALTER|DROP DATABASE|FULLTEXT",
    "BACKUP|RESTORE DATABASE|LOG",
    "BEGIN TRAN|TRANSACTION|DISTRIBUTED",
    "COMMIT|ROLLBACK|RECONFIGURE",
};

// Statements in the body of a routine do not run when it is defined.
bool needsAutocommit(const QList<Lexeme> &words)
{
    const qsizetype kind = matchesWords(words, 0, "CREATE OR ALTER") ? 3 : 1;
    if (matchesWords(words, 0, "CREATE|ALTER")
        && matchesWords(words, kind, "PROC|PROCEDURE|FUNCTION|TRIGGER|VIEW"))
        return false;
    return std::ranges::any_of(
        autocommitPhrases, [&words](const char *phrase) { return containsWords(words, phrase); });
}

void warnOfUnusualGo(BatchBuilder &builder, const Lexeme &go, QStringView rest)
{
    if (!rest.front().isDigit() && rest.front() != ';')
        return;
    Diagnostic problem = warning(
        "script.go", Tr::tr("This GO does not end the batch, and will be sent to the server."));
    problem.hint = Tr::tr("Put GO on a line of its own, with no count or semicolon.");
    builder.report(problem, go.offset);
}

// Only a warning: the call works where SchemaQuench has left its procedures, and a migration that
// has been applied does not run again.
void warnOfTableQuench(BatchBuilder &builder, const Lexeme &name)
{
    Diagnostic problem =
        warning("script.table-quench",
                Tr::tr("The script calls SchemaSmith.TableQuench, and fails on a database where "
                       "SchemaQuench has not installed it."));
    problem.hint = tableQuenchAdvice();
    builder.report(problem, name.offset);
}

bool isNamed(const Lexeme &lexeme, QStringView name)
{
    const QStringView text = lexeme.kind == LexemeKind::QuotedName
                                 ? lexeme.text.mid(1, lexeme.text.size() - 2)
                                 : lexeme.text;
    return lexeme.isName() && text.compare(name, Qt::CaseInsensitive) == 0;
}

} // namespace

Result<QList<Batch>> splitScript(const QString &script, const QString &file,
                                 const SqlSyntax &syntax)
{
    BatchBuilder builder(script, file, syntax);
    QList<Lexeme> words;
    bool inVariable = false;
    bool afterSchemaSmith = false;
    while (const auto lexeme = builder.next()) {
        if (lexeme->isWord("GO") && builder.beginsLine(*lexeme)) {
            const QStringView line = builder.restOfLine(lexeme->end());
            if (line.trimmed().isEmpty() || line.trimmed().startsWith(u"--")) {
                builder.cut(lexeme->offset, lexeme->end() + line.size(), needsAutocommit(words));
                words.clear();
                continue;
            }
            warnOfUnusualGo(builder, *lexeme, line.trimmed());
        }
        builder.markContent();
        if (lexeme->kind == LexemeKind::Word && !inVariable)
            words << *lexeme;
        inVariable = lexeme->isSymbol('@');
        if (afterSchemaSmith && isNamed(*lexeme, u"TableQuench"))
            warnOfTableQuench(builder, *lexeme);
        if (!lexeme->isSymbol('.'))
            afterSchemaSmith = isNamed(*lexeme, u"SchemaSmith");
    }
    builder.cut(builder.text().size(), builder.text().size(), needsAutocommit(words));
    return builder.finish();
}

} // namespace Quench::SqlServer
