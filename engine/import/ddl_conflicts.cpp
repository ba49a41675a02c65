#include "engine/import/ddl_conflicts.h"

#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/dialects/scratch_registry.h"

namespace Quench {
namespace {

Diagnostic conflictAt(const Mention &mention, const QString &message, const SourceLocation &other)
{
    Diagnostic problem = error("ddl.conflict", message.arg(other.toText()), mention.location);
    problem.object = mention.name.toText();
    problem.hint = Tr::tr("Declare all of an object in one place.");
    return problem;
}

} // namespace

QList<DumpStatement> statementsOfScript(const Script &script, const TokenSet &tokens,
                                        const ScratchRules &rules)
{
    QList<DumpStatement> all;
    for (const Batch &batch : script.batches) {
        const QString sql = tokens.resolve(batch.sql, rules.rules(), Secrets::Withhold).text;
        const Result<QList<DumpStatement>> statements = rules.readDump(sql, script.path);
        for (DumpStatement statement : statements.ok() ? *statements : QList<DumpStatement>()) {
            statement.batch.line += batch.line - 1;
            all << statement;
        }
    }
    return all;
}

OtherDeclarations::OtherDeclarations(const Template &owner, Platform platform)
    : m_scripts(rulesFor(platform))
{
    forEachDeclared(owner.schema, [this](const ObjectName &name, const Declaration &declared) {
        m_json.insert(m_scripts.keyOf(name), declared.location);
    });
    for (const ScriptFolder &folder : owner.folders) {
        for (const Script &script : isMigrationSlot(folder.slot) ? QList<Script>() : folder.scripts)
            m_scripts.add(statementsOfScript(script, owner.tokens, scratchRulesFor(platform)),
                          script.path);
    }
}

bool OtherDeclarations::has(const ObjectName &name) const
{
    return m_json.contains(m_scripts.keyOf(name)) || m_scripts.creationOf(name) != nullptr;
}

// Routines and triggers may share a name with good reason, so there it is only a warning.
Diagnostics OtherDeclarations::conflictsWith(const DdlOutline &ddl) const
{
    const QString twice = Tr::tr("It is declared both here and at %1.");
    Diagnostics problems;
    QHash<ObjectName, SourceLocation> created;
    for (const Mention &mention : ddl.creations()) {
        const ObjectName key = ddl.keyOf(mention.name);
        const Mention *scripted = m_scripts.creationOf(mention.name);
        if (scripted && scripted->kind == mention.kind && ddl.keyOf(scripted->name) == key) {
            problems << conflictAt(mention, twice, scripted->location);
            if (mention.kind == MentionKind::Other)
                problems.last().severity = Severity::Warning;
        }
        if (mention.kind == MentionKind::Other)
            continue;
        if (m_json.contains(key))
            problems << conflictAt(mention, twice, m_json[key]);
        else if (created.value(key, mention.location).file != mention.location.file)
            problems << conflictAt(mention, twice, created[key]);
        created.insert(key, mention.location);
    }
    for (const Mention &mention : ddl.changes()) {
        if (const ObjectName key = ddl.keyOf(mention.name);
            m_json.contains(key) && !created.contains(key))
            problems << conflictAt(mention, Tr::tr("This changes what %1 declares."), m_json[key]);
    }
    return problems;
}

} // namespace Quench
