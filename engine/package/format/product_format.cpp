#include "engine/package/format/product_format.h"

#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"
#include "engine/package/format/shared_rows.h"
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

template<typename T>
Rows<T> serverRows()
{
    return {
        {choice("ServerToQuench", "Primary|Secondary|Both").on(ms).safeguard(), into<&T::servers>},
        {irrelevant("ServerToQuench").on(pg | my)},
    };
}

struct FolderDraft : ScriptFolder
{
    bool neverRuns = false;
};

void readProductSlot(FolderDraft &folder, const Field &field)
{
    const QString slot = field.text();
    folder.neverRuns = slot == "None";
    folder.slot = slot == "After" ? Slot::After : Slot::Before;
}

void readTemplateSlot(FolderDraft &folder, const Field &field)
{
    const int index = field.choiceIndex();
    folder.neverRuns = index > int(Slot::After);
    folder.slot = folder.neverRuns ? Slot::Objects : Slot(index);
}

Rows<FolderDraft> folderRows()
{
    return {
        {key("FolderPath", Kind::Path).required(), into<&FolderDraft::path>},
        {key("ObjectType"), into<&FolderDraft::objectType>},
    };
}

const Shape<FolderDraft> &productFolderShape()
{
    static const Shape<FolderDraft> shape{
        folderRows(),
        {{choice("QuenchSlot", "Before|After|None").required(), readProductSlot}},
        serverRows<FolderDraft>(),
        declarationRows<FolderDraft>(),
    };
    return shape;
}

const Shape<FolderDraft> &templateFolderShape()
{
    constexpr std::string_view slotNames = "Before|Objects|BetweenTablesAndKeys|AfterTablesScripts|"
                                           "AfterTablesObjects|TableData|After|None";
    static const Shape<FolderDraft> shape{
        folderRows(),
        {{choice("QuenchSlot", slotNames).required(), readTemplateSlot}},
        serverRows<FolderDraft>(),
        declarationRows<FolderDraft>(),
    };
    return shape;
}

template<const Shape<FolderDraft> &(*FolderShape)()>
QList<ScriptFolder> readFolders(const Field &field)
{
    const auto read = [](const Field &object) { return FolderShape().read(object); };
    QList<ScriptFolder> folders;
    for (const FolderDraft &folder : field.items<FolderDraft>(read)) {
        if (!folder.neverRuns && !folder.path.isEmpty())
            folders << folder;
    }
    return folders;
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

template<typename T>
Rows<T> productAndTemplateRows()
{
    return {
        {key("BaselineValidationScript", Kind::Script).safeguard(),
         through<&T::baselineValidation, readInlineScript>},
        {key("VersionStampScript", Kind::Script), through<&T::versionStamp, readInlineScript>},
        {key("ScriptTokens", Kind::Object).safeguard(),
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
            {key("Name").required(),
             [](P &product, const Field &f) { product.name = readTrackedName(f, maxProductName); }},
            {choice("Platform", platformNames).required(),
             [](P &product, const Field &f) {
                 product.platform = Platform(f.choiceIndex() % platformCount);
             }},
            {key("ValidationScript", Kind::Script).safeguard(),
             through<&P::validation, readInlineScript>},
            {key("TemplateOrder", Kind::TextList).safeguard(), readTemplateOrder},
            {key("MinimumVersion"), into<&P::minimumVersion>},
            {choice("CheckConstraintStyle", "ColumnLevel|TableLevel"),
             into<&P::checkConstraintStyle>},
            {objects("ScriptFolders", productFolderShape()).safeguard(),
             through<&P::folders, readFolders<productFolderShape>>},
            {irrelevant("BranchNameFile")},
            {irrelevant("BeforeBranchNameMask")},
            {irrelevant("AfterBranchNameMask")},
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
    file.folders = readFolders<templateFolderShape>(field);
    file.declaresFolders = true;
}

const Shape<TemplateFile> &templateShape()
{
    using T = TemplateFile;
    static const Shape<T> shape{
        {
            {key("Name"), readTemplateName},
            {key("DatabaseIdentificationScript", Kind::Script), readIdentification},
            {key("SchemaIdentificationScript", Kind::Script).on(my), readIdentification},
            {key("SchemaIdentificationScript", Kind::Script).on(pg | ms), refuseSchemaTemplate},
            {flag("Required").byDefault("true"), into<&T::required>},
            {flag("RequireAtLeastOneTarget").byDefault("true"), into<&T::required>},
            {flag("SkipIfReadOnly"), into<&T::skipIfReadOnly>},
            {flag("UpdateFillFactor").byDefault("true"), into<&T::updateFillFactor>},
            {flag("IndexOnlyTableQuenches").safeguard(), into<&T::indexOnly>},
            {flag("ContinueOnDatabaseFailure"), into<&T::continueOnDatabaseFailure>},
            {objects("ScriptFolders", templateFolderShape()).safeguard(), readTemplateFolders},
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
