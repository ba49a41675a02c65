#pragma once

#include "engine/package/format/field.h"
#include "engine/package/package.h"

namespace Quench::Format {

struct TemplateEntry
{
    QString folder;
    SourceLocation location;
};

// In both, the folders have their paths as written and no scripts, and the tokens' tags are unread.
struct ProductFile : Product
{
    QList<Token> declaredTokens;
    QList<TemplateEntry> templateOrder;
};

struct TemplateFile : Template
{
    QList<Token> declaredTokens;
    int nameLine = 1;
    bool declaresFolders = false;
};

// It is needed before anything else can be read.
std::optional<Platform> platformOf(const JsonValue &product);

const ObjectFormat &productFormat();
ProductFile readProductFile(const Field &object);

const ObjectFormat &templateFormat();
TemplateFile readTemplateFile(const Field &object);

} // namespace Quench::Format
