#pragma once

#include "engine/package/package.h"

namespace Quench::Ui {

enum class SuggestionKind { Token, Column, Table };

struct Suggestion
{
    SuggestionKind kind = SuggestionKind::Token;
    QString name;
    QString detail;    // A column's type, or a token's value unless it is secret.
    QString insertion; // Quoted or closed as need be.
};

struct Suggestions
{
    qsizetype typedLength = 0; // Of the text before the cursor that a choice replaces.
    bool areExpected = false;  // Little else can stand here, so they are offered unasked.
    QList<Suggestion> items;
};

// Where a text stands.
struct SuggestionScope
{
    const Package &package;
    QString file;
    bool isSql = true; // Otherwise only tokens are suggested.
};

// What may follow `before`, given that `after` comes next. In a table's own file its columns are
// known without a mention of it.
Suggestions suggestionsAt(const SuggestionScope &scope, const QString &before,
                          const QString &after);

} // namespace Quench::Ui
