#include "engine/package/tools/tools_format.h"

#include "engine/base/tr.h"
#include "engine/package/tools/section_formats.h"

#include <QSet>

namespace Quench {
namespace Format {
namespace {

QString readOutputPath(const Field &field)
{
    const QString path = cleanPackagePath(field.text().trimmed()).value_or(QString());
    const QStringList parts = path.split('/');
    // Folders that begin with a dot are not read.
    const bool isHidden =
        std::ranges::any_of(parts, [](const QString &part) { return part.startsWith('.'); });
    const bool fits = field.expect(!path.isEmpty() && !isHidden,
                                   Tr::tr("a relative path with no part that begins with a dot"));
    return fits ? path : toQString(field.property().defaultText);
}

// The members of an object whose keys the user names.
std::vector<Field> entriesOf(const Field &field)
{
    if (field.json().kind != JsonKind::Object) {
        field.expectObject();
        return {};
    }
    std::vector<Field> entries;
    QSet<QString> seen;
    for (const JsonValue &member : field.json().children) {
        const Field entry = field.child(member);
        if (seen.contains(member.key().toCaseFolded()))
            entry.report(
                error("json.duplicate-key", Tr::tr("\"%1\" is listed twice.").arg(member.key())));
        else if (member.kind != JsonKind::Null)
            entries.push_back(entry);
        seen << member.key().toCaseFolded();
    }
    return entries;
}

void readCategories(SchemaTools &tools, const Field &field)
{
    for (const Field &entry : entriesOf(field))
        tools.categories << ToolCategory{entry.json().key(), entry.text()};
}

void readOverrides(SchemaTools &tools, const Field &field)
{
    for (const Field &entry : entriesOf(field))
        tools.overrides << overrideShape().read(entry, {.key = entry.json().key().trimmed()});
}

void readToolColumns(SchemaTools &tools, const Field &field)
{
    tools.columns = toolColumnsShape().read(field);
    if (tools.columns.activeValue == tools.columns.inactiveValue)
        field.refuse(Tr::tr("\"activeValue\" and \"inactiveValue\" must differ."));
}

void readToolViews(SchemaTools &tools, const Field &field)
{
    tools.views = viewsShape().read(field);
    if (tools.views.namingPattern == tools.views.deletedViewNamingPattern)
        field.refuse(Tr::tr("\"namingPattern\" and \"deletedViewNamingPattern\" must differ."));
}

Rows<SchemaTools> stageRows()
{
    using T = SchemaTools;
    return {
        {flagOn("enabled")
             .in(Section::Main)
             .shown(Tr::tr("Enabled"), Tr::tr("Off turns off every stage below.")),
         into<&T::enabled>},
        {choice("outputStrategy", "Source|Intermediate")
             .byDefault("Source")
             .in(Section::Main)
             .shown(Tr::tr("Output strategy"),
                    Tr::tr("Source writes generated scripts into the package, for review. "
                           "Intermediate makes them for each quench, and writes no file.")),
         into<&T::outputStrategy>},
        {flagOn("generateTriggers")
             .in(Section::Main)
             .shown(Tr::tr("Generate triggers"), Tr::tr("Cascades, restrictions and guards.")),
         into<&T::generateTriggers>},
        {flagOn("generateViews")
             .in(Section::Main)
             .shown(Tr::tr("Generate views"), Tr::tr("Views of active and of deleted rows.")),
         into<&T::generateViews>},
        {flagOn("generateProcedures")
             .in(Section::Main)
             .shown(Tr::tr("Generate procedures"), Tr::tr("The purge procedure.")),
         into<&T::generateProcedures>},
        {flagOn("validate")
             .in(Section::Main)
             .shown(Tr::tr("Validate"), Tr::tr("Check the tables against these conventions.")),
         into<&T::validate>},
        {flagOn("generateDocs")
             .in(Section::Main)
             .shown(Tr::tr("Generate documents"), Tr::tr("The Markdown file and the site.")),
         into<&T::generateDocs>},
        {flagOn("extractPostBuildMetadata")
             .in(Section::Main)
             .shown(Tr::tr("Generate metadata"), Tr::tr("The schema as one JSON file.")),
         into<&T::extractPostBuildMetadata>},
    };
}

Rows<SchemaTools> placeRows()
{
    using T = SchemaTools;
    const QString shared = Tr::tr("Left out, it is the folder for all generated scripts.");
    return {
        {key("database")
             .shown(Tr::tr("Database"),
                    Tr::tr("The name in documents. Left out, it is the product's.")),
         into<&T::database>},
        {key("defaultSchema", Kind::Name)
             .on(pg | ms)
             .shown(Tr::tr("Default schema"),
                    Tr::tr("Where the purge procedure goes. Left out, it is the platform's.")),
         into<&T::defaultSchema>},
        {choice("sqlServerVersion", "Sql130|Sql140|Sql150|Sql160|Sql170")
             .on(ms)
             .byDefault("Sql170")
             .shown(Tr::tr("SQL Server version"),
                    Tr::tr("For the metadata. Generated scripts suit all of them.")),
         into<&T::sqlServerVersion>},
        {key("generatedOutput")
             .shown(Tr::tr("Scripts folder"),
                    Tr::tr("Relative to each template. Left out, it is _generated within its "
                           "folders of triggers, views and procedures.")),
         through<&T::generatedOutput, readOutputPath>},
        {key("triggersOutput").shown(Tr::tr("Triggers folder"), shared),
         through<&T::triggersOutput, readOutputPath>},
        {key("viewsOutput").shown(Tr::tr("Views folder"), shared),
         through<&T::viewsOutput, readOutputPath>},
        {key("proceduresOutput").shown(Tr::tr("Procedures folder"), shared),
         through<&T::proceduresOutput, readOutputPath>},
        {key("docsOutput")
             .byDefault("SCHEMA.md")
             .shown(Tr::tr("Markdown file"), Tr::tr("Relative to the folder of the documents.")),
         through<&T::docsOutput, readOutputPath>},
        {key("metadataOutput")
             .byDefault("schema.json")
             .shown(Tr::tr("Metadata file"), Tr::tr("Relative to the folder of the documents.")),
         through<&T::metadataOutput, readOutputPath>},
    };
}

Rows<SchemaTools> sectionRows()
{
    using T = SchemaTools;
    return {
        {object("features", featuresShape())
             .safeguard()
             .shown(Tr::tr("Features"), Tr::tr("Which patterns are recognised, and what they do.")),
         intoSection<&T::features, featuresShape>},
        {object("columns", toolColumnsShape())
             .safeguard()
             .shown(Tr::tr("Columns"), Tr::tr("The names that mark a pattern, in any case.")),
         readToolColumns},
        {object("views", viewsShape())
             .shown(Tr::tr("Views"), Tr::tr("Generated views of soft-delete tables.")),
         readToolViews},
        {object("purge", purgeShape())
             .safeguard()
             .shown(Tr::tr("Purge"), Tr::tr("The procedure that deletes inactive rows.")),
         intoSection<&T::purge, purgeShape>},
        {object("validation", validationShape())
             .shown(Tr::tr("Validation"), Tr::tr("Which conventions are checked.")),
         intoSection<&T::validation, validationShape>},
        {object("documentation", documentationShape())
             .shown(Tr::tr("Documentation"), Tr::tr("What the documents hold.")),
         intoSection<&T::documentation, documentationShape>},
        {key("categories", Kind::Object)
             .shown(Tr::tr("Categories"),
                    Tr::tr("A description for each category that tables name.")),
         readCategories},
        {keyedObjects("overrides", overrideShape())
             .safeguard()
             .shown(Tr::tr("Overrides"),
                    Tr::tr("Settings for some tables. A table's name wins over category:name, and "
                           "that over a pattern such as staging_*.")),
         readOverrides},
    };
}

const Shape<SchemaTools> &toolsShape()
{
    static const Shape<SchemaTools> shape{stageRows(), placeRows(), sectionRows()};
    return shape;
}

SchemaTools readSchemaTools(const Field &object)
{
    return toolsShape().read(object);
}

} // namespace

const ObjectFormat &schemaToolsFormat()
{
    return toolsShape();
}

} // namespace Format

std::shared_ptr<const SchemaTools> loadSchemaTools(const PackageSource &source,
                                                   const Product &product)
{
    const auto path = source.findIfPresent({}, schemaToolsFileName, EntryKind::File);
    if (!path)
        return nullptr;
    Format::ReadContext context{source.tree, source.rules, nullptr, *path};
    SchemaTools unreadable; // The default conventions need not be the package's.
    unreadable.validate = false;
    SchemaTools tools = readJsonFile(context, Format::readSchemaTools).value_or(unreadable);
    // A setting in the wrong place may be one that was to keep rows from the purge.
    for (Diagnostic &problem : context.problems) {
        if (problem.code != u"json.unknown-key")
            continue;
        if (problem.severity != Severity::Error && problem.hint.contains(u"Extensions"))
            problem.hint = Tr::tr("It may belong in a section. An override has only \"features\" "
                                  "and \"validation\".");
        problem.severity = Severity::Error;
    }
    source.problems << context.problems;

    const SchemaTools defaults = defaultTools(product, source.rules);
    tools.file = *path;
    if (tools.database.isEmpty())
        tools.database = defaults.database;
    if (tools.defaultSchema.isEmpty())
        tools.defaultSchema = defaults.defaultSchema;
    return std::make_shared<const SchemaTools>(std::move(tools));
}

} // namespace Quench
