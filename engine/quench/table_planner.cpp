#include "engine/quench/table_planner.h"

#include "engine/base/tr.h"
#include "engine/dialect/catalog_reader.h"
#include "engine/diff/collisions.h"
#include "engine/diff/name_case.h"
#include "engine/diff/unspoken.h"
#include "engine/plan/change_steps.h"
#include "engine/quench/ownership.h"
#include "engine/quench/plan_transforms.h"
#include "engine/quench/script_lookup.h"

namespace Quench {
namespace {

CatalogScope scopeOf(const Schema &desired, const OwnedObjects &owned)
{
    QSet<ObjectName> relations = owned.relations;
    for (auto table = owned.indexes.keyBegin(); table != owned.indexes.keyEnd(); ++table)
        relations << *table;
    for (const Table &table : desired.tables) {
        relations << table.name;
        if (!table.oldName.isEmpty())
            relations << ObjectName{table.name.schema, table.oldName};
        for (const ForeignKey &key : table.foreignKeys)
            relations << key.relatedTable;
        if (!table.partitioning)
            continue;
        for (const Partition &partition : table.partitioning->partitions)
            relations << partition.name;
    }
    for (const StoredView &view : desired.storedViews)
        relations << view.name;
    for (const Sequence &sequence : desired.sequences)
        relations << sequence.name;

    CatalogScope scope{.relations = relations.values(), .events = !desired.events.isEmpty()};
    for (const EnumType &type : desired.enums)
        scope.types << type.name;
    for (const DomainType &domain : desired.domains)
        scope.types << domain.name;
    return scope;
}

DiffOptions diffOptionsOf(const DatabaseState &state, const OwnedObjects &owned)
{
    const QuenchOptions &options = state.session.options();
    const DropSwitches &ofProduct = state.session.context().product().drop;
    return {.owned = owned,
            .drop = combined(combined(options.drop, ofProduct), state.source().drop),
            .preventDrop = options.preventDrop,
            .indexOnly = state.source().indexOnly,
            .updateTables = options.updateTables,
            .updateFillFactor = state.source().updateFillFactor,
            .deliverData = options.deliverData,
            .capabilities = state.session.server().capabilities,
            .scriptFor = [&state](const Dependent &dependent) {
                return creatingStatement(state, dependent);
            }};
}

Step unsureStep(const SpellingQuestion &question)
{
    return {.stage = Stage::ModifiedTables,
            .kind = StepKind::Structure,
            .action = StepAction::Skip,
            .summary = Tr::tr("Compare %1")
                           .arg(question.part.isEmpty() ? question.object.name : question.part),
            .object = question.object,
            .part = question.part,
            .source = question.location,
            .before = question.current,
            .after = question.declared,
            .note = Tr::tr("this role may not ask whether the two spellings mean the same"),
            .unsure = true};
}

Diagnostics unstorableProtection(const DatabaseState &state)
{
    Diagnostics warnings;
    for (const Table &table : state.desired.tables) {
        if (table.preventDrop && !state.tracking.ownershipHasPreventDrop)
            warnings << warning("tracking.prevent-drop",
                                Tr::tr("PreventDrop cannot be stored, as this database's ownership "
                                       "table has no such column. Dropping the table will still "
                                       "need consent."),
                                table.declared.location);
    }
    return warnings;
}

class TablePlanner
{
public:
    TablePlanner(const DatabaseState &state, const SchemaPair *earlier)
        : m_state(state)
        , m_earlier(earlier)
        , m_ledger(state)
        , m_options(diffOptionsOf(state, m_ledger.owned()))
    {
    }

    Result<TablePlan> run();

private:
    CatalogReader &catalog() const { return m_state.session.catalog(); }
    Status readPair();
    Status readDetails(Diff &diff);
    Status findCollisions(Diff &diff) const;
    Diff makeDiff() const { return diffSchemas(*m_pair, m_options, m_state.session.rules()); }
    QList<Step> makeSteps(const Diff &diff) const;

