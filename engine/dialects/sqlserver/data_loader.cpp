#include "engine/dialects/sqlserver/data_loader.h"

#include "engine/dialect/delivery_faults.h"
#include "engine/dialects/sqlserver/catalog_reader.h"
#include "engine/dialects/sqlserver/delivery_sql.h"
#include "engine/dialects/sqlserver/row_export.h"
#include "engine/dialects/sqlserver/row_portions.h"
#include "engine/dialects/sqlserver/sql_text.h"

namespace Quench::SqlServer {
namespace {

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
    Status start(const DeliveryGroup &group) override;
    Status finish(const DeliveryGroup &group) override;
    Result<bool> isEmpty(const TableLoad &load) override;
    Status copyIntoTable(const TableLoad &load, const PackageFiles &files) override;
    Status stage(const TableLoad &load, const PackageFiles &files) override;
    Result<qint64> countDifferent(const TableLoad &load) override
    {
        return m_wire.number(countDifferentSql(load));
    }
    Status unstageExisting(const TableLoad &load) override
    {
        return write(unstageExistingSql(load)).diagnostics();
    }
    Result<qint64> update(const TableLoad &load) override { return write(updateSql(load)); }
    Result<qint64> deleteUnreferenced(const TableLoad &load) override
    {
        return write(deleteUnreferencedSql(load));
    }
    Result<QList<qint64>> insert(const DeliveryGroup &group, const LoadUnit &unit) override
    {
        return writeTogether(group, unit, insertSql);
    }
    Result<QList<qint64>> remove(const DeliveryGroup &group, const LoadUnit &unit) override;

private:
    Status runAll(const QStringList &statements);
    Result<qint64> write(const QString &sql);
    Result<QList<qint64>> writeTogether(const DeliveryGroup &group, const LoadUnit &unit,
                                        QString (*writeOf)(const TableLoad &));
    Result<QStringList> suspendKeysAmong(const QList<ObjectName> &tables);

    Wire &m_wire;
    QStringList m_restore;
};

Status Loader::runAll(const QStringList &statements)
{
    const std::optional<BatchFailure> failure = m_wire.runAll(statements);
    return failure ? Status(failure->diagnostic) : Status();
}

Result<qint64> Loader::write(const QString &sql)
{
    if (sql.isEmpty())
        return qint64{0};
    const Result<qint64> count = m_wire.number(execSql(sql));
    Diagnostics failures = count.diagnostics();
    for (Diagnostic &failure : failures)
        failure.location = {};
    return count.ok() ? count : failures;
}

// By name, so that those which were disabled stay so.
Status Loader::start(const DeliveryGroup &group)
{
    m_restore.clear();
    QList<ObjectName> tables;
    for (const TableLoad &load : group.loads) {
        if (load.delivery.disableTriggers)
            tables << load.table;
    }
    if (tables.isEmpty())
        return {};
    const Result<NamedRows> rows = readScoped(m_wire, tables, {"delivery_triggers"});
    if (!rows.ok())
        return rows.diagnostics();
    QStringList disable;
    for (const Row &row : rows->value("delivery_triggers")) {
        Fields fields(row);
        const QString alter = "ALTER TABLE " + quoted(fields.objectName());
        const QString trigger = quoted(fields.text());
        disable << alter + " DISABLE TRIGGER " + trigger;
        m_restore << alter + " ENABLE TRIGGER " + trigger;
    }
    return runAll(disable);
}

// An identity's counter has moved past the inserted values by itself.
Status Loader::finish(const DeliveryGroup &group)
{
    QStringList statements = m_restore;
    for (const TableLoad &load : group.loads)
        statements << "DROP TABLE IF EXISTS " + stagingTable(load);
    return runAll(statements);
}

Result<bool> Loader::isEmpty(const TableLoad &load)
{
    const Result<qint64> any = m_wire.number("SELECT TOP (1) 1 FROM " + quoted(load.table));
    if (!any.ok())
        return any.diagnostics();
    return *any == 0;
}

// By one statement, so that a row may refer to a later one.
Status Loader::copyIntoTable(const TableLoad &load, const PackageFiles &files)
{
    if (Status staged = stage(load, files); !staged.ok())
        return staged;
    return write(fillSql(load)).diagnostics();
}

// The table must be made outside any EXEC, or it would end with that.
Status Loader::stage(const TableLoad &load, const PackageFiles &files)
{
    const QString table = stagingTable(load);
    if (const auto created = m_wire.run(createStagingSql(load)); !created.ok())
        return created.diagnostics();
    Status sent = readPortions(load, files, [&](const Portion &portion) {
        const auto inserted = m_wire.run("INSERT INTO " + table + '\n' + portion.sql);
        return inserted.ok() ? Status()
                             : aboutPortion(inserted.diagnostics().first(), load, portion);
    });
    if (!sent.ok())
        return sent;
    const Result<QList<Rows>> faults = m_wire.run("SELECT " + sourceFaultsSql(load, table));
    return faults.ok() ? sourceFault(load, files, faults->value(0).value(0)) : faults.diagnostics();
}

// Gives the statements that enforce them again, and check the rows where they were trusted.
Result<QStringList> Loader::suspendKeysAmong(const QList<ObjectName> &tables)
{
    const Result<NamedRows> rows = readScoped(m_wire, tables, {"circle_keys"});
    if (!rows.ok())
        return rows.diagnostics();
    QStringList suspend;
    QStringList resume;
    for (const Row &row : rows->value("circle_keys")) {
        Fields fields(row);
        const QString alter = "ALTER TABLE " + quoted(fields.objectName());
        const QString key = quoted(fields.text());
        suspend << alter + " NOCHECK CONSTRAINT " + key;
        resume << alter + (fields.flag() ? "" : " WITH CHECK") + " CHECK CONSTRAINT " + key;
    }
    if (const Status suspended = runAll(suspend); !suspended.ok())
        return suspended.diagnostics();
    return resume;
}

// No statement writes two tables, and no key can be deferred.
Result<QList<qint64>> Loader::writeTogether(const DeliveryGroup &group, const LoadUnit &unit,
                                            QString (*writeOf)(const TableLoad &))
{
    QList<ObjectName> tables;
    for (const qsizetype position : unit)
        tables << group.loads[position].table;
    const Result<QStringList> resume = tables.size() > 1 ? suspendKeysAmong(tables) : QStringList();
    if (!resume.ok())
        return resume.diagnostics();
    QList<qint64> counts;
    for (const qsizetype position : unit) {
        const Result<qint64> count = write(writeOf(group.loads[position]));
        if (!count.ok())
            return count.diagnostics();
        counts << *count;
    }
    if (const Status resumed = runAll(*resume); !resumed.ok())
        return resumed.diagnostics();
    return counts;
}

Result<QList<qint64>> Loader::remove(const DeliveryGroup &group, const LoadUnit &unit)
{
    for (const qsizetype position : unit) {
        const TableLoad &load = group.loads[position];
        for (const InboundKey &inbound : load.inboundKeys) {
            if (!needsCascadeGuard(inbound) && unit.size() == 1)
                continue;
            const Result<qint64> victims = m_wire.number(cascadeVictimsSql(group, load, inbound));
            if (!victims.ok())
                return victims.diagnostics();
            if (*victims > 0)
                return cascadeError(load, inbound, *victims);
        }
    }
    return writeTogether(group, unit, deleteSql);
}

} // namespace

std::unique_ptr<DataLoader> makeDataLoader(Wire &wire)
{
    return std::make_unique<Loader>(wire);
}

} // namespace Quench::SqlServer
