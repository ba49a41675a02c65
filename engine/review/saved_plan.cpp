#include "engine/review/saved_plan.h"

#include "engine/base/atomic_file.h"
#include "engine/base/tr.h"
#include "engine/plan/plan_match.h"
#include "engine/report/json_input.h"
#include "engine/report/json_output.h"
#include "engine/state/content_digest.h"

#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>

namespace Quench {
namespace {

// The steps give a delivery's counts, but not its values.
QMap<QString, QString> contentDigests(const Plan &plan, const Package &package)
{
    QMap<QString, QString> digests;
    for (const TemplatePlan &part : plan.templates) {
        for (const DatabasePlan &database : part.databases) {
            for (const Step &step : database.steps) {
                if (step.delivery && !digests.contains(step.source.file))
                    digests.insert(step.source.file,
                                   digestOfFile(*package.files, step.source.file));
            }
        }
    }
    return digests;
}

QJsonObject savedPartOf(const Plan &plan, const Package &package, const QuenchOptions &options)
{
    QJsonObject contents;
    const QMap<QString, QString> digests = contentDigests(plan, package);
    for (const auto &[path, digest] : digests.asKeyValueRange())
        contents.insert(path, digest);
    return {{"templates", QJsonArray::fromStringList(options.templates)},
            {"databases", QJsonArray::fromStringList(options.databases)},
            {"schemas", QJsonArray::fromStringList(options.schemas)},
            {"shard", QJsonArray{options.shard.index, options.shard.count}},
            {"online", options.online},
            {"contents", contents}};
}

// The key that is not as it should be, or nothing.
QString readSavedPart(const QJsonObject &json, SavedPlan &saved)
{
    QuenchOptions &options = saved.options;
    for (const auto &[key, list] :
         {std::pair("templates", &options.templates), std::pair("databases", &options.databases),
          std::pair("schemas", &options.schemas)}) {
        if (!json[key].isArray())
            return key;
        *list = json[key].toVariant().toStringList();
    }
    options.shard = {json["shard"][0].toInt(), json["shard"][1].toInt()};
    if (options.shard.index < 1 || options.shard.index > options.shard.count)
        return "shard";
    options.online = json["online"].toBool();
    const QJsonObject contents = json["contents"].toObject();
    for (auto entry = contents.begin(); entry != contents.end(); ++entry)
        saved.contents.insert(entry.key(), entry.value().toString());
    return {};
}

} // namespace

Status savePlan(const QString &file, const Plan &plan, const Package &package,
                const QuenchOptions &options)
{
    if (plan.interrupted || plan.hasErrors())
        return error("plan.not-saved", Tr::tr("A plan that cannot be deployed is not saved."),
                     {file});
    if (plan.target.isEmpty())
        return error("plan.not-saved", Tr::tr("A plan for empty databases cannot be deployed."),
                     {file});
    if (QFileInfo(file).size() > 0 && !readVersionedJson(file, "plan", jsonFormatVersion).ok())
        return error("plan.not-saved", Tr::tr("This file holds something else, and is left alone."),
                     {file});
    QJsonObject json = QJsonDocument::fromJson(planToJson(plan)).object();
    json.insert("saved", savedPartOf(plan, package, options));
    return writeAtomically(file, QJsonDocument(json).toJson());
}

Result<SavedPlan> readSavedPlan(const QString &file)
{
    const Result<QJsonObject> json = readVersionedJson(file, "plan", jsonFormatVersion);
    if (!json.ok())
        return json.diagnostics();
    if (!json->contains("saved")) {
        Diagnostic unsaved = error(
            "plan.not-saved", Tr::tr("This is the report of a plan, not a saved plan."), {file});
        unsaved.hint = Tr::tr("Save one with quench plan --out, or with Save Plan in the window.");
        return unsaved;
    }
    const Result<Plan> plan = planFromJson(*json, file);
    if (!plan.ok())
        return plan.diagnostics();
    SavedPlan saved{file, *plan};
    if (const QString key = readSavedPart(json->value("saved").toObject(), saved); !key.isEmpty())
        return faultyKey(file, "saved/" + key);
    return saved;
}

QuenchOptions optionsToDeploy(const SavedPlan &saved, QuenchOptions options)
{
    for (const auto list :
         {&QuenchOptions::templates, &QuenchOptions::databases, &QuenchOptions::schemas}) {
        if ((options.*list).isEmpty())
            options.*list = saved.options.*list;
    }
    if (options.shard.count == 1)
        options.shard = saved.options.shard;
    options.online = options.online || saved.options.online;
    return options;
}

Diagnostics checkSavedPlan(const SavedPlan &saved, const Plan &now, const Package &package)
{
    if (saved.plan.product != now.product)
        return {error("plan.other-product",
                      Tr::tr("This is a plan for the product %1.").arg(saved.plan.product),
                      {saved.file})};
    Diagnostics problems = planMismatches(saved.plan, now);
    const QMap<QString, QString> digests = contentDigests(now, package);
    for (const auto &[path, digest] : digests.asKeyValueRange()) {
        if (saved.contents.value(path) == digest)
            continue;
        problems << stalePlan(Tr::tr("These are not the rows that were reviewed."));
        problems.last().location.file = path;
    }
    return problems;
}

} // namespace Quench
