#include "engine/dialects/mysql/data_loader.h"

#include "engine/base/tr.h"
#include "engine/dialect/delivery_faults.h"
#include "engine/dialects/mysql/delivery_sql.h"
#include "engine/dialects/mysql/row_checks.h"
#include "engine/dialects/mysql/row_export.h"
#include "engine/dialects/mysql/sql_text.h"
#include "engine/dialects/mysql/value_encoder.h"

#include <QRegularExpression>

#include <QMap>
#include <mysqld_error.h>

namespace Quench::MySql {
namespace {

// Strict mode still lets some losses pass with a note.
Status refuseLosses(Wire &wire, const Replies &replies)
{
    static const QSet<int> losses{WARN_DATA_TRUNCATED,      ER_WARN_DATA_OUT_OF_RANGE,
                                  ER_TRUNCATED_WRONG_VALUE, ER_TRUNCATED_WRONG_VALUE_FOR_FIELD,
                                  ER_DATA_TOO_LONG,         ER_WARN_INVALID_TIMESTAMP};
    if (replies.failure || replies.answers.last().warningCount == 0)
        return replies.status();
    for (const ServerWarning &one : wire.warnings()) {
        if (losses.contains(one.number))
            return Diagnostic{.code = Fault::badValue,
                              .message = one.message,
                              .serverCode = QString::number(one.number)};
    }
    return {};
}

// LOAD DATA LOCAL would turn errors into warnings, so rows travel as INSERT statements. Each is
// written while the server works on the one before.
class RowStream
{
public:
    RowStream(Wire &wire, const TableLoad &load, const PackageFiles &files)
        : m_wire(wire)
        , m_load(load)
        , m_files(files)
    {
    }

    Status insertInto(const QString &table)
    {
        const std::string opening = insertValuesSql(m_load, table).toStdString();
        const Status read = readEncoded<ValueEncoder>(
            m_files, m_load.delivery.contentFile, m_load.columns,
            [&](const ContentRow &row, const std::vector<ValueEncoder> &values) {
                m_sql += m_sql.empty() ? std::string_view(opening) : ",";
                for (const ValueEncoder &value : values)
                    m_sql.append(1, &value == values.data() ? '(' : ',').append(value.text());
                m_sql += ')';
                m_lastRow = row.number;
                return m_sql.size() < statementSize ? Status() : send();
            });
        const Status sent = read.ok() && !m_sql.empty() ? send() : read;
        const Status done = awaitAnswer();
        return sent.ok() ? done : sent;
    }

private:
    static constexpr size_t statementSize = size_t{128} * 1024;

    Status send()
    {
        if (Status done = awaitAnswer(); !done.ok())
            return done;
        Status sent = m_wire.send(m_sql);
        m_sql.clear();
        m_awaitsAnswer = sent.ok();
        m_rowsBeforeSent = std::exchange(m_rowsSent, m_lastRow);
        return sent;
    }

    Status awaitAnswer()
    {
        static const QRegularExpression place(R"( at row (\d+)\z)");
        if (!std::exchange(m_awaitsAnswer, false))
            return {};
        Status done = refuseLosses(m_wire, m_wire.receive());
        const Diagnostic cause = done.diagnostics().value(0);
        const QRegularExpressionMatch match = place.match(cause.message);
        if (done.ok() || !match.hasMatch())
            return done;
        const ContentRow row =
            locateRow(m_files, m_load, m_rowsBeforeSent + match.captured(1).toLongLong());
        Diagnostic failure = valueError(m_load.delivery.contentFile, row, {},
                                        cause.message.left(match.capturedStart()));
        failure.serverCode = cause.serverCode;
        return failure;
    }

    Wire &m_wire;
    const TableLoad &m_load;
    const PackageFiles &m_files;
    std::string m_sql;
    bool m_awaitsAnswer = false;
    qint64 m_lastRow = 0;
    qint64 m_rowsSent = 0;
    qint64 m_rowsBeforeSent = 0;
};

bool breaksForeignKey(const Diagnostics &failures)
{
    static const QSet<int> numbers{ER_NO_REFERENCED_ROW, ER_NO_REFERENCED_ROW_2,
                                   ER_ROW_IS_REFERENCED, ER_ROW_IS_REFERENCED_2};
    return !failures.isEmpty() && numbers.contains(failures.first().serverCode.toInt());
}

class Loader final : public DataLoader
{
public:
    explicit Loader(Wire &wire)
        : m_wire(wire)
    {
    }

