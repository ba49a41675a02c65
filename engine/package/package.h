#pragma once

#include "engine/model/schema.h"
#include "engine/model/slot.h"
#include "engine/package/package_files.h"
#include "engine/tokens/token_set.h"

namespace Quench {

struct PolicySettings;
struct SchemaTools;

enum class ServerRole { Primary, Secondary, Both };
enum class CheckConstraintStyle { ColumnLevel, TableLevel };

struct Script
{
    QString path;         // Relative to the package root, spelled as on disk.
    QString trackingPath; // Relative to the template's folder.
    QList<Batch> batches; // Tokens are still unresolved.
    bool always = false;
};

struct ScriptFolder
{
    QString path; // Relative to the package root.
    Slot slot = Slot::Objects;
    QString objectType;
    ServerRole servers = ServerRole::Primary;
    Declaration declared;
    QList<Script> scripts; // In the order they run.
};

// SQL that stands in a JSON file, with its tokens unresolved. Blank text is stored as empty.
struct InlineScript
{
    QString sql;
    SourceLocation location;
};

struct Template
{
    QString folder; // Its key: names may repeat.
    QString name;
    QString file; // Its Template.json, relative to the package root.
    InlineScript identification;
    InlineScript baselineValidation;
    InlineScript versionStamp;
    bool required = true;
    bool skipIfReadOnly = false;
    bool updateFillFactor = true;
    bool indexOnly = false;
    bool continueOnDatabaseFailure = false;
    ServerRole servers = ServerRole::Primary;
    DropSwitches drop;
    QList<ScriptFolder> folders;
    TokenSet tokens; // All in force here: automatic ones, the product's and its own.
    Schema schema;   // With static tokens resolved in its expressions.

    // Folders of CREATE statements, relative to the package root. Only a server can read them, so
    // `schema` lacks their objects until `ddlIsRead`.
    QStringList ddlFolders;
    bool ddlIsRead = false;
};

struct Product
{
    QString name;
    QString file; // Its Product.json, spelled as on disk.
    Platform platform = Platform::PostgreSql;
    QString minimumVersion;
    InlineScript validation;
    InlineScript baselineValidation;
    InlineScript versionStamp;
    CheckConstraintStyle checkConstraintStyle = CheckConstraintStyle::ColumnLevel;
    DropSwitches drop;
    QList<ScriptFolder> folders;
    TokenSet tokens;
    std::shared_ptr<const PolicySettings> policies; // Null if it sets none.
};

// All of a package that could be read. With an error in `problems` it can be shown, not quenched.
struct Package
{
    std::shared_ptr<const PackageFiles> files;
    Product product;
    QList<Template> templates; // In TemplateOrder.
    Diagnostics problems;
    std::shared_ptr<const SchemaTools> tools; // Null without a schema-tools.json.

    // The tokens in force for a file, given its path relative to the package root.
    const TokenSet &tokensFor(const QString &path) const;
};

} // namespace Quench
