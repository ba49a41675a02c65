#pragma once

#include "tests/support/package_builder.h"

#include <QJsonObject>

namespace Quench::Testing {

// Writes soft-delete tables into a package's template "Main".
class SoftSchema
{
public:
    SoftSchema(const PackageBuilder &package, Platform platform);

    // It has the key `id`, the flag, the updater and the stamp. The parent "users" gives it the
    // column users_id; "boss:staff" gives it the column boss.
    QJsonObject table(const QString &name, const QStringList &parents = {}) const;
    void write(const QJsonObject &table) const;
    void add(const QString &name, const QStringList &parents = {}) const;
    void remove(const QString &name) const;

    // The members of schema-tools.json, with a backtick for each double quote. Conventions are not
    // checked.
    void configure(QByteArray members = {}) const;

    // Writes the generated files, and gives the errors.
    QString generate() const;

    bool hasTenants = false; // Every key then begins with the column tenant, which is 1 by default.
    QJsonObject flagKeys;    // Those of the flag's column, but for its name.

private:
    const PackageBuilder &m_package;
    Platform m_platform;
};

// The table with other keys for one column, which is added if need be. No keys take it out.
QJsonObject withColumn(QJsonObject table, const QString &name, const QJsonObject &keys);
QJsonObject withKey(QJsonObject object, const QString &key, const QJsonValue &value);

} // namespace Quench::Testing
