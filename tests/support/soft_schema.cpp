#include "tests/support/soft_schema.h"

#include "engine/dialects/rules_registry.h"
#include "engine/edit/generating.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QUrl>

namespace Quench::Testing {
namespace {

QString softTablePath(const QString &name)
{
    return "Templates/Main/Tables/" + QString::fromLatin1(QUrl::toPercentEncoding(name).left(200))
           + ".json";
}

QJsonObject optionalNumber(const QString &name)
{
    return {{"Name", name}, {"DataType", "int"}, {"Nullable", true}};
}

} // namespace

SoftSchema::SoftSchema(const PackageBuilder &package, Platform platform)
    : flagKeys{{"DataType", "boolean"}, {"Default", "true"}}
    , m_package(package)
    , m_platform(platform)
{
    if (platform == Platform::SqlServer)
        flagKeys = {{"DataType", "bit"}, {"Default", "1"}};
    configure();
}

QJsonObject SoftSchema::table(const QString &name, const QStringList &parents) const
{
    const auto keyOf = [this](const QString &column) {
        const QString quoted = rulesFor(m_platform).quoteName(column);
        return hasTenants ? "tenant, " + quoted : quoted;
    };
    const QString tag = QString::number(qChecksum(name.toUtf8()));
    QJsonArray columns{QJsonObject{{"Name", "id"}, {"DataType", "int"}}};
    QJsonArray keys;
    for (const QString &parent : parents) {
        const QString column = parent.contains(':') ? parent.section(':', 0, 0) : parent + "_id";
        columns << optionalNumber(column);
        keys << QJsonObject{{"Name", QString("fk_%1_%2").arg(tag).arg(keys.size())},
                            {"Columns", keyOf(column)},
                            {"RelatedTable", parent.section(':', -1)},
                            {"RelatedColumns", keyOf("id")}};
    }
    if (hasTenants)
        columns << QJsonObject{{"Name", "tenant"}, {"DataType", "int"}, {"Default", "1"}};
    columns << withKey(flagKeys, "Name", "record_active") << optionalNumber("record_updated_by");
    if (m_platform != Platform::SqlServer) {
        columns << QJsonObject{
            {"Name", "record_valid_from"},
            {"DataType", m_platform == Platform::MySql ? "datetime(6)" : "timestamptz"},
            {"Default", "CURRENT_TIMESTAMP(6)"}};
    }
    const QJsonObject primaryKey{{"Name", m_platform == Platform::MySql ? "PRIMARY" : "pk_" + tag},
                                 {"PrimaryKey", true},
                                 {"IndexColumns", keyOf("id")}};
    return {{"Name", name},
            {"Columns", columns},
            {"Indexes", QJsonArray{primaryKey}},
            {"ForeignKeys", keys},
            {"IsTemporal", m_platform == Platform::SqlServer}};
}

void SoftSchema::write(const QJsonObject &table) const
{
    m_package.write(softTablePath(table["Name"].toString()), QJsonDocument(table).toJson());
}

void SoftSchema::add(const QString &name, const QStringList &parents) const
{
    write(table(name, parents));
}

void SoftSchema::remove(const QString &name) const
{
    m_package.remove(softTablePath(name));
}

void SoftSchema::configure(QByteArray members) const
{
    m_package.write("schema-tools.json",
                    "{\"validate\": false, " + members.replace('`', '"') + '}');
}

QString SoftSchema::generate() const
{
    const Result<Generation> generation = generateCode(*m_package.load());
    if (!generation.ok())
        return generation.errorText();
    return FileHistory(m_package.path(), QDir::tempPath())
        .apply(writeGenerated(*generation))
        .errorText();
}

QJsonObject withColumn(QJsonObject table, const QString &name, const QJsonObject &keys)
{
    QJsonArray columns = table["Columns"].toArray();
    qsizetype place = 0;
    while (place < columns.size() && columns[place].toObject()["Name"] != name)
        ++place;
    if (place < columns.size())
        columns.removeAt(place);
    if (!keys.isEmpty())
        columns.insert(place, keys.contains("Name") ? keys : withKey(keys, "Name", name));
    return withKey(std::move(table), "Columns", columns);
}

QJsonObject withKey(QJsonObject object, const QString &key, const QJsonValue &value)
{
    object.insert(key, value);
    return object;
}

} // namespace Quench::Testing
