#include "engine/generate/generate.h"

#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/generate/definitions.h"
#include "engine/generate/output_files.h"
#include "engine/generate/retirement.h"
#include "engine/generate/specs.h"
#include "engine/package/format/sql_fragments.h"
#include "engine/package/object_kinds.h"
#include "engine/package/tools/output_folders.h"
#include "engine/tokens/placeholders.h"

#include <algorithm>

namespace Quench {
namespace {

// What holds each name, in words.
using TakenNames = QHash<ObjectName, QString>;

void takeDeclaredNames(TakenNames &taken, const Schema &schema, const PlatformRules &rules)
{
    const auto takeEach = [&](const auto &objects) {
        for (const auto &object : objects)
            taken.insert(lookupName(object.name, rules), object.declared.location.file);
    };
    takeEach(schema.tables);
    takeEach(schema.storedViews);
    takeEach(schema.sequences);
    takeEach(schema.enums);
    takeEach(schema.domains);
}

class TemplateGenerator
{
public:
    TemplateGenerator(const Package &package, const Template &owner, TakenNames &taken,
                      Generation &result)
        : m_model(package, owner, result.skips)
        , m_output(package, owner)
        , m_explicit(definitionsIn(owner, m_model.rules, m_output.generatedPaths()))
        , m_taken(taken)
        , m_result(result)
    {
    }

    Diagnostics run();

private:
    void add(GeneratedKind kind, const ObjectName &name, const QString &sql,
             const SourceLocation &source);
    std::optional<Diagnostic> reasonToSkip(const ObjectName &name, const QString &sql,
                                           const SourceLocation &source) const;
    QString folderFor(GeneratedKind kind) const;
    ObjectName freePurgeName(ObjectName name) const;
    Diagnostics checkFolders() const;