    Result<qint64> exportRows(const RowSelection &selection, QIODevice &out) override
    {
        return writeSelectedRows(m_wire, selection, out);
    }
    Status count(QList<TableLoad> &loads, const SchemaPair &pair,
                 const PackageFiles &files) override
    {
        return countRowChanges(m_wire, loads, pair, files);
    }

    // A rollback leaves temporary tables standing.
    Status start(const DeliveryGroup &group) override
    {
        m_loads = group.loads;
        return dropStaging(group);
    }
    Status finish(const DeliveryGroup &group) override { return dropStaging(group); }
    Result<bool> isEmpty(const TableLoad &load) override;
    Status copyIntoTable(const TableLoad &load, const PackageFiles &files) override;
    Status stage(const TableLoad &load, const PackageFiles &files) override;
    Result<qint64> countDifferent(const TableLoad &load) override
    {
        return number(countDifferentSql(load));
    }
    Status unstageExisting(const TableLoad &load) override
    {
        return write(unstageExistingSql(load)).diagnostics();
    }
    Result<qint64> update(const TableLoad &load) override;
    Result<qint64> deleteUnreferenced(const TableLoad &load) override
    {
        return write(deleteUnreferencedSql(load));
    }
    Result<QList<qint64>> insert(const DeliveryGroup &group, const LoadUnit &unit) override;
    Result<QList<qint64>> remove(const DeliveryGroup &group, const LoadUnit &unit) override;

private:
    using Counts = Result<QList<qint64>>;

    Status dropStaging(const DeliveryGroup &group);
    Result<qint64> write(const QString &sql);
    Result<qint64> number(const QString &sql);
    Status stream(const TableLoad &load, const QString &table, const PackageFiles &files);
    Result<qint64> insertRows(const TableLoad &load);
    Status guardAgainstCascades(const DeliveryGroup &group, const TableLoad &load);
    Result<qint64> countOrphans(const QList<InboundKey> &keys);
    Counts writeCircle(const QList<InboundKey> &keys, const std::function<Counts()> &work);
    Status guardOtherDatabases(const TableLoad &load);

