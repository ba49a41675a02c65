#include "engine/base/tr.h"
#include "engine/dialects/postgresql/definitions.h"
#include "engine/dialects/postgresql/render_context.h"
#include "engine/dialects/postgresql/sql_text.h"

namespace Quench::Postgres {
namespace {

// A foreign key or a check on its way in.
struct NewConstraint
{
    QString name;
    QString definition;
    std::optional<QString> comment;
    bool validated = true;
    Lock lock = Lock::AccessExclusive;
    bool canValidateLater = true;
};

// In a transaction of its own, or the stronger locks of its neighbours would last for its scan.
Step validateConstraint(const RenderContext &context, const QString &name)
{
    Step step = context.step({context.alterTable() + "VALIDATE CONSTRAINT " + quoted(name)},
                             Lock::ShareUpdateExclusive, Work::Scan);
    if (context.goesOnline())
        step.commit = Commit::Separately;
    return step;
}

Steps addConstraint(const RenderContext &context, const NewConstraint &constraint)
{
    const bool inTwoSteps =
        constraint.validated && constraint.canValidateLater && context.goesOnline();
    const bool scans = constraint.validated && !inTwoSteps;
    QStringList statements{context.alterTable() + "ADD CONSTRAINT " + quoted(constraint.name) + ' '
                           + constraint.definition + (scans ? "" : " NOT VALID")};
    statements << commentIfAny("CONSTRAINT " + quoted(constraint.name) + " ON " + context.target(),
                               constraint.comment);
    Step add = context.step(statements, constraint.lock, scans ? Work::Scan : Work::Brief);
    add.after = constraint.definition;
    if (!inTwoSteps)
        return {add};
    add.commit = Commit::Separately;
    Step validate = validateConstraint(context, constraint.name);
    validate.summary = Tr::tr("Validate %1").arg(add.part);
    return {add, validate};
}

Step dropConstraint(const RenderContext &context, const QString &name, const QString &definition)
{
    Step step = context.step({context.alterTable() + "DROP CONSTRAINT " + quoted(name)},
                             Lock::AccessExclusive);
    step.before = definition;
    return step;
}

} // namespace

// Online, a validated check first proves that there is no NULL, so that SET NOT NULL need not scan.
Steps renderNotNull(const RenderContext &context, const Column &column)
{
    const QString name = quoted(column.name);
    const QString tighten = context.alterTable() + "ALTER COLUMN " + name + " SET NOT NULL";
    Steps steps;
    if (context.goesOnline()) {
        const QString scaffold = scaffoldingPrefix.toString() + "not_null";
        steps = addConstraint(context, {scaffold, "CHECK (" + name + " IS NOT NULL)"});
        steps.first().summary = Tr::tr("Refuse new NULLs in %1").arg(column.name);
        steps << context.step(
            {tighten, context.alterTable() + "DROP CONSTRAINT " + quoted(scaffold)},
            Lock::AccessExclusive);
        steps.last().commit = Commit::Separately;
    } else {
        steps << context.step({tighten}, Lock::AccessExclusive, Work::Scan);
    }
    context.check(steps.first(), [&] { return nullsIn(context.checked(), column.name); });
    return steps;
}

Steps render(const RenderContext &context, const AddForeignKey &change)
{
    const ForeignKey &key = change.key;
    const bool canValidateLater = !context.isPartitioned() || context.server.majorVersion >= 18;
    Steps steps =
        addConstraint(context, {key.name, foreignKeyDefinition(key), key.comment, key.validated,
                                Lock::ShareRowExclusive, canValidateLater});
    if (key.validated)
        context.check(steps.first(), [&] { return orphansOf(context.checked(), key); });
    return steps;
}

Steps render(const RenderContext &context, const DropForeignKey &change)
{
    return {dropConstraint(context, change.key.name, foreignKeyDefinition(change.key))};
}

Steps render(const RenderContext &context, const RenameForeignKey &change)
{
    Step step = context.step({context.alterTable() + "RENAME CONSTRAINT " + quoted(change.from)
                              + " TO " + quoted(change.key.name)},
                             Lock::AccessExclusive);
    step.before = change.from;
    step.after = change.key.name;
    return {step};
}

Steps render(const RenderContext &context, const ValidateForeignKey &change)
{
    Step step = validateConstraint(context, change.key.name);
    context.check(step, [&] { return orphansOf(context.checked(), change.key); });
    return {step};
}

Steps render(const RenderContext &context, const AddCheck &change)
{
    const CheckConstraint &check = change.check;
    Steps steps = addConstraint(
        context, {check.name, checkDefinition(check), check.comment, check.validated});
    if (check.validated)
        context.check(steps.first(),
                      [&] { return rowsFailing(context.checked(), check.name, check.expression); });
    return steps;
}

Steps render(const RenderContext &context, const DropCheck &change)
{
    return {dropConstraint(context, change.check.name, checkDefinition(change.check))};
}

Steps render(const RenderContext &context, const ValidateCheck &change)
{
    const CheckConstraint &check = change.check;
    Step step = validateConstraint(context, check.name);
    context.check(step,
                  [&] { return rowsFailing(context.checked(), check.name, check.expression); });
    return {step};
}

} // namespace Quench::Postgres
