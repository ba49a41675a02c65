#include "engine/base/tr.h"
#include "engine/dialects/sqlserver/normalizer.h"

#include <QVersionNumber>

#include <algorithm>

// What the server would refuse halfway through a quench.
namespace Quench::SqlServer {
namespace {

class SupportCheck
{
public:
    explicit SupportCheck(const ServerInfo &server)
        : m_server(server)
    {
    }

    void checkTable(const Table &table);
    void checkView(const StoredView &view);
    Diagnostics problems;

private:
    void refuseIf(bool wrong, const Declaration &declared, const QString &message);
    void checkColumn(const Column &column);
    void checkIndexes(const QList<Index> &indexes);

    const ServerInfo &m_server;
    ObjectName m_object;
};

void SupportCheck::refuseIf(bool wrong, const Declaration &declared, const QString &message)
{
    if (wrong)
        problems << Diagnostic{.code = "server.unsupported",
                               .message = message,
                               .location = declared.location,
                               .object = m_object.toText()};
}

void SupportCheck::checkColumn(const Column &column)
{
    refuseIf(
        column.sparse && (!column.nullable || !column.defaultSql.isEmpty()), column.declared,
        Tr::tr("The sparse column %1 must be nullable, and have no default.").arg(column.name));
    refuseIf(column.isGenerated() && (column.sparse || !column.maskFunction.isEmpty()),
             column.declared,
             Tr::tr("The computed column %1 cannot be sparse or masked.").arg(column.name));
    refuseIf(!column.encryptionType.isEmpty() && column.encryptionKey.isEmpty(), column.declared,
             Tr::tr("The encrypted column %1 needs an EncryptionKey.").arg(column.name));
    refuseIf(
        column.collation.contains(u"_UTF8", Qt::CaseInsensitive) && m_server.releaseYear < 2019,
        column.declared, Tr::tr("The collation of %1 needs SQL Server 2019.").arg(column.name));
}

void SupportCheck::checkIndexes(const QList<Index> &indexes)
{
    int clustered = 0;
    for (const Index &index : indexes) {
        refuseIf(index.clustered && ++clustered > 1, index.declared,
                 Tr::tr("%1 is a second clustered index.").arg(index.name));
        refuseIf(index.columnStore && index.isUnique(), index.declared,
                 Tr::tr("The columnstore index %1 cannot be unique.").arg(index.name));
        refuseIf((index.isConstraint() || index.clustered)
                     && !(index.includeColumns.isEmpty() && index.filterSql.isEmpty()),
                 index.declared,
                 Tr::tr("%1 is a constraint or clustered, so it cannot include columns or have a "
                        "filter.")
                     .arg(index.name));
        refuseIf(std::ranges::any_of(index.keys, &QString::isEmpty, &IndexKey::column),
                 index.declared,
                 Tr::tr("%1 has an expression as a key. Index a computed column instead.")
                     .arg(index.name));
    }
}

void SupportCheck::checkTable(const Table &table)
{
    m_object = table.name;
    for (const Column &column : table.columns)
        checkColumn(column);
    checkIndexes(table.indexes);
    const auto key = std::ranges::find(table.indexes, IndexKind::PrimaryKey, &Index::kind);
    const bool hasKey = key != table.indexes.end();
    refuseIf(table.temporal && !hasKey, table.declared,
             Tr::tr("A temporal table needs a primary key."));
    refuseIf(!table.xmlIndexes.isEmpty() && hasKey && !key->clustered, table.declared,
             Tr::tr("An XML index needs its table's primary key to be clustered."));
    refuseIf(table.fullTextIndexes.size() > 1, table.declared,
             Tr::tr("More than one full-text index applies here."));
    refuseIf(!table.fullTextIndexes.isEmpty() && !m_server.hasFullText, table.declared,
             Tr::tr("The table has a full-text index, but the server lacks Full-Text Search."));
}

void SupportCheck::checkView(const StoredView &view)
{
    m_object = view.name;
    checkIndexes(view.indexes);
    const auto holdsRows = [](const Index &index) { return index.clustered && index.isUnique(); };
    refuseIf(std::ranges::none_of(view.indexes, holdsRows), view.declared,
             Tr::tr("An indexed view needs a unique clustered index."));
    refuseIf(std::ranges::any_of(view.indexes, &Index::isConstraint), view.declared,
             Tr::tr("A view cannot have a constraint. Set only Unique on its index."));
}

} // namespace

Diagnostics checkSupport(const Schema &schema, const ServerInfo &server)
{
    SupportCheck check(server);
    for (const Table &table : schema.tables)
        check.checkTable(table);
    for (const StoredView &view : schema.storedViews)
        check.checkView(view);
    if (!server.showsDefinitions) {
        check.problems << warning(
            "server.hides-definitions",
            Tr::tr("This login lacks VIEW DEFINITION on the database, so the "
                   "server may hide tables, expressions and owners from it."));
        check.problems.last().hint = Tr::tr("GRANT VIEW DEFINITION to its user.");
    }
    return check.problems;
}

} // namespace Quench::SqlServer
