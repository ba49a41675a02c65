#pragma once

#include "engine/dialect/soft_delete/code_specs.h"

namespace Quench {

enum class TypeClass { Boolean, Number, Moment, Other };

// Writes a platform's soft-delete code as scripts that can run again and again. Each definition
// holds `mark`, a plain identifier, in a place where the server keeps it.
class CodeWriter
{
public:
    virtual ~CodeWriter() = default;

    virtual TypeClass classOf(const QString &type) const = 0;
    // Whether a trigger may change a table that the statement which fired it is changing.
    virtual bool cascadesInCircles() const { return true; }
    virtual bool rollsBack(const Table & /*table*/) const { return true; }

    virtual QString trigger(const TriggerSpec &spec, const QString &mark) const = 0;
    virtual QString view(const ViewSpec &spec, const QString &mark) const = 0;
    virtual QString purge(const PurgeSpec &spec, const QString &mark) const = 0;

    // Gives the members of a DeployedObject for each object with the mark; the kind as a number.
    virtual QString markedObjectsQuery(const QString &mark) const = 0;
    virtual QString drop(const DeployedObject &object) const = 0;
};

} // namespace Quench
