#pragma once

#include "engine/package/package.h"

// What a package's schema-tools.json says. Each member starts with its key's default.
namespace Quench {

inline constexpr auto schemaToolsFileName = "schema-tools.json";

enum class OutputStrategy { Source, Intermediate };
enum class SoftDeleteMode { Cascade, Restrict, Ignore };
enum class HistoryTables { None, Compact, Full };

struct ToolFeatures
{
    bool enableSoftDelete = true;
    bool enableTemporalVersioning = true;
    bool detectPolymorphicPatterns = true;
    bool detectAppendOnlyTables = true;
    bool generateReactivationGuards = true;
    bool reactivationCascade = false;
    int reactivationCascadeToleranceMs = 2000;
    SoftDeleteMode softDeleteMode = SoftDeleteMode::Cascade;

    bool operator==(const ToolFeatures &) const = default;
};

struct ToolValidation
{
    bool validateForeignKeys = true;
    bool validatePolymorphic = true;
    bool validateTemporal = true;
    bool validateAuditColumns = true;
    bool enforceNamingConventions = true;
    bool treatWarningsAsErrors = false;

    bool operator==(const ToolValidation &) const = default;
};

struct PurgeSettings
{
    bool enabled = true;
    QString procedureName = "usp_purge_soft_deleted";
    int defaultGracePeriodDays = 90;
    int defaultBatchSize = 1000;

    bool operator==(const PurgeSettings &) const = default;
};

struct ViewSettings
{
    bool enabled = true;
    QString namingPattern = "vw_{table}";
    bool includeDeletedViews = false;
    QString deletedViewNamingPattern = "vw_{table}_deleted";

    bool operator==(const ViewSettings &) const = default;
};

struct DocumentationSettings
{
    bool enabled = true;
    bool includeErDiagrams = true;
    bool includeStatistics = true;
    bool includeConstraints = true;
    bool includeIndexes = false;
    HistoryTables historyTables = HistoryTables::None;
    bool infrastructureColumnStyling = true;
    bool erDiagramDomainColumnsOnly = true;

    bool operator==(const DocumentationSettings &) const = default;
};

struct PolymorphicPattern
{
    QString typeColumn;
    QString idColumn;

    bool operator==(const PolymorphicPattern &) const = default;
};

// Names match in any case.
struct ToolColumns
{
    QString active = "record_active";
    QString activeValue = "1"; // A SQL literal, like the next.
    QString inactiveValue = "0";
    QString createdAt = "record_created_at";
    QString createdBy = "record_created_by";
    QString updatedBy = "record_updated_by";
    QString updatedByType; // Empty: each column's own.
    QString validFrom = "record_valid_from";
    QString validTo = "record_valid_until";
    QString auditForeignKeyTable;
    QList<PolymorphicPattern> polymorphicPatterns{{"owner_type", "owner_id"},
                                                  {"account_type", "account_id"}};

    bool operator==(const ToolColumns &) const = default;
};

struct ToolCategory
{
    QString name;
    QString description;
};

// In an override, what is unset is inherited.
struct FeatureOverrides
{
    std::optional<bool> enableSoftDelete;
    std::optional<bool> enableTemporalVersioning;
    std::optional<bool> detectPolymorphicPatterns;
    std::optional<bool> detectAppendOnlyTables;
    std::optional<bool> generateReactivationGuards;
    std::optional<bool> reactivationCascade;
    std::optional<int> reactivationCascadeToleranceMs;
    std::optional<SoftDeleteMode> softDeleteMode;
};

struct ValidationOverrides
{
    std::optional<bool> validateForeignKeys;
    std::optional<bool> validatePolymorphic;
    std::optional<bool> validateTemporal;
    std::optional<bool> validateAuditColumns;
    std::optional<bool> enforceNamingConventions;
    std::optional<bool> treatWarningsAsErrors;
};

struct ToolOverride
{
    QString key; // "orders", "sales.orders", "category:reference" or "staging_*".
    FeatureOverrides features;
    ValidationOverrides validation;
    Declaration declared;
};

struct SchemaTools
{
    QString file;          // Spelled as on disk. Empty for the defaults of a package without one.
    QString database;      // For documents. Left out, the product's name.
    QString defaultSchema; // Left out, the platform's.
    QString sqlServerVersion = "Sql170";

    bool enabled = true; // Off turns off every stage.
    OutputStrategy outputStrategy = OutputStrategy::Source;
    bool generateTriggers = true;
    bool generateViews = true;
    bool generateProcedures = true;
    bool validate = true;
    bool generateDocs = true;
    bool extractPostBuildMetadata = true; // Write schema.json.

    // Relative to each template's folder, and clean. Empty: see output_folders.h.
    QString generatedOutput;
    QString triggersOutput;
    QString viewsOutput;
    QString proceduresOutput;
    // Relative to the folder that documents are written to, and clean.
    QString metadataOutput = "schema.json";
    QString docsOutput = "SCHEMA.md";

    ToolFeatures features;
    ToolValidation validation;
    PurgeSettings purge;
    ViewSettings views;
    DocumentationSettings documentation;
    ToolColumns columns;
    QList<ToolCategory> categories; // In the file's order, like the overrides.
    QList<ToolOverride> overrides;
};

SchemaTools defaultTools(const Product &product, const PlatformRules &rules);

// The package's own, or the defaults if it has no file.
SchemaTools toolsOrDefaults(const Package &package, const PlatformRules &rules);

} // namespace Quench
