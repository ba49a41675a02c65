#include "engine/dialects/postgresql/data_loader.h"

#include "engine/dialect/delivery_faults.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/postgresql/delivery_sql.h"
#include "engine/dialects/postgresql/numbering.h"
#include "engine/dialects/postgresql/row_export.h"
#include "engine/dialects/postgresql/sql_text.h"
#include "engine/dialects/postgresql/value_encoder.h"

#include <QRegularExpression>

namespace Quench::Postgres {
namespace {

constexpr size_t copyBufferSize = size_t{64} * 1024;

void appendCopyField(std::string &line, std::string_view text)
{
    size_t start = 0;
    for (size_t i = 0; i < text.size(); ++i) {
        const char character = text[i];
        if (character != '\\' && character != '\t' && character != '\n' && character != '\r')
            continue;
        line.append(text.substr(start, i - start));
        if (character == '\\')
            line += "\\\\";
        else if (character == '\t')
            line += "\\t";
        else
            line += character == '\n' ? "\\n" : "\\r";
        start = i + 1;
    }
    line.append(text.substr(start));
}

Status streamRows(const TableLoad &load, const PackageFiles &files, char moneyPoint,
                  const Wire::CopySink &send)
{
    std::string buffer;
    const auto appendRow = [&](const ContentRow &row, const std::vector<ValueEncoder> &values) {
        for (size_t i = 0; i < values.size(); ++i) {
            if (row.cells[i].kind == CellKind::Null)
                buffer += "\\N";
            else
                appendCopyField(buffer, values[i].text());
            buffer += i + 1 < values.size() ? '\t' : '\n';
        }
        if (buffer.size() < copyBufferSize)
            return Status();
        Status sent = send(buffer);
        buffer.clear();
        return sent;
    };
    const Status read = readEncoded<ValueEncoder>(files, load.delivery.contentFile, load.columns,
                                                  appendRow, moneyPoint);
    return read.ok() ? send(buffer) : read;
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
    Status start(const DeliveryGroup &group) override;
    Status finish(const DeliveryGroup &group) override;
    Result<bool> isEmpty(const TableLoad &load) override;
    Status copyIntoTable(const TableLoad &load, const PackageFiles &files) override
    {
        return copy(load, quoted(load.table), files);
    }
    Status stage(const TableLoad &load, const PackageFiles &files) override;
    Result<qint64> countDifferent(const TableLoad &load) override
    {
        return number(countDifferentSql(load));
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
    Result<QList<qint64>> insert(const DeliveryGroup &group, const LoadUnit &unit) override;
    Result<QList<qint64>> remove(const DeliveryGroup &group, const LoadUnit &unit) override;

private:
    Status runAll(const Statements &statements);
    Result<qint64> write(const QString &sql);
    Result<qint64> number(const QString &sql);
    Result<QList<qint64>> writeTogether(const QStringList &writes);
    Status copy(const TableLoad &load, const QString &table, const PackageFiles &files);
    Status guardAgainstCascades(const DeliveryGroup &group, const TableLoad &load);

    Wire &m_wire;
    Statements m_restore;
};

Status Loader::runAll(const Statements &statements)
{
    const Replies replies = m_wire.runAll(statements);
    return replies.failure ? Status(*replies.failure) : Status();
}

Result<qint64> Loader::write(const QString &sql)
{
    if (sql.isEmpty())
        return qint64{0};
    const Replies replies = m_wire.runAll({{sql}});
    if (replies.failure)
        return *replies.failure;
    return replies.answers.first().affectedRows();
}

Result<qint64> Loader::number(const QString &sql)
{
    const Replies replies = m_wire.runAll({{sql}});
    if (replies.failure)
        return *replies.failure;
    return replies.answers.first().row(0).number();
}

// Rows that a policy hid would look absent, so row security is an error here rather than a filter.
Status Loader::start(const DeliveryGroup &group)
{
    m_restore.clear();
    Statements queries{{"SET LOCAL row_security = off"}, {"SET CONSTRAINTS ALL DEFERRED"}};
    for (const TableLoad &load : group.loads) {
        const Delivery &delivery = load.delivery;
        if (delivery.disableTriggers || delivery.disableRules)
            queries << Statement{bundledQuery("write_interceptors"),
                                 {quoted(load.table).toUtf8(), delivery.disableTriggers ? "t" : "f",
                                  delivery.disableRules ? "t" : "f"}};
    }
    const Replies replies = m_wire.runAll(queries);
    if (replies.failure)
        return *replies.failure;

    Statements disable;
    for (const Answer &answer : replies.answers) {
        for (int row = 0; row < answer.rowCount(); ++row) {
            Fields fields = answer.row(row);
            disable << Statement{fields.text()};
            m_restore << Statement{fields.text()};
        }
    }
    return disable.isEmpty() ? Status() : runAll(disable);
}

// A table cannot be altered while checks of its deferred keys are pending.
Status Loader::finish(const DeliveryGroup &group)
{
    Statements statements = Statements{{"SET CONSTRAINTS ALL IMMEDIATE"}} + m_restore;
    QStringList stagingTables;
    for (const TableLoad &load : group.loads) {
        stagingTables << stagingTable(load);
        for (const Column &column : load.columns) {
            if (!column.sequence.name.isEmpty() && parseType(column.baseType).isNumber())
                statements << Statement{advanceSequenceSql(load.table, column)};
        }
    }
    statements << Statement{"SET LOCAL client_min_messages = warning"}
               << Statement{"DROP TABLE IF EXISTS " + stagingTables.join(", ")}
               << Statement{"RESET client_min_messages"} << Statement{"RESET row_security"};
    return runAll(statements);
}

Result<bool> Loader::isEmpty(const TableLoad &load)
{
    const Result<qint64> rows =
        number("SELECT count(*) FROM (SELECT FROM " + targetOf(load) + " LIMIT 1) AS t");
    if (!rows.ok())
        return rows.diagnostics();
    return *rows == 0;
}

Status Loader::copy(const TableLoad &load, const QString &table, const PackageFiles &files)
{
    const Result<char> moneyPoint = moneyPointFor(m_wire, load);
    if (!moneyPoint.ok())
        return moneyPoint.diagnostics();
    Status copied = m_wire.copyIn(copySql(load, table), [&](const Wire::CopySink &send) {
        return streamRows(load, files, *moneyPoint, send);
    });
    static const QRegularExpression place(R"(^COPY .*?, line (\d+)(?:, column (.*?): )?)",
                                          QRegularExpression::MultilineOption);
    if (copied.ok() || copied.diagnostics().last().serverCode.isEmpty()
        || Fault::isCircumstantial(copied.diagnostics()))
        return copied;
    const QRegularExpressionMatch found = place.match(m_wire.lastContext());
    if (!found.hasMatch())
        return copied;
    return refusedRow(files, load, found.captured(1).toLongLong(), found.captured(2),
                      copied.diagnostics().last());
}

Status Loader::stage(const TableLoad &load, const PackageFiles &files)
{
    if (Status created = runAll({{createStagingSql(load)}}); !created.ok())
        return created;
    if (Status copied = copy(load, stagingTable(load), files); !copied.ok())
        return copied;
    const Replies replies = m_wire.runAll(
        {{"ANALYZE " + stagingTable(load) + " (" + quotedList(load.matchNames()) + ')'},
         {duplicateKeySql(load, stagingTable(load))}});
    if (replies.failure)
        return *replies.failure;
    if (replies.answers.last().rowCount() > 0)
        return duplicateKeyError(load, replies.answers.last().row(0).text());
    return {};
}

// An empty text stands for a write that is not needed.
Result<QList<qint64>> Loader::writeTogether(const QStringList &writes)
{
    QStringList needed = writes;
    needed.removeAll(QString());
    QList<qint64> counts(writes.size(), 0);
    if (needed.isEmpty())
        return counts;
    const bool alone = needed.size() == 1;
    const Replies replies = m_wire.runAll({{alone ? needed.first() : togetherSql(needed)}});
    if (replies.failure)
        return *replies.failure;
    const Answer &answer = replies.answers.first();
    Fields fields = answer.row(0);
    for (qsizetype i = 0; i < writes.size(); ++i) {
        if (!writes[i].isEmpty())
            counts[i] = alone ? answer.affectedRows() : fields.number();
    }
    return counts;
}

Result<QList<qint64>> Loader::insert(const DeliveryGroup &group, const LoadUnit &unit)
{
    QStringList writes;
    for (const qsizetype position : unit)
        writes << insertSql(group.loads[position]);
    return writeTogether(writes);
}

Status Loader::guardAgainstCascades(const DeliveryGroup &group, const TableLoad &load)
{
    for (const InboundKey &inbound : load.inboundKeys) {
        if (!needsCascadeGuard(inbound))
            continue;
        const Result<qint64> victims = number(cascadeVictimsSql(group, load, inbound));
        if (!victims.ok())
            return victims.diagnostics();
        if (*victims > 0)
            return cascadeError(load, inbound, *victims);
    }
    return {};
}

Result<QList<qint64>> Loader::remove(const DeliveryGroup &group, const LoadUnit &unit)
{
    QStringList writes;
    for (const qsizetype position : unit) {
        const TableLoad &load = group.loads[position];
        if (const Status guarded = guardAgainstCascades(group, load); !guarded.ok())
            return guarded.diagnostics();
        writes << (load.deletes() ? deleteSql(load) : QString());
    }
    return writeTogether(writes);
}

} // namespace

std::unique_ptr<DataLoader> makeDataLoader(Wire &wire)
{
    return std::make_unique<Loader>(wire);
}

Result<char> moneyPointFor(Wire &wire, const TableLoad &load)
{
    const auto isMoney = [](const Column &column) { return column.baseType == u"money"; };
    if (std::ranges::none_of(load.columns, isMoney))
        return '.';
    const Result<Answer> answer = wire.run("SELECT 1.5::money::text LIKE '%1,5%'");
    if (!answer.ok())
        return answer.diagnostics();
    return answer->row(0).flag() ? ',' : '.';
}

Diagnostic refusedRow(const PackageFiles &files, const TableLoad &load, qint64 rowNumber,
                      const QString &column, const Diagnostic &cause)
{
    const ContentRow place = locateRow(files, load, rowNumber);
    Diagnostic failure = valueError(load.delivery.contentFile, place, column, cause.message);
    failure.serverCode = cause.serverCode;
    failure.hint = cause.hint.startsWith("COPY ") ? QString() : cause.hint.section("\nCOPY ", 0, 0);
    return failure;
}

} // namespace Quench::Postgres
