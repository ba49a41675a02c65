#include "engine/extract/content_files.h"

#include "engine/base/spelling.h"
#include "engine/base/tr.h"
#include "engine/dialect/data_loader.h"
#include "engine/dialect/row_selection.h"
#include "engine/extract/objects/object_writer.h"
#include "engine/extract/token_text.h"
#include "engine/package/format/delivery_format.h"
#include "engine/plan/match_key.h"
#include "engine/plan/step.h"

#include <QCryptographicHash>
#include <QTemporaryDir>

namespace Quench {
namespace {

Diagnostic tableFault(const Table &table, const QString &message, const QString &hint = {})
{
    return {
        .code = "extract.data", .message = message, .object = table.name.toText(), .hint = hint};
}

// As the table spells them. A leading * is not part of the name.
Result<QStringList> columnsCalled(const Table &table, const QStringList &typed)
{
    QStringList all;
    for (const Column &column : table.columns)
        all << column.name;
    QStringList names;
    for (const QString &item : typed) {
        const QString name = item.startsWith('*') && !all.contains(item) ? item.mid(1) : item;
        const auto isAlike = [&name](const QString &one) {
            return one.compare(name, Qt::CaseInsensitive) == 0;
        };
        const auto alike = std::ranges::find_if(all, isAlike);
        if (alike == all.end())
            return tableFault(table, Tr::tr("It has no column \"%1\".").arg(name),
                              spellingHint(name, all));
        names << (all.contains(name) ? name : *alike);
    }
    return names;
}

class RowExtractor
{
public:
    RowExtractor(Workspace &workspace, DataLoader &loader, const ExtractRequest &request)
        : m_workspace(workspace)
        , m_options(workspace.options.data)
        , m_loader(loader)
        , m_request(request)
    {
    }

    Status run();

private:
    QList<const Table *> tablesWithRows() const;
    Result<QHash<ObjectName, DataSelection>> namedTables(const QList<const Table *> &tables) const;
    QList<Delivery> deliveriesOf(const Table &table) const;
    Result<RowSelection> rowsOf(const Table &table, DataSelection chosen) const;
    Status extract(const Table &table, const DataSelection &chosen, bool isNamed);
    Status stage(const RowSelection &rows, FileDifference &file);
    void configure(const RowSelection &rows, const DataSelection &chosen, const QString &newFile);

