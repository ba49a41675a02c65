#include "engine/report/json_input.h"

#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"
#include "engine/report/json_ids.h"
#include "engine/report/json_output.h"

#include <QFile>
#include <QJsonDocument>

namespace Quench {
namespace {

template<typename Enum>
std::optional<Enum> valueWithId(const QString &id, Enum last, QString (*idOfValue)(Enum))
{
    for (int value = 0; value <= static_cast<int>(last); ++value) {
        if (idOfValue(static_cast<Enum>(value)) == id)
            return static_cast<Enum>(value);
    }
    return std::nullopt;
}

// Remembers what was missing or of the wrong type, as QJsonValue would only give 0.
class ReportReader
{
public:
    QString firstFaultyKey() const { return m_faultyKey; }

    RunReport report(const QJsonObject &json)
    {
        RunReport read{.product = text(at(json, "product")),
                       .target = text(at(json, "target")),
                       .outcome = choice(at(json, "outcome"), Outcome::Stopped, outcomeId),
                       .applied = steps(at(json, "applied")),
                       .diagnostics = diagnostics(at(json, "diagnostics")),
                       .duration = std::chrono::milliseconds(number(at(json, "milliseconds")))};
        for (const auto &entry : list(at(json, "databases")))
            read.databases << database(entry.toObject());
        return read;
    }

    Plan plan(const QJsonObject &json)
    {
        Plan read{.product = text(at(json, "product")),
                  .target = text(at(json, "target")),
                  .before = plannedSteps(at(json, "before")),
                  .after = plannedSteps(at(json, "after"))};
        for (const auto &entry : list(at(json, "templates"))) {
            TemplatePlan &part = read.templates.emplace_back();
            part.folder = text(at(entry, "folder"));
            for (const auto &database : list(at(entry, "databases"))) {
                part.databases.append({.templateFolder = part.folder,
                                       .database = text(at(database, "name")),
                                       .fromEmpty = at(database, "fromEmpty").toBool(),
                                       .steps = plannedSteps(at(database, "steps"))});
            }
        }
        return read;
    }

private:
    QList<Step> plannedSteps(const QJsonValue &entries)
    {
        QList<Step> read = steps(entries);
        for (qsizetype i = 0; i < read.size(); ++i) {
            const QJsonValue json = entries[i];
            for (const auto &statement : list(at(json, "statements")))
                read[i].statements << text(statement);
            for (const auto &statement : list(at(json, "fallback")))
                read[i].fallback << text(statement);
            if (at(json, "needsConsent").toBool())
                read[i].hazards << Hazard{HazardKind::LosesData};
        }
        return read;
    }

    QJsonValue at(const QJsonValue &object, const char *key)
    {
        m_key = key;
        return object[QLatin1String(key)];
    }

    void expect(bool condition)
    {
        if (!condition && m_faultyKey.isEmpty())
            m_faultyKey = m_key;
    }

    QString text(const QJsonValue &json)
    {
        expect(json.isString() || json.isNull());
        return json.toString();
    }

    qint64 number(const QJsonValue &json)
    {
        expect(json.toInteger(-1) >= 0);
        return json.toInteger();
    }

    QJsonArray list(const QJsonValue &json)
    {
        expect(json.isArray());
        return json.toArray();
    }

    template<typename Enum>
    Enum choice(const QJsonValue &json, Enum last, QString (*idOfValue)(Enum))
    {
        const std::optional<Enum> value = valueWithId(json.toString(), last, idOfValue);
        expect(value.has_value());
        return value.value_or(last);
    }

    static SourceLocation location(const QJsonValue &json)
    {
        return {json["file"].toString(), json["line"].toInt(), json["column"].toInt()};
    }

    DatabaseReport database(const QJsonObject &json)
    {
        return {.templateFolder = text(at(json, "template")),
                .database = text(at(json, "name")),
                .outcome = choice(at(json, "outcome"), Outcome::Stopped, outcomeId),
                .skipReason = text(at(json, "skipReason")),
                .applied = steps(at(json, "applied")),
                .diagnostics = diagnostics(at(json, "diagnostics")),
                .duration = std::chrono::milliseconds(number(at(json, "milliseconds")))};
    }

