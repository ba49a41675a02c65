#include "engine/extract/extract_settings.h"

#include "engine/base/spelling.h"
#include "engine/base/tr.h"
#include "engine/package/format/field.h"
#include "engine/settings/connection_keywords.h"
#include "engine/settings/setting_reading.h"

#include <QDir>
#include <QRegularExpression>

namespace Quench {
namespace {

struct ExtractDraft : ExtractRequest
{
    std::optional<Platform> platform;
    std::optional<bool> mergeUpdate;
    std::optional<bool> mergeDelete;
};

struct ExtractSetting : SettingReading
{
    ExtractDraft &draft;

    ExtractOptions &options() const { return draft.options; }
    DataOptions &data() const { return draft.options.data; }

    template<typename Choice>
    Choice pick(std::string_view choices) const
    {
        const int found = Format::findChoice(text(), choices);
        if (found < 0)
            report(
                error("settings.value", Tr::tr("The value must be one of: %1.")
                                            .arg(Format::toQString(choices).replace('|', ", "))));
        return Choice(std::max(found, 0));
    }
};

using Given = const ExtractSetting &;

constexpr std::string_view mergeTypes = "Insert|Insert/Update|Insert/Update/Delete";
constexpr std::string_view orphanModes = "Detect|DetectWithCleanupScripts|DetectDeleteAndCleanup";

void readKeyword(Given setting)
{
    for (const SettingValue &value : setting.values)
        setting.check(applyConnectionKeyword(value.path.last(), value.text, setting.draft.target));
}

void readIntegratedSecurity(Given setting)
{
    if (setting.flag())
        setting.draft.target.user = setting.draft.target.password = QString();
}

void readPlatform(Given setting)
{
    constexpr std::array platforms{Platform::PostgreSql, Platform::MySql, Platform::SqlServer,
                                   Platform::MySql, Platform::SqlServer};
    setting.draft.platform =
        platforms.at(setting.pick<size_t>("PostgreSQL|MySQL|SqlServer|MariaDB|MSSQL"));
}

void readObjectList(Given setting)
{
    for (const QString &item : setting.list())
        setting.options().objects << item.split(QRegularExpression(R"(\s*;\s*)"),
                                                Qt::SkipEmptyParts);
}

void readKind(Given setting)
{
    static const QHash<QString, QString> ours{{"userdefinedtypes", "CompositeTypes"}};
    const QString key = setting.values.last().path.last();
    if (!setting.flag())
        setting.options().skippedKinds << ours.value(key.toLower(), key).toLower();
}

void readFolderMapping(Given setting)
{
    for (const SettingValue &value : setting.values) {
        if (cleanPackagePath(value.text) == value.text)
            setting.options().folderMapping.insert(value.path.last().toLower(), value.text);
        else
            setting.report(outsidePackage(value.text));
    }
}

void readTable(Given setting, const QString &key, DataSelection &table)
{
    const int known = Format::findChoice(key, "Name|KeyColumns|SelectColumns|Filter|MergeType");
    if (known == 0)
        table.table = setting.text();
    else if (known == 1)
        table.keyColumns << setting.list();
    else if (known == 2)
        table.columns << setting.list();
    else if (known == 3)
        table.filterSql = setting.text();
    else if (known == 4)
        table.mergeType = setting.pick<MergeType>(mergeTypes);
    else
        setting.report(error("settings.unknown", Tr::tr("There is no such setting.")));
}

void readTables(Given setting)
{
    QMap<int, DataSelection> tables;
    for (const SettingValue &value : setting.values)
        readTable({{{value}, setting.problems}, setting.draft}, value.path.value(2, "Name"),
                  tables[value.path[1].toInt()]);
    setting.data().tables = tables.values();
}

void readScriptTokens(Given setting)
{
    for (const SettingValue &value : setting.values)
        setting.draft.tokens << TokenOverride{value.path.mid(1).join(':'), value.text,
                                              value.origin};
}

template<bool Usual>
void warnUnless(Given setting)
{
    if (parseFlag(setting.text()) != Usual)
        setting.report(warning("settings.unsupported",
                               Tr::tr("This setting is not supported, and is ignored.")));
}

void passOver(Given /*setting*/) {}

struct ExtractKey
{
    QString name;
    void (*apply)(Given);
    SettingForm form = SettingForm::Single;
};

QList<ExtractKey> extractKeys()
{
    QList<ExtractKey> keys{
        {"Source:Port", readKeyword},
        {"Source:Server", readKeyword},
        {"Source:User", readKeyword},
        {"Source:Password", readKeyword},
        {"Source:ConnectionProperties", readKeyword, SettingForm::Section},
        {"Source:IntegratedSecurity", readIntegratedSecurity},
        {"ConnectionString",
         [](Given s) { s.check(applyConnectionString(s.text(), s.draft.target = {})); }},
        {"Source:Database", [](Given s) { s.draft.target.database = s.text(); }},
        {"Source:Platform", readPlatform},
        {"Source:Schemas", [](Given s) { s.options().schemas = s.list(); }, SettingForm::List},
        {"Product:Path", [](Given s) { s.draft.folder = s.text(); }},
        {"Product:Name", [](Given s) { s.options().productName = s.text(); }},
        {"Product:CheckConstraintStyle",
         [](Given s) {
             s.options().checkConstraintStyle =
                 s.pick<CheckConstraintStyle>("ColumnLevel|TableLevel");
         }},
        {"Product:ObjectOrder",
         [](Given s) { s.options().columnOrder = s.pick<ColumnOrder>("Physical|Name"); }},
        {"Product:PreserveExistingOrder",
         [](Given s) { s.options().preserveExistingOrder = s.flag(); }},
        {"Template:Name", [](Given s) { s.options().templateName = s.text(); }},
        {"ShouldCast:ObjectList", readObjectList, SettingForm::List},
        {"OrphanHandling:Mode",
         [](Given s) { s.options().orphans = s.pick<OrphanMode>(orphanModes); }},
        {"FolderMapping", readFolderMapping, SettingForm::Section},
        {"ScriptTokens", readScriptTokens, SettingForm::Section},
        {"Tables", readTables, SettingForm::Section},
        {"ContentPath", [](Given s) { s.data().folder = s.text(); }},
        {"ShouldCast:MergeUpdate", [](Given s) { s.draft.mergeUpdate = s.flag(); }},
        {"ShouldCast:MergeDelete", [](Given s) { s.draft.mergeDelete = s.flag(); }},
        {"ShouldCast:DisableTriggers", [](Given s) { s.data().disableTriggers = s.flag(); }},
        {"ShouldCast:DisableRules", [](Given s) { s.data().disableRules = s.flag(); }},
        {"ShouldCast:UpdateDescendents", [](Given s) { s.data().updateDescendants = s.flag(); }},
        {"ShouldCast:ConfigureDataDelivery",
         [](Given s) { s.data().configureDelivery = s.flag(); }},
        {"ShouldCast:DeliveryEncoding", [](Given s) { s.pick<int>("Json"); }},
        {"ShouldCast:OutputContentFiles", warnUnless<true>},
        {"ShouldCast:OutputScripts", warnUnless<false>},
        {"ShouldCast:ValidateScripts", warnUnless<false>},
        {"ShouldCast:ScriptDynamicDependencyRemovalForFunctions", warnUnless<false>},
        // These only shape what those would write.
        {"ShouldCast:SaveInvalidScripts", passOver},
        {"ShouldCast:TokenizeScripts", passOver},
        {"ScriptPath", passOver},
        {"$schema", passOver},
    };
    for (const char *kind : {"Tables",        "Views",       "Functions",   "Procedures",
                             "TableTriggers", "Schemas",     "Extensions",  "UserDefinedTypes",
                             "Catalogs",      "StopLists",   "DDLTriggers", "XMLSchemaCollections",
                             "IndexedViews",  "DomainTypes", "EnumTypes",   "CompositeTypes",
                             "Aggregates",    "Sequences",   "Rules",       "MaterializedViews",
                             "Events"})
        keys << ExtractKey{QString("ShouldCast:") + kind, readKind};
    return keys;
}

QString findTongsFile(const QStringList &folders)
{
    for (const QString &folder : folders) {
        for (const char *name : {"SchemaTongs.settings.json", "DataTongs.settings.json"}) {
            if (const QStringList found = QDir(folder).entryList({name}, QDir::Files);
                !found.isEmpty())
                return QDir(folder).filePath(found.first());
        }
    }
    return {};
}

// DataTongs names only where the rows go, and the template is the one that holds that folder.
void followContentPath(ExtractDraft &draft)
{
    QString &content = draft.options.data.folder;
    if (content.isEmpty() || (QDir::isRelativePath(content) && !draft.folder.isEmpty()))
        return;
    const QString whole = QDir::cleanPath(QDir(content).absolutePath());
    for (QString folder = whole; folder.contains('/'); folder = folder.section('/', 0, -2)) {
        if (QDir(folder).entryList({"Template.json"}, QDir::Files).isEmpty())
            continue;
        draft.options.templateName = folder.section('/', -1);
        draft.folder = folder.section('/', 0, -3);
        content = whole.mid(folder.size() + 1);
        return;
    }
}

Status finishDraft(ExtractDraft &draft)
{
    followContentPath(draft);
    if (draft.mergeUpdate == false)
        draft.options.data.mergeType = MergeType::Insert;
    else if (draft.mergeUpdate || draft.mergeDelete)
        draft.options.data.mergeType =
            draft.mergeDelete == false ? MergeType::InsertUpdate : MergeType::InsertUpdateDelete;
    if (draft.target.host.isEmpty())
        return {};
    if (!draft.platform)
        return error("settings.target",
                     Tr::tr("The settings name no platform in Source:Platform."));
    draft.target.platform = *draft.platform;
    const Result<Target> target = withDriverKeywords(draft.target);
    if (target.ok())
        draft.target = *target;
    return target.diagnostics();
}

// The environment may be meant for a quench. What is typed is meant for this run.
Diagnostics unknownKeys(const QList<SettingValue> &values, const QStringList &names)
{
    Diagnostics problems;
    for (const SettingValue &value : values) {
        if (value.origin != TokenOrigin::Environment)
            problems << Diagnostic{value.origin == TokenOrigin::CommandLine ? Severity::Error
                                                                            : Severity::Warning,
                                   "settings.unknown",
                                   Tr::tr("There is no such setting."),
                                   value.location,
                                   value.label,
                                   spellingHint(value.path.join(':'), names)};
    }
    return problems;
}

} // namespace

Result<ExtractRequest> loadExtractSettings(const SettingsSources &sources)
{
    const Result<QList<SettingValue>> collected = collectSettingValues(
        {.file = sources.file.isEmpty() ? findTongsFile(sources.searchFolders) : sources.file,
         .environment = sources.environment,
         .assignments = sources.assignments});
    Diagnostics problems = collected.diagnostics();
    QList<SettingValue> values = *collected;
    values.removeIf([](const SettingValue &value) { return value.text.isEmpty(); });

    ExtractDraft draft;
    QStringList names;
    for (const ExtractKey &key : extractKeys()) {
        const ExtractSetting setting{{takeValuesOf(key.name, key.form, values), problems}, draft};
        if (!setting.values.isEmpty())
            key.apply(setting);
        names << key.name;
    }
    problems << unknownKeys(values, names) << finishDraft(draft).diagnostics();
    if (hasErrors(problems))
        return problems;
    return {static_cast<const ExtractRequest &>(draft), problems};
}

std::optional<MergeType> parseMergeType(const QString &text)
{
    const int found = Format::findChoice(text, mergeTypes);
    return found < 0 ? std::nullopt : std::optional(MergeType(found));
}

std::optional<OrphanMode> parseOrphanMode(const QString &text)
{
    const int found = std::max(Format::findChoice(text, orphanModes),
                               Format::findChoice(text, "report|script|delete"));
    return found < 0 ? std::nullopt : std::optional(OrphanMode(found));
}

} // namespace Quench
