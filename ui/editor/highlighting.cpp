#include "ui/editor/highlighting.h"

#include "ui/common/theme.h"

#include <Qsci/qscilexer.h>

namespace Quench::Ui {

void resetStyles(QsciLexer &lexer)
{
    const ThemeColors &colors = themeColors();
    lexer.setDefaultFont(codeFont());
    lexer.setDefaultColor(colors.text);
    lexer.setDefaultPaper(colors.base);
    lexer.setFont(codeFont());
    lexer.setColor(colors.text);
    lexer.setPaper(colors.base);
}

} // namespace Quench::Ui
