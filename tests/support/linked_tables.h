#pragma once

#include "tests/support/package_builder.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace Quench::Testing {

// The JSON of a table with the key "id", and a column and a foreign key for each parent.
inline QJsonObject linkedTable(const QString &name, const QStringList &parents = {},
                               const QStringList &textColumns = {})
{
    QJsonArray columns{QJsonObject{{"Name", "id"}, {"DataType", "int"}}};
    QJsonArray keys;
    for (const QString &parent : parents) {
        const QString column = "ref" + QString::number(keys.size());
        columns << QJsonObject{{"Name", column}, {"DataType", "int"}};
        keys << QJsonObject{{"Name", name + '_' + column},
                            {"Columns", column},
                            {"RelatedTable", parent},
                            {"RelatedColumns", "id"}};
    }
    for (const QString &column : textColumns)
        columns << QJsonObject{{"Name", column}, {"DataType", "varchar(20)"}, {"Nullable", true}};
    const QJsonObject primaryKey{
        {"Name", name + "_pk"}, {"PrimaryKey", true}, {"IndexColumns", "id"}};
    return {{"Name", name},
            {"Columns", columns},
            {"Indexes", QJsonArray{primaryKey}},
            {"ForeignKeys", keys}};
}

inline QJsonObject withMember(QJsonObject object, const QString &key, const QJsonValue &value)
{
    object.insert(key, value);
    return object;
}

// A product "Shop" whose templates are made as tables are added to them.
class TablesPackage : public PackageBuilder
{
public:
    explicit TablesPackage(QString platform = "PostgreSQL")
        : m_platform(std::move(platform))
    {
    }

    void add(const QJsonObject &table, const QString &part = "Main")
    {
        if (!m_templates.contains(part)) {
            m_templates << part;
            writeJson("Product.json",
                      {{"Name", "Shop"}, {"Platform", m_platform}, {"TemplateOrder", m_templates}});
            writeJson("Templates/" + part + "/Template.json",
                      {{"Name", part}, {"DatabaseIdentificationScript", "SELECT 'shop'"}});
        }
        writeJson(
            QString("Templates/%1/Tables/%2.json").arg(part).arg(++m_tables, 4, 10, QChar('0')),
            table);
    }

private:
    void writeJson(const QString &file, const QJsonObject &object) const
    {
        write(file, QJsonDocument(object).toJson());
    }

    QString m_platform;
    QJsonArray m_templates;
    int m_tables = 0;
};

} // namespace Quench::Testing
