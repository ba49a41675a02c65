#include "engine/quench/plan_transforms.h"

#include "engine/base/tr.h"
#include "engine/package/policy/policy_settings.h"

#include <map>

namespace Quench {
namespace {

// The first and the last of the steps that one event of one table consists of.
struct Occasion
{
    qsizetype first = 0;
    qsizetype last = 0;
};

std::optional<TableEvent> eventOf(const Step &step, const SchemaPair &pair)
{
    const bool isOurs = step.kind == StepKind::Structure && step.action != StepAction::Run;
    if (!isOurs || step.action == StepAction::Skip)
        return std::nullopt;
    const bool exists = pair.currentTable(step.object) != nullptr;
    const bool isWanted = pair.desiredTable(step.object) != nullptr;
    if (exists && isWanted)
        return TableEvent::Alter;
    if (step.part.isEmpty() && isWanted && step.action == StepAction::Create)
        return TableEvent::Create;
    if (step.part.isEmpty() && exists && step.action == StepAction::Drop)
        return TableEvent::Drop;
    return std::nullopt;
}

bool sharesTransaction(Commit commit)
{
    return commit != Commit::Autocommit && commit != Commit::Separately;
}

class HookTransform final : public PlanTransform
{
public:
    HookTransform(const DatabaseState &state, TableHook hook)
        : m_session(state.session)
        , m_newTables(state.newTables)
        , m_hook(std::move(hook))
    {
    }

    QList<Step> apply(const QList<Step> &steps, const SchemaPair &pair) const override;

private:
    QList<Occasion> occasionsIn(const QList<Step> &steps, const SchemaPair &pair) const;
    Step hookStep(const QString &sql, const Step &host, const ObjectName &table) const;
    Step stepBefore(const Step &host, Commit commit, const SchemaPair &pair) const;
    Step stepAfter(const Step &host) const;

    const Session &m_session;
    const QSet<ObjectName> &m_newTables;
    TableHook m_hook;
};

QList<Occasion> HookTransform::occasionsIn(const QList<Step> &steps, const SchemaPair &pair) const
{
    QList<Occasion> occasions;
    std::map<std::pair<ObjectName, Stage>, qsizetype> positions;
    for (qsizetype i = 0; i < steps.size(); ++i) {
        const Step &step = steps[i];
        if (eventOf(step, pair) != m_hook.on
            || (!m_hook.tables.isEmpty() && !matchesGlob(step.object.toText(), m_hook.tables)))
            continue;
        // Planned again, the keys of a new table look like changes to one that is there.
        if (m_hook.on == TableEvent::Alter && m_newTables.contains(step.object))
            continue;
        // A table is created or dropped once, but may be altered in several stages.
        const Stage stage = m_hook.on == TableEvent::Alter ? step.stage : Stage::MissingTables;
        const auto [entry, isNew] = positions.try_emplace({step.object, stage}, occasions.size());
        if (isNew)
            occasions << Occasion{i, i};
        else if (m_hook.on == TableEvent::Alter)
            occasions[entry->second].last = i;
    }
    return occasions;
}

Step HookTransform::hookStep(const QString &sql, const Step &host, const ObjectName &table) const
{
    const PlatformRules &rules = m_session.rules();
    const QString schema = table.schema.isEmpty() ? QString() : rules.quoteName(table.schema) + '.';
    TokenSet tokens = m_session.tokens();
    tokens.insert({.name = "Table", .value = schema + rules.quoteName(table.name)});

    Step step{.stage = host.stage,
              .summary = Tr::tr("Run a plan transform"),
              .object = host.object,
              .source = m_hook.location,
              .commit = host.commit == Commit::Separately ? Commit::Separately : Commit::Tied};
    const Result<QList<Batch>> batches = rules.split(sql, {}); // The loader has reported faults.
    for (const Batch &batch : batches.ok() ? *batches : QList<Batch>()) {
        step.statements << tokens.resolve(batch.sql, rules, Secrets::Reveal).text;
        if (batch.needsAutocommit || !m_session.server().capabilities.transactionalDdl)
            step.commit = Commit::Autocommit;
    }
    return step;
}

Step HookTransform::stepBefore(const Step &host, Commit commit, const SchemaPair &pair) const
{
    const bool awaitsRename = host.stage <= Stage::MissingTables;
    Step step = hookStep(m_hook.beforeSql, host,
                         awaitsRename ? pair.renames().liveName(host.object) : host.object);
    if (step.commit == Commit::Tied)
        step.commit = sharesTransaction(commit) ? commit : Commit::Separately;
    return step;
}

Step HookTransform::stepAfter(const Step &host) const
{
    return hookStep(m_hook.afterSql, host, host.object);
}

// Steps that share a statement stay together.
QList<Step> HookTransform::apply(const QList<Step> &steps, const SchemaPair &pair) const
{
    QHash<qsizetype, QList<Step>> before;
    QHash<qsizetype, QList<Step>> after;
    for (const Occasion &occasion : occasionsIn(steps, pair)) {
        auto [first, last] = occasion;
        while (first > 0 && steps[first].commit == Commit::Joined)
            --first;
        while (last + 1 < steps.size() && steps[last + 1].commit == Commit::Joined)
            ++last;
        if (!m_hook.beforeSql.isEmpty())
            before[first] << stepBefore(steps[occasion.first], steps[first].commit, pair);
        if (!m_hook.afterSql.isEmpty())
            after[last] << stepAfter(steps[occasion.last]);
    }

    QList<Step> all;
    for (qsizetype i = 0; i < steps.size(); ++i) {
        all << before.value(i) << steps[i];
        if (before.contains(i) && sharesTransaction(steps[i].commit))
            all.last().commit = Commit::Tied;
        all << after.value(i);
    }
    return all;
}

} // namespace

std::vector<std::unique_ptr<PlanTransform>> planTransformsOf(const DatabaseState &state)
{
    std::vector<std::unique_ptr<PlanTransform>> transforms;
    for (const TableHook &hook : policiesOf(state.session.context().product()).hooks)
        transforms.push_back(std::make_unique<HookTransform>(state, hook));
    return transforms;
}

} // namespace Quench