    const DatabaseState &m_state;
    const SchemaPair *m_earlier;
    const OwnershipLedger m_ledger;
    const DiffOptions m_options;
    std::shared_ptr<SchemaPair> m_pair;
    QList<SpellingQuestion> m_unsure;
    QList<KnownSpelling> m_spellings;
    Diagnostics m_remarks;
};

Result<TablePlan> TablePlanner::run()
{
    if (const Diagnostics conflicts = m_ledger.conflicts(); !conflicts.isEmpty())
        return conflicts;
    if (const Status read = readPair(); !read.ok())
        return read.diagnostics();
    Diff diff = makeDiff();
    if (const Status read = readDetails(diff); !read.ok())
        return read.diagnostics();
    if (const Status read = findCollisions(diff); !read.ok())
        return read.diagnostics();
    m_ledger.markWhatIsMade(*m_pair, diff);
    diff.obstacles << m_state.session.context().dialect().obstaclesTo(diff.changes, *m_pair);
    return TablePlan{.pair = m_pair,
                     .steps = makeSteps(diff),
                     .obstacles = diff.obstacles,
                     .warnings = m_remarks + diff.warnings + unstorableProtection(m_state),
                     .changes = diff.changes,
                     .spellings = m_spellings};
}

Status TablePlanner::readPair()
{
    Schema desired = m_state.desired;
    if (!m_state.session.hasCatalog()) {
        const Catalog empty{.schemaNames = {m_state.session.rules().defaultSchema()}};
        m_pair = std::make_shared<SchemaPair>(empty, desired, Renames());
        return {};
    }
    Result<Catalog> current = catalog().readCatalog(scopeOf(desired, m_ledger.owned()));
    if (!current.ok())
        return current.diagnostics();
    if (m_options.capabilities.caseInsensitiveNames)
        DeclaredCase(desired, m_options.capabilities.caseSensitiveTables)
            .apply(*current, m_state.session.rules());
    const bool changesTables = m_options.updateTables && !m_options.indexOnly;
    const Renames renames = changesTables ? findRenames(current->schema, desired) : Renames();
    applyRenames(renames, m_state.session.rules(), current->schema);
    m_remarks =
        m_state.session.context().dialect().reconcile(*current, desired, m_state.session.server());
    if (m_earlier)
        recallUnspoken(*m_earlier, current->schema, desired);

    SpellingReview review(current->schema, desired);
    const Result<QList<Sameness>> answers = catalog().compare(review.questions());
    if (!answers.ok())
        return answers.diagnostics();
    m_unsure = review.adopt(*answers);
    for (qsizetype i = 0; i < answers->size(); ++i) {
        const SpellingQuestion &question = review.questions()[i];
        if (answers->at(i) != Sameness::Different)
            m_spellings.append(
                {question.current, question.declared, answers->at(i) == Sameness::Unsure});
    }
    m_pair = std::make_shared<SchemaPair>(std::move(*current), desired, renames);
    return {};
}

// Sizes and dependents are costly to read, so only for what changes.
Status TablePlanner::readDetails(Diff &diff)
{
    const Renames &renames = m_pair->renames();
    if (!diff.disturbed.isEmpty()) {
        QList<ObjectName> disturbed;
        for (const ObjectName &name : std::as_const(diff.disturbed))
            disturbed << renames.liveName(name);
        Result<QList<Dependent>> dependents = catalog().readDependents(disturbed);
        if (!dependents.ok())
            return dependents.diagnostics();
        // They are dropped before any table changes.
        dependents->removeIf(
            [this](const Dependent &one) { return isRetired(one, m_state.retired); });
        if (m_options.capabilities.caseInsensitiveNames)
            DeclaredCase(m_pair->desired(), m_options.capabilities.caseSensitiveTables)
                .apply(*dependents);
        m_pair->setDependents(std::move(*dependents));
        diff = makeDiff();
    }
    QSet<ObjectName> changed;
    for (const Change &change : std::as_const(diff.changes)) {
        if (m_pair->currentTable(change.object))
            changed << renames.liveName(change.object);
    }
    if (changed.isEmpty())
        return {};
    const Result<QHash<ObjectName, TableSize>> sizes = catalog().readSizes(changed.values());
    if (sizes.ok())
        m_pair->setSizes(*sizes);
    return sizes.diagnostics();
}

Status TablePlanner::findCollisions(Diff &diff) const
{
    const Session &session = m_state.session;
    const QList<ObjectName> names = newIndexNames(*m_pair, diff);
    if (names.isEmpty() || !session.hasCatalog() || !session.rules().facts().indexNamesPerSchema)
        return {};
    const Result<Catalog> holders = catalog().readCatalog({names});
    if (holders.ok())
        diff.obstacles << nameCollisions(*holders);
    return holders.diagnostics();
}

QList<Step> TablePlanner::makeSteps(const Diff &diff) const
{
    QList<Step> steps =
        m_state.session.renderer().renderAll(diff.changes, *m_pair, m_state.migrating);
    for (const SpellingQuestion &question : m_unsure)
        steps << unsureStep(question);
    for (const Step &step : m_ledger.steps(*m_pair, diff))
        steps.insert(step.stage == Stage::MissingTables ? 0 : steps.size(), step);
    steps = inStageOrder(steps);
    for (const auto &transform : planTransformsOf(m_state))
        steps = transform->apply(steps, *m_pair);
    return steps;
}

} // namespace

Result<TablePlan> planTables(const DatabaseState &state, const SchemaPair *earlier)
{
    return TablePlanner(state, earlier).run();
}

} // namespace Quench
