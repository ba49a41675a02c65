#pragma once

#include "engine/model/platform.h"

class QObject;
class QsciLexer;

// The editor's only tie to a highlighting library.
namespace Quench::Ui {

enum class Language { Sql, Json };

// In the present theme's colours.
QsciLexer *createLexer(Language language, Platform platform, QObject *parent);

} // namespace Quench::Ui
