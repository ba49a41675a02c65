#pragma once

#include "engine/settings/target.h"

#include <QStringList>

#include <memory>

// All that the convergence tests need of a platform. None of it may use the engine's dialect.
namespace Quench::Testing {

// A new, empty database, dropped at the end.
class TestedDatabase
{
public:
    virtual ~TestedDatabase() = default;

    virtual QString identificationScript() const = 0;
    virtual Target owner() const = 0;
    virtual Target reader() const = 0; // May read everything and write nothing.

    // The server's message, or nothing on success.
    virtual QString errorOf(const QString &sql) const = 0;
    // With "|" between cells and "NULL" for a null.
    virtual QStringList rows(const QString &sql) const = 0;
    virtual Status runInClient(const QString &script) const = 0;

    // The statements of the server's own dump, sorted, with the order of columns taken out.
    virtual QStringList structure() const = 0;
    // Every row of every table, in a stable order.
    virtual QStringList contents() const = 0;
};

struct TestedPlatform
{
    QString name; // As Product.json spells it. In lower case, the folder of its cases.
    int (*majorVersion)();
    std::unique_ptr<TestedDatabase> (*newDatabase)();
    QString flavour; // For cases that hold on only one of the platform's servers.
};

TestedPlatform testedPostgreSql();
TestedPlatform testedMySql();

} // namespace Quench::Testing
