#include "engine/settings/settings.h"

#include "engine/base/spelling.h"
#include "engine/base/tr.h"
#include "engine/settings/connection_keywords.h"
#include "engine/settings/setting_reading.h"

namespace Quench {
namespace {

constexpr int maxJobs = 20;

struct Setting : SettingReading
{
    Settings &settings;

    QuenchOptions &options() const { return settings.options; }
    Target &target() const
    {
        return settings.target ? *settings.target : settings.target.emplace();
    }
};

struct SettingKey
{
    const char *name;
    void (*apply)(const Setting &);
    SettingForm form = SettingForm::Single;
};

template<auto Member>
void optionFlag(const Setting &setting)
{
    setting.options().*Member = setting.flag();
}

template<auto Member>
void dropFlag(const Setting &setting)
{
    setting.options().drop.*Member = setting.flag();
}

template<auto Member>
void optionList(const Setting &setting)
{
    setting.options().*Member = setting.list();
}

void applyKeyword(const Setting &setting)
{
    for (const SettingValue &value : setting.values)
        setting.check(applyConnectionKeyword(value.path.last(), value.text, setting.target()));
}

void applyWholeConnection(const Setting &setting)
{
    setting.check(applyConnectionString(setting.text(), setting.settings.target.emplace()));
}

void applyIntegratedSecurity(const Setting &setting)
{
    if (!setting.flag())
        return;
    setting.target().user.clear();
    setting.target().password.clear();
}

void applySecondaries(const Setting &setting)
{
    QStringList &servers = setting.settings.secondaryServers;
    for (const QString &item : setting.list()) {
        if (item.toInt() > 0 && !servers.isEmpty())
            servers.last() += ',' + item;
        else
            servers << item;
    }
}

void applyTokens(const Setting &setting)
{
    for (const SettingValue &value : setting.values)
        setting.settings.tokens << TokenOverride{value.path.mid(1).join(':'), value.text,
                                                 value.origin};
}

void applyJobs(const Setting &setting)
{
    const qint64 jobs = parseWholeNumber(setting.text()).value_or(0);
    if (jobs >= 1 && jobs <= maxJobs) {
        setting.options().jobs = int(jobs);
        return;
    }
    setting.report(warning("settings.value", Tr::tr("The value must be from 1 to %1. Using %2.")
                                                 .arg(maxJobs)
                                                 .arg(setting.options().jobs)));
}

void applyDestructivePolicy(const Setting &setting)
{
    const QString policy = setting.choice({"allow", "warn", "fail"});
    setting.options().allowDataLoss = policy == "allow" || policy == "warn";
}

void warnUnsupported(const Setting &setting)
{
    // Turning off what we never do asks for nothing.
    if (!parseFlag(setting.text()).value_or(true))
        return;
    setting.report(
        warning("settings.unsupported", Tr::tr("This setting is not supported, and is ignored.")));
}

void applyFeaturePolicy(const Setting &setting)
{
    if (setting.choice({"warn", "fail"}) == "warn")
        warnUnsupported(setting);
}

void refuseTemplateTargets(const Setting &setting)
{
    Diagnostic problem = error("settings.unsupported",
                               Tr::tr("This setting is not supported, and ignoring it could deploy "
                                      "to other databases than it names."));
    problem.hint = Tr::tr("Narrow the run with Target:Databases instead.");
    setting.report(problem);
}

void ignoreSetting(const Setting & /*setting*/) {}

// Applied in this order, whatever the order in the sources.
const auto settingKeys = std::to_array<SettingKey>({
    {"SchemaPackagePath", [](const Setting &s) { s.settings.packagePath = s.text(); }},
    {"Target:Port", applyKeyword},
    {"Target:Server", applyKeyword},
    {"Target:User", applyKeyword},
    {"Target:Password", applyKeyword},
    {"Target:ConnectionProperties", applyKeyword, SettingForm::Section},
    {"Target:IntegratedSecurity", applyIntegratedSecurity},
    {"ConnectionString", applyWholeConnection},
    {"Target:SecondaryServers", applySecondaries, SettingForm::List},
    {"Target:Templates", optionList<&QuenchOptions::templates>, SettingForm::List},
    {"Target:Databases", optionList<&QuenchOptions::databases>, SettingForm::List},
    {"Target:Schemas", optionList<&QuenchOptions::schemas>, SettingForm::List},
    {"Target:TemplateTargets", refuseTemplateTargets, SettingForm::Section},
    {"Target:DestructiveChangePolicy", applyDestructivePolicy},
    {"Target:AcceptDestructive",
     [](const Setting &s) { s.options().acceptDestructive = s.list(';'); }, SettingForm::List},
    {"Target:UnsupportedFeaturePolicy", applyFeaturePolicy},
    {"Target:LockTimeoutSeconds",
     [](const Setting &s) { s.options().lockTimeout = std::chrono::seconds(s.number()); }},
    {"Target:CommandTimeoutSeconds",
     [](const Setting &s) { s.options().commandTimeout = std::chrono::seconds(s.number()); }},
    {"Target:ContentionRetryAttempts",
     [](const Setting &s) { s.options().lockAttempts = std::max(s.number(), 1); }},
    {"ScriptTokens", applyTokens, SettingForm::Section},
    {"WhatIfONLY", [](const Setting &s) { s.settings.whatIfOnly = s.flag(); }},
    {"VerboseLogging", [](const Setting &s) { s.settings.verbose = s.flag(); }},
    {"MaxThreads", applyJobs},
    {"CheckpointDirectory", [](const Setting &s) { s.options().checkpointDirectory = s.text(); }},
    {"ResumeQuench", optionFlag<&QuenchOptions::resume>},
    {"RunScriptsTwice", optionFlag<&QuenchOptions::runScriptsTwice>},
    {"KindleTheForge", optionFlag<&QuenchOptions::createTracking>},
    {"UpdateTables", optionFlag<&QuenchOptions::updateTables>},
    {"DeliverData", optionFlag<&QuenchOptions::deliverData>},
    {"TrackRunOnceMigrations", optionFlag<&QuenchOptions::trackMigrations>},
    {"PruneObsoleteMigrationTracking", optionFlag<&QuenchOptions::pruneTracking>},
    {"PreventDrop", optionFlag<&QuenchOptions::preventDrop>},
    {"DropTablesRemovedFromProduct", dropFlag<&DropSwitches::tables>},
    {"DropColumnsRemovedFromProduct", dropFlag<&DropSwitches::columns>},
    {"DropIndexesRemovedFromProduct", dropFlag<&DropSwitches::indexes>},
    {"DropForeignKeysRemovedFromProduct", dropFlag<&DropSwitches::foreignKeys>},
    {"DropCheckConstraintsRemovedFromProduct", dropFlag<&DropSwitches::checks>},
    {"DropExcludeConstraintsRemovedFromProduct", dropFlag<&DropSwitches::excludeConstraints>},
    {"DropStatisticsRemovedFromProduct", dropFlag<&DropSwitches::statistics>},
    {"DropUnknownIndexes", dropFlag<&DropSwitches::unknownIndexes>},
    {"DropEventsRemovedFromProduct", warnUnsupported},
    {"DropPeriodsRemovedFromProduct", warnUnsupported},
    {"DropSchemaBoundDependents", warnUnsupported},
    {"ForceReKindle", warnUnsupported},
    {"Target:SkipUnchangedObjects", warnUnsupported},
    {"RebuildPolicyMode", warnUnsupported},
    {"RebuildPolicyThreshold", warnUnsupported},
    {"RebuildPolicyOnOrderMismatch", warnUnsupported},
    {"OnlineApply", warnUnsupported},
    {"ArtifactPath", warnUnsupported},
    {"ScrubArtifacts", warnUnsupported},
    {"FailureContextLines", warnUnsupported},
    {"LogHygiene", warnUnsupported, SettingForm::Section},
    {"Target:CompatEncoding", ignoreSetting},
    {"$schema", ignoreSetting},
});

// A slip in one of these names would deploy, or drop, what the user meant to hold back.
bool isSafeguard(const QString &key)
{
    return key == "WhatIfONLY" || key == "PreventDrop" || key.endsWith("RemovedFromProduct")
           || key == "Target:Databases" || key == "Target:Templates" || key == "Target:Schemas";
}

// The setting that a key names at the wrong level or cut short, such as "Target:WhatIf".
QString misplacedSetting(const QString &lastPart, const QStringList &names)
{
    constexpr qsizetype shortestTelling = 6;
    for (const QString &name : names) {
        if (lastPart.size() >= shortestTelling
            && name.section(':', -1).startsWith(lastPart, Qt::CaseInsensitive))
            return name;
    }
    return {};
}

Diagnostic unknownSetting(const SettingValue &value)
{
    QStringList names;
    for (const SettingKey &key : settingKeys)
        names << key.name;
    QStringList path = value.path;
    if (path.size() > 1 && !path.last().isEmpty() && path.last().front().isDigit())
        path.removeLast();
    const QString key = path.join(':');
    Diagnostic problem =
        warning("settings.unknown", Tr::tr("There is no such setting."), value.location);
    problem.object = value.label;
    const QString misplaced = misplacedSetting(path.last(), names);
    const QString meant = misplaced.isEmpty() ? closestSpelling(key, names) : misplaced;
    problem.hint =
        misplaced.isEmpty() ? spellingHint(key, names) : Tr::tr("Did you mean %1?").arg(misplaced);
    if (isSafeguard(meant))
        problem.severity = Severity::Error;
    return problem;
}

} // namespace

Result<Target> Settings::targetFor(Platform platform) const
{
    if (!target || target->host.isEmpty())
        return error("settings.target", Tr::tr("The settings name no server in Target:Server."));
    Target forPlatform = *target;
    forPlatform.platform = platform;
    if (!secondaryServers.isEmpty())
        forPlatform.options.insert("SecondaryServers", secondaryServers.join(','));
    return withDriverKeywords(forPlatform);
}

Result<Settings> loadSettings(const SettingsSources &sources)
{
    auto collected = collectSettingValues(sources);
    Diagnostics problems = collected.diagnostics();
    QList<SettingValue> values = *collected;
    values.removeIf([](const SettingValue &value) { return value.text.isEmpty(); });

    Settings settings;
    for (const SettingKey &key : settingKeys) {
        const Setting setting{{takeValuesOf(key.name, key.form, values), problems}, settings};
        if (!setting.values.isEmpty())
            key.apply(setting);
    }
    for (const SettingValue &value : values)
        problems << unknownSetting(value);
    if (hasErrors(problems))
        return problems;
    return {settings, problems};
}

} // namespace Quench
