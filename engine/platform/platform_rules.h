#pragma once

#include "engine/base/result.h"
#include "engine/model/platform.h"
#include "engine/platform/platform_facts.h"

namespace Quench {

enum class LexemeKind { Word, QuotedName, String, Number, Symbol, Comment, Space };

struct Lexeme
{
    LexemeKind kind = LexemeKind::Space;
    QStringView text; // Into the text that was lexed, quotes included.
    qsizetype offset = 0;
    bool terminated = true; // False for a string, name or comment that the text ends inside.

    bool isWord(const char *word) const; // In any case.
    bool isSymbol(char symbol) const;
    bool isName() const { return kind == LexemeKind::Word || kind == LexemeKind::QuotedName; }
    bool isBlank() const { return kind == LexemeKind::Space || kind == LexemeKind::Comment; }
    qsizetype end() const { return offset + text.size(); }
};

// What is sent to the server in one piece.
struct Batch
{
    QString sql;
    int line = 1; // Of the first character of `sql` in its file.
    // It cannot run inside a transaction, or begins or ends one itself.
    bool needsAutocommit = false;
    bool mayCommit = false; // The server may end a transaction for it, as MySQL does for DDL.
};

// The part of a dialect that needs no server: how packages and SQL text are written for it.
class PlatformRules
{
public:
    virtual ~PlatformRules() = default;

    virtual Platform platform() const = 0;
    virtual QString displayName() const = 0;
    virtual QString defaultSchema() const = 0;
    virtual const PlatformFacts &facts() const = 0;

    // Never fails, and covers every character. A Symbol is one character; a {{placeholder}}
    // outside quotes and comments is a Word.
    QList<Lexeme> lex(QStringView sql) const;

    // Batches have LF line ends and no terminator. Those that hold only comments are left out.
    virtual Result<QList<Batch>> split(const QString &script, const QString &file) const = 0;

    virtual QString quoteName(const QString &name) const = 0;
    virtual QString quoteString(const QString &text) const = 0;
    virtual QString binaryLiteral(const QByteArray &bytes) const = 0;

    // Takes off one pair of the platform's name quotes, if they wrap the whole text.
    QString unquoteName(QStringView text) const;
};

using PlatformLookup = const PlatformRules &(*)(Platform);

} // namespace Quench
