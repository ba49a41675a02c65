#include "engine/dialects/mysql/normalizer.h"

#include "engine/base/tr.h"
#include "engine/dialects/mysql/defaults.h"
#include "engine/dialects/mysql/events.h"
#include "engine/dialects/mysql/sql_text.h"

namespace Quench::MySql {
namespace {

void normalizeColumn(Column &column)
{
    const SqlType type = parseType(column.type);
    column.type = column.baseType = type.text();
    column.characterSet =
        canonicalCollation(column.characterSet.isEmpty() ? type.characterSet : column.characterSet);
    column.collation =
        canonicalCollation(column.collation.isEmpty() ? type.collation : column.collation);
    if (!type.hasCollation())
        column.characterSet = column.collation = QString();
    column.defaultSql = canonicalDefault(column.defaultSql, type);
    column.onUpdateSql = canonicalDefault(column.onUpdateSql, type);
    column.generatedSql = plainExpression(column.generatedSql);
    if (column.identity)
        column.identity.emplace();
}

void normalizeIndex(Index &index, Table &table)
{
    if (index.kind == IndexKind::UniqueConstraint)
        index.kind = IndexKind::Unique;
    if (index.kind == IndexKind::PrimaryKey)
        index.name = "PRIMARY";
    if (index.method == u"btree")
        index.method.clear();
    for (IndexKey &key : index.keys) {
        key.expression = plainExpression(key.expression);
        Column *column = findNamed(table.columns, key.column);
        if (!column)
            continue;
        if (index.kind == IndexKind::PrimaryKey)
            column->nullable = false;
        // The server forgets a prefix that is the whole column.
        if (key.prefixLength > 0 && key.prefixLength == parseType(column->type).modifiers.value(0))
            key.prefixLength = 0;
    }
}

void normalizeTable(Table &table)
{
    table.engine = table.engine.toLower();
    table.rowFormat = table.rowFormat.toLower();
    if (table.rowFormat == u"default")
        table.rowFormat.clear();
    table.characterSet = canonicalCollation(table.characterSet);
    table.collation = canonicalCollation(table.collation);
    std::ranges::for_each(table.columns, normalizeColumn);
    if (std::ranges::none_of(table.columns,
                             [](const Column &one) { return one.identity.has_value(); }))
        table.autoIncrementValue.reset();
    for (Index &index : table.indexes)
        normalizeIndex(index, table);
    for (CheckConstraint &check : table.checks)
        check.expression = plainExpression(check.expression);
    for (ForeignKey &key : table.foreignKeys) {
        key.comment.reset();
        for (KeyAction *action : {&key.onDelete, &key.onUpdate}) {
            if (*action == KeyAction::Restrict)
                *action = KeyAction::NoAction;
        }
    }
}

class SupportCheck
{
public:
    SupportCheck(const Table &table, const Flavour &flavour, Diagnostics &problems)
        : m_table(table)
        , m_flavour(flavour)
        , m_problems(problems)
    {
    }

    void run()
    {
        for (const Column &column : m_table.columns)
            checkColumn(column);
        for (const Index &index : m_table.indexes)
            checkIndex(index);
        for (const ForeignKey &key : m_table.foreignKeys)
            checkForeignKey(key);
        if (!m_table.checks.isEmpty() && !m_flavour.mariaDb && !m_flavour.mySqlSince(8, 0, 16))
            refuse(Tr::tr("MySQL ignores checks before 8.0.16."), m_table.checks.first().declared);
    }

private:
    void refuse(const QString &message, const Declaration &declared)
    {
        m_problems << Diagnostic{.code = "server.unsupported",
                                 .message = message,
                                 .location = declared.location,
                                 .object = m_table.name.toText()};
    }

    void checkColumn(const Column &column)
    {
        const auto leadsWithIt = [&column](const Index &index) {
            return startsWithColumns(index, {column.name})
                   || (index.keys.size() > 1 && index.keys.last().column == column.name);
        };
        const SqlType type = parseType(column.type);
        if (column.identity && std::ranges::none_of(m_table.indexes, leadsWithIt))
            refuse(Tr::tr("The AutoIncrement column %1 needs an index that begins with it.")
                       .arg(column.name),
                   column.declared);
        if (type.base == u"serial")
            refuse(Tr::tr("SERIAL would hide an index. Declare %1 as bigint unsigned with "
                          "AutoIncrement and a key.")
                       .arg(column.name),
                   column.declared);
        if (type.rest == u"binary" || column.characterSet == u"binary")
            refuse(Tr::tr("The server would store %1 as another type. Declare a binary type, or a "
                          "Collation that ends in _bin.")
                       .arg(column.name),
                   column.declared);
        if (column.defaultSql.startsWith('(') && !m_flavour.mariaDb
            && !m_flavour.mySqlSince(8, 0, 13))
            refuse(Tr::tr("The default of %1 is an expression, which needs MySQL 8.0.13.")
                       .arg(column.name),
                   column.declared);
    }

    void checkIndex(const Index &index)
    {
        for (const IndexKey &key : index.keys) {
            if (!key.expression.isEmpty() && !m_flavour.mySqlSince(8, 0, 13))
                refuse(Tr::tr("Index %1 is on an expression, which needs MySQL 8.0.13. Index a "
                              "generated column instead.")
                           .arg(index.name),
                       index.declared);
        }
    }

    void checkForeignKey(const ForeignKey &key)
    {
        if (key.onDelete == KeyAction::SetDefault || key.onUpdate == KeyAction::SetDefault)
            refuse(Tr::tr("Foreign key %1 asks for SET DEFAULT, which InnoDB does not have.")
                       .arg(key.name),
                   key.declared);
        if (!m_table.engine.isEmpty() && m_table.engine != u"innodb")
            refuse(
                Tr::tr("The engine %1 would ignore foreign key %2.").arg(m_table.engine, key.name),
                key.declared);
    }

    const Table &m_table;
    const Flavour &m_flavour;
    Diagnostics &m_problems;
};

} // namespace

Schema normalized(Schema schema)
{
    std::ranges::for_each(schema.tables, normalizeTable);
    std::ranges::for_each(schema.events, normalizeEvent);
    return schema;
}

Diagnostics checkSupport(const Schema &schema, const ServerInfo &server)
{
    const Flavour flavour(server);
    Diagnostics problems;
    for (const Table &table : schema.tables)
        SupportCheck(table, flavour, problems).run();
    for (const ScheduledEvent &event : schema.events) {
        if (!event.recurring && !event.preserve)
            problems << warning(
                "event.not-preserved",
                Tr::tr("The server drops the event %1 once it has run, so each later "
                       "quench creates it again. Set Preserve.")
                    .arg(event.name),
                event.declared.location);
    }
    return problems;
}

bool startsWithColumns(const Index &index, const QStringList &columns)
{
    if (index.keys.size() < columns.size() || index.method == u"fulltext"
        || index.method == u"spatial")
        return false;
    return std::equal(columns.begin(), columns.end(), index.keys.begin(),
                      [](const QString &column, const IndexKey &key) {
                          return key.column == column && key.prefixLength == 0;
                      });
}

} // namespace Quench::MySql
