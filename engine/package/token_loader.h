#pragma once

#include "engine/package/package.h"
#include "engine/package/package_source.h"

namespace Quench {

// The tokens of the product or of one template, while the package loads.
struct TokenScope
{
    TokenSet tokens;           // Queries are as written, and those of `objectTokens` have no value.
    QList<Token> objectTokens; // With their tag, such as <*SpecificTable*>, still in the value.
    QStringList files;         // That tags have read.
};

TokenScope productTokens(const PackageSource &source, const QString &productName,
                         QList<Token> declared, const QList<TokenOverride> &overrides);

TokenScope templateTokens(const PackageSource &source, TokenScope product, const Template &owner,
                          const QList<Token> &declared);

// "<*File*>a.txt" is {"file", "a.txt"}. The name is empty for a value with no tag.
struct TokenTag
{
    QString name;
    QString argument;
};

TokenTag tagOf(const QString &value);

// Once all is read: gives the tokens that describe objects their values, resolves the text of
// queries, and checks every use. `objectTokens` has a list for each template.
void finishTokens(const PackageSource &source, Package &package,
                  const QList<QList<Token>> &objectTokens);

} // namespace Quench
