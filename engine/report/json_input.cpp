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

// Remembers whether anything was missing or of the wrong type, as QJsonValue would only give 0.
class ReportReader
{
public:
    bool isSound() const { return m_isSound; }

    RunReport report(const QJsonObject &json)
    {
        RunReport read{.product = text(json["product"]),
                       .target = text(json["target"]),
                       .outcome = choice(json["outcome"], Outcome::Stopped, outcomeId),
                       .applied = steps(json["applied"]),
                       .diagnostics = diagnostics(json["diagnostics"]),
                       .duration = std::chrono::milliseconds(number(json["milliseconds"]))};
        for (const auto &entry : list(json["databases"]))
            read.databases << database(entry.toObject());
        return read;
    }

private:
    void expect(bool condition) { m_isSound = m_isSound && condition; }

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
        return {.templateFolder = text(json["template"]),
                .database = text(json["name"]),
                .outcome = choice(json["outcome"], Outcome::Stopped, outcomeId),
                .skipReason = text(json["skipReason"]),
                .applied = steps(json["applied"]),
                .diagnostics = diagnostics(json["diagnostics"]),
                .duration = std::chrono::milliseconds(number(json["milliseconds"]))};
    }

    Diagnostics diagnostics(const QJsonValue &entries)
    {
        Diagnostics read;
        for (const auto &entry : list(entries)) {
            const QJsonObject json = entry.toObject();
            read.append({.severity = choice(json["severity"], Severity::Error, idOf),
                         .code = text(json["code"]),
                         .message = text(json["message"]),
                         .location = location(json["source"]),
                         .object = text(json["object"]),
                         .hint = text(json["hint"]),
                         .serverCode = text(json["serverCode"])});
        }
        return read;
    }

    std::optional<DeliveryDetail> delivery(const QJsonValue &json)
    {
        if (!json.isObject())
            return std::nullopt;
        DeliveryDetail read{
            .mergeType = choice(json["mergeType"], MergeType::InsertUpdateDelete, mergeTypeName),
            .pass = static_cast<int>(number(json["pass"])),
            .matchColumns = json["matchColumns"].toVariant().toStringList(),
            .deferredColumns = json["deferredColumns"].toVariant().toStringList(),
            .rowsInFile = number(json["rowsInFile"])};
        if (const QJsonValue counts = json["counts"]; counts.isObject()) {
            read.counts = {number(counts["inserts"]), number(counts["updates"]),
                           number(counts["deletes"])};
        }
        return read;
    }

    QList<Step> steps(const QJsonValue &entries)
    {
        QList<Step> read;
        for (const auto &entry : list(entries)) {
            const QJsonObject json = entry.toObject();
            read.append({.stage = choice(json["stage"], Stage::ProductVersionStamp, stageId),
                         .kind = choice(json["kind"], StepKind::Bookkeeping, idOf),
                         .action = choice(json["action"], StepAction::Deliver, idOf),
                         .summary = text(json["summary"]),
                         .object = {text(json["schema"]), text(json["object"])},
                         .part = text(json["part"]),
                         .source = location(json["source"]),
                         .delivery = delivery(json["delivery"])});
        }
        return read;
    }

    bool m_isSound = true;
};

} // namespace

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
    if (version < 1 || root["kind"] != kind) {
        return error("stored.damaged", Tr::tr("It is damaged: its version or kind is wrong."),
                     {file});
    }
    return root;
}

Result<RunReport> readReport(const QString &file)
{
    const Result<QJsonObject> json = readVersionedJson(file, "report", jsonFormatVersion);
    if (!json.ok())
        return json.diagnostics();
    ReportReader reader;
    RunReport report = reader.report(*json);
    if (!reader.isSound()) {
        return error("stored.damaged", Tr::tr("It is damaged: a value is missing or wrong."),
                     {file});
    }
    return report;
}

std::optional<Outcome> outcomeWithId(const QString &id)
{
    return valueWithId(id, Outcome::Stopped, outcomeId);
}

} // namespace Quench
