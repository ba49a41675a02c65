#include "engine/base/tr.h"
#include "engine/extract/scripts/script_kinds.h"
#include "engine/extract/scripts/script_merge.h"
#include "engine/extract/token_text.h"

namespace Quench {
namespace {

// Their statements create nothing that has a name, so their files are known by theirs.
bool goesByFileName(ScriptKind kind)
{
    return kind == ScriptKind::Operator || kind == ScriptKind::Attachment
           || kind == ScriptKind::Settings;
}

// Overloads share a file. A trigger or rule has its table in the file's name.
QList<FreshScript> freshScripts(const Workspace &workspace)
{
    QList<FreshScript> scripts;
    for (const ScriptedObject &object : workspace.inventory.scripted) {
        const bool hangsOnTable =
            object.kind == ScriptKind::Trigger || object.kind == ScriptKind::Rule;
        if (object.kind == ScriptKind::View && workspace.owner
            && findNamed(workspace.owner->schema.storedViews, object.name))
            continue; // The package has it as JSON.
        ObjectName name = object.name;
        if (hangsOnTable && !object.qualifier.isEmpty())
            name.name.prepend(object.qualifier + '.');
        if (!scripts.isEmpty() && scripts.last().kind == object.kind && scripts.last().name == name)
            scripts.last().sql += '\n' + object.sql;
        else if (workspace.wants(factsOfScript(object.kind).setting, object.name))
            scripts << FreshScript{object.kind, name, object.sql};
    }
    return scripts;
}

class ScriptFiles
{
public:
    ScriptFiles(Workspace &workspace, const ScriptIndex &index)
        : m_workspace(workspace)
        , m_rules(workspace.rules())
        , m_index(index)
        , m_merger(workspace)
    {
    }

    void run();

private:
    void outline(FreshScript &script);
    QList<ScriptOutline> filesOf(const FreshScript &script) const;
    void listUnnamed();
    bool updateUnnamed(const FreshScript &script);
    void add(const FreshScript &script);
    void learnDeclared();
    void checkForOrphan(const ScriptOutline &file);

