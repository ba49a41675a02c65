#include "engine/dialects/mysql/reconciler.h"

#include "engine/base/tr.h"
#include "engine/dialects/mysql/events.h"
#include "engine/dialects/mysql/normalizer.h"
#include "engine/dialects/mysql/sql_text.h"
#include "engine/dialects/mysql/types.h"

namespace Quench::MySql {
namespace {

// Each server has Unicode collations of its own. MySQL's do not pad with spaces.
QString nearestCollation(const QString &name, const Flavour &flavour)
{
    const bool caseSensitive = name.endsWith(u"_cs") || name.endsWith(u"_cs_ks");
    if (!flavour.mariaDb && name.startsWith(u"utf8mb4_uca1400"))
        return caseSensitive ? "utf8mb4_0900_as_cs" : "utf8mb4_0900_ai_ci";
    if (!flavour.mariaDb || !name.contains(u"_0900_") || flavour.mariaDbSince(11, 4, 5))
        return name;
    if (name.endsWith(u"_bin") || (caseSensitive && !flavour.mariaDbSince(10, 10)))
        return "utf8mb4_nopad_bin";
    if (!flavour.mariaDbSince(10, 10))
        return "utf8mb4_unicode_520_nopad_ci";
    return "utf8mb4_uca1400_nopad_" + name.section("_0900_", 1).left(5);
}

bool isImpliedBy(const Index &index, const ForeignKey &key)
{
    return index.kind == IndexKind::Plain && index.keys.size() == key.columns.size()
           && startsWithColumns(index, key.columns)
           && (index.name == key.name || index.name == key.columns.first());
}

// The key remembers its index, which then is nobody's to drop or rename.
void hideImpliedIndexes(Table &current, const Table &desired)
{
    for (ForeignKey &key : current.foreignKeys) {
        const auto found = std::ranges::find_if(current.indexes, [&](const Index &index) {
            return isImpliedBy(index, key) && !findNamed(desired.indexes, index.name);
        });
        if (found != current.indexes.end()) {
            key.impliedIndex = found->name;
            current.indexes.erase(found);
        }
    }
}

// MariaDB cuts a key on a long column to what an index can hold, without being asked.
bool isLongestPrefix(const Table &table, const IndexKey &key)
{
    constexpr int longestKey = 3072;
    static const QHash<QString, int> widths{{"utf8mb4", 4}, {"utf8mb3", 3}};
    const Column *column = findNamed(table.columns, key.column);
    return column
           && key.prefixLength * widths.value(characterSetOf(column->collation), 1) == longestKey;
}

void adoptComment(std::optional<QString> &current, const std::optional<QString> &desired)
{
    if (current && desired && current != desired && *current == inThreeBytes(*desired))
        current = desired;
}

class Reconciler
{
public:
    Reconciler(Catalog &catalog, const ServerInfo &server)
        : m_catalog(catalog)
        , m_flavour(server)
    {
    }

    void settleTable(Table *current, Table &desired);

    Diagnostics warnings;

private:
    QString available(const QString &collation, const Declaration &declared);
    QString collationFor(const QString &characterSet, const QStringList &inherited) const;
    void settleColumn(Table *current, const Table &table, Column &column);
    void settleIndex(Table *current, Index &index) const;
    void settleDelivery(Delivery &delivery);

