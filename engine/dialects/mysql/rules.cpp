#include "engine/dialects/mysql/rules.h"

#include "engine/dialects/mysql/splitter.h"

namespace Quench::MySql {
namespace {

QList<DefaultFolder> defaultFolders()
{
    return {
        {"Before Scripts", Slot::Before},
        {"Events", Slot::Objects, "Events"},
        {"Functions", Slot::Objects, "Functions"},
        {"Procedures", Slot::Objects, "Procedures"},
        {"Triggers", Slot::AfterTablesObjects, "Triggers"},
        {"Views", Slot::AfterTablesObjects, "Views"},
        {"Table Data", Slot::TableData},
        {"After Scripts", Slot::After},
    };
}

class Rules final : public PlatformRules
{
public:
    Platform platform() const override { return Platform::MySql; }
    QString displayName() const override { return QStringLiteral("MySQL"); }
    QString defaultSchema() const override { return {}; }
    const PlatformFacts &facts() const override { return m_facts; }

    Result<QList<Batch>> split(const QString &script, const QString &file) const override
    {
        return splitScript(script, file, m_facts.syntax);
    }

    QString quoteName(const QString &name) const override
    {
        return '`' + QString(name).replace('`', "``") + '`';
    }

    QString quoteString(const QString &text) const override
    {
        return '\'' + QString(text).replace('\\', "\\\\").replace('\'', "''") + '\'';
    }

    QString binaryLiteral(const QByteArray &bytes) const override
    {
        // A bare 0x would be a name.
        return bytes.isEmpty() ? "X''" : "0x" + QString::fromLatin1(bytes.toHex().toUpper());
    }

private:
    PlatformFacts m_facts{
        .syntax = {.nameQuotes = u"`",
                   .doubleQuotedStrings = true,
                   .backslashEscapes = true,
                   .hashComments = true,
                   .executableComments = true},
        .defaultFolders = defaultFolders(),
        .maxNameLength = 64,
        .maxTrackedPathLength = 500,
        .constraintNamesPerSchema = true,
        .keysAreConstraints = false,
        .prefixLengths = true,
    };
};

} // namespace

const PlatformRules &rules()
{
    static const Rules instance;
    return instance;
}

} // namespace Quench::MySql