    Workspace &m_workspace;
    const DataOptions &m_options;
    DataLoader &m_loader;
    const ExtractRequest &m_request;
    std::shared_ptr<QTemporaryDir> m_staging = std::make_shared<QTemporaryDir>();
    int m_staged = 0;
};

// A partition's rows come and go through its parent.
QList<const Table *> RowExtractor::tablesWithRows() const
{
    const Inventory &inventory = m_workspace.inventory;
    QSet<ObjectName> names;
    for (const Table &table : inventory.declared.tables)
        names << table.name;
    for (const Table &table : inventory.catalog.schema.tables) {
        for (const Partition &partition : table.partitioning.value_or(Partitioning()).partitions)
            names.remove(partition.name);
    }
    QList<const Table *> tables;
    for (const Table &table : inventory.catalog.schema.tables) {
        if (names.contains(table.name) && m_workspace.wants("Tables", table.name))
            tables << &table;
    }
    return tables;
}

Result<QHash<ObjectName, DataSelection>>
RowExtractor::namedTables(const QList<const Table *> &tables) const
{
    QHash<ObjectName, DataSelection> named;
    for (const DataSelection &chosen : m_options.tables) {
        QStringList all;
        QMap<QString, ObjectName> meant;
        for (const Table *table : tables) {
            all << table->name.toText();
            if (isCalled(table->name, chosen.table))
                meant.insert(all.last(), table->name);
        }
        if (meant.size() == 1 || meant.contains(chosen.table)) {
            named.insert(meant.value(chosen.table, meant.first()), chosen);
            continue;
        }
        Diagnostic failure =
            error("extract.data",
                  meant.isEmpty()
                      ? Tr::tr("No extracted table is called \"%1\".").arg(chosen.table)
                      : Tr::tr("\"%1\" could be %2.").arg(chosen.table, meant.keys().join(", ")));
        failure.hint = meant.isEmpty() ? spellingHint(chosen.table, all) : QString();
        return failure;
    }
    return named;
}

QList<Delivery> RowExtractor::deliveriesOf(const Table &table) const
{
    const Template *owner = m_workspace.owner;
    const Table *declared = owner ? findNamed(owner->schema.tables, table.name) : nullptr;
    return declared ? declared->deliveries : QList<Delivery>();
}

// What is not chosen now is as the table's delivery has it.
Result<RowSelection> RowExtractor::rowsOf(const Table &table, DataSelection chosen) const
{
    const Delivery former = deliveriesOf(table).value(0);
    const Result<QStringList> picked = columnsCalled(table, chosen.columns);
    if (!picked.ok())
        return picked.diagnostics();
    QList<Column> columns = table.columns;
    columns.removeIf([&](const Column &column) {
        const bool isPeriod =
            table.period
            && (column.name == table.period->start || column.name == table.period->end);
        return column.isGenerated() || column.rowVersion || isPeriod
               || (!picked->isEmpty() && !picked->contains(column.name));
    });
    QList<Index> indexes = table.indexes;
    indexes.removeIf([](const Index &index) { return !index.valid; });
    if (chosen.keyColumns.isEmpty()) {
        const bool isDeclared = !former.matchColumns.isEmpty();
        for (const MatchColumn &key :
             isDeclared ? former.matchColumns : detectMatch(indexes, columns))
            chosen.keyColumns << key.name;
    }
    const Result<QStringList> keys = columnsCalled(table, chosen.keyColumns);
    if (!keys.ok())
        return keys.diagnostics();
    RowSelection rows{
        table, {}, *keys, chosen.filterSql.isEmpty() ? former.filterSql : chosen.filterSql};
    for (const Column &column : std::as_const(columns))
        rows.columns << column.name;
    for (const QString &key : *keys) {
        if (!rows.columns.contains(key))
            return tableFault(table,
                              Tr::tr("The key %1 is not among the extracted columns.").arg(key));
    }
    return rows;
}

Status RowExtractor::stage(const RowSelection &rows, FileDifference &file)
{
    if (m_request.onProgress)
        m_request.onProgress(Tr::tr("Reading the rows of %1").arg(file.object));
    QFile out(m_staging->filePath(QString::number(++m_staged)));
    if (!m_staging->isValid() || !out.open(QIODevice::WriteOnly))
        return error("file.write", Tr::tr("No temporary file can be made for the rows."));
    const Result<qint64> count = m_loader.exportRows(rows, out);
    if (!count.ok()) {
        Diagnostics failures = count.diagnostics();
        failures.first().object = file.object;
        return failures;
    }
    if (!out.flush())
        return error("file.write", out.errorString(), {out.fileName()});
    file.stagedFile = out.fileName();
    file.rowCount = *count;
    return {};
}

void RowExtractor::configure(const RowSelection &rows, const DataSelection &chosen,
                             const QString &newFile)
{
    JsonLiteral::Members &keys = m_workspace.deliveries[rows.table.name];
    const bool isNew = !newFile.isEmpty();
    const auto say = [&keys](const QString &key, const QString &text) {
        if (!text.isEmpty())
            keys.emplace_back(key, JsonLiteral::string(text));
    };
    const auto turnOn = [&keys](const QString &key, bool on) {
        if (on)
            keys.emplace_back(key, JsonLiteral::flag(true));
    };
    say("ContentFile", newFile);
    if (const auto type = chosen.mergeType ? chosen.mergeType : m_options.mergeType; type || isNew)
        say("MergeType", mergeTypeName(type.value_or(MergeType::InsertUpdate)));
    QStringList match;
    for (qsizetype i = 0; i < chosen.keyColumns.size(); ++i)
        match << (chosen.keyColumns[i].startsWith('*') ? "*" : "")
                     + nameInList(rows.orderBy[i], m_workspace.rules());
    say("MatchColumns", match.join(", "));
    say("MergeFilter", withPlaceholdersEscaped(chosen.filterSql, m_workspace.tokens()));
    // Times are extracted in UTC, where no hour comes twice.
    const auto isTimestamp = [](const Column &column) {
        return column.type.startsWith(u"timestamp");
    };
    const Platform platform = m_workspace.rules().platform();
    if (isNew && Format::deliveryFormat().find("TimeZone", platform)->isOn(platform)
        && std::ranges::any_of(rows.table.columns, isTimestamp))
        say("TimeZone", "+00:00");
    // The rows already show what the triggers and rules did.
    turnOn("MergeDisableTriggers",
           m_options.disableTriggers.value_or(isNew && rows.table.hasTriggers));
    turnOn("MergeDisableRules", m_options.disableRules.value_or(isNew) && rows.table.hasRules);
    turnOn("MergeUpdateDescendents", m_options.updateDescendants && rows.table.hasDescendants);
}

Status RowExtractor::extract(const Table &table, const DataSelection &chosen, bool isNamed)
{
    const QList<Delivery> former = deliveriesOf(table);
    const Result<RowSelection> rows = rowsOf(table, chosen);
    if (!rows.ok())
        return rows.diagnostics();
    FileDifference file{.kind = Tr::tr("Rows"), .object = table.name.toText()};
    if (rows->orderBy.isEmpty() || former.size() > 1) {
        const QString reason = former.size() > 1
                                   ? Tr::tr("The table has several deliveries.")
                                   : Tr::tr("The table has no key, and no key columns are named.");
        m_workspace.result.omitted << Omission{Tr::tr("rows of %1").arg(file.object), reason};
        return isNamed ? Status(tableFault(table, reason)) : Status();
    }
    if (Status staged = stage(*rows, file); !staged.ok())
        return staged;
    if (former.isEmpty() && file.rowCount == 0 && !isNamed)
        return {};

    QString newFile;
    if (former.isEmpty()) {
        const QString folder = m_options.folder.isEmpty() ? "Table Data" : m_options.folder;
        file.path = m_workspace.newPath(m_workspace.folder(folder), table.name, ".tabledata");
        m_workspace.newContentFiles.insert(table.name, file.path);
        newFile = file.path.mid(m_workspace.base().size() + 1);
    } else {
        file.path = former.first().contentFile;
        file.state = FileState::Changed;
        const auto stored = m_workspace.package->files->open(file.path);
        file.formerDigest = stored.ok() ? digestOfDevice(**stored) : QByteArray();
    }
    if (m_options.configureDelivery)
        configure(*rows, chosen, newFile);
    if (QFile staged(file.stagedFile); staged.open(QIODevice::ReadOnly) && !former.isEmpty()
                                       && digestOfDevice(staged) == file.formerDigest)
        ++m_workspace.result.unchanged;
    else
        m_workspace.result.differences << file;
    return {};
}

Status RowExtractor::run()
{
    const std::optional<QString> folder = cleanPackagePath(m_options.folder);
    if (!m_options.folder.isEmpty() && folder != m_options.folder)
        return outsidePackage(m_options.folder);
    m_workspace.result.stagedRows = m_staging;
    const QList<const Table *> tables = tablesWithRows();
    const Result<QHash<ObjectName, DataSelection>> named = namedTables(tables);
    if (!named.ok())
        return named.diagnostics();
    for (const Table *table : tables) {
        const bool isNamed = named->contains(table->name);
        if (!isNamed && !m_options.allTables)
            continue;
        if (Status done = extract(*table, named->value(table->name), isNamed); !done.ok())
            return done;
    }
    return {};
}

} // namespace

Status extractRows(Workspace &workspace, DataLoader &loader, const ExtractRequest &request)
{
    return RowExtractor(workspace, loader, request).run();
}

QByteArray digestOfDevice(QIODevice &device)
{
    QCryptographicHash hash(QCryptographicHash::Sha256);
    return hash.addData(&device) ? hash.result() : QByteArray();
}

} // namespace Quench
