#include "engine/quench/delivery_runner.h"

#include "engine/base/tr.h"
#include "engine/dialect/data_loader.h"
#include "engine/dialect/faults.h"
#include "engine/quench/delivery_planner.h"

#include <algorithm>
#include <numeric>

namespace Quench {
namespace {

// Triggers can tie tables together where no key does, so no order is sure to be right.
Status retryWhileAnySucceeds(qsizetype count, const std::function<Status(qsizetype)> &attempt)
{
    QList<qsizetype> waiting(count);
    std::iota(waiting.begin(), waiting.end(), 0);
    while (true) {
        QList<qsizetype> failed;
        Diagnostics failures;
        bool worthAnotherRound = false;
        for (const qsizetype item : std::as_const(waiting)) {
            Status tried = attempt(item);
            if (Fault::isCircumstantial(tried.diagnostics()))
                return tried;
            worthAnotherRound = worthAnotherRound || (tried.ok() && !failed.isEmpty());
            if (!tried.ok())
                failed << item;
            failures << tried.diagnostics();
        }
        if (!worthAnotherRound)
            return failures;
        waiting = failed;
    }
}

Diagnostics aboutLoad(Diagnostics failures, const TableLoad &load)
{
    for (Diagnostic &failure : failures) {
        failure.object = load.table.toText();
        if (failure.location.file.isEmpty())
            failure.location = {load.delivery.contentFile};
    }
    return failures;
}

Diagnostic overwriteWarning(const TableLoad &load, qint64 rowCount)
{
    const QString rows = counted(rowCount, Tr::tr("%1 row"), Tr::tr("%1 rows"));
    const QString message =
        load.triggers.isEmpty()
            ? Tr::tr("a trigger overwrote delivered values in %1, so the next plan will show them "
                     "again. Set MergeDisableTriggers, or leave those columns out of the file.")
                  .arg(rows)
            : Tr::tr("a trigger (%1) overwrote delivered values in %2, which therefore differ from "
                     "the file. Leave those columns out of it.")
                  .arg(load.triggers.join(", "), rows);
    return warning("delivery.overwritten", message);
}

void recordWhatMayStay(Journal &journal, const DeliveryGroup &group)
{
    for (const TableLoad &load : group.loads) {
        if (load.rollsBack)
            continue;
        journal.record({Step{.stage = Stage::DataDelivery,
                             .kind = StepKind::Script,
                             .summary = Tr::tr("Deliver rows, perhaps in part"),
                             .object = load.table,
                             .source = {load.delivery.contentFile}}});
        journal.warn(aboutLoad(
            {warning("delivery.not-rolled-back", Tr::tr("Its engine has no transactions, so the "
                                                        "rows written before the failure stay."))},
            load));
    }
}

// Parents are written before children, and deletes come last, children first: by then every row
// that stays has been pointed away from those that go.
class GroupDelivery
{
public:
    GroupDelivery(const Session &session, const Journal &journal, DeliveryGroup group)
        : m_session(session)
        , m_journal(journal)
        , m_loader(session.connection().loader())
        , m_files(*session.context().package().files)
        , m_group(std::move(group))
        , m_steps(deliverySteps(m_group, session.renderer()))
        , m_counts(m_group.loads.size())
        , m_direct(m_group.loads.size(), false)
    {
    }

    Status run();
    QList<Step> appliedSteps() const;
    const Diagnostics &warnings() const { return m_warnings; }

private:
    Status stageAll();
    Status stageOne(const TableLoad &load, bool aloneInUnit);
    Status freeUniqueValues();
    Status firstPasses();
    Status firstPass(const LoadUnit &unit, QList<RowCounts> &counts);
    Status updateAll(const LoadUnit &unit, QList<RowCounts> &counts);
    Status secondPasses();
    Status deleteAll();
    Status lookForOverwrites();
    bool hasRowsToDelete(qsizetype position) const;

