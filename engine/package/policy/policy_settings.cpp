#include "engine/package/policy/policy_settings.h"

#include "engine/package/package.h"

#include <QRegularExpression>

namespace Quench {

QString PolicyFacts::code() const
{
    return policyCode(key);
}

std::optional<PolicyLevel> PolicySettings::levelOf(const QString &code) const
{
    const auto found = levels.constFind(code);
    return found == levels.cend() ? std::nullopt : std::optional(*found);
}

const PolicySettings &policiesOf(const Product &product)
{
    static const PolicySettings none;
    return product.policies ? *product.policies : none;
}

QString policyCode(std::string_view key)
{
    QString words;
    for (const char letter : key) {
        const QChar character = QLatin1Char(letter);
        if (character.isUpper() && !words.isEmpty())
            words += '-';
        words += character.toLower();
    }
    return "policy." + words;
}

Diagnostics atLevel(Diagnostics findings, PolicyLevel level, const QString &code)
{
    if (level == PolicyLevel::Off)
        return {};
    for (Diagnostic &finding : findings) {
        finding.severity = level == PolicyLevel::Error ? Severity::Error : Severity::Warning;
        finding.code = code;
    }
    return findings;
}

bool matchesGlob(const QString &text, const QString &glob)
{
    // Qt's own wildcards are for paths: they stop at a slash, and give brackets a meaning.
    const QString pattern =
        QRegularExpression::escape(glob).replace("\\*", ".*").replace("\\?", ".");
    const QRegularExpression expression(QRegularExpression::anchoredPattern(pattern),
                                        QRegularExpression::CaseInsensitiveOption
                                            | QRegularExpression::DotMatchesEverythingOption);
    return expression.match(text).hasMatch();
}

} // namespace Quench
