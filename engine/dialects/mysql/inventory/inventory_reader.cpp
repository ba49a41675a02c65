#include "engine/dialects/mysql/inventory/inventory_reader.h"

#include "engine/base/tr.h"
#include "engine/dialects/mysql/rules.h"
#include "engine/dialects/mysql/sql_text.h"
#include "engine/dialects/mysql/tracking_sql.h"

#include <QRegularExpression>

namespace Quench::MySql {
namespace {

bool isTracking(const QString &name)
{
    return name.startsWith(QLatin1StringView(trackingPrefix), Qt::CaseInsensitive);
}

// A grant names its databases as LIKE does.
bool coversDatabase(const QString &pattern, const QString &database)
{
    QString form;
    for (qsizetype i = 0; i < pattern.size(); ++i) {
        if (pattern[i] == '%' || pattern[i] == '_')
            form += pattern[i] == '%' ? ".*" : ".";
        else
            form += QRegularExpression::escape(pattern.mid(pattern[i] == '\\' ? ++i : i, 1));
    }
    return QRegularExpression(QRegularExpression::anchoredPattern(form)).match(database).hasMatch();
}

// Those that hold for the whole database, from the rows of SHOW GRANTS.
QSet<QString> privilegesOn(const QString &database, const Rows &grants)
{
    static const QRegularExpression form(R"(^GRANT ([A-Z_, ]+) ON (\*|`(?:[^`]|``)+`)\.\* TO )");
    QSet<QString> privileges;
    for (const Row &row : grants) {
        const QRegularExpressionMatch grant = form.match(textAt(row, 0));
        const QString scope = grant.captured(2);
        if (scope != u"*" && !coversDatabase(rules().unquoteName(scope), database))
            continue;
        for (const QString &privilege : grant.captured(1).split(", "))
            privileges << privilege;
    }
    return privileges;
}

// The server does not refuse a role that may not see these. It shows it none.
void noteUnseen(const QSet<QString> &privileges, Inventory &inventory)
{
    const auto lacks = [&privileges](const QSet<QString> &anyOf) {
        return !privileges.contains("ALL PRIVILEGES") && !privileges.intersects(anyOf);
    };
    const QString reason = Tr::tr("Without the privilege %1, this role may not see them all.");
    inventory.hidesTables = lacks({"SELECT"});
    if (inventory.hidesTables) {
        inventory.unseen << ScriptKind::View << ScriptKind::Sequence;
        inventory.omitted << Omission{"tables and views", reason.arg("SELECT")};
    }
    if (lacks({"TRIGGER"})) {
        inventory.unseen << ScriptKind::Trigger;
        inventory.omitted << Omission{"triggers", reason.arg("TRIGGER")};
    }
    if (lacks({"EXECUTE", "ALTER ROUTINE", "CREATE ROUTINE", "SHOW_ROUTINE"})) {
        inventory.unseen << ScriptKind::Function << ScriptKind::Procedure;
        inventory.omitted << Omission{"functions and procedures", reason.arg("EXECUTE")};
    }
    if (inventory.catalog.eventsHidden)
        inventory.omitted << Omission{"events", reason.arg("EVENT")};
}

} // namespace

Result<Inventory> readInventory(Wire &wire, CatalogReader &reader)
{
    const Replies survey = wire.run("SELECT DATABASE(), @@GLOBAL.sql_mode, VERSION(); SHOW GRANTS; "
                                    "SHOW FULL TABLES;\n"
                                    + bundledSql("inventory/programs"));
    if (survey.failure)
        return *survey.failure;
    const Row facts = survey.answers[0].rows.value(0);
    const ScriptBasis basis{textAt(facts, 0), textAt(facts, 1),
                            textAt(facts, 2).contains(u"MariaDB")};
    CatalogScope scope{.events = true};
    QList<Program> programs;
    for (const Row &row : survey.answers[2].rows) {
        if (textAt(row, 1) == u"VIEW" || textAt(row, 1) == u"SEQUENCE")
            programs << Program{textAt(row, 1), textAt(row, 0)};
        else if (!isTracking(textAt(row, 0)))
            scope.relations << ObjectName{QString(), textAt(row, 0)};
    }
    for (const Row &row : survey.answers[3].rows)
        programs << Program{textAt(row, 0), textAt(row, 1), textAt(row, 2)};
    // SchemaQuench keeps its own routines beside the tracking tables.
    programs.removeIf([](const Program &program) {
        return isTracking(program.name) && !program.name.contains(u"_CustomTable");
    });

    const Result<Catalog> catalog = reader.readCatalog(scope);
    if (!catalog.ok())
        return catalog.diagnostics();
    Inventory inventory{*catalog};
    noteUnseen(privilegesOn(basis.database, survey.answers[1].rows), inventory);
    inventory.omitted << Omission{"privileges",
                                  Tr::tr("Accounts and their privileges belong to "
                                         "the server, and are not extracted."),
                                  true};
    Status read = readScripts(wire, programs, basis, inventory);
    if (read.ok())
        read = declareCatalog(wire, basis.database, inventory);
    if (!read.ok())
        return read.diagnostics();
    sortInventory(inventory);
    return inventory;
}

} // namespace Quench::MySql