    const SoftDeleteModel m_model;
    OutputFiles m_output;
    const QHash<ObjectName, SourceLocation> m_explicit;
    TakenNames &m_taken;
    Generation &m_result;
};

Diagnostics TemplateGenerator::run()
{
    const CodeWriter &writer = m_model.writer;
    const QString mark = markOf(m_model.package.product, m_model.owner);
    takeDeclaredNames(m_taken, m_model.schema, m_model.rules);
    for (const TriggerSpec &spec : triggerSpecs(m_model)) {
        add(GeneratedKind::Trigger, spec.name, writer.trigger(spec, mark),
            spec.on->table->declared.location);
    }
    for (const ViewSpec &spec : viewSpecs(m_model)) {
        add(GeneratedKind::View, spec.name, writer.view(spec, mark),
            spec.of->table->declared.location);
    }
    if (std::optional<PurgeSpec> spec = purgeSpec(m_model)) {
        spec->name = freePurgeName(spec->name);
        add(GeneratedKind::Procedure, spec->name, writer.purge(*spec, mark), {m_model.tools.file});
    }
    m_result.files << m_output.files();
    return m_output.faults() + checkFolders();
}

void TemplateGenerator::add(GeneratedKind kind, const ObjectName &name, const QString &sql,
                            const SourceLocation &source)
{
    if (std::optional<Diagnostic> reason = reasonToSkip(name, sql, source)) {
        reason->object = name.toText();
        m_result.skips << *reason;
        return;
    }
    m_taken.insert(lookupName(name, m_model.rules),
                   Tr::tr("the code generated for %1").arg(source.file));
    m_output.add(folderFor(kind), name, sql);
}

std::optional<Diagnostic> TemplateGenerator::reasonToSkip(const ObjectName &name,
                                                          const QString &sql,
                                                          const SourceLocation &source) const
{
    const ObjectName key = lookupName(name, m_model.rules);
    if (m_explicit.contains(key)) {
        return note("generate.explicit",
                    Tr::tr("Not generated: the package's own definition wins."), m_explicit[key]);
    }
    if (m_taken.contains(key)) {
        return warning("generate.name",
                       Tr::tr("Not generated: %1 has this name.").arg(m_taken[key]), source);
    }
    if (const QString fault = Format::describeLongName(name.name, m_model.rules); !fault.isEmpty())
        return warning("generate.name", Tr::tr("Not generated. %1").arg(fault), source);
    if (!findPlaceholders(sql).isEmpty() || sql.contains('\r')) {
        return warning("generate.name",
                       Tr::tr("Not generated: a script cannot spell a name that holds a token or "
                              "a carriage return."),
                       source);
    }
    return std::nullopt;
}

// An earlier template of the same databases may have the usual one.
ObjectName TemplateGenerator::freePurgeName(ObjectName name) const
{
    if (!m_taken.contains(lookupName(name, m_model.rules)))
        return name;
    name.name += '_' + m_model.owner.folder.toLower();
    m_result.skips << note(
        "generate.name",
        Tr::tr("The usual name is taken, so %1 purges this template's tables.").arg(name.toText()),
        {m_model.owner.file});
    return name;
}

QString TemplateGenerator::folderFor(GeneratedKind kind) const
{
    return outputFolder(kind, m_model.tools, m_model.owner.folders, folderOf(m_model.owner.file));
}

Diagnostics TemplateGenerator::checkFolders() const
{
    const QStringList outputs{folderFor(GeneratedKind::Trigger), folderFor(GeneratedKind::View),
                              folderFor(GeneratedKind::Procedure)};
    for (const ScriptFolder &folder : m_model.owner.folders) {
        if (isMigrationSlot(folder.slot) && outputs.contains(folder.path, Qt::CaseInsensitive)) {
            return {
                error("generate.folder",
                      Tr::tr("Generated scripts cannot go into %1, whose scripts run only once.")
                          .arg(folder.path),
                      {m_model.tools.file})};
        }
    }
    return {};
}

// The innermost that holds the path. The loader lists a folder for each kind of output.
ScriptFolder *scriptFolderFor(Package &package, const QString &path)
{
    ScriptFolder *innermost = nullptr;
    for (Template &owner : package.templates) {
        for (ScriptFolder &folder : owner.folders) {
            if (path.startsWith(folder.path + '/', Qt::CaseInsensitive)
                && (innermost == nullptr || folder.path.size() > innermost->path.size()))
                innermost = &folder;
        }
    }
    return innermost;
}

void putInPlace(Package &package, const GeneratedFile &file, const PlatformRules &rules)
{
    ScriptFolder *folder = scriptFolderFor(package, file.path);
    if (folder == nullptr)
        return;
    if (file.state == GeneratedState::Stale) {
        folder->scripts.removeIf(
            [&file](const Script &script) { return script.path == file.path; });
        return;
    }
    const Result<QList<Batch>> batches = rules.split(file.text, file.path);
    package.problems << batches.diagnostics();
    if (batches.ok())
        folder->scripts << Script{file.path, file.path.section('/', 2), *batches};
}

// A script that was written for other tables may fail halfway, and such a purge may delete rows
// that are in use.
Diagnostic outOfDateProblem(const Generation &generation, const SchemaTools &tools)
{
    const qsizetype count = generation.outOfDateCount();
    Diagnostic problem = warning("generate.out-of-date",
                                 counted(count, Tr::tr("%1 generated script is out of date."),
                                         Tr::tr("%1 generated scripts are out of date.")),
                                 {tools.file});
    if (std::ranges::count(generation.files, GeneratedState::Changed, &GeneratedFile::state) > 0) {
        problem.severity = Severity::Error;
        problem.hint = Tr::tr("Generate the package's code again.");
    } else {
        problem.hint =
            Tr::tr("The package is deployed as it is. Generate its code to change that.");
    }
    return problem;
}

} // namespace

QString GeneratedFile::storedText() const
{
    const Result<QString> decoded = decodeText(stored, path);
    return withUnixLineEnds(decoded.ok() ? *decoded : QString::fromUtf8(stored));
}

qsizetype Generation::outOfDateCount() const
{
    return std::ranges::count_if(files, &GeneratedFile::isOutOfDate);
}

bool generatesCode(const Package &package)
{
    return package.tools && package.tools->enabled;
}

Result<Generation> generateCode(const Package &package)
{
    if (hasErrors(package.problems))
        return package.problems;
    Generation result;
    if (!generatesCode(package))
        return result;
    // Templates that look for the same databases share their names.
    QHash<QString, TakenNames> taken;
    for (const Template &owner : package.templates) {
        if (!owner.ddlFolders.isEmpty() && !owner.ddlIsRead)
            return error("generate.ddl-unread", Tr::tr("The DDL folders have not been read."),
                         {owner.file});
        if (owner.indexOnly)
            continue;
        const QString databases =
            owner.tokens
                .resolve(owner.identification.sql, rulesFor(package.product.platform),
                         Secrets::Withhold)
                .text;
        const Diagnostics faults =
            TemplateGenerator(package, owner, taken[databases.isEmpty() ? owner.file : databases],
                              result)
                .run();
        if (hasErrors(faults))
            return faults;
    }
    return result;
}

Package withGeneratedCode(Package package)
{
    if (!generatesCode(package) || hasErrors(package.problems))
        return package;
    const Result<Generation> generated = generateCode(package);
    if (!generated.ok()) {
        package.problems << generated.diagnostics();
    } else if (package.tools->outputStrategy == OutputStrategy::Intermediate) {
        package.problems << generated->skips;
        for (const GeneratedFile &file : generated->files)
            putInPlace(package, file, rulesFor(package.product.platform));
    } else if (generated->outOfDateCount() > 0) {
        package.problems << outOfDateProblem(*generated, *package.tools);
    }
    return package;
}

} // namespace Quench
