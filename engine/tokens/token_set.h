#pragma once

#include "engine/platform/platform_rules.h"

#include <QMap>

namespace Quench {

enum class TokenOrigin { Automatic, Product, SettingsFile, Environment, CommandLine, Template };

struct Token
{
    QString name;
    // With file and table tags already read. For a query token, unset until it is evaluated.
    std::optional<QString> value;
    QString querySql; // Set for a query token, with the other tokens resolved.
    TokenOrigin origin = TokenOrigin::Product;
    SourceLocation location;

    bool isQuery() const { return !querySql.isEmpty(); }
    bool isSecret() const;
};

// One {{placeholder}} of a text, and what became of it.
struct TokenUse
{
    QString name;
    qsizetype rawOffset = 0;
    qsizetype rawLength = 0;
    qsizetype resolvedOffset = 0;
    qsizetype resolvedLength = 0;
    bool known = false;    // The set has a token of this name.
    bool replaced = false; // False when unknown, not yet evaluated, or a withheld secret.
};

struct ResolvedText
{
    QString text;
    QList<TokenUse> uses;
};

// A withheld secret stays a {{placeholder}}, so that shown SQL is never mistaken for the real one.
enum class Secrets { Reveal, Withhold };

// Tokens by name, whatever its case.
class TokenSet
{
public:
    void insert(Token token);
    const Token *find(const QString &name) const;
    QList<Token> tokens() const;

    // Each value is escaped for the string literal that its placeholder stands in, if any.
    ResolvedText resolve(const QString &sql, const PlatformRules &rules, Secrets secrets) const;

    // Hides the values of secret tokens, and passwords in URLs, in a message bound for a log.
    QString redact(const QString &message) const;

private:
    QMap<QString, Token> m_tokens;
};

struct TokenOverride
{
    QString name;
    QString value;
    TokenOrigin origin = TokenOrigin::CommandLine;
};

} // namespace Quench
