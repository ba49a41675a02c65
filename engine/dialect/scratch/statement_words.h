#pragma once

#include "engine/dialect/scratch/scratch_rules.h"

namespace Quench {

// Whether the text of a string counts as SQL, as it does in a DO block or after EXEC.
enum class Strings { Closed, Opened };

struct RoleByOpening
{
    const char *words;
    StatementRole role;
};

// The significant lexemes of some SQL, with those inside executable comments. Their offsets are
// those of the given text. Phrases are written as for matchesWords().
class StatementWords
{
public:
    StatementWords(QString sql, const PlatformRules &rules, Strings strings = Strings::Closed);
    Q_DISABLE_COPY_MOVE(StatementWords)
    ~StatementWords() = default;

    qsizetype size() const { return m_words.size(); }
    const Lexeme &operator[](qsizetype index) const { return m_words[index]; }
    QString nameAt(qsizetype index) const; // Without its quotes.

    bool matches(qsizetype index, const char *phrase) const;
    qsizetype indexOf(const char *phrase) const; // Or -1.
    bool contains(const char *phrase) const { return indexOf(phrase) >= 0; }
    bool containsAny(const QList<const char *> &phrases) const;

    // That of the first opening that matches, or else Code.
    StatementRole roleBy(const QList<RoleByOpening> &openings) const;

private:
    void add(qsizetype begin, qsizetype end, const SqlSyntax &syntax, int depthLeft);

    QString m_sql;
    QList<Lexeme> m_words;
};

// Turns all but the line ends into spaces, so that what follows keeps its place.
void blankOut(QString &text, qsizetype begin, qsizetype end);

qsizetype endOfLine(const QString &text, qsizetype offset);

} // namespace Quench