    Workspace &m_workspace;
    const PlatformRules &m_rules;
    const ScriptIndex &m_index;
    ScriptMerger m_merger;
    QSet<QString> m_held; // The keys of all that the database has.
    QMap<ScriptKind, QString> m_folders;
    QMap<QString, ScriptKind> m_unclaimed; // Files that go by their names, by path.
};

QString suffixOf(ScriptKind kind)
{
    return kind == ScriptKind::Settings ? " [ALWAYS].sql" : ".sql";
}

FileDifference describedFile(const FreshScript &script, const QString &path)
{
    return {.path = path, .kind = factsOfScript(script.kind).label, .object = script.name.toText()};
}

void ScriptFiles::outline(FreshScript &script)
{
    const Result<QList<Batch>> batches = m_rules.split(script.sql, {});
    if (batches.ok())
        script.outline = outlineOf(*batches, {}, m_rules);
    for (const Creation &creation : script.outline.creations())
        m_held << creation.key(m_rules);
}

QList<ScriptOutline> ScriptFiles::filesOf(const FreshScript &script) const
{
    QMap<QString, ScriptOutline> files;
    for (const Creation &creation : script.outline.creations()) {
        for (const ScriptOutline &file : m_index.creating(creation))
            files.insert(file.path, file);
    }
    return files.values();
}

void ScriptFiles::listUnnamed()
{
    for (const ScriptKind kind :
         {ScriptKind::Operator, ScriptKind::Attachment, ScriptKind::Settings}) {
        for (const ScriptFolder &folder : m_workspace.owner->folders) {
            for (const Script &script : folder.scripts) {
                if (script.path.startsWith(m_folders[kind] + '/')
                    && script.path.endsWith(suffixOf(kind)))
                    m_unclaimed.insert(script.path, kind);
            }
        }
    }
}

// A name that differs from another only in case has a numbered file.
bool ScriptFiles::updateUnnamed(const FreshScript &script)
{
    const QString stem = portableStem(script.name);
    const QStringList paths = m_unclaimed.keys(script.kind);
    const auto path = std::ranges::find_if(paths, [&](const QString &one) {
        const QString name = one.section('/', -1);
        return name == stem + suffixOf(script.kind) || name.startsWith(stem + " (");
    });
    if (path == paths.end())
        return false;
    m_unclaimed.remove(*path);
    const Result<QString> former = m_workspace.package->files->readText(*path);
    const TokenSet &tokens = m_workspace.tokens();
    if (former.ok()
        && meaningOf(tokens.resolve(*former, m_rules, Secrets::Reveal).text, m_rules)
               != meaningOf(script.sql, m_rules))
        m_workspace.change(describedFile(script, *path),
                           withFormerTokens(script.sql, *former, tokens, m_rules));
    else
        ++m_workspace.result.unchanged;
    return true;
}

void ScriptFiles::add(const FreshScript &script)
{
    const QString label = factsOfScript(script.kind).label.toLower() + ' ' + script.name.toText();
    const QString folder = m_folders[script.kind];
    if (folder.isEmpty()) {
        m_workspace.result.omitted
            << Omission{label, Tr::tr("The template has no script folder for it.")};
        return;
    }
    FileDifference file =
        describedFile(script, m_workspace.newPath(folder, script.name, suffixOf(script.kind)));
    file.after = withPlaceholdersEscaped(script.sql, m_workspace.tokens()).toUtf8();
    if (file.after.contains("\r\n"))
        m_workspace.result.omitted
            << Omission{label, Tr::tr("Its CRLF line ends are deployed as LF.")};
    m_workspace.result.differences << file;
}

// A script may make what extraction would have put into JSON.
void ScriptFiles::learnDeclared()
{
    const Catalog &catalog = m_workspace.inventory.catalog;
    const auto learn = [this](const QString &word, const auto &objects) {
        for (const auto &object : objects)
            m_held << Creation{word, object.name}.key(m_rules);
    };
    learn("VIEW", catalog.schema.storedViews);
    learn("MATERIALIZED VIEW", catalog.schema.storedViews);
    learn("TYPE", catalog.schema.enums);
    learn("SEQUENCE", catalog.schema.sequences);
    for (const QString &schema : catalog.schemaNames)
        m_held << Creation{"SCHEMA", {QString(), schema}}.key(m_rules);
}

// Only if the database has none of its objects, and would show each if it had.
void ScriptFiles::checkForOrphan(const ScriptOutline &file)
{
    FileDifference orphan{.path = file.path};
    for (const Creation &creation : file.creations()) {
        const auto facts =
            std::ranges::find_if(scriptKinds(), [&creation](const ScriptKindFacts &kind) {
                return kind.words.contains(creation.word);
            });
        if (facts == scriptKinds().end() || m_held.contains(creation.key(m_rules))
            || m_workspace.inventory.unseen.contains(facts->kind)
            || !m_workspace.wants(facts->setting, creation.name)
            || (creation.name.schema.isEmpty() && !m_workspace.options.schemas.isEmpty()))
            return;
        orphan.kind = facts->label;
        orphan.object = creation.name.toText();
        if (const QString drop = dropStatement(creation, m_rules); !orphan.dropSql.contains(drop))
            orphan.dropSql += drop;
    }
    if (!orphan.dropSql.isEmpty() && !file.isGated && !file.awaitsTokens)
        m_workspace.orphan(orphan);
}

void ScriptFiles::run()
{
    for (const ScriptKindFacts &facts : scriptKinds())
        m_folders.insert(facts.kind, folderFor(m_workspace, facts.kind));
    QList<FreshScript> scripts = freshScripts(m_workspace);
    if (!m_workspace.owner) {
        for (const FreshScript &script : std::as_const(scripts))
            add(script);
        return;
    }
    for (FreshScript &script : scripts)
        outline(script);
    listUnnamed();
    m_merger.askAboutViews(scripts, m_index);
    QHash<QString, FileDifference> descriptions;
    for (const FreshScript &script : std::as_const(scripts)) {
        const QList<ScriptOutline> files =
            goesByFileName(script.kind) ? QList<ScriptOutline>() : filesOf(script);
        for (const ScriptOutline &file : files)
            descriptions.insert(file.path, describedFile(script, file.path));
        if (!files.isEmpty())
            m_merger.merge(script, files);
        else if (!updateUnnamed(script))
            add(script);
    }
    m_merger.finish(descriptions);
    if (!m_workspace.findsOrphans())
        return;
    learnDeclared();
    for (const ScriptOutline &file : m_index.all())
        checkForOrphan(file);
    for (const auto &[path, kind] : m_unclaimed.asKeyValueRange()) {
        const ScriptKindFacts &facts = factsOfScript(kind);
        if (m_workspace.options.schemas.isEmpty() && m_workspace.wants(facts.setting, {}))
            m_workspace.orphan({.path = path,
                                .kind = facts.label,
                                .object = path.section('/', -1).chopped(suffixOf(kind).size())});
    }
}

} // namespace

void extractScripts(Workspace &workspace, const ScriptIndex &scripts)
{
    ScriptFiles(workspace, scripts).run();
}

} // namespace Quench
