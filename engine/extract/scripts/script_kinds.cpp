#include "engine/extract/scripts/script_kinds.h"

#include "engine/base/tr.h"

namespace Quench {
namespace {

// Settings need the indexes and stored views, so they run last.
const DefaultFolder *defaultFolderOf(const ScriptKindFacts &facts, const PlatformRules &rules)
{
    const QList<DefaultFolder> &folders = rules.facts().defaultFolders;
    for (const QString &type : facts.objectTypes) {
        if (const auto found = std::ranges::find(folders, type, &DefaultFolder::objectType);
            found != folders.end())
            return &*found;
    }
    return &*std::ranges::find(folders, Slot::After, &DefaultFolder::slot);
}

QString declaredFolder(const Template &owner, const DefaultFolder &usual, const QString &name)
{
    QString best;
    int bestRank = 0;
    for (const ScriptFolder &folder : owner.folders) {
        const bool isNamed = folder.path.endsWith('/' + name, Qt::CaseInsensitive);
        const bool isTyped =
            !usual.objectType.isEmpty()
            && folder.objectType.compare(usual.objectType, Qt::CaseInsensitive) == 0;
        const int rank = 4 * int(isNamed) + 2 * int(isTyped) + int(folder.slot == usual.slot);
        if (rank > bestRank && folder.declared.gate.isEmpty()) {
            best = folder.path;
            bestRank = rank;
        }
    }
    return best;
}

} // namespace

const QList<ScriptKindFacts> &scriptKinds()
{
    using K = ScriptKind;
    static const QList<ScriptKindFacts> kinds{
        {K::Schema, Tr::tr("Schema"), "Schemas", {"Schemas"}, {}, {"SCHEMA"}},
        {K::Extension, Tr::tr("Extension"), "Extensions", {"Schemas"}, "Extensions", {"EXTENSION"}},
        {K::Type, Tr::tr("Type"), "CompositeTypes", {"CompositeTypes", "DataTypes"}, {}, {"TYPE"}},
        {K::FullTextCatalog,
         Tr::tr("Full-Text Catalog"),
         "Catalogs",
         {"FullTextCatalogs"},
         {},
         {"FULLTEXT CATALOG"}},
        {K::StopList,
         Tr::tr("Stop List"),
         "StopLists",
         {"FullTextStopLists"},
         {},
         {"FULLTEXT STOPLIST"}},
        {K::XmlSchemaCollection,
         Tr::tr("XML Schema Collection"),
         "XMLSchemaCollections",
         {"XMLSchemaCollections"},
         {},
         {"XML SCHEMA COLLECTION"}},
        {K::Sequence,
         Tr::tr("Sequence"),
         "Sequences",
         {"DataTypes", "Functions"},
         "Sequences",
         {"SEQUENCE"}},
        {K::Function, Tr::tr("Function"), "Functions", {"Functions"}, {}, {"FUNCTION"}},
        {K::Aggregate, Tr::tr("Aggregate"), "Aggregates", {"Aggregates"}, {}, {"AGGREGATE"}},
        {K::Procedure, Tr::tr("Procedure"), "Procedures", {"Procedures"}, {}, {"PROCEDURE"}},
        {K::View, Tr::tr("View"), "Views", {"Views"}, {}, {"VIEW", "MATERIALIZED VIEW"}},
        {K::Trigger, Tr::tr("Trigger"), "TableTriggers", {"Triggers"}, {}, {"TRIGGER"}},
        {K::DdlTrigger, Tr::tr("DDL Trigger"), "DDLTriggers", {"DDLTriggers"}},
        {K::Rule, Tr::tr("Rule"), "Rules", {"Rules"}, {}, {"RULE"}},
        {K::TriggerFunction, Tr::tr("Trigger Function"), "Functions", {"TriggerFunctions"}},
        {K::WindowFunction, Tr::tr("Window Function"), "Functions", {"WindowFunctions"}},
        {K::Collation,
         Tr::tr("Collation"),
         "CompositeTypes",
         {"Schemas"},
         "Collations",
         {"COLLATION"}},
        {K::TextSearch,
         Tr::tr("Text Search"),
         "CompositeTypes",
         {"Schemas"},
         "Text Search",
         {"TEXT SEARCH DICTIONARY", "TEXT SEARCH CONFIGURATION"}},
        {K::Operator, Tr::tr("Operator or Cast"), "Functions", {"Functions"}, "Operators"},
        {K::Attachment, Tr::tr("Attachment"), "Tables", {"Schemas"}, "Attachments"},
        {K::Settings, Tr::tr("Settings"), "Tables", {}, "Settings"},
    };
    return kinds;
}

const ScriptKindFacts &factsOfScript(ScriptKind kind)
{
    return *std::ranges::find(scriptKinds(), kind, &ScriptKindFacts::kind);
}

QString folderFor(const Workspace &workspace, ScriptKind kind)
{
    const ScriptKindFacts &facts = factsOfScript(kind);
    const DefaultFolder &usual = *defaultFolderOf(facts, workspace.rules());
    const QString name =
        workspace.options.folderMapping.value(usual.objectType.toLower(), usual.path);
    QString folder = workspace.owner ? declaredFolder(*workspace.owner, usual, name)
                                     : joinPath(workspace.base(), name);
    if (folder.isEmpty() || facts.subfolder.isEmpty())
        return folder;
    return workspace.folder(joinPath(folder, facts.subfolder).mid(workspace.base().size() + 1));
}

} // namespace Quench
