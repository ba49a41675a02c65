#include "engine/package/token_loader.h"

#include "engine/base/spelling.h"
#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"
#include "engine/package/object_tokens.h"
#include "engine/package/token_check.h"
#include "engine/tokens/placeholders.h"

#include <QRegularExpression>

namespace Quench {
namespace {

struct TagReader
{
    const PackageSource &source;
    QString folder;
    TokenScope &scope;

    void add(Token token)
    {
        const Token *present = scope.tokens.find(token.name);
        if ((present != nullptr && present->origin == TokenOrigin::Automatic)
            || token.name.compare("TemplateName", Qt::CaseInsensitive) == 0) {
            refuse(token, "token.reserved",
                   Tr::tr("The token is automatic, and cannot be declared."));
            return;
        }
        scope.objectTokens.removeIf([&token](const Token &other) {
            return other.name.compare(token.name, Qt::CaseInsensitive) == 0;
        });
        const TokenTag tag = tagOf(token.value.value_or(""));
        if (isObjectTag(tag.name)) {
            scope.objectTokens << token;
            token.value.reset();
        } else if (!tag.name.isEmpty()) {
            readTag(token, tag);
        }
        scope.tokens.insert(token);
    }

    void readTag(Token &token, const TokenTag &tag)
    {
        if (tag.name == "file") {
            token.value = readText(token, tag.argument).value_or("");
        } else if (tag.name == "binaryfile") {
            token.value = source.rules.binaryLiteral(readBytes(token, tag.argument).value_or(""));
        } else if (tag.name == "query" || tag.name == "queryfile") {
            const auto sql = tag.name == "query" ? tag.argument : readText(token, tag.argument);
            token.querySql = sql.value_or("").trimmed();
            if (token.isQuery())
                token.value.reset();
            else if (sql)
                refuse(token, "token.tag", Tr::tr("The query is empty."));
        } else {
            refuse(token, "token.tag",
                   Tr::tr("The value begins with an unknown tag. The usual ones are <*File*>, "
                          "<*BinaryFile*>, <*Query*>, <*QueryFile*> and <*SpecificTable*>."));
        }
    }

    std::optional<QByteArray> readBytes(const Token &token, const QString &path)
    {
        const auto found = source.find(folder, path, EntryKind::File, token.location);
        if (!found)
            return std::nullopt;
        scope.files << *found;
        const auto bytes = source.tree.files().readBytes(*found);
        source.problems << bytes.diagnostics();
        return bytes.ok() ? std::optional(*bytes) : std::nullopt;
    }

    std::optional<QString> readText(const Token &token, const QString &path)
    {
        const auto bytes = readBytes(token, path);
        if (!bytes)
            return std::nullopt;
        const auto text = decodeText(*bytes, scope.files.last());
        source.problems << text.diagnostics();
        return text.ok() ? std::optional(withUnixLineEnds(*text)) : std::nullopt;
    }