    const Session &m_session;
    const Journal &m_journal;
    DataLoader &m_loader;
    const PackageFiles &m_files;
    const DeliveryGroup m_group;
    const QList<Step> m_steps;
    QList<RowCounts> m_counts;
    Diagnostics m_warnings;
    QList<bool> m_direct; // Copied straight into its empty table, without staging.
};

Status GroupDelivery::run()
{
    if (Status started = m_loader.start(m_group); !started.ok())
        return aboutLoad(started.diagnostics(), m_group.loads.first());
    for (const auto part : {&GroupDelivery::stageAll, &GroupDelivery::freeUniqueValues,
                            &GroupDelivery::firstPasses, &GroupDelivery::secondPasses,
                            &GroupDelivery::deleteAll, &GroupDelivery::lookForOverwrites}) {
        if (Status done = (this->*part)(); !done.ok())
            return done;
    }
    return m_loader.finish(m_group);
}

Status GroupDelivery::stageAll()
{
    for (const LoadUnit &unit : m_group.insertOrder) {
        for (const qsizetype position : unit) {
            const TableLoad &load = m_group.loads[position];
            if (const Status staged = stageOne(load, unit.size() == 1); !staged.ok())
                return aboutLoad(staged.diagnostics(), load);
        }
    }
    return {};
}

Status GroupDelivery::stageOne(const TableLoad &load, bool aloneInUnit)
{
    m_journal.announce(m_steps[load.number]);
    const bool needsNoMerge = aloneInUnit && load.matchIsEnforced && !load.interceptsWrites
                              && load.deferredColumns.isEmpty();
    // What a deleting load has staged also tells the others' deletes which rows stay.
    const bool othersDelete = std::ranges::any_of(m_group.loads, [&](const TableLoad &other) {
        return other.number != load.number && hasRowsToDelete(other.number);
    });
    if (needsNoMerge && !(load.deletes() && othersDelete)) {
        const Result<bool> empty = m_loader.isEmpty(load);
        if (!empty.ok() || *empty) {
            m_direct[load.number] = true;
            return empty.diagnostics();
        }
    }
    if (Status staged = m_loader.stage(load, m_files);
        !staged.ok() || load.deferredColumns.isEmpty())
        return staged;

    // The second pass also updates the new rows, so its count would mislead; and a plain Insert
    // must not touch the rows that were there.
    if (!load.updates())
        return m_loader.unstageExisting(load);
    const Result<qint64> different = m_loader.countDifferent(load);
    if (different.ok())
        m_counts[load.number].updates = *different;
    return different.diagnostics();
}

// A row that is to go may hold a unique value that another is to get.
Status GroupDelivery::freeUniqueValues()
{
    const auto mayCollide = [](const TableLoad &load) {
        return load.deletes() && load.hasOtherUniqueKeys;
    };
    if (std::ranges::none_of(m_group.loads, mayCollide))
        return {};
    for (bool anyGone = true; anyGone;) {
        anyGone = false;
        for (qsizetype i = m_group.loads.size() - 1; i >= 0; --i) {
            const TableLoad &load = m_group.loads[i];
            if (!hasRowsToDelete(i))
                continue;
            const Result<qint64> gone = m_loader.deleteUnreferenced(load);
            if (!gone.ok())
                return aboutLoad(gone.diagnostics(), load);
            m_counts[i].deletes += *gone;
            anyGone = anyGone || (*gone > 0 && !load.foreignKeys.isEmpty());
        }
    }
    return {};
}

Status GroupDelivery::firstPasses()
{
    const Status passed =
        retryWhileAnySucceeds(m_group.insertOrder.size(), [this](qsizetype i) -> Status {
            const LoadUnit &unit = m_group.insertOrder[i];
            QList<RowCounts> counts = m_counts;
            const Status written =
                inTransaction(m_session.connection(), [&] { return firstPass(unit, counts); });
            if (!written.ok())
                return aboutLoad(written.diagnostics(), m_group.loads[unit.first()]);
            m_counts = counts;
            return {};
        });
    // The others most likely failed for want of the first one's rows.
    return passed.diagnostics().mid(0, 1);
}

Status GroupDelivery::firstPass(const LoadUnit &unit, QList<RowCounts> &counts)
{
    const TableLoad &first = m_group.loads[unit.first()];
    if (m_direct[first.number]) {
        // A trigger of an earlier table may have filled it meanwhile.
        const Result<bool> empty = m_loader.isEmpty(first);
        if (!empty.ok())
            return empty.diagnostics();
        if (*empty) {
            counts[first.number].inserts = first.rowsInFile;
            return m_loader.copyIntoTable(first, m_files);
        }
        if (Status staged = m_loader.stage(first, m_files); !staged.ok())
            return staged;
    }
    // An update may free a unique value for a new row, or may point at one.
    const bool insertsFirst = unit.size() > 1 || first.refersToItself();
    if (Status updated = insertsFirst ? Status() : updateAll(unit, counts); !updated.ok())
        return updated;
    const Result<QList<qint64>> inserted = m_loader.insert(m_group, unit);
    if (!inserted.ok())
        return inserted.diagnostics();
    for (qsizetype i = 0; i < unit.size(); ++i)
        counts[unit[i]].inserts = inserted->at(i);
    return insertsFirst ? updateAll(unit, counts) : Status();
}

Status GroupDelivery::updateAll(const LoadUnit &unit, QList<RowCounts> &counts)
{
    for (const qsizetype position : unit) {
        const TableLoad &load = m_group.loads[position];
        if (!load.deferredColumns.isEmpty())
            continue;
        const Result<qint64> updated = m_loader.update(load);
        if (!updated.ok())
            return updated.diagnostics();
        counts[position].updates = *updated;
    }
    return {};
}

Status GroupDelivery::secondPasses()
{
    qsizetype step = m_group.loads.size();
    for (const TableLoad &load : m_group.loads) {
        if (load.deferredColumns.isEmpty())
            continue;
        m_journal.announce(m_steps[step++]);
        if (const Result<qint64> updated = m_loader.update(load); !updated.ok())
            return aboutLoad(updated.diagnostics(), load);
    }
    return {};
}

bool GroupDelivery::hasRowsToDelete(qsizetype position) const
{
    const TableLoad &load = m_group.loads[position];
    return load.deletes() && !m_direct[position] && (!load.counts || load.counts->deletes > 0);
}

Status GroupDelivery::deleteAll()
{
    for (LoadUnit unit : m_group.deleteOrder) {
        unit.removeIf([this](qsizetype i) { return !hasRowsToDelete(i); });
        if (unit.isEmpty())
            continue;
        const Result<QList<qint64>> gone = m_loader.remove(m_group, unit);
        if (!gone.ok())
            return aboutLoad(gone.diagnostics(), m_group.loads[unit.first()]);
        for (qsizetype i = 0; i < unit.size(); ++i)
            m_counts[unit[i]].deletes += gone->at(i);
    }
    return {};
}

// A trigger that stamps each changed row keeps it from ever matching the file.
Status GroupDelivery::lookForOverwrites()
{
    for (const TableLoad &load : m_group.loads) {
        const bool shouldMatch = load.updates() || !load.triggers.isEmpty();
        if (!load.firesTriggers || !shouldMatch || m_direct[load.number])
            continue;
        const Result<qint64> different = m_loader.countDifferent(load);
        if (!different.ok())
            return aboutLoad(different.diagnostics(), load);
        if (*different > 0)
            m_warnings << aboutLoad({overwriteWarning(load, *different)}, load);
    }
    return {};
}

QList<Step> GroupDelivery::appliedSteps() const
{
    QList<Step> steps = m_steps;
    for (qsizetype i = 0; i < m_counts.size(); ++i) {
        steps[i].unsure = false;
        if (std::optional<DeliveryDetail> &detail = steps[i].delivery)
            detail->counts = m_counts[i];
    }
    return steps;
}

} // namespace

Status deliver(const Session &session, Journal &journal, const QList<DeliveryGroup> &groups)
{
    return retryWhileAnySucceeds(groups.size(), [&](qsizetype i) {
        return session.withLockRetries([&] {
            GroupDelivery delivery(session, journal, groups[i]);
            Status done = inTransaction(session.connection(), [&] { return delivery.run(); });
            if (done.ok()) {
                journal.record(delivery.appliedSteps());
                journal.warn(delivery.warnings());
            } else {
                recordWhatMayStay(journal, groups[i]);
            }
            return done;
        });
    });
}

} // namespace Quench
