#include "engine/dialects/sqlserver/rules.h"

#include "engine/dialects/sqlserver/splitter.h"

#include <QRegularExpression>

namespace Quench::SqlServer {
namespace {

QList<DefaultFolder> defaultFolders()
{
    return {
        {"Before Scripts", Slot::Before, {}, "MigrationScripts/Before"},
        {"Schemas", Slot::Objects, "Schemas"},
        {"DataTypes", Slot::Objects, "DataTypes"},
        {"FullTextCatalogs", Slot::Objects, "FullTextCatalogs"},
        {"FullTextStopLists", Slot::Objects, "FullTextStopLists"},
        {"XMLSchemaCollections", Slot::Objects, "XMLSchemaCollections"},
        {"Functions", Slot::Objects, "Functions"},
        {"Views", Slot::Objects, "Views"},
        {"Procedures", Slot::Objects, "Procedures"},
        {"Triggers", Slot::AfterTablesObjects, "Triggers"},
        {"DDLTriggers", Slot::AfterTablesObjects, "DDLTriggers"},
        {"Table Data", Slot::TableData, {}, "TableData"},
        {"After Scripts", Slot::After, {}, "MigrationScripts/After"},
    };
}

class Rules final : public PlatformRules
{
public:
    Platform platform() const override { return Platform::SqlServer; }
    QString displayName() const override { return QStringLiteral("SQL Server"); }
    QString defaultSchema() const override { return QStringLiteral("dbo"); }
    const PlatformFacts &facts() const override { return m_facts; }

    Result<QList<Batch>> split(const QString &script, const QString &file) const override
    {
        return splitScript(script, file, m_facts.syntax);
    }

    QString quoteName(const QString &name) const override
    {
        return '[' + QString(name).replace(']', "]]") + ']';
    }

    QString quoteString(const QString &text) const override
    {
        // The server drops a backslash with the line break after it, so a spare pair goes between.
        static const QRegularExpression continuation(R"(\\(\r?\n))");
        return "N'" + QString(text).replace('\'', "''").replace(continuation, R"(\\\1\1)") + '\'';
    }

    QString binaryLiteral(const QByteArray &bytes) const override
    {
        return "0x" + QString::fromLatin1(bytes.toHex().toUpper());
    }

private:
    PlatformFacts m_facts{
        .syntax = {.nameQuotes = u"[\"", .nestedComments = true},
        .defaultFolders = defaultFolders(),
        .maxNameLength = 128,
        .maxTrackedPathLength = 800,
        .constraintNamesPerSchema = true,
        .unnamedColumnChecks = true,
        .extendedProperties = true,
    };
};

} // namespace

const PlatformRules &rules()
{
    static const Rules instance;
    return instance;
}

} // namespace Quench::SqlServer
