#pragma once

#include <QHashFunctions>
#include <QString>

#include <tuple>

namespace Quench {

// Both parts are unquoted. The schema is empty on platforms that have none.
struct ObjectName
{
    QString schema;
    QString name;

    // For people, never for SQL.
    QString toText() const { return schema.isEmpty() ? name : schema + '.' + name; }

    bool operator==(const ObjectName &) const = default;
    bool operator<(const ObjectName &other) const
    {
        return std::tie(schema, name) < std::tie(other.schema, other.name);
    }
};

inline size_t qHash(const ObjectName &object, size_t seed = 0)
{
    return qHashMulti(seed, object.schema, object.name);
}

} // namespace Quench
