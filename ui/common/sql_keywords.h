#pragma once

#include <QStringView>

namespace Quench::Ui {

// The words to highlight on any platform: in lower case, between spaces.
const char *sqlKeywords();
bool isSqlKeyword(QStringView word);

} // namespace Quench::Ui