    Wire &m_wire;
    QList<TableLoad> m_loads; // Of the group under way.
};

// One more than there are loads, for the copy that a cascade guard may need.
Status Loader::dropStaging(const DeliveryGroup &group)
{
    QStringList tables;
    for (int number = 0; number <= group.loads.size(); ++number)
        tables << stagingTable({.number = number});
    return m_wire.run("DROP TEMPORARY TABLE IF EXISTS " + tables.join(", ")).status();
}

Result<qint64> Loader::write(const QString &sql)
{
    if (sql.isEmpty())
        return qint64{0};
    const Replies replies = m_wire.run(sql);
    if (const Status done = refuseLosses(m_wire, replies); !done.ok())
        return done.diagnostics();
    return replies.answers.last().affectedRows;
}

Result<qint64> Loader::number(const QString &sql)
{
    const Result<Rows> rows = sql.isEmpty() ? Rows() : m_wire.rows(sql);
    if (!rows.ok())
        return rows.diagnostics();
    return firstValue(*rows).toLongLong();
}

Result<bool> Loader::isEmpty(const TableLoad &load)
{
    const Result<qint64> any = number("SELECT EXISTS (SELECT 1 FROM " + quoted(load.table) + ')');
    if (!any.ok())
        return any.diagnostics();
    return *any == 0;
}

Status Loader::stream(const TableLoad &load, const QString &table, const PackageFiles &files)
{
    const bool hasZone = !load.delivery.timeZone.isEmpty();
    if (Status set = hasZone ? m_wire.run(timeZoneSql(load)).status() : Status(); !set.ok())
        return set;
    Status streamed = RowStream(m_wire, load, files).insertInto(table);
    if (hasZone)
        m_wire.runToTheEnd(timeZoneSql({}));
    return streamed;
}

Status Loader::copyIntoTable(const TableLoad &load, const PackageFiles &files)
{
    return stream(load, quoted(load.table), files);
}

Status Loader::stage(const TableLoad &load, const PackageFiles &files)
{
    const QString table = stagingTable(load);
    if (Status made =
            m_wire.run("DROP TEMPORARY TABLE IF EXISTS " + table + "; " + createStagingSql(load))
                .status();
        !made.ok())
        return made;
    if (Status streamed = stream(load, table, files); !streamed.ok())
        return streamed;
    const Result<Rows> duplicates = m_wire.rows(duplicateKeySql(load));
    if (duplicates.ok() && !duplicates->isEmpty())
        return duplicateKeyError(load, firstValue(*duplicates));
    const bool mayDelete = load.deletes() && (!load.counts || load.counts->deletes > 0);
    return duplicates.ok() && mayDelete ? guardOtherDatabases(load) : duplicates.diagnostics();
}

// MariaDB opens every table of the server to find these keys, so the catalog leaves them out.
Status Loader::guardOtherDatabases(const TableLoad &load)
{
    const Result<Rows> parts =
        m_wire.rows(bundledSql("outside_keys").arg(literal(load.table.name)));
    if (!parts.ok())
        return parts.diagnostics();
    QMap<std::pair<ObjectName, QString>, InboundKey> keys;
    for (const Row &row : *parts) {
        const ObjectName child{textAt(row, 0), textAt(row, 1)};
        InboundKey &inbound = keys[{child, textAt(row, 2)}];
        inbound.table = child;
        inbound.key.name = textAt(row, 2);
        inbound.key.columns << textAt(row, 3);
        inbound.key.relatedColumns << textAt(row, 4);
    }
    for (const InboundKey &inbound : std::as_const(keys)) {
        const Result<qint64> victims = number(cascadeVictimsSql({}, load, inbound));
        if (!victims.ok() || *victims > 0)
            return victims.ok() ? Status(cascadeError(load, inbound, *victims))
                                : victims.diagnostics();
    }
    return {};
}

// ON UPDATE may reach only children that the group delivers too.
Result<qint64> Loader::update(const TableLoad &load)
{
    for (const InboundKey &inbound : load.inboundKeys) {
        const bool isDelivered = std::ranges::any_of(m_loads, [&inbound](const TableLoad &other) {
            return other.table == inbound.table && other.updates();
        });
        if (!inbound.inPlace || inbound.key.onUpdate == KeyAction::NoAction
            || (isDelivered && inbound.key.onUpdate == KeyAction::Cascade))
            continue;
        Result<qint64> victims = number(updateVictimsSql(load, inbound));
        if (!victims.ok())
            return victims;
        if (*victims > 0)
            return error("delivery.cascade",
                         Tr::tr("Updating the rows would also change %1 of %2, through %3. Make "
                                "that change in a migration.")
                             .arg(counted(*victims, Tr::tr("%1 row"), Tr::tr("%1 rows")),
                                  inbound.table.toText(), inbound.key.name));
    }
    return write(updateSql(load));
}

Result<qint64> Loader::countOrphans(const QList<InboundKey> &keys)
{
    QStringList counts{"0"};
    for (const InboundKey &link : keys)
        counts << "(SELECT COUNT(*) FROM "
                      + orphanRows(quoted(link.table), link.key, quoted(link.key.relatedTable))
                      + ')';
    return number("SELECT " + counts.join(" + "));
}

// The server checks a foreign key at each row, so rows that refer to each other may have no order
// that suits it. Those are written with the checks off, and the keys are checked afterwards.
Loader::Counts Loader::writeCircle(const QList<InboundKey> &keys,
                                   const std::function<Counts()> &work)
{
    if (const Status marked = m_wire.run("SAVEPOINT quench_circle").status(); !marked.ok())
        return marked.diagnostics();
    Counts checked = work();
    if (!breaksForeignKey(checked.diagnostics()))
        return checked;
    const Status undone =
        m_wire.run("ROLLBACK TO quench_circle; SET foreign_key_checks = 0").status();
    const Result<qint64> before = undone.ok() ? countOrphans(keys) : undone.diagnostics();
    Counts unchecked = before.ok() ? work() : before.diagnostics();
    m_wire.runToTheEnd("SET foreign_key_checks = 1");
    const Result<qint64> after = unchecked.ok() ? countOrphans(keys) : unchecked.diagnostics();
    if (!after.ok())
        return after.diagnostics();
    return *after > *before ? checked : unchecked;
}

Result<qint64> Loader::insertRows(const TableLoad &load)
{
    if (!load.firesTriggers)
        return write(insertSql(load));
    Result<qint64> inserted = write(markNewRowsSql(load) + ";\n" + insertSql(load));
    if (!inserted.ok() || *inserted == 0)
        return inserted;
    const Result<qint64> absent = number(countAbsentSql(load));
    if (absent.ok() && *absent > 0)
        return error("delivery.overwritten",
                     Tr::tr("A trigger (%1) changes the columns that rows are matched on.")
                         .arg(load.triggers.join(", ")));
    const Result<qint64> corrected = !absent.ok() ? absent : write(correctNewRowsSql(load));
    return corrected.ok() ? inserted : corrected;
}

Result<QList<qint64>> Loader::insert(const DeliveryGroup &group, const LoadUnit &unit)
{
    const auto insertAll = [&]() -> Counts {
        QList<qint64> counts;
        for (const qsizetype position : unit) {
            const Result<qint64> inserted = insertRows(group.loads[position]);
            if (!inserted.ok())
                return inserted.diagnostics();
            counts << *inserted;
        }
        return counts;
    };
    if (unit.size() == 1 && !group.loads[unit.first()].refersToItself())
        return insertAll();
    QList<InboundKey> keys;
    for (const qsizetype position : unit) {
        for (const ForeignKey &key : group.loads[position].foreignKeys)
            keys << InboundKey{group.loads[position].table, key};
    }
    return writeCircle(keys, insertAll);
}

Status Loader::guardAgainstCascades(const DeliveryGroup &group, const TableLoad &load)
{
    for (const InboundKey &inbound : load.inboundKeys) {
        if (!needsCascadeGuard(inbound))
            continue;
        QString sql = cascadeVictimsSql(group, load, inbound);
        if (inbound.table == load.table) {
            const QString copy = stagingTable({.number = static_cast<int>(group.loads.size())});
            sql.prepend(QString("DROP TEMPORARY TABLE IF EXISTS %1; CREATE TEMPORARY TABLE %1 LIKE "
                                "%2; INSERT INTO %1 SELECT * FROM %2;\n")
                            .arg(copy, stagingTable(load)));
        }
        const Result<qint64> victims = number(sql);
        if (!victims.ok() || *victims > 0)
            return victims.ok() ? Status(cascadeError(load, inbound, *victims))
                                : victims.diagnostics();
    }
    return {};
}

Result<QList<qint64>> Loader::remove(const DeliveryGroup &group, const LoadUnit &unit)
{
    QList<InboundKey> keys;
    for (const qsizetype position : unit) {
        if (const Status guarded = guardAgainstCascades(group, group.loads[position]);
            !guarded.ok())
            return guarded.diagnostics();
        keys << group.loads[position].inboundKeys;
    }
    const auto deleteAll = [&]() -> Counts {
        QList<qint64> counts;
        for (const qsizetype position : unit) {
            const Result<qint64> deleted = write(deleteSql(group.loads[position]));
            if (!deleted.ok())
                return deleted.diagnostics();
            counts << *deleted;
        }
        return counts;
    };
    const bool isCircle = unit.size() > 1 || group.loads[unit.first()].refersToItself();
    return isCircle ? writeCircle(keys, deleteAll) : deleteAll();
}

} // namespace

std::unique_ptr<DataLoader> makeDataLoader(Wire &wire)
{
    return std::make_unique<Loader>(wire);
}

} // namespace Quench::MySql