    Diagnostics diagnostics(const QJsonValue &entries)
    {
        Diagnostics read;
        for (const auto &entry : list(entries)) {
            const QJsonObject json = entry.toObject();
            read.append({.severity = choice(at(json, "severity"), Severity::Error, idOf),
                         .code = text(at(json, "code")),
                         .message = text(at(json, "message")),
                         .location = location(json["source"]),
                         .object = text(at(json, "object")),
                         .hint = text(at(json, "hint")),
                         .serverCode = text(at(json, "serverCode"))});
        }
        return read;
    }

    std::optional<DeliveryDetail> delivery(const QJsonValue &json)
    {
        if (!json.isObject())
            return std::nullopt;
        DeliveryDetail read{.mergeType = choice(at(json, "mergeType"),
                                                MergeType::InsertUpdateDelete, mergeTypeName),
                            .pass = static_cast<int>(number(at(json, "pass"))),
                            .matchColumns = json["matchColumns"].toVariant().toStringList(),
                            .deferredColumns = json["deferredColumns"].toVariant().toStringList(),
                            .rowsInFile = number(at(json, "rowsInFile"))};
        if (const QJsonValue counts = json["counts"]; counts.isObject()) {
            read.counts = {number(at(counts, "inserts")), number(at(counts, "updates")),
                           number(at(counts, "deletes"))};
        }
        return read;
    }

    QList<Step> steps(const QJsonValue &entries)
    {
        QList<Step> read;
        for (const auto &entry : list(entries)) {
            const QJsonObject json = entry.toObject();
            read.append({.stage = choice(at(json, "stage"), Stage::ProductVersionStamp, stageId),
                         .kind = choice(at(json, "kind"), StepKind::Bookkeeping, idOf),
                         .action = choice(at(json, "action"), StepAction::Deliver, idOf),
                         .summary = text(at(json, "summary")),
                         .object = {text(at(json, "schema")), text(at(json, "object"))},
                         .part = text(at(json, "part")),
                         .source = location(json["source"]),
                         .delivery = delivery(json["delivery"])});
        }
        return read;
    }

    const char *m_key = ""; // The last that was read.
    QString m_faultyKey;
};

} // namespace

Diagnostic faultyKey(const QString &file, const QString &key)
{
    return error("stored.damaged", Tr::tr("It is damaged: \"%1\" is missing or wrong.").arg(key),
                 {file});
}

Result<QJsonObject> readVersionedJson(const QString &file, const QString &kind, int newestVersion)
{
    QFile device(file);
    if (!device.open(QIODevice::ReadOnly))
        return error("stored.read", device.errorString(), {file});
    const Result<QByteArray> bytes = decodeToUtf8(device.readAll(), file);
    if (!bytes.ok())
        return bytes.diagnostics();
    QJsonParseError fault;
    const QJsonObject root = QJsonDocument::fromJson(*bytes, &fault).object();
    if (fault.error != QJsonParseError::NoError) {
        const auto line = static_cast<int>(bytes->left(fault.offset).count('\n')) + 1;
        return error("stored.damaged", Tr::tr("It is damaged: %1.").arg(fault.errorString()),
                     {file, line});
    }
    const int version = root["formatVersion"].toInt();
    if (version > newestVersion)
        return error("stored.version", Tr::tr("A newer Quench Studio wrote it."), {file});
    if (const QString found = root["kind"].toString();
        version >= 1 && !found.isEmpty() && found != kind)
        return error("stored.kind",
                     Tr::tr("This is a %1 file, where a %2 file is needed.").arg(found, kind),
                     {file});
    if (version < 1 || root["kind"] != kind)
        return faultyKey(file, version < 1 ? "formatVersion" : "kind");
    return root;
}

Result<RunReport> readReport(const QString &file)
{
    const Result<QJsonObject> json = readVersionedJson(file, "report", jsonFormatVersion);
    if (!json.ok())
        return json.diagnostics();
    ReportReader reader;
    RunReport report = reader.report(*json);
    if (!reader.firstFaultyKey().isEmpty())
        return faultyKey(file, reader.firstFaultyKey());
    return report;
}

Result<Plan> planFromJson(const QJsonObject &json, const QString &file)
{
    ReportReader reader;
    Plan plan = reader.plan(json);
    if (!reader.firstFaultyKey().isEmpty())
        return faultyKey(file, reader.firstFaultyKey());
    return plan;
}

std::optional<Outcome> outcomeWithId(const QString &id)
{
    return valueWithId(id, Outcome::Stopped, outcomeId);
}

} // namespace Quench
