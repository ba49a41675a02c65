#include "ui/editor/text_query.h"

#include "engine/base/tr.h"

namespace Quench::Ui {

Result<QRegularExpression> TextQuery::compile() const
{
    QString pattern = isPattern ? text : QRegularExpression::escape(text);
    if (const QRegularExpression bare(pattern); !bare.isValid())
        return error("search.pattern", Tr::tr("Not a pattern: %1").arg(bare.errorString()));
    if (wholeWords)
        pattern = "(?<!\\w)(?:" + pattern + ")(?!\\w)";
    auto options =
        QRegularExpression::MultilineOption | QRegularExpression::UseUnicodePropertiesOption;
    options.setFlag(QRegularExpression::CaseInsensitiveOption, !matchCase);
    return QRegularExpression("(*ANYCRLF)" + pattern, options);
}

QString TextQuery::replacementFor(const QRegularExpressionMatch &match,
                                  const QString &replacement) const
{
    if (!isPattern)
        return replacement;
    QString result;
    for (qsizetype i = 0; i < replacement.size(); ++i) {
        const QChar next = i + 1 < replacement.size() ? replacement[i + 1] : QChar();
        if (replacement[i] != '\\' || !QStringView(u"0123456789nt\\").contains(next)) {
            result += replacement[i];
            continue;
        }
        ++i;
        if (next.isDigit())
            result += match.captured(next.digitValue());
        else if (next == '\\')
            result += next;
        else
            result += next == 'n' ? '\n' : '\t';
    }
    return result;
}

} // namespace Quench::Ui
