// The sections that an override may repeat: see section_formats.h.

#include "engine/base/tr.h"
#include "engine/package/tools/section_formats.h"

namespace Quench::Format {
namespace {

constexpr qint64 millisecondsPerDay = 86'400'000;

template<typename T>
Rows<T> featureRows()
{
    return {
        {flagOn("enableSoftDelete")
             .safeguard()
             .shown(Tr::tr("Soft delete"),
                    Tr::tr("A table with the active column is a soft-delete table. On SQL Server "
                           "it must also be temporal.")),
         into<&T::enableSoftDelete>},
        {choice("softDeleteMode", "cascade|restrict|ignore")
             .byDefault("cascade")
             .safeguard()
             .shown(Tr::tr("Soft-delete mode"),
                    Tr::tr("Soft-deleting a row takes its children along (cascade), is refused "
                           "while one is active (restrict), or involves no trigger (ignore).")),
         into<&T::softDeleteMode>},
        {flagOn("generateReactivationGuards")
             .shown(Tr::tr("Reactivation guards"),
                    Tr::tr("Refuse to reactivate a row while its parent is inactive.")),
         into<&T::generateReactivationGuards>},
        {flag("reactivationCascade")
             .shown(Tr::tr("Reactivation cascade"),
                    Tr::tr("Reactivating a row brings back the children that became inactive "
                           "with it.")),
         into<&T::reactivationCascade>},
        {key("reactivationCascadeToleranceMs", Kind::Integer)
             .byDefault("2000")
             .between(0, millisecondsPerDay)
             .shown(Tr::tr("Reactivation tolerance"),
                    Tr::tr("How many milliseconds apart a child and its parent may have become "
                           "inactive.")),
         into<&T::reactivationCascadeToleranceMs>},
        {flagOn("enableTemporalVersioning")
             .shown(Tr::tr("Temporal tables"), Tr::tr("Recognise and check temporal tables.")),
         into<&T::enableTemporalVersioning>},
        {flagOn("detectPolymorphicPatterns")
             .shown(Tr::tr("Polymorphic tables"),
                    Tr::tr("Recognise a checked type column beside an ID column.")),
         into<&T::detectPolymorphicPatterns>},
        {flagOn("detectAppendOnlyTables")
             .shown(Tr::tr("Append-only tables"),
                    Tr::tr("Recognise tables that have a creation time and no updater.")),
         into<&T::detectAppendOnlyTables>},
    };
}

template<typename T>
Rows<T> validationRows()
{
    return {
        {flagOn("validateForeignKeys")
             .shown(Tr::tr("Check foreign keys"),
                    Tr::tr("Each must refer to a table that the template declares.")),
         into<&T::validateForeignKeys>},
        {flagOn("validatePolymorphic")
             .shown(Tr::tr("Check polymorphic tables"),
                    Tr::tr("A type column needs its ID column, and a check that lists the types.")),
         into<&T::validatePolymorphic>},
        {flagOn("validateTemporal")
             .shown(Tr::tr("Check temporal tables"),
                    Tr::tr("Period columns must hold times, and a history table must match.")),
         into<&T::validateTemporal>},
        {flagOn("validateAuditColumns")
             .shown(Tr::tr("Check audit columns"),
                    Tr::tr("Each table must say who created and who last changed a row.")),
         into<&T::validateAuditColumns>},
        {flagOn("enforceNamingConventions")
             .shown(Tr::tr("Check names"),
                    Tr::tr("Tables, columns, primary keys and foreign keys are in snake_case.")),
         into<&T::enforceNamingConventions>},
        {flag("treatWarningsAsErrors")
             .shown(Tr::tr("Warnings are errors"),
                    Tr::tr("A warning of any schema policy stops a quench.")),
         into<&T::treatWarningsAsErrors>},
    };
}

template<typename T>
Rows<T> withoutDefaults(Rows<T> rows)
{
    for (Row<T> &row : rows)
        row.property = row.property.byDefault({}).inherited();
    return rows;
}

const Shape<FeatureOverrides> &featureOverridesShape()
{
    static const Shape<FeatureOverrides> shape{withoutDefaults(featureRows<FeatureOverrides>())};
    return shape;
}

const Shape<ValidationOverrides> &validationOverridesShape()
{
    static const Shape<ValidationOverrides> shape{
        withoutDefaults(validationRows<ValidationOverrides>())};
    return shape;
}

} // namespace

const Shape<ToolFeatures> &featuresShape()
{
    static const Shape<ToolFeatures> shape{featureRows<ToolFeatures>()};
    return shape;
}

const Shape<ToolValidation> &validationShape()
{
    static const Shape<ToolValidation> shape{validationRows<ToolValidation>()};
    return shape;
}

const Shape<ToolOverride> &overrideShape()
{
    using T = ToolOverride;
    static const Shape<T> shape{Rows<T>{
        {object("features", featureOverridesShape())
             .safeguard()
             .shown(Tr::tr("Features"), Tr::tr("What is left out is inherited.")),
         intoSection<&T::features, featureOverridesShape>},
        {object("validation", validationOverridesShape())
             .shown(Tr::tr("Validation"), Tr::tr("What is left out is inherited.")),
         intoSection<&T::validation, validationOverridesShape>},
    }};
    return shape;
}

} // namespace Quench::Format
