#include "engine/extract/token_text.h"

#include "engine/tokens/placeholders.h"

#include <QRegularExpression>

namespace Quench {
namespace {

QString placeholderOf(const QString &name)
{
    return "{{" + name + "}}";
}

// Not as a part of a longer word or number.
QRegularExpression standingAlone(const QString &value)
{
    const auto isInWord = [](QChar c) { return c.isLetterOrNumber() || c == '_'; };
    return QRegularExpression((isInWord(value.front()) ? "(?<![\\w{])" : "")
                                  + QRegularExpression::escape(value)
                                  + (isInWord(value.back()) ? "(?![\\w}])" : ""),
                              QRegularExpression::UseUnicodePropertiesOption);
}

} // namespace

QString withPlaceholdersEscaped(const QString &sql, const TokenSet &tokens)
{
    static const QRegularExpression plausibleName(R"(^ *[\p{L}_][\w.\- ]*$)",
                                                  QRegularExpression::UseUnicodePropertiesOption);
    QList<TextEdit> edits;
    for (const Placeholder &placeholder : findPlaceholders(sql)) {
        if (tokens.find(placeholder.name) || placeholder.name.contains(plausibleName))
            edits << TextEdit{placeholder.offset, 2, placeholderOf(bracesToken)};
    }
    return edits.isEmpty() ? sql : applyEdits(sql, edits);
}

QString withFormerTokens(const QString &sql, const QString &former, const TokenSet &tokens,
                         const PlatformRules &rules)
{
    TokenSet all = tokens;
    all.insert({bracesToken, "{{"});
    const ResolvedText was = all.resolve(former, rules, Secrets::Reveal);
    QString text = withPlaceholdersEscaped(sql, tokens);
    for (const TokenUse &use : was.uses) {
        const QString value = was.text.mid(use.resolvedOffset, use.resolvedLength);
        if (!use.replaced || value.isEmpty() || use.name == QLatin1StringView(bracesToken))
            continue;
        const QRegularExpression form = standingAlone(value);
        if (former.contains(form) && !all.find(use.name)->isSecret())
            continue;
        const QString tried = text.split(form).join(placeholderOf(use.name));
        if (all.resolve(tried, rules, Secrets::Reveal).text == sql)
            text = tried;
    }
    return text;
}

} // namespace Quench
