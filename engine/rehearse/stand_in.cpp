#include "engine/rehearse/stand_in.h"

#include "engine/base/tr.h"

namespace Quench {
namespace {

// A token that names a database names its copy.
void renameDatabases(TokenSet &tokens, const CopyNames &names)
{
    for (Token token : tokens.tokens()) {
        if (token.origin == TokenOrigin::Automatic || !names.contains(token.value.value_or("")))
            continue;
        token.value = names[token.value.value_or("")];
        tokens.insert(token);
    }
}

class ScriptSieve
{
public:
    ScriptSieve(const ScratchServer &scratch, const Plan &targetPlan, StandIn &standIn)
        : m_scratch(scratch)
        , m_standIn(standIn)
    {
        QList<Step> steps = targetPlan.before + targetPlan.after;
        for (const TemplatePlan &part : targetPlan.templates) {
            for (const DatabasePlan &database : part.databases)
                steps << database.steps;
        }
        for (const Step &step : std::as_const(steps)) {
            if (step.action == StepAction::Run)
                m_due << step.source.file;
        }
    }

    // Emptied, a migration is still tracked, and so is neither pending nor pruned.
    void sift(QList<ScriptFolder> &folders, InlineScript &stamp, TokenSet &tokens)
    {
        for (ScriptFolder &folder : folders) {
            for (Script &script : folder.scripts) {
                QStringList texts;
                for (const Batch &batch : std::as_const(script.batches))
                    texts << batch.sql;
                const QString listedAs = m_due.contains(script.path) ? script.path : QString();
                if (refuses(listedAs, texts.join(";\n"), tokens)) {
                    script.batches.clear();
                    m_standIn.emptied << script.path;
                }
            }
        }
        if (refuses(stamp.location.toText(), stamp.sql, tokens))
            stamp.sql.clear();
        for (const Token &token : tokens.tokens()) {
            if (refuses("{{" + token.name + "}}", token.querySql, tokens))
                tokens.insert({.name = token.name, .value = "", .origin = token.origin});
        }
    }

private:
    bool refuses(const QString &object, const QString &text, const TokenSet &tokens)
    {
        const ScratchRules &rules = m_scratch.rules();
        const QString sql = tokens.resolve(text, rules.rules(), Secrets::Reveal).text;
        QString reason;
        if (rules.reachesOtherServer(sql))
            reason = Tr::tr("It may reach another server.");
        else if (!m_scratch.isPrivate() && rules.actsOnServer(sql))
            reason = Tr::tr("It may act on the whole scratch server.");
        else if (const QString other = m_scratch.otherDatabaseNamedIn(sql); !other.isEmpty())
            reason = Tr::tr("It names %1, another database of the scratch server.").arg(other);
        const Shortfall entry{{}, object, reason};
        if (!reason.isEmpty() && !object.isEmpty() && !m_standIn.notRehearsed.contains(entry))
            m_standIn.notRehearsed << entry;
        return !reason.isEmpty();
    }

    const ScratchServer &m_scratch;
    StandIn &m_standIn;
    QSet<QString> m_due; // The scripts that the target would run.
};

QString listingSql(const QStringList &databases, const CopyNames &names, const PlatformRules &rules)
{
    QStringList rows;
    for (const QString &database : databases)
        rows << "SELECT " + rules.quoteString(names.value(database));
    return rows.join(" UNION ALL ");
}

// On a lent server a template's own script might find databases that are not ours.
Status aim(Template &part, const TemplatePlan &plan, CopyNames &names, ScratchServer &scratch)
{
    QStringList databases = databasesOf(plan);
    const bool isYetToCome = std::ranges::any_of(plan.databases, &DatabasePlan::fromEmpty);
    if (isYetToCome && scratch.isPrivate())
        return {};
    if (isYetToCome) {
        const Result<QString> made = scratch.createDatabase();
        if (!made.ok())
            return made.diagnostics();
        databases << Tr::tr("(new database of %1)").arg(part.folder);
        names.insert(databases.last(), *made);
    }
    part.identification.sql = listingSql(databases, names, scratch.rules().rules());
    part.baselineValidation = {};
    return {};
}

} // namespace

QStringList databasesOf(const TemplatePlan &plan)
{
    QStringList names;
    for (const DatabasePlan &database : plan.databases) {
        if (!database.fromEmpty && database.skipReason.isEmpty())
            names << database.database;
    }
    return names;
}

Result<StandIn> standInFor(const Package &package, const Plan &targetPlan, CopyNames &names,
                           ScratchServer &scratch)
{
    StandIn standIn{package};
    standIn.package.problems.clear();
    ScriptSieve sieve(scratch, targetPlan, standIn);
    Product &product = standIn.package.product;
    product.validation = {};
    product.baselineValidation = {};
    product.minimumVersion.clear();
    renameDatabases(product.tokens, names);
    sieve.sift(product.folders, product.versionStamp, product.tokens);

    for (Template &part : standIn.package.templates) {
        const auto plan =
            std::ranges::find(targetPlan.templates, part.folder, &TemplatePlan::folder);
        if (plan == targetPlan.templates.end()) {
            part.identification = {};
            continue;
        }
        if (const Status aimed = aim(part, *plan, names, scratch); !aimed.ok())
            return aimed.diagnostics();
        renameDatabases(part.tokens, names);
        sieve.sift(part.folders, part.versionStamp, part.tokens);
    }
    return standIn;
}

} // namespace Quench