    Catalog &m_catalog;
    const Flavour m_flavour;
    QSet<QString> m_replaced;
};

QString Reconciler::available(const QString &collation, const Declaration &declared)
{
    QString nearest = nearestCollation(collation, m_flavour);
    if (nearest != collation && !m_replaced.contains(collation)) {
        m_replaced << collation;
        warnings << warning(
            "collation.nearest",
            Tr::tr("The server has no collation %1, so %2 is used.").arg(collation, nearest),
            declared.location);
    }
    return nearest;
}

// The first of those at hand that suits the character set, or else the set's default.
QString Reconciler::collationFor(const QString &characterSet, const QStringList &inherited) const
{
    for (const QString &collation : inherited) {
        if (!collation.isEmpty()
            && (characterSet.isEmpty() || characterSetOf(collation) == characterSet))
            return collation;
    }
    // The server is left to refuse a set that it does not know.
    return m_catalog.defaultCollations.value(characterSet, characterSet + "_general_ci");
}

void Reconciler::settleColumn(Table *current, const Table &table, Column &column)
{
    Column *live = current ? findNamed(current->columns, column.name) : nullptr;
    if (!column.collation.isEmpty())
        column.collation = available(column.collation, column.declared);
    else if (parseType(column.type).hasCollation())
        column.collation = collationFor(column.characterSet,
                                        {table.collation, live ? live->collation : QString()});
    // MariaDB has no NOT NULL for these.
    if (column.isGenerated() && m_flavour.mariaDb)
        column.nullable = true;
    if (!live)
        return;
    adoptComment(live->comment, column.comment);
    // MariaDB shows a sequence with its database.
    for (const QString &database : std::as_const(m_catalog.schemaNames)) {
        if (live->defaultSql.contains(database)
            && withoutDatabase(live->defaultSql, database) == column.defaultSql)
            live->defaultSql = column.defaultSql;
    }
    if (parseType(live->type).family == parseType(column.type).family)
        column.unspokenSql = live->unspokenSql;
    else if (live->unspokenSql.contains(u"INVISIBLE"))
        column.unspokenSql = " INVISIBLE";
}

// InnoDB builds a B-tree whatever is asked for, and only MariaDB remembers the request.
void Reconciler::settleIndex(Table *current, Index &index) const
{
    if (m_flavour.mariaDb && !m_flavour.mariaDbSince(10, 8)) {
        for (IndexKey &key : index.keys)
            key.descending = false;
    }
    Index *live = current ? findNamed(current->indexes, index.name) : nullptr;
    if (!live)
        return;
    const auto isOrdinary = [](const Index &one) {
        return one.method.isEmpty() || one.method == u"hash";
    };
    if (isOrdinary(*live) && isOrdinary(index) && current->engine != u"memory")
        live->method = index.method;
    for (qsizetype i = 0; i < std::min(index.keys.size(), live->keys.size()); ++i) {
        if (index.keys[i].prefixLength == 0 && isLongestPrefix(*current, live->keys[i]))
            live->keys[i].prefixLength = 0;
    }
    adoptComment(live->comment, index.comment);
}

void Reconciler::settleDelivery(Delivery &delivery)
{
    if (std::exchange(delivery.disableTriggers, false))
        warnings << warning("delivery.triggers-fire",
                            Tr::tr("This server cannot disable triggers, so they fire in spite of "
                                   "MergeDisableTriggers."),
                            delivery.declared.location);
}

void Reconciler::settleTable(Table *current, Table &desired)
{
    desired.collation =
        desired.collation.isEmpty()
            ? collationFor(desired.characterSet,
                           {current ? current->collation : QString(), m_catalog.collation})
            : available(desired.collation, desired.declared);
    for (Column &column : desired.columns)
        settleColumn(current, desired, column);
    for (Index &index : desired.indexes)
        settleIndex(current, index);
    for (Delivery &delivery : desired.deliveries)
        settleDelivery(delivery);
    for (ForeignKey &key : desired.foreignKeys) {
        if (m_catalog.schemaNames.contains(key.relatedTable.schema))
            key.relatedTable.schema.clear();
    }
    if (!current)
        return;
    hideImpliedIndexes(*current, desired);
    adoptComment(current->comment, desired.comment);
    current->partitioning.reset(); // Packages cannot declare it, and an ALTER keeps it.
    if (current->rowFormat.isEmpty() && current->engine == u"innodb")
        current->rowFormat = "dynamic";
}

} // namespace

Diagnostics reconcile(Catalog &current, Schema &desired, const ServerInfo &server)
{
    QHash<ObjectName, Table *> existing;
    for (Table &table : current.schema.tables)
        existing.insert(table.name, &table);
    Reconciler reconciler(current, server);
    for (Table &table : desired.tables)
        reconciler.settleTable(existing.value(table.name), table);
    for (ScheduledEvent &event : current.schema.events) {
        for (const ScheduledEvent &declared : std::as_const(desired.events)) {
            if (declared.name.compare(event.name, Qt::CaseInsensitive) != 0)
                continue;
            event.name = declared.name;
            reconcileEvent(event, declared);
        }
    }
    return reconciler.warnings;
}

} // namespace Quench::MySql
