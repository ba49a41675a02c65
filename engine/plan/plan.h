#pragma once

#include "engine/model/platform.h"
#include "engine/plan/step.h"

namespace Quench {

struct DatabasePlan
{
    QString templateFolder;
    QString database; // Empty when the plan is `fromEmpty`.
    // No database was read: there was no connection, or an earlier template may yet create it.
    bool fromEmpty = false;
    QString skipReason; // Set when the database is left out, such as for being read-only.
    QList<Step> steps;  // In the order they run.
    // An error here refuses this database. Missing consent is not among them: see Step.
    Diagnostics diagnostics;

    QString secondary; // Its server, unless that is the primary. `database` then begins with it.

    bool isPending() const;
};

struct TemplatePlan
{
    QString folder;
    QString name;
    QString skipReason;
    QList<DatabasePlan> databases;
};

struct Plan
{
    QString product;
    Platform platform = Platform::PostgreSql;
    QString target; // A URL without its password; empty without a connection.
    QString serverVersion;
    QString minimumVersion;
    QString adminDatabase; // Where `before` and `after` run.
    QList<Step> before;
    QList<TemplatePlan> templates;
    QList<Step> after;
    Diagnostics diagnostics; // Of the run as a whole. An error here refuses all of it.
    bool interrupted = false;

    bool isPending() const;
    bool hasErrors() const; // Its own or any database's.
};

// Names one destructive step of one database, for QuenchOptions::consentedSteps.
QString consentKey(const DatabasePlan &database, const Step &step);

} // namespace Quench
