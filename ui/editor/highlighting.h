#pragma once

#include "engine/model/platform.h"

class QObject;
class QsciLexer;

// The editor's only tie to a highlighting library: KSyntaxHighlighting where the build found it,
// and otherwise QScintilla's own lexers.
namespace Quench::Ui {

enum class Language { Sql, Json };

// In the present theme's colours.
QsciLexer *createLexer(Language language, Platform platform, QObject *parent);

// Gives every style the theme's font and plain colours.
void resetStyles(QsciLexer &lexer);

} // namespace Quench::Ui
