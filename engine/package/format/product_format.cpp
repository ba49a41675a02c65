#include "engine/package/format/product_format.h"

#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"
#include "engine/package/format/folder_format.h"
#include "engine/package/format/shared_rows.h"
#include "engine/package/policy/policy_format.h"
#include "engine/platform/sql_lexer.h"

namespace Quench::Format {
namespace {

constexpr std::string_view platformNames = "PostgreSQL|MySQL|SqlServer|Postgres|MariaDB|MSSQL";
constexpr int platformCount = 3;

// The widths of the tracking table's columns.
constexpr qsizetype maxProductName = 100;
constexpr qsizetype maxTemplateName = 255;

QString readTrackedName(const Field &field, qsizetype limit)
{
    const QString name = field.text();
    if (name != name.trimmed()) {
        field.report(
            warning("package.name", Tr::tr("The name begins or ends with a space. Migrations are "
                                           "tracked under it exactly as it is written.")));
    }
    if (name.toUcs4().size() > limit)
        field.refuse(
            Tr::tr("The name is longer than the %1 characters that the tracking table holds.")
                .arg(limit));
    return name;
}

InlineScript readInlineScript(const Field &field)
{
    const QString sql = withUnixLineEnds(field.text());
    return {sql.trimmed().isEmpty() ? QString() : sql, field.location()};
}

QList<Token> readDeclaredTokens(const Field &field)
{
    if (field.json().kind != JsonKind::Object) {
        field.expectObject();
        return {};
    }
    QList<Token> tokens;
    QSet<QString> seen;
    for (const JsonValue &member : field.json().children) {
        const Field token = field.child(member);
        const QString name = member.key();
        if (seen.contains(name.toCaseFolded()))
            token.report(error("json.duplicate-key",
                               Tr::tr("The token \"%1\" is declared twice.").arg(name)));
        else if (!member.isScalar())
            token.refuse(Tr::tr("The token \"%1\" must have a text as its value.").arg(name));
        else if (placeholderLength(QString("{{" + name + "}}")) != name.size() + 4)
            token.refuse(
                Tr::tr("A token's name has 1 to 99 characters, and no line break or braces."));
        else
            tokens << Token{.name = name, .value = token.text(), .location = token.location()};
        seen << name.toCaseFolded();
    }
    return tokens;
}

void readTemplateOrder(ProductFile &product, const Field &field)
{
    const QStringList names = field.list();
    const bool complete = size_t(names.size()) == field.json().children.size();
    for (qsizetype i = 0; i < names.size(); ++i) {
        const Field item = complete ? field.child(field.json().children[i]) : field;
        product.templateOrder << TemplateEntry{names[i].trimmed(), item.location()};
    }
}

void readPlanTransforms(ProductFile &product, const Field &field)
{
    PolicySettings settings = policiesOf(product);
    settings.hooks = field.items(readPlanTransform);
    product.policies = std::make_shared<PolicySettings>(settings);
}

template<typename T>
Rows<T> productAndTemplateRows()
{
    return {
        {key("BaselineValidationScript", Kind::Script)
             .safeguard()
             .in(Section::Scripts)
             .shown(Tr::tr("Baseline validation"),
                    Tr::tr("A query that must give true before anything runs, such as a test of "
                           "the deployed version.")),
         through<&T::baselineValidation, readInlineScript>},
        {key("VersionStampScript", Kind::Script)
             .in(Section::Scripts)
             .shown(Tr::tr("Version stamp"), Tr::tr("Runs last, if all succeeded.")),
         through<&T::versionStamp, readInlineScript>},
        {key("ScriptTokens", Kind::Object)
             .safeguard()
             .shown(Tr::tr("Tokens"),
                    Tr::tr("Each {{Name}} in a script is replaced by its value. A template's token "
                           "wins over a connection's, and that over the product's.")),
         through<&T::declaredTokens, readDeclaredTokens>},
        {unsupported("PreventDrop").safeguard()},
        {unsupported("ShouldApplyExpression").safeguard()},
        {unsupported("DropEventsRemovedFromProduct")},
        {unsupported("DropSchemaBoundDependents")},
    };
}

const Shape<ProductFile> &productShape()
{
    using P = ProductFile;
    static const Shape<P> shape{
        {
            {key("Name")
                 .required()
                 .in(Section::Main)
                 .shown(Tr::tr("Name"), Tr::tr("Migrations and ownership are tracked under it. "
                                               "With another name, every migration runs again.")),
             [](P &product, const Field &f) { product.name = readTrackedName(f, maxProductName); }},
            {choice("Platform", platformNames)
                 .required()
                 .in(Section::Main)
                 .offering(3)
                 .shown(Tr::tr("Platform"), Tr::tr("The kind of server that the package is written "
                                                   "for. MySQL includes MariaDB.")),
             [](P &product, const Field &f) {
                 product.platform = Platform(f.choiceIndex() % platformCount);
             }},
            {key("ValidationScript", Kind::Script)
                 .safeguard()
                 .in(Section::Scripts)
                 .shown(Tr::tr("Server validation"),
                        Tr::tr("A query that must give true on the server before anything runs.")),
             through<&P::validation, readInlineScript>},
            {key("TemplateOrder", Kind::TextList)
                 .safeguard()
                 .in(Section::Main)
                 .naming(Refers::Templates)
                 .shown(Tr::tr("Template order"),
                        Tr::tr("The templates to deploy, from first to last.")),
             readTemplateOrder},
            {key("MinimumVersion")
                 .shown(Tr::tr("Minimum version"), Tr::tr("An older server draws a warning. To "
                                                          "refuse it, use the server validation.")),
             into<&P::minimumVersion>},
            {choice("CheckConstraintStyle", "ColumnLevel|TableLevel")
                 .byDefault("ColumnLevel")
                 .shown(Tr::tr("Check style"), Tr::tr("Where extraction writes checks of one "
                                                      "column. It has no effect on a quench.")),
             into<&P::checkConstraintStyle>},
            {objects("ScriptFolders", productFolderFormat())
                 .safeguard()
                 .shown(Tr::tr("Script folders"),
                        Tr::tr("Folders of scripts for the server as a whole. While none is "
                               "listed, these are Before Product and After Product.")),
             through<&P::folders, readProductFolders>},
            {object("ReviewPolicies", reviewPoliciesFormat())
                 .safeguard()
                 .shown(Tr::tr("Review policies"),
                        Tr::tr("Rules for the tables and for the steps of a plan. An error "
                               "refuses the quench.")),
             [](P &product, const Field &f) {
                 product.policies = std::make_shared<PolicySettings>(readReviewPolicies(f));
             }},
            {objects("PlanTransforms", planTransformFormat())
                 .safeguard()
                 .shown(Tr::tr("Plan transforms"),
                        Tr::tr("SQL to add wherever a plan creates, alters or drops a table.")),
             readPlanTransforms},
            {irrelevant("BranchNameFile")
                 .in(Section::Foreign)
                 .shown(Tr::tr("Branch name file"),
                        Tr::tr("The file from which other tools read the branch's name."))},
            {irrelevant("BeforeBranchNameMask")
                 .in(Section::Foreign)
                 .shown(Tr::tr("Text before the branch"),
                        Tr::tr("What stands before the name in that file."))},
            {irrelevant("AfterBranchNameMask")
                 .in(Section::Foreign)
                 .shown(Tr::tr("Text after the branch"),
                        Tr::tr("What stands after the name in that file."))},
        },
        productAndTemplateRows<P>(),
        dropRows<P>(),
    };
    return shape;
}

void readTemplateName(TemplateFile &file, const Field &field)
{
    file.name = readTrackedName(field, maxTemplateName);
    file.nameLine = field.location().line;
}

void readIdentification(TemplateFile &file, const Field &field)
{
    const InlineScript script = readInlineScript(field);
    if (!file.identification.sql.isEmpty() && !script.sql.isEmpty())
        field.refuse(Tr::tr("The template has two identification scripts. Keep one."));
    if (file.identification.sql.isEmpty())
        file.identification = script;
}

void refuseSchemaTemplate(TemplateFile & /*file*/, const Field &field)
{
    Diagnostic problem =
        error("template.per-schema",
              Tr::tr("Templates that run once for each schema are not supported."));
    problem.hint = Tr::tr("Find databases with DatabaseIdentificationScript alone.");
    field.report(problem);
}

void readTemplateFolders(TemplateFile &file, const Field &field)
{
    file.folders = readTemplateFolderList(field);
    file.declaresFolders = true;
}

void readDdlFolders(TemplateFile &file, const Field &field)
{
    ReadContext &context = field.context();
    for (const QString &folder : field.list()) {
        const Result<QString> path = context.tree.locate(context.folder, folder, EntryKind::Folder);
        for (const Diagnostic &problem : path.diagnostics())
            field.report(problem);
        if (path.ok())
            file.ddlFolders << *path;
    }
}

const Shape<TemplateFile> &templateShape()
{
    using T = TemplateFile;
    static const Shape<T> shape{
        {
            {key("Name")
                 .in(Section::Main)
                 .shown(Tr::tr("Name"), Tr::tr("It should be the name of the template's folder. To "
                                               "change both, rename the template in the tree.")),
             readTemplateName},
            {key("DatabaseIdentificationScript", Kind::Script)
                 .in(Section::Main)
                 .shown(Tr::tr("Databases"), Tr::tr("A query for the names of the databases to "
                                                    "deploy to. An empty one skips the template.")),
             readIdentification},
            {key("SchemaIdentificationScript", Kind::Script)
                 .on(my)
                 .in(Section::WhereSet)
                 .shown(Tr::tr("Schemas"),
                        Tr::tr("Another name for DatabaseIdentificationScript.")),
             readIdentification},
            {key("SchemaIdentificationScript", Kind::Script)
                 .on(pg | ms)
                 .in(Section::WhereSet)
                 .shown(Tr::tr("Schemas"),
                        Tr::tr("Templates that run once for each schema are not supported.")),
             refuseSchemaTemplate},
            {flag("Required")
                 .byDefault("true")
                 .shown(Tr::tr("Required"), Tr::tr("Finding no database is a failure.")),
             into<&T::required>},
            {flag("RequireAtLeastOneTarget")
                 .byDefault("true")
                 .in(Section::WhereSet)
                 .shown(Tr::tr("Require a target"), Tr::tr("Another name for Required.")),
             into<&T::required>},
            {flag("SkipIfReadOnly")
                 .shown(Tr::tr("Skip if read-only"),
                        Tr::tr("Pass over databases that cannot be written to.")),
             into<&T::skipIfReadOnly>},
            {flag("UpdateFillFactor")
                 .byDefault("true")
                 .shown(Tr::tr("Update fill factor"),
                        Tr::tr("Correct the fill factor of existing indexes.")),
             into<&T::updateFillFactor>},
            {flag("IndexOnlyTableQuenches")
                 .safeguard()
                 .shown(Tr::tr("Indexes only"), Tr::tr("Manage only indexes and statistics. Tables "
                                                       "need not list their columns.")),
             into<&T::indexOnly>},
            {flag("ContinueOnDatabaseFailure")
                 .shown(Tr::tr("Continue on failure"),
                        Tr::tr("Run later templates although a database failed.")),
             into<&T::continueOnDatabaseFailure>},
            {objects("ScriptFolders", templateFolderFormat())
                 .safeguard()
                 .shown(Tr::tr("Script folders"),
                        Tr::tr("Folders of scripts, and when each runs. While none is listed, the "
                               "platform's default folders are used.")),
             readTemplateFolders},
            {key("DdlFolders", Kind::TextList)
                 .safeguard()
                 .shown(Tr::tr("DDL folders"),
                        Tr::tr("Folders of CREATE statements. A throwaway database reads them, and "
                               "their objects are deployed along with the JSON's.")),
             readDdlFolders},
            {unsupported("IdentificationDatabase").safeguard()},
        },
        serverRows<T>(),
        productAndTemplateRows<T>(),
        dropRows<T>(),
    };
    return shape;
}

// An empty script turns the template off. Without the key, that is more likely a slip.
void finishTemplateFile(TemplateFile & /*file*/, const Field &object)
{
    if (object.json().member("DatabaseIdentificationScript") != nullptr
        || object.json().member("SchemaIdentificationScript") != nullptr)
        return;
    Diagnostic problem =
        error("json.missing-key", Tr::tr("\"%1\" is missing.").arg("DatabaseIdentificationScript"));
    problem.hint =
        Tr::tr("Give a query for the names of the databases, or \"\" to skip the template.");
    object.report(problem);
}

} // namespace

std::optional<Platform> platformOf(const JsonValue &product)
{
    const JsonValue *member = product.member("Platform");
    const int index = member == nullptr ? -1 : findChoice(member->text(), platformNames);
    if (index < 0)
        return std::nullopt;
    return Platform(index % platformCount);
}

const ObjectFormat &productFormat()
{
    return productShape();
}

ProductFile readProductFile(const Field &object)
{
    return productShape().read(object);
}

const ObjectFormat &templateFormat()
{
    return templateShape();
}

TemplateFile readTemplateFile(const Field &object)
{
    return templateShape().read(object, {}, finishTemplateFile);
}

} // namespace Quench::Format
