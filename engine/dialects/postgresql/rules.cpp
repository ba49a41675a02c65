#include "engine/dialects/postgresql/rules.h"

#include "engine/dialects/postgresql/splitter.h"

namespace Quench::Postgres {
namespace {

QList<DefaultFolder> defaultFolders()
{
    return {
        {"Before Scripts", Slot::Before},
        {"Schemas", Slot::Objects, "Schemas"},
        {"Domain Types", Slot::Objects, "DomainTypes"},
        {"Enum Types", Slot::Objects, "EnumTypes"},
        {"Composite Types", Slot::Objects, "CompositeTypes"},
        {"Functions", Slot::Objects, "Functions"},
        {"Trigger Functions", Slot::Objects, "TriggerFunctions"},
        {"Window Functions", Slot::Objects, "WindowFunctions"},
        {"Aggregates", Slot::Objects, "Aggregates"},
        {"Procedures", Slot::Objects, "Procedures"},
        {"Sequences", Slot::Objects, "Sequences"},
        {"Rules", Slot::AfterTablesObjects, "Rules"},
        {"Triggers", Slot::AfterTablesObjects, "Triggers"},
        {"Views", Slot::AfterTablesObjects, "Views"},
        {"Table Data", Slot::TableData},
        {"After Scripts", Slot::After},
    };
}

class Rules final : public PlatformRules
{
public:
    Platform platform() const override { return Platform::PostgreSql; }
    QString displayName() const override { return QStringLiteral("PostgreSQL"); }
    QString defaultSchema() const override { return QStringLiteral("public"); }
    const PlatformFacts &facts() const override { return m_facts; }

    Result<QList<Batch>> split(const QString &script, const QString &file) const override
    {
        return splitScript(script, file, m_facts.syntax);
    }

    QString quoteName(const QString &name) const override
    {
        return '"' + QString(name).replace('"', QLatin1String("\"\"")) + '"';
    }

    // With E, a backslash reads the same whatever standard_conforming_strings says.
    QString quoteString(const QString &text) const override
    {
        QString quoted = '\'' + QString(text).replace('\'', QLatin1String("''")) + '\'';
        return quoted.contains('\\') ? 'E' + quoted.replace('\\', "\\\\") : quoted;
    }

    QString binaryLiteral(const QByteArray &bytes) const override
    {
        return R"(E'\\x)" + QString::fromLatin1(bytes.toHex().toUpper()) + "'::bytea";
    }

private:
    PlatformFacts m_facts{
        .syntax = {.nameQuotes = u"\"",
                   .prefixedEscapes = true,
                   .dollarQuotes = true,
                   .nestedComments = true},
        .defaultFolders = defaultFolders(),
        .maxNameLength = 63,
        .nameLengthInBytes = true,
        .maxTrackedPathLength = 800,
        .nameCase = Qt::CaseSensitive,
        .indexNamesPerSchema = true,
        .operatorClasses = true,
        .generatedStoredByDefault = true,
    };
};

} // namespace

const PlatformRules &rules()
{
    static const Rules instance;
    return instance;
}

} // namespace Quench::Postgres
