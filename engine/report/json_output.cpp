#include "engine/report/json_output.h"

#include "engine/report/json_ids.h"
#include "engine/report/plan_summary.h"

#include <QJsonDocument>

namespace Quench {
namespace {

template<typename Item>
QJsonArray jsonArray(const QList<Item> &items, QJsonObject (*convert)(const Item &))
{
    QJsonArray array;
    for (const Item &item : items)
        array << convert(item);
    return array;
}

QJsonValue textOrNull(const QString &text)
{
    return text.isEmpty() ? QJsonValue() : text;
}

QJsonValue locationJson(const SourceLocation &location)
{
    if (location.file.isEmpty())
        return {};
    const auto known = [](int number) { return number > 0 ? number : QJsonValue(); };
    return QJsonObject{{"file", location.file},
                       {"line", known(location.line)},
                       {"column", known(location.column)}};
}

QJsonObject diagnosticJson(const Diagnostic &diagnostic)
{
    return {{"severity", idOf(diagnostic.severity)},
            {"code", diagnostic.code},
            {"message", diagnostic.message},
            {"source", locationJson(diagnostic.location)},
            {"object", textOrNull(diagnostic.object)},
            {"hint", textOrNull(diagnostic.hint)},
            {"serverCode", textOrNull(diagnostic.serverCode)}};
}

QJsonObject hazardJson(const Hazard &hazard)
{
    return {{"kind", hazardId(hazard.kind)}, {"detail", textOrNull(hazard.detail)}};
}

QJsonObject rowCheckJson(const RowCheck &check)
{
    return {{"effect", idOf(check.effect)},
            {"description", check.description},
            {"findSql", textOrNull(check.findSql)},
            {"count", check.count ? *check.count : QJsonValue()}};
}

QJsonObject rowCountsJson(const RowCounts &counts)
{
    return {{"inserts", counts.inserts}, {"updates", counts.updates}, {"deletes", counts.deletes}};
}

QJsonObject deliveryJson(const DeliveryDetail &delivery)
{
    return {{"mergeType", mergeTypeName(delivery.mergeType)},
            {"pass", delivery.pass},
            {"matchColumns", QJsonArray::fromStringList(delivery.matchColumns)},
            {"deferredColumns", QJsonArray::fromStringList(delivery.deferredColumns)},
            {"rowsInFile", delivery.rowsInFile},
            {"counts", delivery.counts ? rowCountsJson(*delivery.counts) : QJsonValue()}};
}

QJsonObject tableSizeJson(const TableSize &size)
{
    return {{"bytes", size.bytes},
            {"estimatedRows", size.estimatedRows < 0 ? QJsonValue() : size.estimatedRows}};
}

QJsonObject stepJson(const Step &step)
{
    return {{"stage", stageId(step.stage)},
            {"kind", idOf(step.kind)},
            {"action", idOf(step.action)},
            {"summary", step.summary},
            {"schema", textOrNull(step.object.schema)},
            {"object", textOrNull(step.object.name)},
            {"part", textOrNull(step.part)},
            {"source", locationJson(step.source)},
            {"statements", QJsonArray::fromStringList(step.statements)},
            {"fallback", QJsonArray::fromStringList(step.fallback)},
            {"before", textOrNull(step.before)},
            {"after", textOrNull(step.after)},
            {"note", textOrNull(step.note)},
            {"hazards", jsonArray(step.hazards, hazardJson)},
            {"lock", textOrNull(step.lock)},
            {"tableSize", step.tableSize ? tableSizeJson(*step.tableSize) : QJsonValue()},
            {"rowChecks", jsonArray(step.rowChecks, rowCheckJson)},
            {"delivery", step.delivery ? deliveryJson(*step.delivery) : QJsonValue()},
            {"pending", step.isPending()},
            {"needsConsent", step.needsConsent()},
            {"mayChange", step.mayChange},
            {"unsure", step.unsure}};
}

QJsonObject databasePlanJson(const DatabasePlan &database)
{
    return {{"name", textOrNull(database.database)},
            {"fromEmpty", database.fromEmpty},
            {"pending", database.isPending()},
            {"skipReason", textOrNull(database.skipReason)},
            {"steps", jsonArray(database.steps, stepJson)},
            {"diagnostics", jsonArray(database.diagnostics, diagnosticJson)}};
}

QJsonObject templatePlanJson(const TemplatePlan &plan)
{
    return {{"folder", plan.folder},
            {"name", plan.name},
            {"skipReason", textOrNull(plan.skipReason)},
            {"databases", jsonArray(plan.databases, databasePlanJson)}};
}

QJsonObject summaryJson(const PlanSummary &summary)
{
    const StepTotals &totals = summary.totals;
    QJsonObject hazards;
    for (auto hazard = totals.hazards.begin(); hazard != totals.hazards.end(); ++hazard)
        hazards.insert(hazardId(hazard.key()), hazard.value());
    return {{"databases", summary.databases},
            {"changing", summary.changing},
            {"upToDate", summary.upToDate},
            {"skipped", summary.skipped},
            {"refused", summary.refused},
            {"tableChanges", totals.tableChanges},
            {"migrations", totals.migrations},
            {"scripts", totals.scripts},
            {"rows", rowCountsJson(totals.rows)},
            {"needConsent", totals.needConsent},
            {"unsure", totals.unsure},
            {"hazards", hazards}};
}

QJsonObject databaseReportJson(const DatabaseReport &database)
{
    return {{"template", database.templateFolder},
            {"name", database.database},
            {"outcome", outcomeId(database.outcome)},
            {"skipReason", textOrNull(database.skipReason)},
            {"applied", jsonArray(database.applied, stepJson)},
            {"diagnostics", jsonArray(database.diagnostics, diagnosticJson)},
            {"milliseconds", static_cast<qint64>(database.duration.count())}};
}

} // namespace

QByteArray jsonDocument(const QString &kind, bool ok, const Diagnostics &diagnostics,
                        QJsonObject fields)
{
    fields.insert("formatVersion", jsonFormatVersion);
    fields.insert("kind", kind);
    fields.insert("ok", ok);
    fields.insert("diagnostics", jsonArray(diagnostics, diagnosticJson));
    return QJsonDocument(fields).toJson();
}

QByteArray planToJson(const Plan &plan)
{
    return jsonDocument("plan", !plan.hasErrors() && !plan.interrupted, plan.diagnostics,
                        {{"product", plan.product},
                         {"platform", platformId(plan.platform)},
                         {"target", textOrNull(plan.target)},
                         {"serverVersion", textOrNull(plan.serverVersion)},
                         {"minimumVersion", textOrNull(plan.minimumVersion)},
                         {"adminDatabase", textOrNull(plan.adminDatabase)},
                         {"pending", plan.isPending()},
                         {"interrupted", plan.interrupted},
                         {"summary", summaryJson(summarize(plan))},
                         {"before", jsonArray(plan.before, stepJson)},
                         {"templates", jsonArray(plan.templates, templatePlanJson)},
                         {"after", jsonArray(plan.after, stepJson)}});
}

QByteArray reportToJson(const RunReport &report)
{
    const bool ok = report.outcome == Outcome::Succeeded || report.outcome == Outcome::Skipped;
    return jsonDocument("report", ok, report.diagnostics,
                        {{"product", report.product},
                         {"target", report.target},
                         {"outcome", outcomeId(report.outcome)},
                         {"applied", jsonArray(report.applied, stepJson)},
                         {"databases", jsonArray(report.databases, databaseReportJson)},
                         {"milliseconds", static_cast<qint64>(report.duration.count())}});
}

QString platformId(Platform platform)
{
    switch (platform) {
    case Platform::PostgreSql:
        return "postgresql";
    case Platform::MySql:
        return "mysql";
    case Platform::SqlServer:
        break;
    }
    return "sqlserver";
}

} // namespace Quench
