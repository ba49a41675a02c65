#include "engine/base/tr.h"
#include "engine/dialects/postgresql/definitions.h"
#include "engine/dialects/postgresql/render_context.h"
#include "engine/dialects/postgresql/sql_text.h"

namespace Quench::Postgres {
namespace {

bool hasCheck(const DomainType &domain, const CheckConstraint &check)
{
    const CheckConstraint *namesake = findNamed(domain.checks, check.name);
    return namesake && namesake->expression == check.expression;
}

// Of the tables that the package declares. The server checks the others as it makes the change.
QList<RowCheck> domainChecks(const RenderContext &context, const QStringList &predicates)
{
    QList<RowCheck> checks;
    for (const Table &table : context.pair.current().schema.tables) {
        for (const Column &column : table.columns) {
            if (column.inherited || !namesType(column.type, context.change.object))
                continue;
            for (const QString &predicate : predicates)
                checks << valuesFailingDomain({context.pair, table.name}, column, predicate);
        }
    }
    return checks;
}

} // namespace

Steps render(const RenderContext &context, const CreateEnum &change)
{
    QStringList labels;
    for (const QString &label : change.type.labels)
        labels << literal(label);
    return {context.step(
        {"CREATE TYPE " + context.target() + " AS ENUM (" + labels.join(", ") + ')'}, Lock::None)};
}

Steps render(const RenderContext &context, const AddEnumLabel &change)
{
    QString sql = "ALTER TYPE " + context.target() + " ADD VALUE " + literal(change.label);
    if (!change.before.isEmpty())
        sql += " BEFORE " + literal(change.before);
    Step step = context.step({sql}, Lock::None);
    step.commit = Commit::Separately; // A label cannot be used until it is committed.
    step.hazards << Hazard{HazardKind::Irreversible, Tr::tr("PostgreSQL cannot remove a label.")};
    return {step};
}

Steps render(const RenderContext &context, const CreateDomain &change)
{
    return {context.step(
        {"CREATE DOMAIN " + context.target() + " AS " + domainDefinition(change.domain)},
        Lock::None)};
}

Steps render(const RenderContext &context, const AlterDomain &change)
{
    const DomainType &current = change.current;
    const DomainType &desired = change.desired;
    const QString alter = "ALTER DOMAIN " + context.target() + ' ';
    QStringList statements;
    QStringList demands;
    if (current.defaultSql != desired.defaultSql)
        statements << alter
                          + (desired.defaultSql.isEmpty() ? "DROP DEFAULT"
                                                          : "SET DEFAULT " + desired.defaultSql);
    if (current.notNull != desired.notNull)
        statements << alter + (desired.notNull ? "SET NOT NULL" : "DROP NOT NULL");
    if (desired.notNull && !current.notNull)
        demands << "VALUE IS NOT NULL";
    for (const CheckConstraint &check : current.checks) {
        if (!hasCheck(desired, check))
            statements << alter + "DROP CONSTRAINT " + quoted(check.name);
    }
    for (const CheckConstraint &check : desired.checks) {
        if (hasCheck(current, check))
            continue;
        statements << alter + "ADD CONSTRAINT " + quoted(check.name) + ' ' + checkDefinition(check);
        demands << check.expression;
    }
    Step step = context.step(statements, Lock::None);
    step.before = domainDefinition(current);
    step.after = domainDefinition(desired);
    step.rowChecks = domainChecks(context, demands);
    if (!demands.isEmpty()) {
        step.lock = "SHARE";
        step.hazards << Hazard{
            HazardKind::BlocksWrites,
            Tr::tr("Of every table that uses the domain, until it has been read.")};
    }
    return {step};
}

Steps render(const RenderContext &context, const CreateSequence &change)
{
    return {context.step(
        {"CREATE SEQUENCE " + context.target() + ' ' + sequenceOptions(change.sequence)},
        Lock::None)};
}

// START WITH only notes where a restart would begin: the sequence keeps its position.
Steps render(const RenderContext &context, const AlterSequence &change)
{
    Step step = context.step(
        {"ALTER SEQUENCE " + context.target() + ' ' + sequenceOptions(change.desired)}, Lock::None);
    step.lock = "SHARE ROW EXCLUSIVE";
    step.before = sequenceOptions(change.current);
    step.after = sequenceOptions(change.desired);
    return {step};
}

} // namespace Quench::Postgres
