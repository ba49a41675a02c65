#include "engine/tokens/token_set.h"

#include "engine/tokens/placeholders.h"
#include "engine/tokens/secrets.h"

namespace Quench {
namespace {

void placeUses(QList<TokenUse> &uses, const QList<TextEdit> &edits)
{
    qsizetype shift = 0;
    auto edit = edits.begin();
    for (TokenUse &use : uses) {
        for (; edit != edits.end() && edit->offset < use.rawOffset; ++edit)
            shift += edit->text.size() - edit->length;
        use.resolvedOffset = use.rawOffset + shift;
        use.resolvedLength = use.replaced ? edit->text.size() : use.rawLength;
    }
}

} // namespace

bool Token::isSecret() const
{
    return origin != TokenOrigin::Automatic && isSecretName(name);
}

void TokenSet::insert(Token token)
{
    const QString key = token.name.toCaseFolded();
    m_tokens[key] = std::move(token);
}

const Token *TokenSet::find(const QString &name) const
{
    const auto found = m_tokens.constFind(name.toCaseFolded());
    return found == m_tokens.constEnd() ? nullptr : &*found;
}

QList<Token> TokenSet::tokens() const
{
    return m_tokens.values();
}

ResolvedText TokenSet::resolve(const QString &sql, const PlatformRules &rules,
                               Secrets secrets) const
{
    ResolvedText resolved{sql};
    QList<TextEdit> edits;
    for (const Placeholder &placeholder : findPlaceholders(sql)) {
        const Token *token = find(placeholder.name);
        TokenUse use{placeholder.name, placeholder.offset, placeholder.length};
        use.known = token != nullptr;
        if (use.known && token->value && (secrets == Secrets::Reveal || !token->isSecret())) {
            use.replaced = true;
            edits << TextEdit{placeholder.offset, placeholder.length, token->value.value_or("")};
        }
        resolved.uses << use;
    }
    if (!edits.isEmpty()) {
        edits = escapeForContext(sql, edits, rules.facts().syntax);
        resolved.text = applyEdits(sql, edits);
    }
    placeUses(resolved.uses, edits);
    return resolved;
}

QString TokenSet::redact(const QString &message) const
{
    QStringList values;
    for (const Token &token : m_tokens) {
        if (token.isSecret())
            values << token.value.value_or("");
    }
    // Longest first, as one secret may be a part of another.
    std::ranges::sort(values, std::greater(), [](const QString &value) { return value.size(); });
    QString text = message;
    for (const QString &value : values)
        text = maskValue(text, value);
    return maskPasswords(text);
}

} // namespace Quench
