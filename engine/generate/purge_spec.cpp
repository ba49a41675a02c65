#include "engine/base/tr.h"
#include "engine/diff/ordering.h"
#include "engine/generate/specs.h"

#include <algorithm>

namespace Quench {
namespace {

struct PurgeCandidate
{
    PurgedTable purged;
    QString whyUnsafe; // Some reference to it cannot be checked.
};

void addReferrers(QList<PurgeCandidate> &candidates, const SoftDeleteModel &model)
{
    for (const Table &table : model.schema.tables) {
        for (const ForeignKey &key : table.foreignKeys) {
            const ModelledTable *parent = model.find(key.relatedTable);
            if (parent == nullptr)
                continue;
            PurgeCandidate &candidate = candidates[model.positionOf(parent)];
            candidate.purged.referrers << Referrer{table.name, &key};
            if (isConditional(table, key))
                candidate.whyUnsafe =
                    Tr::tr("%1 refers to it only where a condition holds").arg(table.name.toText());
        }
    }
}

// A template that refers to a table which it lacks must share a database with the one that has it.
void noteOutsideReferrers(QList<PurgeCandidate> &candidates, const SoftDeleteModel &model,
                          const Template &other)
{
    QSet<ObjectName> own;
    for (const Table &table : other.schema.tables)
        own << lookupName(table.name, model.rules);
    for (const Table &table : other.schema.tables) {
        for (const ForeignKey &key : table.foreignKeys) {
            const ModelledTable *parent = model.find(key.relatedTable);
            if (parent == nullptr || own.contains(lookupName(key.relatedTable, model.rules)))
                continue;
            candidates[model.positionOf(parent)].whyUnsafe =
                Tr::tr("%1 of the template %2 refers to it").arg(table.name.toText(), other.name);
        }
    }
}

bool isPurged(const ModelledTable &table, const QString &whyUnsafe, const SoftDeleteModel &model)
{
    if (!table.whyTimeUnknown.isEmpty()) {
        model.skip("generate.time-unknown", *table.table,
                   Tr::tr("Not purged: it is unknown when a row became inactive, as %1.")
                       .arg(table.whyTimeUnknown));
    } else if (!model.writer.rollsBack(*table.table)) {
        model.skip("generate.unsupported", *table.table,
                   Tr::tr("Not purged: its engine could not undo a dry run or a failure."));
    } else if (!whyUnsafe.isEmpty()) {
        model.skip("generate.conditional", *table.table,
                   Tr::tr("Not purged: %1, which the procedure could not check.").arg(whyUnsafe));
    } else {
        return true;
    }
    return false;
}

QList<PurgedTable> purgedTables(const SoftDeleteModel &model)
{
    QList<PurgeCandidate> candidates;
    for (const ModelledTable &table : model.tables())
        candidates << PurgeCandidate{{&table}};
    addReferrers(candidates, model);
    for (const Template &other : model.package.templates)
        noteOutsideReferrers(candidates, model, other);

    QList<PurgedTable> purged;
    for (qsizetype i = 0; i < candidates.size(); ++i) {
        if (isPurged(model.tables()[i], candidates[i].whyUnsafe, model))
            purged << candidates[i].purged;
    }
    return purged;
}

QList<PurgeGroup> childrenFirst(const QList<PurgedTable> &tables)
{
    QHash<ObjectName, qsizetype> positions;
    for (const PurgedTable &purged : tables)
        positions.insert(purged.table->name(), positions.size());
    Prerequisites children(tables.size());
    for (qsizetype i = 0; i < tables.size(); ++i) {
        for (const Referrer &referrer : tables[i].referrers) {
            if (positions.contains(referrer.table))
                children[i] << positions[referrer.table];
        }
    }
    QList<PurgeGroup> groups;
    int number = 0;
    for (const QList<qsizetype> &members : orderedGroups(children)) {
        PurgeGroup &group = groups.emplaceBack();
        group.repeats = members.size() > 1 || children[members.first()].contains(members.first());
        for (const qsizetype member : members) {
            group.tables << tables[member];
            group.tables.last().number = ++number;
        }
    }
    return groups;
}

} // namespace

std::optional<PurgeSpec> purgeSpec(const SoftDeleteModel &model)
{
    const PurgeSettings &settings = model.tools.purge;
    if (!model.tools.generateProcedures || !settings.enabled)
        return std::nullopt;
    const QList<PurgedTable> tables = purgedTables(model);
    if (tables.isEmpty())
        return std::nullopt;
    return PurgeSpec{{model.tools.defaultSchema, settings.procedureName},
                     settings.defaultGracePeriodDays,
                     settings.defaultBatchSize,
                     childrenFirst(tables)};
}

} // namespace Quench
