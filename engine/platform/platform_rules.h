#pragma once

#include "engine/base/result.h"
#include "engine/model/platform.h"

namespace Quench {

enum class LexemeKind { Word, QuotedName, String, Number, Symbol, Comment, Space };

struct Lexeme
{
    LexemeKind kind = LexemeKind::Space;
    QStringView text; // Into the text that was lexed, quotes included.
    qsizetype offset = 0;
    bool terminated = true; // False for a string, name or comment that the text ends inside.
};

// What is sent to the server in one piece.
struct Batch
{
    QString sql;
    int line = 1; // Of the first character of `sql` in its file.
    // It cannot run inside a transaction, or begins or ends one itself.
    bool needsAutocommit = false;
};

// The part of a dialect that needs no server: how packages and SQL text are written for it.
class PlatformRules
{
public:
    virtual ~PlatformRules() = default;

    virtual Platform platform() const = 0;
    virtual QString displayName() const = 0;
    virtual QString defaultSchema() const = 0;

    // Never fails, and covers every character. A Symbol is one character.
    virtual QList<Lexeme> lex(QStringView sql) const = 0;
    virtual Result<QList<Batch>> split(const QString &script, const QString &file) const = 0;

    virtual QString quoteName(const QString &name) const = 0;
    virtual QString quoteString(const QString &text) const = 0;
};

using PlatformLookup = const PlatformRules &(*)(Platform);

} // namespace Quench
