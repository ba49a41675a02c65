#pragma once

#include "engine/model/declaration.h"
#include "engine/model/object_name.h"

#include <QStringList>

namespace Quench::SqlServer {

constexpr QStringView descriptionProperty = u"MS_Description";

// What an extended property is on, in the words of sp_addextendedproperty.
struct PropertyHolder
{
    ObjectName object;
    QString type = "TABLE";
    QString partType; // Empty for the object itself.
    QString part;

    PropertyHolder withPart(const QString &level, const QString &name) const
    {
        return {object, type, level, name};
    }
};

QString addPropertySql(const PropertyHolder &holder, const QString &name, const QString &value);
// These two work whether or not it is there.
QString setPropertySql(const PropertyHolder &holder, const QString &name, const QString &value);
QString dropPropertySql(const PropertyHolder &holder, const QString &name);

QStringList addPropertiesSql(const PropertyHolder &holder, const ExtendedProperties &properties);

// For something just made: its comment and its other properties.
template<typename Made>
QStringList addPropertiesSql(const PropertyHolder &holder, const Made &made)
{
    ExtendedProperties all = made.properties;
    if (made.comment && !made.comment->isEmpty())
        all.insert(descriptionProperty.toString(), *made.comment);
    return addPropertiesSql(holder, all);
}

} // namespace Quench::SqlServer
