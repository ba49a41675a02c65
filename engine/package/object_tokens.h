#pragma once

#include "engine/package/package.h"
#include "engine/package/package_source.h"

namespace Quench {

// The automatic tokens that describe what templates declare. They are large, so each is made only
// when some text asks for it.
struct ObjectTokens
{
    const PackageSource &source;
    const QList<Template> &templates;
    const Template *current; // Null for the product's own scripts.

    // Unset for any other name.
    std::optional<QString> automaticValue(const QString &name) const;
};

// Takes the name in lower case.
bool isObjectTag(const QString &tag);

// Gives the tokens with such a tag, listed for each template, their values in that template.
void fillObjectTokens(const PackageSource &source, QList<Template> &templates,
                      const QList<QList<Token>> &tagged);

} // namespace Quench