    void refuse(const Token &token, const QString &code, const QString &message) const
    {
        Diagnostic problem = error(code, message, token.location);
        problem.object = token.name;
        source.problems << problem;
    }
};

void applyOverride(const TokenOverride &given, QList<Token> &declared, Diagnostics &problems)
{
    QStringList names;
    for (Token &token : declared) {
        names << token.name;
        if (token.name.compare(given.name, Qt::CaseInsensitive) != 0)
            continue;
        if (given.value.isEmpty()) {
            problems << warning(
                "token.override",
                Tr::tr("The empty value given for the token \"%1\" is ignored.").arg(given.name));
            return;
        }
        token.value = given.value;
        token.origin = given.origin;
        return;
    }
    Diagnostic problem =
        warning("token.override", Tr::tr("The value given for \"%1\" is ignored: only a token that "
                                         "Product.json declares can be overridden.")
                                      .arg(given.name));
    problem.hint = spellingHint(given.name, names);
    problems << problem;
}

// A piece of SQL in which tokens are resolved.
struct TokenText
{
    QString sql;
    SourceLocation location;
    Queries queries = Queries::NotYetRun;
    bool isInJson = true; // Where all its lines are one line of the file.
};

template<typename Owner>
QList<TokenText> textsOf(const Owner &owner, const InlineScript &first)
{
    QList<TokenText> texts{{first.sql, first.location},
                           {owner.baselineValidation.sql, owner.baselineValidation.location},
                           {owner.versionStamp.sql, owner.versionStamp.location, Queries::Run}};
    for (const Token &token : owner.tokens.tokens())
        texts << TokenText{token.querySql, token.location};
    for (const ScriptFolder &folder : owner.folders) {
        for (const Script &script : folder.scripts) {
            for (const Batch &batch : script.batches)
                texts << TokenText{batch.sql, {script.path, batch.line}, Queries::Run, false};
        }
    }
    texts.removeIf([](const TokenText &text) { return !text.sql.contains(u"{{"); });
    return texts;
}

void resolveQueries(TokenSet &tokens, const PlatformRules &rules)
{
    for (Token token : tokens.tokens()) {
        if (!token.isQuery())
            continue;
        token.querySql = tokens.resolve(token.querySql, rules, Secrets::Reveal).text;
        tokens.insert(token);
    }
}

void finishScope(const PackageSource &source, const ObjectTokens &objects,
                 const QList<TokenText> &texts, TokenSet &tokens)
{
    for (const TokenText &text : texts) {
        for (const Placeholder &use : findPlaceholders(text.sql)) {
            if (tokens.find(use.name) != nullptr)
                continue;
            if (const auto value = objects.automaticValue(use.name))
                tokens.insert({use.name, value, {}, TokenOrigin::Automatic});
        }
        for (Diagnostic problem :
             checkTokenUses(text.sql, text.location, tokens, source.rules, text.queries)) {
            if (text.isInJson)
                problem.location = text.location;
            source.problems << problem;
        }
    }
    resolveQueries(tokens, source.rules);
}

} // namespace

TokenTag tagOf(const QString &value)
{
    static const QRegularExpression form(R"(^\s*<\*(\w+)\*>)");
    const auto match = form.match(value);
    return {match.captured(1).toLower(), value.mid(match.capturedEnd())};
}

TokenScope productTokens(const PackageSource &source, const QString &productName,
                         QList<Token> declared, const QList<TokenOverride> &overrides)
{
    TokenScope scope;
    scope.tokens.insert({"ProductName", productName, {}, TokenOrigin::Automatic});
    scope.tokens.insert({.name = "ServerMajorVersion", .origin = TokenOrigin::Automatic});
    scope.tokens.insert({.name = "CompatibilityLevel", .origin = TokenOrigin::Automatic});
    for (const TokenOverride &given : overrides)
        applyOverride(given, declared, source.problems);
    TagReader reader{source, {}, scope};
    for (const Token &token : std::as_const(declared))
        reader.add(token);
    return scope;
}

TokenScope templateTokens(const PackageSource &source, TokenScope product, const Template &owner,
                          const QList<Token> &declared)
{
    TokenScope scope = std::move(product);
    scope.tokens.insert({"TemplateName", owner.name, {}, TokenOrigin::Automatic});
    TagReader reader{source, owner.file.section('/', 0, -2), scope};
    for (Token token : declared) {
        const Token *shadowed = scope.tokens.find(token.name);
        if (shadowed != nullptr && shadowed->origin > TokenOrigin::Product) {
            source.problems << warning("token.override",
                                       Tr::tr("The value given for \"%1\" does not reach this "
                                              "template, which declares its own.")
                                           .arg(token.name),
                                       token.location);
        }
        token.origin = TokenOrigin::Template;
        reader.add(token);
    }
    return scope;
}

void finishTokens(const PackageSource &source, Package &package,
                  const QList<QList<Token>> &objectTokens)
{
    fillObjectTokens(source, package.templates, objectTokens);
    // Automatic values come from the templates as they are now, with their queries unresolved.
    const QList<Template> templates = package.templates;
    Product &product = package.product;
    finishScope(source, {source, templates, nullptr}, textsOf(product, product.validation),
                product.tokens);
    for (qsizetype i = 0; i < templates.size(); ++i) {
        const Template &owner = templates[i];
        finishScope(source, {source, templates, &owner}, textsOf(owner, owner.identification),
                    package.templates[i].tokens);
    }
}

} // namespace Quench
