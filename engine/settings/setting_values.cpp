#include "engine/settings/setting_values.h"

#include "engine/base/json.h"
#include "engine/base/tr.h"

#include <QDir>

namespace Quench {
namespace {

QString findSettingsFile(const QStringList &folders)
{
    for (const QString &folder : folders) {
        for (const char *name : {"SchemaQuench.settings.json", "appsettings.json"}) {
            // Name filters ignore case.
            const QStringList found = QDir(folder).entryList({name}, QDir::Files);
            if (!found.isEmpty())
                return QDir(folder).filePath(found.first());
        }
    }
    return {};
}

struct ValueCollector
{
    QList<SettingValue> values;
    Diagnostics problems;

    void addFile(const QString &path)
    {
        QFile file(path);
        if (!file.open(QIODevice::ReadOnly)) {
            problems << error("settings.file",
                              Tr::tr("The settings cannot be read: %1").arg(file.errorString()),
                              {path});
            return;
        }
        const qint64 limit = std::min(file.size(), JsonDocument::maxBytes) + 1;
        const auto document =
            JsonDocument::parse(file.isSequential() ? file.readAll() : file.read(limit), path);
        if (!document.ok())
            problems << document.diagnostics();
        else if (document->root().kind != JsonKind::Object)
            problems << error("json.type", Tr::tr("The settings must be a JSON object."),
                              {path, 1});
        else
            addJson(document->root(), {}, path);
    }

    void addJson(const JsonValue &value, const QStringList &path, const QString &file)
    {
        if (value.isScalar()) {
            values << SettingValue{
                path, value.text(), TokenOrigin::SettingsFile, {file, value.line}, path.join(':')};
        }
        QSet<QString> seen;
        for (const JsonValue &child : value.children) {
            const QString key =
                value.kind == JsonKind::Array ? QString::number(seen.size()) : child.key();
            if (seen.contains(key.toLower())) {
                problems << error("json.duplicate-key", Tr::tr("\"%1\" is set twice.").arg(key),
                                  {file, child.line});
            }
            seen << key.toLower();
            if (path.isEmpty() && child.hasKey("SmithySettings") && !child.isScalar())
                addJson(child, path, file);
            else
                addJson(child, path + key.split(':'), file);
        }
    }

    void addEnvironment(const QProcessEnvironment &environment, const QString &prefix)
    {
        QStringList names = environment.keys();
        // Shorter first, so that item 2 of a list comes before item 10.
        std::ranges::sort(names, {},
                          [](const QString &name) { return std::pair(name.size(), name); });
        for (const QString &name : names) {
            if (!name.startsWith(prefix, Qt::CaseInsensitive))
                continue;
            values << SettingValue{pathOf(name.sliced(prefix.size())),
                                   environment.value(name),
                                   TokenOrigin::Environment,
                                   {},
                                   name};
        }
    }

    void addAssignment(const QString &assignment)
    {
        const qsizetype equals = assignment.indexOf('=');
        if (equals <= 0) {
            // The text is not repeated: it may be a password.
            problems << error("settings.value", Tr::tr("A setting is written Key=value."));
            return;
        }
        const QString key = assignment.first(equals);
        values << SettingValue{
            pathOf(key), assignment.sliced(equals + 1), TokenOrigin::CommandLine, {}, key};
    }

    static QStringList pathOf(QString key)
    {
        while (key.startsWith('_'))
            key.remove(0, 1);
        return key.replace("__", ":").split(':');
    }
};

} // namespace

Result<QList<SettingValue>> collectSettingValues(const SettingsSources &sources)
{
    ValueCollector collector;
    const QString file =
        sources.file.isEmpty() ? findSettingsFile(sources.searchFolders) : sources.file;
    if (!file.isEmpty())
        collector.addFile(file);
    collector.addEnvironment(sources.environment, "QuenchSettings_");
    collector.addEnvironment(sources.environment, "SmithySettings_");
    for (const QString &assignment : sources.assignments)
        collector.addAssignment(assignment);
    return {collector.values, collector.problems};
}

} // namespace Quench
