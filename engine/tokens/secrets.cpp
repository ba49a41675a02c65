#include "engine/tokens/secrets.h"

#include <QRegularExpression>

#include <array>

namespace Quench {

bool isSecretName(const QString &name)
{
    constexpr std::array words{"password", "pwd",        "secret",          "apikey",
                               "token",    "credential", "connectionstring"};
    const QString plain = name.toLower().remove('_').remove('-');
    return std::ranges::any_of(
        words, [&plain](const char *word) { return plain.contains(QLatin1String(word)); });
}

QString maskPasswords(QString text)
{
    static const QRegularExpression inUrl(R"((://[^\s:/]*:)\S+(@))");
    static const QRegularExpression inKeywords(
        R"re(((?:password|pwd)\s*=\s*)(?:'(?:[^'\\]|\\.|'')*'|"(?:[^"]|"")*"|\{[^}]*\})re"
        R"re(|[^;\r\n=']*(?=;)|[^\s;&']+))re",
        QRegularExpression::CaseInsensitiveOption);
    const QString mask = secretMask.toString();
    return text.replace(inUrl, "\\1" + mask + "\\2").replace(inKeywords, "\\1" + mask);
}

QString maskValue(QString text, const QString &value, const QString &mask)
{
    if (value.trimmed().isEmpty())
        return text;
    // Hiding every "1" or "a" inside other words would garble the message and give the value away.
    if (value.size() < 4) {
        const QString pattern = "(?<!\\w)" + QRegularExpression::escape(value) + "(?!\\w)";
        text.replace(QRegularExpression(pattern), mask);
        return text;
    }
    const QString quotesDoubled = QString(value).replace('\'', "''");
    text.replace(QString(quotesDoubled).replace('\\', "\\\\"), mask);
    return text.replace(quotesDoubled, mask).replace(value, mask);
}

} // namespace Quench
